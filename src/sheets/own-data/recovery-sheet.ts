import { numberIn } from "../../cells/parse/cell";
import { percentile } from "../../engine/numerics/statistics";
import { fitPhrases } from "../../functions/recovery/fit";
import { formula, input, Table, type Formula, type Plot, type Reference, type Section } from "../layout/content";
import { Phrasebook } from "../warnings";
import { Spilled, type Call, type Operand } from "./live";
import { CHART_SIZE } from "./parts";
import type { Choices, Sections } from "./topic";

export const MONTHS = { en: "Months since default", ja: "デフォルト後の経過月数" };
const OBSERVED = { en: "Observed", ja: "実績" };
const FITTED = { en: "Fitted", ja: "推定曲線" };
const MILESTONES = [6, 12, 24, 36];
const SHARE = "0.0%";
/** Enough for an interval of two digits, and quick to calculate again. */
const TRIALS = 200;

/** The first three arguments of RECOVERY.FIT and SUMMARY, and FIT's fourth. */
type Paths = (Operand | undefined)[];

interface Workouts {
  plain: Paths;
  /** With the covariate, if there is one. */
  covered?: Paths;
  /** The month to which each last value is carried forward. */
  horizon?: number;
}

/** Recovery at low, middle and high values of the covariate, which are input cells. */
function byCovariate({ source, columns }: Choices, fit: Spilled, months: Reference, count: number) {
  const name = source.nameOf(columns.covariate[0]);
  const sorted = Float64Array.from(source.cellsIn(columns.covariate[0]), (cell) => numberIn(cell) ?? 0).sort();
  const levels = [...new Set([0.1, 0.5, 0.9].map((share) => Number(percentile(sorted, share).toPrecision(2))))];
  const curve = fit.table.headed();
  const table: Table = new Table(levels.length, [
    { ...input(name, levels), align: "left" },
    ...milestones((row, month) => formula`=RECOVERY.RATE(${curve},${table.cell(row, 0)}${month})`),
  ]);
  const curves = new Table(
    count,
    levels.map((_, row) => ({
      header: formula`=${table.cell(row, 0)}`,
      cells: [formula`=RECOVERY.RATE(${curve},${table.cell(row, 0)},${months})`],
      numberFormat: SHARE,
    })),
  );
  const names = [
    { en: "Low", ja: "低" },
    ...(levels.length > 2 ? [{ en: "Middle", ja: "中" }] : []),
    { en: "High", ja: "高" },
  ];
  return { name, table, curves, series: levels.map((_, k) => ({ name: names[k], values: curves.body(k) })) };
}

/** Columns for the recovery after so many months, and in the end. `month` is the last argument, with its comma. */
function milestones(cellAt: (row: number, month: string) => Formula): Table["columns"] {
  return [
    ...MILESTONES.map((month) => ({
      header: { en: `${month} months`, ja: `${month} か月` },
      cells: (row: number) => cellAt(row, `,${month}`),
      numberFormat: SHARE,
    })),
    {
      header: { en: "Final", ja: "最終回収率" },
      cells: (row) => cellAt(row, ""),
      numberFormat: SHARE,
      style: "result",
    },
  ];
}

export async function sections(choices: Choices, { plain, covered, horizon }: Workouts, call: Call): Promise<Sections> {
  const options = [...(horizon ? [`horizon=${horizon}`] : []), `trials=${TRIALS}`].join("; ");
  const fitted = async ([ids, months, recovery, covariate]: Paths): Promise<Spilled> =>
    new Spilled(await call("RECOVERY.FIT", ids, months, recovery, covariate, options));
  const [fit, coveredFit] = [await fitted(plain), covered && (await fitted(covered))];
  const summary = new Spilled(await call("RECOVERY.SUMMARY", plain[0], plain[1], plain[2], undefined, horizon), {
    mean: SHARE,
    relending: SHARE,
  });
  const [months, observed, relending] = [1, 3, 4].map((column) => summary.table.body(column));
  const curve = fit.table.headed();
  const line = new Table(summary.rows.length, [
    { header: FITTED, cells: [formula`=RECOVERY.RATE(${curve},,${months})`], numberFormat: SHARE },
  ]);
  const overall = new Table(1, [
    {
      header: { en: "Workouts", ja: "対象件数" },
      cells: summary.shown("count", [0]),
      numberFormat: "#,##0",
      align: "left",
    },
    ...milestones((_, month) => formula`=RECOVERY.RATE(${curve}${month && `,${month}`})`),
  ]);
  const split = coveredFit && byCovariate(choices, coveredFit, months, summary.rows.length);
  const model = coveredFit ?? fit;
  const phrasebook = new Phrasebook(fitPhrases(TRIALS));
  const terms = new Table(model.rows.length, [
    {
      header: { en: "Term", ja: "項" },
      cells: [
        { en: "Speed per month", ja: "回収速度（月）" },
        { en: "Intercept", ja: "定数項" },
        ...model.shown("term").slice(2),
      ],
    },
    { header: { en: "Estimate", ja: "推定値" }, cells: model.shown("estimate"), numberFormat: "0.000" },
    { header: { en: "Lower 95%", ja: "95% 下限" }, cells: model.shown("lower"), numberFormat: "0.000" },
    { header: { en: "Upper 95%", ja: "95% 上限" }, cells: model.shown("upper"), numberFormat: "0.000" },
  ]);
  const plot = { ...CHART_SIZE, type: "scatter", x: months, xTitle: MONTHS, yFormat: "0%" } as const;
  const charts: Plot[] = [
    {
      ...plot,
      title: { en: "Mean recovery", ja: "平均回収率" },
      series: [
        { name: OBSERVED, values: observed },
        { name: FITTED, values: line.body() },
      ],
    },
    split
      ? { ...plot, title: { en: `Recovery by ${split.name}`, ja: `${split.name}別の回収率` }, series: split.series }
      : {
          ...plot,
          title: { en: "Share with new lending", ja: "追加融資のある債務者の割合" },
          series: [{ name: OBSERVED, values: relending }],
        },
  ];
  const shown: Section[] = [
    {
      heading: { en: "Recovery on the fitted curve", ja: "推定曲線による回収率" },
      notes: [
        horizon
          ? {
              en: `Closed workouts only, each carried forward to month ${horizon}. Cures are left out, and nothing is discounted.`,
              ja: `回収が終了した先のみを対象に、最終値を ${horizon} か月目まで延長しています。正常復帰先は除き、割引はしていません。`,
            }
          : {
              en: "The fall in the balance since default, over the balance at default. Nothing is discounted.",
              ja: "デフォルト時の残高に対する、その後の残高の減少の割合です。割引はしていません。",
            },
      ],
      parts: [overall],
    },
    ...(split ? [{ parts: [split.table] }] : []),
    { parts: charts },
    {
      heading: { en: "The curve's parameters", ja: "曲線のパラメータ" },
      notes: [
        {
          en: "recovery = (1 - exp(-speed × months)) / (1 + exp(-intercept - coefficient × covariate)), with bootstrap intervals.",
          ja: "回収率 = (1 - exp(-回収速度 × 月数)) / (1 + exp(-定数項 - 係数 × 説明変数))。区間はブートストラップ法によります。",
        },
      ],
      parts: [terms, phrasebook.warnings(model.notes())],
    },
  ];
  return {
    shown,
    workings: [
      { parts: coveredFit ? [fit.table, coveredFit.table] : [fit.table] },
      { parts: [phrasebook.table] },
      { parts: [summary.table, line, ...(split ? [split.curves] : [])] },
    ],
  };
}
