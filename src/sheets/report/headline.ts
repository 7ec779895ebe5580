import { percent } from "../../core/format";
import type { Language, Text } from "../../core/text";
import { measureLabel, resultLook } from "../../models/labels";
import type { Money } from "../../runs/money";
import { exposureOf, levelsOf, measuresOf, type Simulation } from "../../runs/simulation";
import type { Section, Words } from "../layout/content";
import { tableOfRows, type Row } from "../layout/rows";
import { PANEL_COLUMNS } from "./panels";

const SHARE = "0.00%";
const MEASURE: Text = { en: "Measure", ja: "指標" };
const SHARE_OF_EXPOSURE: Text = { en: "% of exp.", ja: "対 EAD" };
/** What two columns of figures leave of a panel. */
const LONG_LABELS = { labelColumns: PANEL_COLUMNS - 2 };

/** The result in three sentences, which also say what its terms mean. */
export function summaryOf(run: Simulation, money: Money): Text {
  const measures = measuresOf(run.record);
  const exposure = exposureOf(run);
  const level = percent(run.details.confidence, 8);
  const [el, valueAtRisk, ul, es] = ["el", "var", "ul", "es"].map(
    (name) => money.text(measures[name].value) + money.suffix,
  );
  const total = exposure === undefined ? undefined : money.text(exposure) + money.suffix;
  return {
    en: `${total ? `On an exposure of ${total}, the` : "The"} expected loss (EL) is ${el}. With ${level} confidence the loss stays within ${valueAtRisk} (VaR), of which ${ul} is unexpected (UL). In the worst ${percent(1 - run.details.confidence, 6)} of outcomes it averages ${es} (expected shortfall, ES).`,
    ja: `${total ? `エクスポージャー ${total}${money.suffix ? "" : " "}に対し、` : ""}期待損失（EL）は ${el}。信頼水準 ${level} の最大損失（VaR）は ${valueAtRisk}、うち非期待損失（UL）は ${ul}。最悪 ${percent(1 - run.details.confidence, 6)} の場合の平均損失（期待ショートフォール、ES）は ${es}。`,
  };
}

export function overviewSection(run: Simulation, money: Money, language: Language): Section {
  const { details, record } = run;
  const measures = measuresOf(record);
  const exposure = exposureOf(run);
  const level = percent(details.confidence, 8);
  const amountRow = (label: Words, value?: number): Row[] => {
    if (value === undefined) return [];
    const cells = [label, money.of(value), exposure ? value / exposure : null];
    return [{ cells, numberFormat: [undefined, money.numberFormat, SHARE] }];
  };
  const countRow = (label: Words, value?: number): Row[] =>
    value === undefined ? [] : [{ cells: [label, value], numberFormat: [undefined, "#,##0"] }];
  const table = tableOfRows(
    [{ header: MEASURE }, { header: { en: "Amount", ja: "金額" } }, { header: SHARE_OF_EXPOSURE }],
    [
      ...amountRow({ en: "Total exposure", ja: "エクスポージャー（EAD）" }, exposure),
      ...amountRow(resultLook(record, "el").label, measures.el.value),
      ...amountRow(`${resultLook(record, "ul").label[language]} ${level}`, measures.ul.value),
      ...amountRow(measureLabel(record, "es", language), measures.es.value),
      ...countRow({ en: "Loans", ja: "債権数" }, details.loanCount),
      ...countRow({ en: "Obligors", ja: "債務者数" }, details.obligorCount),
    ],
    LONG_LABELS,
  );
  return { heading: { en: "Portfolio", ja: "ポートフォリオ" }, parts: [table] };
}

export function levelsSection(run: Simulation, money: Money): Section {
  const exposure = exposureOf(run);
  const el = measuresOf(run.record).el.value;
  const withShare = (amount: number): (number | null)[] => [money.of(amount), exposure ? amount / exposure : null];
  const { numberFormat } = money;
  const share = { header: SHARE_OF_EXPOSURE, numberFormat: SHARE };
  const table = tableOfRows(
    [
      { header: { en: "Confidence", ja: "信頼水準" } },
      { header: "VaR", numberFormat },
      { header: "UL", numberFormat },
      share,
      { header: "ES", numberFormat },
      share,
    ],
    levelsOf(run).map((level) => ({
      cells: [percent(level.confidence, 8), money.of(level.var), ...withShare(level.var - el), ...withShare(level.es)],
      style: level.confidence === run.details.confidence ? "result" : undefined,
    })),
  );
  return { heading: { en: "By confidence level", ja: "信頼水準別" }, parts: [table] };
}

/** Every figure of the result with its standard error, for the record. */
export function measuresSection({ record }: Simulation, money: Money, language: Language): Section {
  const measures = Object.entries(measuresOf(record)).filter(([name]) => name !== "scenarios" && name !== "seed");
  const table = tableOfRows(
    [{ header: MEASURE }, { header: { en: "Value", ja: "値" } }, { header: { en: "Std error", ja: "標準誤差" } }],
    measures.map(([name, { value, se }]) => {
      const isRatio = name.endsWith("ratio");
      const figures = (se ? [value, se] : [value]).map((figure) => (isRatio ? figure : money.of(figure)));
      return {
        cells: [measureLabel(record, name, language), ...figures],
        numberFormat: isRatio ? "0.000" : money.numberFormat,
      };
    }),
    LONG_LABELS,
  );
  return { heading: { en: "Sampling error", ja: "シミュレーション誤差" }, parts: [table] };
}
