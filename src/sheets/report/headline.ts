import { percent } from "../../core/format";
import type { Text } from "../../core/text";
import { region } from "../../excel/addresses";
import { measureLabel, resultLook } from "../../models/labels";
import type { Money } from "../../runs/money";
import { exposureOf, levelsOf, measuresOf, type Simulation } from "../../runs/simulation";
import type { ReportPage } from "../layout/report-page";
import type { SheetWriter } from "../layout/sheet-writer";

const SHARE = "0.00%";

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

export function writeOverview(page: ReportPage, panel: SheetWriter, run: Simulation, money: Money): void {
  const { t, language } = page;
  const { details, record } = run;
  const [measures, exposure] = [measuresOf(record), exposureOf(run)];
  const level = percent(details.confidence, 8);
  const amounts: [string, number | undefined][] = [
    [t({ en: "Total exposure", ja: "エクスポージャー（EAD）" }), exposure],
    [t(resultLook(record, "el").label), measures.el.value],
    [`${t(resultLook(record, "ul").label)} ${level}`, measures.ul.value],
    [measureLabel(record, "es", language), measures.es.value],
  ];
  const counts: [Text, number | undefined][] = [
    [{ en: "Loans", ja: "債権数" }, details.loanCount],
    [{ en: "Obligors", ja: "債務者数" }, details.obligorCount],
  ];
  // The labels run on over the empty cells beside them.
  const line = (label: string, ...figures: (number | string | null)[]) => [label, null, null, null, ...figures];
  page.heading({ en: "Portfolio", ja: "ポートフォリオ" }, panel);
  const { row, column, rows } = panel.table(
    [
      line(t({ en: "Measure", ja: "指標" }), t({ en: "Amount", ja: "金額" }), t({ en: "% of exp.", ja: "対 EAD" })),
      ...amounts.flatMap(([label, value]) =>
        value === undefined ? [] : [line(label, money.of(value), exposure ? value / exposure : null)],
      ),
    ],
    [undefined, undefined, undefined, undefined, money.numberFormat, SHARE],
  );
  panel.cells(counts.flatMap(([label, value]) => (value === undefined ? [] : [line(t(label), value)])));
  panel.format(region(row + rows, column + 4, panel.row - row - rows), { numberFormat: "#,##0" });
}

export function writeLevels(page: ReportPage, panel: SheetWriter, run: Simulation, money: Money): void {
  const { t } = page;
  const [levels, exposure, el] = [levelsOf(run), exposureOf(run), measuresOf(run.record).el.value];
  const withShare = (amount: number): (number | null)[] => [money.of(amount), exposure ? amount / exposure : null];
  const share = t({ en: "% of exp.", ja: "対 EAD" });
  page.heading({ en: "By confidence level", ja: "信頼水準別" }, panel);
  const table = panel.table(
    [
      [t({ en: "Confidence", ja: "信頼水準" }), "VaR", "UL", share, "ES", share],
      ...levels.map((level) => [
        percent(level.confidence, 8),
        money.of(level.var),
        ...withShare(level.var - el),
        ...withShare(level.es),
      ]),
    ],
    [undefined, money.numberFormat, money.numberFormat, SHARE, money.numberFormat, SHARE],
  );
  const own = levels.findIndex(({ confidence }) => confidence === run.details.confidence);
  panel.format({ ...table, row: table.row + 1 + own, rows: 1 }, { style: "result" });
}

/** Every figure of the result with its standard error, for the record. */
export function writeMeasures(page: ReportPage, panel: SheetWriter, { record }: Simulation, money: Money): void {
  const { t, language } = page;
  const measures = Object.entries(measuresOf(record)).filter(([name]) => name !== "scenarios" && name !== "seed");
  page.heading({ en: "Sampling error", ja: "シミュレーション誤差" }, panel);
  const { row, column } = panel.table([
    [
      t({ en: "Measure", ja: "指標" }),
      null,
      null,
      null,
      t({ en: "Value", ja: "値" }),
      t({ en: "Std error", ja: "標準誤差" }),
    ],
    ...measures.map(([name, { value, se }]) => [
      measureLabel(record, name, language),
      null,
      null,
      null,
      ...(se ? [value, se] : [value]).map((figure) => (name.endsWith("ratio") ? figure : money.of(figure))),
    ]),
  ]);
  measures.forEach(([name], position) =>
    panel.format(region(row + 1 + position, column + 4, 1, 2), {
      numberFormat: name.endsWith("ratio") ? "0.000" : money.numberFormat,
    }),
  );
}
