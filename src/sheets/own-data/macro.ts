import { labelIn } from "../../cells/parse/cell";
import { ANY_NUMBER, PROBABILITY } from "../../cells/readers/domain";
import { InputError } from "../../core/input-error";
import { STRESS_PHRASES } from "../../functions/macro/stress";
import { periodsOf } from "../../functions/shared/classes";
import { formula, input, Table, type Plot } from "../layout/content";
import { Phrasebook } from "../warnings";
import { Copy } from "./copy";
import { cellsAt, Spilled, type Call, type Operand } from "./live";
import { CHART_SIZE, PERCENT, PERIOD_ROLE } from "./parts";
import type { Choices, Sections, Topic } from "./topic";

const FACTOR = { en: "Factor", ja: "ファクター" };
const FITTED = { en: "Fitted", ja: "推定値" };
const LATEST = { en: "Latest period", ja: "直近の期" };
const DOWNTURNS = [
  { factor: -1, name: { en: "Downturn", ja: "景気後退" } },
  { factor: -2, name: { en: "Severe", ja: "深刻な後退" } },
];

/** The history from its oldest period on: period, default rate, then the variables. */
function historyOf({ source, columns }: Choices): Copy {
  const [period] = columns.period;
  const labels = source.cellsIn(period).map(labelIn);
  const periods = periodsOf(labels, labels.length);
  const order = [...labels.keys()].sort((a, b) => periods.of[a] - periods.of[b]);
  const twice = order.find((at, k) => k > 0 && periods.of[at] === periods.of[order[k - 1]]);
  if (twice !== undefined) {
    throw new InputError(source.placeOf(source.rows[twice], period), {
      code: "ambiguous",
      en: "This period stands twice. Select one portfolio, with a row per period.",
      ja: "この期間が重複しています。1 つのポートフォリオについて、1 期 1 行のデータを選択してください。",
    });
  }
  const wanted = [
    { column: period },
    { column: columns.rate[0], header: "rate", domain: PROBABILITY, numberFormat: PERCENT },
    ...columns.variables.map((column) => ({ column, domain: ANY_NUMBER, numberFormat: "General" })),
  ];
  return new Copy(
    source,
    wanted,
    order.map((at) => source.rows[at]),
  );
}

/** Input cells for scenarios. They start as the last complete period and the likeliest economies behind two downturns. */
async function scenariosFor(history: Copy, y: Operand, call: Call): Promise<{ table: Table; operand: Operand }> {
  const [header, ...body] = history.grid.map((cells) => cells.slice(2));
  const rows = [(body.findLast((cells) => !cells.includes("")) ?? []).map(Number)];
  for (const { factor } of DOWNTURNS) {
    const economy = await call("MACRO.REVERSE", y, history.operand(2), factor);
    rows.push(header.map((_, k) => Number(Number(economy.value[k + 1][1]).toPrecision(3))));
  }
  const table = new Table(rows.length, [
    input({ en: "Scenario", ja: "シナリオ" }, [LATEST, ...DOWNTURNS.map(({ name }) => name)]),
    ...header.map((name, k) =>
      input(
        labelIn(name),
        rows.map((row) => row[k]),
      ),
    ),
  ]);
  return { table, operand: cellsAt(table.headed(1), { rows: [header, ...rows], percent: [] }) };
}

async function build(choices: Choices, call: Call): Promise<Sections> {
  const history = historyOf(choices);
  const [rates, x] = [history.operand(1, 1), history.operand(2)];
  const factors = await call("MACRO.FACTOR", rates);
  const factor = new Spilled(factors);
  const y = { ...cellsAt(factor.table.headed(), factors.value), trace: rates.trace };
  const steps = new Spilled(await call("MACRO.STEPS", rates));
  const last = steps.rows.findLast((row) => steps.value(row, "rho") !== "") ?? 0;
  const terms = new Spilled(await call("MACRO.REGRESS", y, x));
  const fit = new Spilled(await call("MACRO.DIAGNOSTICS", y, x));
  const residuals = new Spilled(await call("MACRO.RESIDUALS", y, x));
  const scenarios = await scenariosFor(history, y, call);
  const stress = new Spilled(
    await call("MACRO.STRESS", y, x, scenarios.operand, steps.operand(last, "pd"), steps.operand(last, "rho")),
  );

  const phrasebook = new Phrasebook(STRESS_PHRASES);
  const stressed = new Table(stress.rows.length, [
    { header: { en: "Scenario", ja: "シナリオ" }, cells: (row) => formula`=${scenarios.table.cell(row, 0)}` },
    { header: FACTOR, cells: stress.shown("factor"), numberFormat: "0.00" },
    { header: "PD", cells: stress.shown("pd_expected"), numberFormat: PERCENT, style: "result" },
    {
      header: { en: "Long-run PD", ja: "長期平均 PD" },
      cells: () => formula`=${steps.cell(last, "pd")}`,
      numberFormat: PERCENT,
    },
    {
      header: { en: "Multiple", ja: "倍率" },
      cells: (row, own) => formula`=${own.cell(row, 2)}/${own.cell(row, 3)}`,
      numberFormat: "0.0",
    },
  ]);
  const coefficients = new Table(terms.rows.length, [
    {
      header: { en: "Variable", ja: "変数" },
      cells: [{ en: "Intercept", ja: "定数項" }, ...terms.shown("term").slice(1)],
    },
    { header: { en: "Coefficient", ja: "係数" }, cells: terms.shown("estimate"), numberFormat: "0.000" },
    { header: { en: "Std. error", ja: "標準誤差" }, cells: terms.shown("se"), numberFormat: "0.000" },
    { header: { en: "t", ja: "t 値" }, cells: terms.shown("t"), numberFormat: "0.00" },
    { header: { en: "p", ja: "p 値" }, cells: terms.shown("p"), numberFormat: "0.000" },
  ]);
  const measure = (name: string) => fit.shown("value", [fit.rowOf(name)]);
  const quality = new Table(1, [
    { header: { en: "Periods", ja: "期間数" }, cells: measure("n"), numberFormat: "0" },
    { header: { en: "Adjusted R²", ja: "修正 R²" }, cells: measure("adj_r2"), numberFormat: "0.00" },
    { header: { en: "DW", ja: "DW 比" }, cells: measure("durbin_watson"), numberFormat: "0.00" },
    { header: { en: "Asset corr.", ja: "資産相関" }, cells: steps.shown("rho", [last]), numberFormat: "0.000" },
  ]);
  const used = residuals.rows.filter((row) => residuals.value(row, "residual") !== "");
  const drawn = new Table(used.length, [
    { ...history.table.columns[0], cells: used.map((row) => formula`=${history.table.cell(row, 0)}`), align: "left" },
    { header: FACTOR, cells: used.map((row) => formula`=${factor.table.cell(row, 0)}`), numberFormat: "0.00" },
    {
      header: FITTED,
      cells: used.map((row) => formula`=${factor.table.cell(row, 0)}-${residuals.table.cell(row, 0)}`),
      numberFormat: "0.00",
    },
  ]);
  const charts: Plot[] = [
    {
      ...CHART_SIZE,
      type: "line",
      title: { en: "Systematic factor and its fit", ja: "共通ファクターと回帰の推定値" },
      x: drawn.body(0),
      xFormat: drawn.columns[0].numberFormat,
      series: [FACTOR, FITTED].map((name, k) => ({ name, values: drawn.body(k + 1) })),
      yFormat: "0.0",
    },
    {
      ...CHART_SIZE,
      type: "column",
      title: { en: "PD by scenario", ja: "シナリオ別の PD" },
      x: stressed.body(0),
      series: [{ name: "PD", values: stressed.body(2) }],
      yFormat: "0.0%",
    },
  ];
  return {
    shown: [
      {
        heading: { en: "Stressed PD", ja: "ストレス時の PD" },
        notes: [
          {
            en: "For one period of the data, averaged over what the regression leaves unexplained. A negative factor is a downturn.",
            ja: "データの 1 期あたりの PD（残差について平均）。ファクターは負が景気の悪化を表します。",
          },
        ],
        parts: [stressed, phrasebook.warnings(stress.notes())],
      },
      { parts: charts },
      {
        heading: { en: "Scenarios", ja: "シナリオ" },
        notes: [
          {
            en: "Type your own over the blue cells. The downturns start as the likeliest economies at factors of -1 and -2.",
            ja: "青字のセルは書き換えられます。景気後退の初期値は、ファクターが -1、-2 となる最も起こりやすい経済状態です。",
          },
        ],
        parts: [scenarios.table],
      },
      {
        heading: { en: "Regression of the factor on the economy", ja: "ファクターのマクロ変数への回帰" },
        notes: [
          {
            en: "A Durbin-Watson (DW) far below 2 warns of a spurious fit: test with MACRO.UNITROOT, and use changes for levels.",
            ja: "DW 比が 2 を大きく下回ると見せかけの回帰が疑われます。MACRO.UNITROOT で検定し、水準を変化率に替えてください。",
          },
        ],
        parts: [coefficients, quality],
      },
    ],
    workings: [
      { parts: [stress.table] },
      { parts: [phrasebook.table] },
      { parts: [terms.table, fit.table] },
      { parts: [history.table, factor.table, residuals.table, drawn, steps.table] },
    ],
  };
}

export const MACRO: Topic = {
  title: { en: "Macro stress test", ja: "マクロ・ストレステスト" },
  name: { en: "Macro stress", ja: "マクロストレス" },
  method: {
    en: "The systematic factor behind the default rates, regressed on the economy, after Ogi and Moridaira.",
    ja: "デフォルト率から共通ファクターを抽出し、マクロ変数に回帰します（尾木・森平）。",
  },
  forms: [
    {
      label: { en: "A period", ja: "期間" },
      roles: {
        period: PERIOD_ROLE,
        rate: {
          label: { en: "Default rate", ja: "デフォルト率" },
          kind: "number",
          headers: { hinted: ["pd", "badLoanRate", "defaulting"] },
        },
        variables: { label: { en: "Macro variables", ja: "マクロ変数" }, kind: "number", headers: {}, many: true },
      },
      fixes: {
        "mark-missing": {
          en: "Use longer periods or a larger pool. If the period has no data, enter NA.",
          ja: "期間や対象をまとめてください。データのない期には NA と入力します。",
        },
        "flags-to-rates": {
          en: "Give each period's default rate. The sheet for asset correlation works it out from flags.",
          ja: "期ごとのデフォルト率を指定してください。資産相関のシートでフラグから集計できます。",
        },
      },
      build,
    },
  ],
};
