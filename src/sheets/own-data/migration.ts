import { labelIn } from "../../cells/parse/cell";
import { readDates } from "../../cells/parse/dates";
import { cited, type Text } from "../../core/text";
import { MONTHS_PER_YEAR, monthsBetween } from "../../engine/common/calendar";
import { labelCell } from "../../functions/shared/states";
import { formula, input, Table, type Formula, type Plot } from "../layout/content";
import { cellsAt, entered, type Call } from "./live";
import { CHART_SIZE, DATE_ROLE, OBLIGOR_ROLE, PERCENT, RATING, RATING_ROLE, spread, upTo, YEARS } from "./parts";
import { SCALE_FIXES, SCALE_SETTINGS, scaleOf } from "./scale";
import type { Choices, Sections, Setting, Topic } from "./topic";

const HORIZONS = upTo(10);
const SNAPSHOTS = [
  ["1", { en: "Every month", ja: "毎月" }],
  ["3", { en: "Every quarter", ja: "四半期ごと" }],
  ["6", { en: "Every half-year", ja: "半期ごと" }],
  ["12", { en: "Every year", ja: "毎年" }],
] as const;
/** Snapshots have at least so many rows to a date. */
const ROWS_PER_SNAPSHOT = 3;

/** Snapshots show as a few dates at even steps. */
function likelyStep({ source, columns }: Choices): string {
  const cells = [...new Set(source.cellsIn(columns.date[0]))].filter((cell) => labelIn(cell) !== "");
  if (cells.length < 2 || cells.length * ROWS_PER_SNAPSHOT > source.rows.length) return "";
  try {
    const days = readDates(cells, () => ({ argument: "date" })).sort();
    const steps = new Set(Array.from(days.subarray(1), (day, before) => Math.round(monthsBetween(days[before], day))));
    return SNAPSHOTS.find(([months]) => steps.size === 1 && steps.has(Number(months)))?.[0] ?? "";
  } catch {
    // Building the sheet names the bad date by its row.
    return "";
  }
}

const step: Setting = {
  label: { en: "An obligor has a row", ja: "債務者の行がある時点" },
  help: {
    en: "In snapshots, an obligor whose rows stop has left. Otherwise its last rating lasts.",
    ja: "定期的なデータでは、行が途切れた債務者は退出とみなします。それ以外は最後の格付が続くものとします。",
  },
  suggest: likelyStep,
  options: () => [["", { en: "When its rating changes", ja: "格付の変更時" }], ...SNAPSHOTS],
};

const stepField = cited(step.label);
const TOO_SHORT = {
  en: `Use a longer history, or check ${stepField.en}.`,
  ja: `より長い履歴を使うか、${stepField.ja}を確認してください。`,
};
const FIXES = {
  ...SCALE_FIXES,
  period: TOO_SHORT,
  "duration-method": TOO_SHORT,
  expiry: {
    en: `Under ${stepField.en}, choose how often the rows come. An obligor whose rows stop has then left.`,
    ja: `${stepField.ja}でデータの間隔を選んでください。行が途切れた債務者は退出とみなされます。`,
  },
};

const WHOLE = "#,##0";
/** The formulas point at these cells, so that they are the same in both languages. */
const WARNINGS: readonly Text[] = [
  { en: "No obligors: the PD is unknown", ja: "債務者がなく、PD は不明です" },
  { en: "No default seen: a PD of 0 is too low", ja: "デフォルト実績がなく、PD 0 は過小です" },
  { en: "Out of order: a better rating has a higher PD", ja: "PD が上位の格付より低く、逆転しています" },
];

/** For each performing rating, the data behind its one-year PD. `counts` and `pds` have the ratings in their first column. */
function evidenceOf(counts: Table, pds: Table, performing: number, months: number, warnings: Table): Table {
  const perYear = months === MONTHS_PER_YEAR ? "" : `/${MONTHS_PER_YEAR / months}`;
  const warningAt = (row: number, table: Table): Formula => {
    const pd = table.cell(row, 3);
    const upToHere = { table, within: { ...table.body(3).within, rows: row + 1 } };
    const [noObligors, noDefault, outOfOrder] = WARNINGS.map((_, line) => warnings.cell(line, 0));
    return formula`=IF(${table.cell(row, 1)}=0,${noObligors},IF(${pd}=0,${noDefault},IF(${pd}<MAX(${upToHere}),${outOfOrder},"")))`;
  };
  return new Table(performing, [
    { header: RATING, cells: (row) => formula`=${pds.cell(row, 0)}`, align: "left" },
    {
      header: { en: "Obligor-years", ja: "延べ先数（年）" },
      cells: (row) => formula`=SUM(${counts.row(row, 1, counts.rows)})${perYear}`,
      numberFormat: WHOLE,
    },
    {
      header: { en: "Defaults", ja: "デフォルト数" },
      cells: (row) => formula`=SUM(${counts.row(row, 1 + performing, counts.rows - performing)})`,
      numberFormat: WHOLE,
    },
    {
      header: { en: "One-year PD", ja: "1 年 PD" },
      cells: (row) => formula`=${pds.cell(row, 1)}`,
      numberFormat: PERCENT,
      style: "result",
    },
    { header: { en: "Warning", ja: "注意" }, cells: warningAt, style: "note", align: "left" },
  ]);
}

async function build(choices: Choices, call: Call): Promise<Sections> {
  const { source, columns, settings } = choices;
  const scale = scaleOf(choices).map(labelCell);
  const performing = scaleOf(choices).indexOf(settings.firstDefault);
  const options = [
    `firstDefault=${settings.firstDefault}`,
    "cures=ignore",
    ...(settings.step ? [`step=${settings.step}`, `expiry=${settings.step}`] : []),
  ];
  const records = ["obligor", "date", "rating"].map((role) => source.operand(columns[role][0]));

  // The tables refer to themselves, so their columns follow once the calls are known.
  const matrixColumns: Table["columns"][number][] = [input({ en: "From \\ to", ja: "期初＼期末" }, scale)];
  const matrix = new Table(scale.length, matrixColumns);
  const states = {
    ...cellsAt(
      matrix.body(0),
      scale.map((rating) => [rating]),
    ),
    trace: () => ({ argument: "scale" }),
  };
  const estimate = await call("MIGRATION.ESTIMATE", ...records, states, options.join("; "));
  matrixColumns[0].align = "left";
  matrixColumns.push(
    ...scale.map((_, k) => ({
      header: formula`=${matrix.cell(k, 0)}`,
      cells: k === 0 ? [entered(estimate)] : [],
      numberFormat: PERCENT,
      style: k >= performing ? ("result" as const) : undefined,
    })),
  );

  const pdColumns: Table["columns"][number][] = [];
  const pds = new Table(scale.length, pdColumns);
  const years = cellsAt(pds.row(-1, 1, HORIZONS.length), [HORIZONS]);
  const labelled = cellsAt(matrix.headed(), [
    ["from", ...scale],
    ...estimate.value.map((row, k) => [scale[k], ...row]),
  ]);
  const cumulative = await call("MIGRATION.PD", labelled, years, settings.firstDefault);
  pdColumns.push(
    {
      header: { en: "Rating \\ years", ja: "格付＼年数" },
      cells: (row) => formula`=${matrix.cell(row, 0)}`,
      align: "left",
    },
    ...HORIZONS.map((header, k) => ({ header, cells: k === 0 ? [entered(cumulative)] : [], numberFormat: PERCENT })),
  );

  const moves = await call("MIGRATION.ESTIMATE", ...records, states, [...options, "show=counts"].join("; "));
  const counts = new Table(scale.length, [
    {
      header: { en: "Moves from \\ to", ja: "推移件数" },
      cells: (row) => formula`=${matrix.cell(row, 0)}`,
      align: "left",
    },
    ...scale.map((_, k) => ({
      header: formula`=${matrix.cell(k, 0)}`,
      cells: k === 0 ? [entered(moves)] : [],
      numberFormat: WHOLE,
    })),
  ]);
  const warnings = new Table(WARNINGS.length, [
    { header: { en: "Texts of warnings", ja: "注意の文言" }, cells: WARNINGS },
  ]);
  const evidence = evidenceOf(counts, pds, performing, Number(settings.step || MONTHS_PER_YEAR), warnings);

  const performingIn = (column: number) => ({ table: pds, within: { ...pds.body(column).within, rows: performing } });
  const charts: Plot[] = [
    {
      ...CHART_SIZE,
      type: "column",
      title: { en: "One-year PD by rating", ja: "格付別の 1 年 PD" },
      x: performingIn(0),
      series: [{ name: "PD", values: performingIn(1) }],
      xTitle: RATING,
      yFormat: "0.0%",
    },
    {
      ...CHART_SIZE,
      type: "line",
      title: { en: "Cumulative PD", ja: "累積 PD" },
      x: pds.row(-1, 1, HORIZONS.length),
      series: spread([...scale.keys()].slice(0, performing)).map((k) => ({
        name: String(scale[k]),
        values: pds.row(k, 1, HORIZONS.length),
      })),
      xTitle: YEARS,
      yFormat: "0%",
    },
  ];
  return {
    shown: [
      {
        heading: { en: "One-year transition matrix", ja: "1 年間の格付推移行列" },
        notes: [
          {
            en: "Default (shaded) is final here: an obligor that cures starts anew. Obligors that leave are left out.",
            ja: "デフォルト（網掛け）は吸収状態とし、正常復帰した債務者は新規として扱います。退出した債務者は除きます。",
          },
        ],
        parts: [matrix],
      },
      {
        heading: { en: "What stands behind each row", ja: "各行の元になったデータ" },
        notes: [
          {
            en: "An obligor counts once for each year in a rating. For a PD of 0 or one out of order, see RATING.LOWDEFAULT.",
            ja: "債務者は、その格付にいた 1 年ごとに 1 先と数えます。PD が 0 または逆転している場合は RATING.LOWDEFAULT を参照してください。",
          },
        ],
        parts: [evidence],
      },
      { parts: charts },
      {
        heading: { en: "Cumulative PD", ja: "累積 PD" },
        notes: [
          {
            en: "Powers of the matrix, which assume that next year's rating depends only on this year's.",
            ja: "行列のべき乗による値で、翌年の格付は現在の格付だけで決まると仮定しています。",
          },
        ],
        parts: [pds],
      },
    ],
    workings: [{ parts: [counts] }, { parts: [warnings] }],
  };
}

export const MIGRATION: Topic = {
  title: { en: "Transition matrix", ja: "格付推移行列" },
  name: { en: "Transition matrix", ja: "格付推移行列" },
  method: { en: "Rating migration by the cohort method.", ja: "コホート法による格付推移。" },
  forms: [
    {
      label: { en: "A rating on a date", ja: "基準日ごとの格付" },
      roles: { date: DATE_ROLE, rating: RATING_ROLE, obligor: OBLIGOR_ROLE },
      settings: { ...SCALE_SETTINGS, step },
      fixes: FIXES,
      build,
    },
  ],
};
