import { percent } from "../../core/format";
import { joined, type Language, type Text } from "../../core/text";
import { measureLabel, resultLook } from "../../models/labels";
import type { Headline } from "../../runs/finished-run";
import type { Money } from "../../runs/money";
import { exposureOf, headlineOf, levelsOf, measuresOf, shownChange, type Simulation } from "../../runs/simulation";
import {
  BASE,
  CAPITAL_LABELS,
  describeOtherSettings,
  describePrevious,
  STEP_LABELS,
  STRESSED,
} from "../../runs/wording";
import type { Section, Words } from "../layout/content";
import { tableOfRows, type Row, type StyledRow } from "../layout/rows";
import { paragraph } from "../layout/text";
import { CHANGE, COUNT, LOANS, signed } from "./columns";
import { PANEL_COLUMNS } from "./panels";

const SHARE = "0.00%";
const MEASURE: Text = { en: "Measure", ja: "指標" };
const SHARE_OF_EXPOSURE: Text = { en: "% of exp.", ja: "対 EAD" };
const CHANGE_IS_PAIRED: Text = {
  en: "The shock is small, so the changes are measured on the same scenarios, and differ from the gaps between the two runs.",
  ja: "ショックが小さいため、増減は同一シナリオ上で計測しており、前後の値の差とは一致しない。",
};
/** What two columns of figures leave of a panel. */
const LONG_LABELS = { labelColumns: PANEL_COLUMNS - 2 };

/** What the key figures are set beside: a stressed run's base, or the previous book. */
function comparisonOf({ stressed, inquiries }: Simulation): { before: Text; now: Text; figures: Headline } | undefined {
  if (stressed) return { before: BASE, now: STRESSED, figures: stressed.base };
  const opening = inquiries?.movement?.answer?.steps[0];
  return opening && { before: STEP_LABELS.opening, now: STEP_LABELS.closing, figures: opening };
}

function changeSentence(run: Simulation, money: Money, language: Language): Text | undefined {
  const figures = comparisonOf(run)?.figures;
  if (!figures) return undefined;
  const before = figures.ul;
  const previous = run.inquiries?.movement?.question;
  const since = previous ? describePrevious(previous, language) : undefined;
  const change = shownChange(run, figures, ({ ul }) => ul, money);
  const amount = money.phrase(money.inData(Math.abs(change)));
  const share = before > 0 ? `${((100 * Math.abs(change)) / money.of(before)).toFixed(1)}%` : "–";
  return {
    en: `UL is ${amount} (${share}) ${change < 0 ? "lower" : "higher"} than ${since ? `${previous?.asOf ? "at" : "in"} ${since}` : "without the stress"}.`,
    ja: `UL は${since ? `前回（${since}）` : "ストレス前"}より ${amount}（${share}）${change < 0 ? "減少" : "増加"}。`,
  };
}

function capitalSentence(run: Simulation, money: Money): Text | undefined {
  const { capital, capitalKind = "capital" } = run.report ?? {};
  if (!capital) return undefined;
  const { ul } = headlineOf(run);
  const used = `${((100 * ul) / capital).toFixed(1)}%`;
  const gap = money.phrase(money.inData(Math.abs(money.rounded(capital) - money.rounded(ul))));
  const name = CAPITAL_LABELS[capitalKind];
  return {
    en: `UL takes ${used} of the ${name.en.toLowerCase()} of ${money.phrase(capital)}, ${ul > capital ? `and exceeds it by ${gap}` : `which leaves ${gap}`}.`,
    ja: `${name.ja} ${money.phrase(capital)}に対する使用率は ${used} で、${ul > capital ? `${gap}の超過` : `余裕は ${gap}`}。`,
  };
}

/** The result in a few sentences, which also say what its terms mean. */
export function summaryOf(run: Simulation, money: Money, language: Language): Text {
  const { exposure, el, ul } = headlineOf(run);
  const level = percent(run.details.confidence, 8);
  const defaultedEl = run.details.borrowers?.inDefault.el;
  const movement = run.inquiries?.movement;
  const total = Number.isNaN(exposure) ? undefined : money.phrase(exposure);
  const inDefault = defaultedEl ? money.phrase(defaultedEl) : undefined;
  return joined(
    {
      en: `${total ? `On an exposure of ${total}, the` : "The"} expected loss (EL) is ${money.phrase(el)}${inDefault ? `, of which ${inDefault} is on loans already in default` : ""}.`,
      ja: `${total ? `エクスポージャー ${total}に対し、` : ""}期待損失（EL）は ${money.phrase(el)}${inDefault ? `（うちデフォルト済み ${inDefault}）` : ""}。`,
    },
    {
      en: `With ${level} confidence, the loss exceeds that by no more than ${money.phrase(ul)}: the unexpected loss (UL).`,
      ja: `信頼水準 ${level} で EL を上回りうる損失、すなわち非期待損失（UL）は ${money.phrase(ul)}。`,
    },
    changeSentence(run, money, language),
    movement?.answer && describeOtherSettings(movement.question, run.model),
    capitalSentence(run, money),
  );
}

/** Beside their comparison if there is one, and otherwise as shares of the exposure. */
export function keyFiguresSection(run: Simulation, money: Money, language: Language): Section {
  const { details, record, report } = run;
  const now = headlineOf(run);
  const comparison = comparisonOf(run);
  const { numberFormat } = money;
  const row = (label: Words, figureOf: (figures: Headline) => number, style?: StyledRow["style"]): Row => {
    const value = figureOf(now);
    if (!comparison)
      return {
        cells: [label, money.of(value), value / now.exposure || null],
        numberFormat: [undefined, numberFormat, SHARE],
        style,
      };
    const before = figureOf(comparison.figures);
    const cells = [label, money.of(before), money.of(value), shownChange(run, comparison.figures, figureOf, money)];
    return { cells, numberFormat: [undefined, numberFormat, numberFormat, signed(numberFormat)], style };
  };
  const plainRow = (label: Words, value: number | undefined, format: string): Row[] =>
    value ? [{ cells: comparison ? [label, null, value] : [label, value], numberFormat: format }] : [];
  const capital = report?.capital ?? 0;
  const capitalLabel = CAPITAL_LABELS[report?.capitalKind ?? "capital"];
  const headers = comparison
    ? [comparison.before, comparison.now, CHANGE]
    : [{ en: "Amount", ja: "金額" }, SHARE_OF_EXPOSURE];
  const table = tableOfRows(
    [{ header: MEASURE }, ...headers.map((header) => ({ header, align: "right" as const }))],
    [
      ...(Number.isNaN(now.exposure)
        ? []
        : [row({ en: "Total exposure", ja: "エクスポージャー（EAD）" }, ({ exposure }) => exposure)]),
      row(resultLook(record, "el").label, ({ el }) => el),
      ...plainRow(
        { en: "   of which in default", ja: "　うちデフォルト済み" },
        money.of(details.borrowers?.inDefault.el ?? 0),
        numberFormat,
      ),
      row(`${resultLook(record, "ul").label[language]} ${percent(details.confidence, 8)}`, ({ ul }) => ul, "result"),
      row(measureLabel(record, "var", language), ({ el, ul }) => el + ul),
      row(measureLabel(record, "es", language), ({ es }) => es),
      ...plainRow(capitalLabel, money.of(capital), numberFormat),
      ...plainRow(
        { en: `Usage (UL ÷ ${capitalLabel.en.toLowerCase()})`, ja: "使用率" },
        capital && now.ul / capital,
        "0.0%",
      ),
      ...plainRow(LOANS, details.loanCount, COUNT),
      ...plainRow({ en: "Obligors", ja: "債務者数" }, details.obligorCount, COUNT),
    ],
    { labelColumns: PANEL_COLUMNS - headers.length },
  );
  const terms = {
    en: "VaR is EL plus UL. ES is the average of the losses beyond VaR.",
    ja: "VaR は EL と UL の合計。ES は VaR を超える損失の平均。",
  };
  return {
    heading: { en: "Key figures", ja: "主要指標" },
    parts: [
      { sections: [{ parts: [table] }, paragraph(joined(terms, run.stressed?.paired && CHANGE_IS_PAIRED), "note")] },
    ],
  };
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
      const { numberFormat } = resultLook(record, name);
      const figures = (se ? [value, se] : [value]).map((figure) => (numberFormat ? figure : money.of(figure)));
      return {
        cells: [measureLabel(record, name, language), ...figures],
        numberFormat: numberFormat ?? money.numberFormat,
      };
    }),
    LONG_LABELS,
  );
  return { heading: { en: "Sampling error", ja: "シミュレーション誤差" }, parts: [table] };
}
