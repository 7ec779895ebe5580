import type { Grid, ResultCell } from "../../cells/grid";
import { labelIn } from "../../cells/parse/cell";
import type { Text } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import { FIT_PHRASES } from "../../functions/assetcorr/notes";
import { NO_GROUP } from "../../functions/rating/records";
import { groupsOf, periodsOf } from "../../functions/shared/classes";
import { formula, input, Table, type Content, type Plot, type Section } from "../layout/content";
import { Phrasebook } from "../warnings";
import { dateFormatOf } from "./copy";
import { cellsAt, Spilled, type Call, type Operand } from "./live";
import { CHART_SIZE, MOST_SERIES, PERCENT, PERIOD } from "./parts";
import type { Sections } from "./topic";

export const GROUP = { en: "Group", ja: "グループ" };
const RHO = { en: "Asset corr.", ja: "資産相関" };
const BASEL = { en: "Basel corporate", ja: "バーゼル事業法人" };
const DEFAULT_RATE = { en: "Default rate", ja: "デフォルト率" };
const CONFIDENCE = 0.95;
/** A wider matrix would not fit the page. */
const MOST_IN_MATRIX = 10;

/** The table of counts: as an argument, and where it stands on the sheet. */
interface Counts {
  operand: Operand;
  table: Table;
  grid: Grid;
  /** What the periods' labels are, if not their names. */
  dated?: Text;
}

/** The functions' English name for the rows without a group gives way to the sheet's own. */
function groupName<Name>(given: ResultCell, name: Name): Name | Text {
  return given === NO_GROUP ? { en: NO_GROUP, ja: "（空欄）" } : name;
}

/** The default rates of the largest groups, a row per period. */
function ratesByPeriod({ table, grid: [header, ...body], dated = PERIOD }: Counts): {
  table: Table;
  names: (Text | string)[];
} {
  const [period, group, obligors, defaults] = ["period", "group", "obligors", "defaults"].map((name) =>
    header.indexOf(name),
  );
  const labelsIn = (column: number): string[] | undefined =>
    column < 0 ? undefined : body.map((row) => labelIn(row[column]));
  const [periods, groups] = [periodsOf(labelsIn(period), body.length), groupsOf(labelsIn(group), body.length)];
  const rows = groups.names.map((): (number | undefined)[] => []);
  const labelRows: number[] = [];
  body.forEach((cells, row) => {
    labelRows[periods.of[row]] ??= row;
    if (Number(cells[obligors]) > 0) rows[groups.of[row]][periods.of[row]] = row;
  });
  const sizes = rows.map((own) => sum(own.flatMap((row) => Number(body[row ?? -1]?.[obligors] ?? 0))));
  const largest = [...rows.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_SERIES);
  const rateAt = (row: number | undefined): Content =>
    row === undefined ? "" : formula`=${table.cell(row, defaults)}/${table.cell(row, obligors)}`;
  const drawn = largest.toSorted((a, b) => a - b);
  const names = drawn.map((k) =>
    groups.count === 1 ? DEFAULT_RATE : groupName(groups.names[k], String(groups.names[k])),
  );
  const rates = new Table(periods.count, [
    {
      header: dated,
      cells: labelRows.map((row) => formula`=${table.cell(row, period)}`),
      numberFormat: dateFormatOf(body.map((row) => row[period])),
      align: "left",
    },
    ...drawn.map((k, at) => ({ header: names[at], cells: (t: number) => rateAt(rows[k][t]), numberFormat: PERCENT })),
  ]);
  return { table: rates, names };
}

/** `groups` are the names as the sheet shows them. */
async function between(counts: Counts, groups: readonly Content[], call: Call): Promise<Sections> {
  if (groups.length < 2 || groups.length > MOST_IN_MATRIX) return { shown: [], workings: [] };
  const { table } = new Spilled(await call("ASSETCORR.BETWEEN", counts.operand, undefined, "factor", true));
  const matrix = new Table(groups.length, [
    { header: GROUP, cells: groups },
    ...groups.map((header, k) => ({
      header,
      cells: (row: number) => formula`=${table.cell(row, k + 1)}`,
      numberFormat: "0.00",
    })),
  ]);
  const section: Section = {
    heading: { en: "Correlation between the groups' systematic factors", ja: "グループの共通ファクター間の相関" },
    notes: [
      {
        en: "Near 1, the groups have their bad years together. A 0 means too few defaults to tell, not independence.",
        ja: "1 に近いほど悪化する時期が重なります。0 はデフォルトが少なく判定できないことを表し、独立を意味しません。",
      },
    ],
    parts: [matrix],
  };
  return { shown: [section], workings: [{ parts: [table] }] };
}

export async function sections(counts: Counts, call: Call): Promise<Sections> {
  const level = new Table(1, [{ ...input({ en: "Confidence", ja: "信頼水準" }, [CONFIDENCE], "0%"), align: "left" }]);
  const fit = new Spilled(
    await call("ASSETCORR.FIT", counts.operand, undefined, "multi", cellsAt(level.cell(0, 0), CONFIDENCE)),
  );
  const isGrouped = fit.rows.length > 1;
  const phrasebook = new Phrasebook(FIT_PHRASES);
  const groups = fit.rows.map((row) => groupName(fit.value(row, "group"), formula`=${fit.cell(row, "group")}`));
  const estimates = new Table(fit.rows.length, [
    { header: GROUP, cells: isGrouped ? groups : [{ en: "All", ja: "全体" }] },
    { header: { en: "Periods", ja: "期間数" }, cells: fit.shown("periods"), numberFormat: "0" },
    { header: "PD", cells: fit.shown("pd"), numberFormat: PERCENT },
    { header: RHO, cells: fit.shown("rho"), numberFormat: "0.000", style: "result" },
    { header: { en: "Lower", ja: "下限" }, cells: fit.shown("lower"), numberFormat: "0.000" },
    { header: { en: "Upper", ja: "上限" }, cells: fit.shown("upper"), numberFormat: "0.000" },
    {
      header: { en: "Basel", ja: "バーゼル" },
      cells: (row) => (fit.value(row, "pd") === "" ? "" : formula`=ASSETCORR.BASEL(${fit.cell(row, "pd")})`),
      numberFormat: "0.000",
    },
  ]);
  // Several warnings in a row need more of the page than is left beside the estimates.
  const warnings = new Table(fit.rows.length, [estimates.columns[0], phrasebook.column(fit.notes())]);
  const { table: rates, names } = ratesByPeriod(counts);
  const history: Plot = {
    ...CHART_SIZE,
    type: "line",
    title: { en: "Default rate by period", ja: "デフォルト率の推移" },
    x: rates.body(0),
    xTitle: counts.dated,
    xFormat: rates.columns[0].numberFormat,
    series: names.map((name, k) => ({ name, values: rates.body(k + 1) })),
    yFormat: "0.0%",
  };
  const comparison: Plot = {
    ...CHART_SIZE,
    type: "column",
    title: { en: "Asset correlation by group", ja: "グループ別の資産相関" },
    x: estimates.body(0),
    series: [
      { name: { en: "Estimate", ja: "推定値" }, values: estimates.body(3) },
      { name: { en: "Upper end", ja: "上限" }, values: estimates.body(5) },
      { name: BASEL, values: estimates.body(6) },
    ],
    yFormat: "0.00",
  };
  const correlations = await between(counts, groups, call);
  return {
    shown: [
      {
        heading: { en: "Estimates and their intervals", ja: "推定値と信頼区間" },
        notes: [
          {
            en: "Short histories understate the correlation, so try the upper end too. Basel is the corporate formula at this PD.",
            ja: "履歴が短いと資産相関は過小になるため、上限でも試算してください。バーゼルは同じ PD での事業法人向けの値です。",
          },
          {
            en: "With under 10 periods or 30 defaults the interval is only a rough guide.",
            ja: "期間が 10 期未満、またはデフォルトが 30 件未満の場合、信頼区間はおおよその目安です。",
          },
        ],
        parts: [estimates],
      },
      { parts: [level, warnings] },
      { parts: [history, comparison] },
      ...correlations.shown,
      { heading: { en: "Default rates in the chart", ja: "グラフのデフォルト率" }, parts: [rates] },
    ],
    workings: [
      { parts: [fit.table] },
      { parts: [phrasebook.table] },
      ...correlations.workings,
      { parts: [counts.table] },
    ],
  };
}
