import type { Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Region } from "../../excel/workbook";
import { measureLabel } from "../../models/labels";
import type { Money } from "../../runs/money";
import { binMiddles, measuresOf, type Simulation } from "../../runs/simulation";
import type { ReportPage } from "../layout/report-page";
import { bodyColumn } from "../layout/sheet-writer";

const LOSS = { en: "Loss", ja: "損失" };
/** Short enough for the narrowest column of figures. */
const CHANCE = { en: "Chance", ja: "確率" };

interface Curve {
  title: Text;
  yTitle: Text;
  yFormat: string;
  logarithmicY?: boolean;
  /** Each a loss and its probability. */
  points: number[][];
}

/** A marker is a series of two points, one above the other, so the chart stays Excel's own. */
function drawCurve(page: ReportPage, at: Region, { record }: Simulation, money: Money, curve: Curve): void {
  const { main, t, language } = page;
  const { title, yTitle, points, ...look } = curve;
  const measures = measuresOf(record);
  const heights = points.map(([, chance]) => chance);
  const ends = [look.logarithmicY ? Math.min(...heights) : 0, Math.max(...heights)];
  const formats = [money.numberFormat, "0.0000%"];
  page.heading({ en: `Chart data: ${title.en}`, ja: `グラフのデータ: ${title.ja}` });
  const line = main.table([[t(LOSS), t(CHANCE)], ...points.map(([loss, chance]) => [money.of(loss), chance])], formats);
  const markers = ["el", "var", "es"].map((measure) => {
    const { value } = measures[measure];
    const name = measure === "el" ? "EL" : measureLabel(record, measure, language);
    const { row } = main.table([[name, t(CHANCE)], ...ends.map((height) => [money.of(value), height])], formats);
    return { name: `${name}: ${money.text(value)}`, x: region(row + 1, 0, 2), values: region(row + 1, 1, 2) };
  });
  page.draw({
    ...look,
    type: "scatter",
    at,
    title: t(title),
    x: bodyColumn(line, 0),
    series: [{ name: t(yTitle), values: bodyColumn(line, 1) }, ...markers],
    xTitle: t({ en: `Loss (${money.caption.replace("Amounts ", "")})`, ja: `損失（${money.caption}）` }),
    xFormat: money.of(measures.es.value) >= 20 ? "#,##0" : money.numberFormat,
  });
}

export function drawDistribution(page: ReportPage, at: Region, run: Simulation, money: Money): void {
  drawCurve(page, at, run, money, {
    title: { en: "Loss distribution", ja: "損失分布" },
    yTitle: { en: "Probability", ja: "確率" },
    yFormat: "0%",
    points: binMiddles(run.details).map((loss, bin) => [loss, run.details.histogram.probabilities[bin]]),
  });
}

/** The points that a logarithmic scale can show. A book that cannot lose has none. */
export function tailPoints({ details: { tail } }: Simulation): number[][] {
  return tail.losses.map((loss, at) => [loss, tail.probabilities[at]]).filter(([, chance]) => chance > 0);
}

export function drawTail(page: ReportPage, at: Region, run: Simulation, money: Money): void {
  drawCurve(page, at, run, money, {
    title: { en: "Chance of a greater loss", ja: "損失の超過確率" },
    yTitle: { en: "Probability", ja: "超過確率" },
    // Without the condition, Excel shows 10% as "10.%".
    yFormat: "[<0.009]0.####%;0%",
    logarithmicY: true,
    points: tailPoints(run),
  });
}
