import type { Language, Text } from "../../core/text";
import { resultLook } from "../../models/labels";
import type { Money } from "../../runs/money";
import { binMiddles, measuresOf, type Simulation } from "../../runs/simulation";
import type { Block, Plot, Section, Words } from "../layout/content";
import { tableOfRows } from "../layout/rows";

const LOSS = { en: "Loss", ja: "損失" };
/** Short enough for the narrowest column of figures. */
const CHANCE = { en: "Chance", ja: "確率" };
const CHART_ROWS = 16;

/** A chart for the page, and its data for the workings below. */
export interface ReportChart {
  plot: Plot;
  data: Section[];
}

interface Curve {
  title: Text;
  yTitle: Text;
  yFormat: string;
  logarithmicY?: boolean;
  /** Each a loss and its probability. */
  points: number[][];
}

/** A marker is a series of two points, one above the other, so the chart stays Excel's own. */
function curveChart({ record }: Simulation, money: Money, language: Language, curve: Curve): ReportChart {
  const { title, yTitle, points, ...look } = curve;
  const measures = measuresOf(record);
  const heights = points.map(([, chance]) => chance);
  const ends = [look.logarithmicY ? Math.min(...heights) : 0, Math.max(...heights)];
  const tableOf = (header: Words, rows: number[][]): Block =>
    tableOfRows(
      [
        { header, numberFormat: money.numberFormat },
        { header: CHANCE, numberFormat: "0.0000%" },
      ],
      rows.map(([loss, chance]) => [money.of(loss), chance]),
    );
  const line = tableOf(LOSS, points);
  const markers = ["el", "var", "es"].map((measure) => {
    const { value } = measures[measure];
    const name = measure === "el" ? "EL" : resultLook(record, measure).label[language];
    const table = tableOf(
      name,
      ends.map((height) => [value, height]),
    );
    return { name: `${name}: ${money.text(value)}`, table };
  });
  return {
    plot: {
      ...look,
      type: "scatter",
      rows: CHART_ROWS,
      title,
      x: line.body(0),
      series: [
        { name: yTitle, values: line.body(1) },
        ...markers.map(({ name, table }) => ({ name, x: table.body(0), values: table.body(1) })),
      ],
      xTitle: { en: `Loss (${money.caption.replace("Amounts ", "")})`, ja: `損失（${money.caption}）` },
      xFormat: money.of(measures.es.value) >= 20 ? "#,##0" : money.numberFormat,
    },
    data: [
      { heading: { en: `Chart data: ${title.en}`, ja: `グラフのデータ: ${title.ja}` }, parts: [line] },
      ...markers.map(({ table }) => ({ parts: [table], tight: true })),
    ],
  };
}

export function distributionChart(run: Simulation, money: Money, language: Language): ReportChart {
  return curveChart(run, money, language, {
    title: { en: "Loss distribution", ja: "損失分布" },
    yTitle: { en: "Probability", ja: "確率" },
    yFormat: "0%",
    points: binMiddles(run.details).map((loss, bin) => [loss, run.details.histogram.probabilities[bin]]),
  });
}

/** Of the points that a logarithmic scale can show. A book that cannot lose has none, and no chart. */
export function tailChart(run: Simulation, money: Money, language: Language): ReportChart | undefined {
  const { losses, probabilities } = run.details.tail;
  const points = losses.map((loss, at) => [loss, probabilities[at]]).filter(([, chance]) => chance > 0);
  if (points.length === 0) return undefined;
  return curveChart(run, money, language, {
    title: { en: "Chance of a greater loss", ja: "損失の超過確率" },
    yTitle: { en: "Probability", ja: "超過確率" },
    // Without the condition, Excel shows 10% as "10.%".
    yFormat: "[<0.009]0.####%;0%",
    logarithmicY: true,
    points,
  });
}
