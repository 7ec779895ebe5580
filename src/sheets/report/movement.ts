// Why UL moved since the previous book: as a waterfall, as steps that add up, and by sector and borrower.
import { count } from "../../core/format";
import { joined, type Text } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import type { BarRole } from "../../excel/workbook";
import { NO_LABEL } from "../../functions/book/loan-book";
import { changeOf, type Movement, type Mover, type Previous, type Step } from "../../runs/inquiries";
import type { Money } from "../../runs/money";
import { BLANK_GROUP } from "../../runs/simulation";
import { isTotal, shownSteps, waterfallOf } from "../../runs/waterfall";
import { borrowerName, describeComparison, describeMove, STEP_LABELS, STEPS_IN_ORDER } from "../../runs/wording";
import type { Content, Section, Words } from "../layout/content";
import { tableOfRows, type Row } from "../layout/rows";
import { paragraph } from "../layout/text";
import {
  amounts,
  BORROWER,
  CHANGE,
  changes,
  COUNT,
  EXPOSURE,
  EXPOSURE_CHANGE,
  GRADE,
  LOANS,
  others,
  signed,
  TOTAL,
  UL_CHANGE,
} from "./columns";
import type { ReportChart } from "./loss-charts";
import { inPairs } from "./panels";

const CHART_ROWS = 15;
const MOST_SECTORS = 10;
const DRIVERS_NAMED = 3;
const BAR_ROLES: Record<BarRole, Text> = {
  gap: { en: "Below", ja: "土台" },
  total: { en: "UL", ja: "UL" },
  rise: { en: "Rise", ja: "増加" },
  fall: { en: "Fall", ja: "減少" },
};

const DEFAULTS_LEAVE_UL = {
  en: "A default makes a loss certain, so it raises EL and lowers UL.",
  ja: "デフォルトで損失が確定すると、EL は増え UL は減る。",
};

function waterfallChart(steps: readonly Step[], money: Money): ReportChart {
  const { bars, least } = waterfallOf(steps);
  const roles = Object.keys(BAR_ROLES) as BarRole[];
  const table = tableOfRows(
    [{ header: null }, ...amounts(money, ...Object.values(BAR_ROLES))],
    bars.map(({ role, low }, at) => {
      const heights = { gap: role === "total" ? null : Math.max(low, 0), [role]: Math.abs(steps[at].ul) };
      return [STEP_LABELS[steps[at].step], ...roles.map((each) => heights[each] ?? null)];
    }),
  );
  const { numberFormat, caption } = money;
  const labelFormats = { gap: undefined, total: numberFormat, rise: `+${numberFormat}`, fall: `-${numberFormat}` };
  const title = { en: `UL, step by step (${caption.replace("Amounts ", "")})`, ja: `UL の増減要因（${caption}）` };
  return {
    plot: {
      type: "waterfall",
      rows: CHART_ROWS,
      title,
      x: table.body(0),
      series: roles.map((role, at) => ({
        name: BAR_ROLES[role],
        values: table.body(at + 1),
        role,
        labelFormat: labelFormats[role],
      })),
      yFormat: numberFormat,
      yLeast: least > 0 ? least : undefined,
    },
    data: [{ heading: { en: `Chart data: ${title.en}`, ja: `グラフのデータ: ${title.ja}` }, parts: [table] }],
  };
}

function stepsSection(steps: readonly Step[], money: Money): Section {
  const rows = steps.map((row): Row => {
    const cells = [STEP_LABELS[row.step], row.loans || null, row.exposure, row.el, row.ul, row.es];
    const formats = [undefined, COUNT, ...Array<string>(4).fill(money.numberFormat)];
    return isTotal(row) ? { cells, style: "total", numberFormat: formats } : cells;
  });
  const columns = [
    { header: { en: "Step", ja: "要因" } },
    { header: LOANS, numberFormat: signed(COUNT) },
    ...changes(money, EXPOSURE, "EL", "UL", "ES"),
  ];
  return { heading: { en: "By cause", ja: "要因別" }, parts: [tableOfRows(columns, rows)] };
}

function sectorsSection(sectors: readonly Mover[], money: Money): Section {
  const shown = sectors.length <= MOST_SECTORS ? sectors : sectors.slice(0, MOST_SECTORS - 1);
  const rest = sectors.slice(shown.length);
  const cellsOf = (label: Words, group: readonly Mover[]): Content[] => {
    const before = sum(group.map(({ ulBefore }) => ulBefore));
    const after = sum(group.map(({ ulAfter }) => ulAfter));
    const lent = sum(group.map(({ exposureBefore, exposureAfter }) => exposureAfter - exposureBefore));
    return [
      label,
      money.rounded(lent),
      money.of(before),
      money.of(after),
      money.rounded(after) - money.rounded(before),
    ];
  };
  const table = tableOfRows(
    [
      { header: { en: "Sector", ja: "業種" } },
      ...changes(money, EXPOSURE_CHANGE),
      ...amounts(money, { en: "UL then", ja: "前回 UL" }, { en: "UL now", ja: "今回 UL" }),
      ...changes(money, CHANGE),
    ],
    [
      ...shown.map((sector) => cellsOf(sector.name === NO_LABEL ? BLANK_GROUP : sector.name, [sector])),
      ...(rest.length > 0 ? [cellsOf(others(count(rest.length)), rest)] : []),
      { cells: cellsOf(TOTAL, sectors), style: "total" },
    ],
    { labelColumns: 2 },
  );
  return { heading: { en: "By sector", ja: "業種別" }, parts: [table] };
}

function moversSection(heading: Text, movers: readonly Mover[], money: Money): Section[] {
  const table = tableOfRows(
    [{ header: BORROWER }, { header: GRADE, align: "right" }, ...changes(money, EXPOSURE_CHANGE, UL_CHANGE)],
    movers.map((mover) => [
      borrowerName(mover, movers),
      describeMove(mover),
      money.rounded(mover.exposureAfter - mover.exposureBefore),
      money.rounded(changeOf(mover)),
    ]),
    { labelColumns: 3 },
  );
  return movers.length > 0 ? [{ heading, parts: [table] }] : [];
}

function driversSentence(steps: readonly Step[], money: Money): Text {
  const [from, to] = [steps[0], steps[steps.length - 1]].map(({ ul }) => money.phrase(money.inData(ul)));
  const drivers = steps
    .filter((row) => !isTotal(row) && row.step !== "sampling" && row.ul !== 0)
    .sort((a, b) => Math.abs(b.ul) - Math.abs(a.ul))
    .slice(0, DRIVERS_NAMED)
    .map(({ step, ul }) => ({ label: STEP_LABELS[step], change: money.change(money.inData(ul)) }));
  return joined(
    { en: `UL went from ${from} to ${to}.`, ja: `UL は ${from}から ${to}になった。` },
    drivers.length > 0 && {
      en: `The largest steps: ${drivers.map(({ label, change }) => `${label.en} (${change})`).join(", ")}.`,
      ja: `主な要因は、${drivers.map(({ label, change }) => `${label.ja}（${change}）`).join("、")}。`,
    },
  );
}

export function movementPart(
  previous: Previous,
  movement: Movement,
  money: Money,
): { sections: Section[]; data: Section[] } {
  const { sectors, borrowers, notes } = movement;
  const steps = shownSteps(movement.steps, money);
  const { plot, data } = waterfallChart(steps, money);
  const defaults = steps.some(({ step }) => step === "default") && DEFAULTS_LEAVE_UL;
  const axis = plot.yLeast !== undefined && {
    en: "The chart's axis does not start at 0.",
    ja: "グラフの縦軸は 0 から始まらない。",
  };
  const sections = [
    { heading: { en: "Why it moved", ja: "前回からの増減" }, parts: [] },
    paragraph(driversSentence(steps, money)),
    { parts: [plot] },
    ...inPairs([stepsSection(steps, money), ...(sectors.length > 0 ? [sectorsSection(sectors, money)] : [])]),
    ...inPairs([
      ...moversSection(
        { en: "Borrowers whose UL rose most", ja: "UL の増加が大きい債務者" },
        borrowers.filter((mover) => changeOf(mover) > 0),
        money,
      ),
      ...moversSection(
        { en: "Borrowers whose UL fell most", ja: "UL の減少が大きい債務者" },
        borrowers.filter((mover) => changeOf(mover) < 0),
        money,
      ),
    ]),
    paragraph(joined(describeComparison(previous), STEPS_IN_ORDER, defaults, axis, ...notes), "note"),
  ];
  return { sections, data };
}
