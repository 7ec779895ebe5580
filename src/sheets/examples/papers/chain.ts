import {
  formula,
  input,
  spill,
  Table,
  type Column,
  type Formula,
  type Page,
  type Reference,
} from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import {
  AMOUNT,
  BOOK,
  loanBook,
  loanTape,
  macroHistory,
  macroScenarios,
  PERCENT,
  SCENARIOS,
  transitionMatrix,
  WINDOW,
  YEARS,
} from "./chain-data";
import { recoveryCurve } from "./miura";

const CASES = [
  { en: "Through the cycle", ja: "平常時（TTC）" },
  { en: "In the downturn", ja: "不況時" },
];
const FIT_FORMATS = [
  undefined,
  "0.0000",
  PERCENT,
  "0.000",
  "0.0000",
  "0.0000",
  "0.0000",
  "0.0",
  "0",
  "0",
  undefined,
  "0",
  "0",
];
const STRESS_FORMATS = ["0.00", PERCENT, PERCENT, "0.0000", undefined];
const ECL_FORMATS = [undefined, "0", "#,##0.0", "#,##0.0", "#,##0.0", AMOUNT, undefined];
/** The systematic factor of one year in a thousand. */
const WORST_FACTOR = -3.09;

const result = (header: Column["header"], cells: Formula[], numberFormat = AMOUNT): Column => ({
  header,
  cells,
  style: "result",
  numberFormat,
});

function lossSummary(book: Table, risks: readonly { pd: Reference; rho: Reference }[]): Table {
  const [ead, lgd] = [book.body(BOOK.ead), book.body(BOOK.lgd)];
  const atRisk = (measure: string): Formula[] =>
    risks.map(({ pd, rho }) => formula`=PORTFOLIO.${measure}(${ead},${pd},${lgd},${rho})`);
  return new Table(CASES.length, [
    { header: "", cells: CASES },
    result(
      { en: "Correlation", ja: "資産相関" },
      risks.map(({ rho }) => formula`=${rho}`),
      "0.0000",
    ),
    result(
      "EL",
      risks.map(({ pd }) => formula`=PORTFOLIO.EL(${ead},${pd},${lgd})`),
    ),
    result("UL 99.9%", atRisk("UL")),
    result("VaR 99.9%", atRisk("VAR")),
    result("ES 99.9%", atRisk("ES")),
  ]);
}

function capitalOf(book: Table, rho: Reference): Table {
  const [pd, lgd] = [book.body(BOOK.pd), book.body(BOOK.lgd)];
  return new Table(book.rows, [
    {
      header: { en: "Downturn LGD", ja: "景気後退期 LGD" },
      cells: [formula`=RECOVERY.DOWNTURN(${pd},${lgd},${rho},${WORST_FACTOR})`],
      numberFormat: "0.0%",
    },
    {
      header: "RWA",
      cells: (row, table) =>
        formula`=PORTFOLIO.RWA(${book.cell(row, BOOK.ead)},${book.cell(row, BOOK.pd)},${table.cell(row, 0)},${book.cell(row, BOOK.years)})`,
      numberFormat: AMOUNT,
    },
  ]);
}

function page(): Omit<Page, "title"> {
  const [tape, macro, outlook, matrix, curve] = [
    loanTape(),
    macroHistory(),
    macroScenarios(),
    transitionMatrix(),
    recoveryCurve(),
  ];
  const cohorts = spill(formula`=RATING.COHORTS(${tape.body(0)},${tape.body(1)},${tape.body(2)},,"${WINDOW}")`, YEARS, [
    undefined,
    undefined,
    AMOUNT,
    AMOUNT,
    PERCENT,
    "0",
  ]);
  const fit = spill(formula`=ASSETCORR.FIT(${cohorts.headed()})`, 1, FIT_FORMATS);
  // A spill that feeds another is read whole, through INDEX: the playground's grid orders formulas by their first cells.
  const options = new Table(1, [
    { header: { en: "Option", ja: "オプション" }, cells: ["rho"] },
    { header: { en: "Value", ja: "値" }, cells: [formula`=INDEX(${fit.headed()},2,2)`], numberFormat: "0.0000" },
  ]);
  const rho = options.cell(0, 1);
  const factor = spill(formula`=MACRO.FACTOR(INDEX(${cohorts.headed()},0,5))`, YEARS, ["0.00"]);
  const [y, x] = [factor.headed(), macro.headed()];
  const regression = spill(formula`=MACRO.REGRESS(${y},${x})`, 3, [undefined, "0.00", "0.00", "0.00", "0.0000", "0.0"]);

  const perYear = SCENARIOS.flatMap((scenario) => scenario.years.map(() => scenario));
  const paths = spill(
    formula`=MACRO.STRESS(${y},${x},${outlook.headed()},INDEX(${fit.headed()},2,3),${rho})`,
    outlook.rows,
    STRESS_FORMATS,
  );
  const scenarios = new Table(outlook.rows, [
    { header: { en: "Scenario", ja: "シナリオ" }, cells: perYear.map(({ name }) => name) },
    input(
      { en: "Weight", ja: "ウェイト" },
      perYear.map(({ weight }, row) => (row % 2 === 0 ? weight : "")),
      "0%",
    ),
    ...paths.columns,
  ]);

  const book = loanBook(matrix.body(matrix.rows), curve.row(0, 0, 3));
  const downturn = outlook.row(outlook.rows - 2, 0, 2);
  const stress = spill(
    formula`=MACRO.STRESS(${y},${x},${downturn},${book.body(BOOK.pd)},${rho})`,
    book.rows,
    STRESS_FORMATS,
  );
  const provisions = spill(
    formula`=PORTFOLIO.ECL(${book.headed()},${matrix.headed()},${scenarios.headed()},${options.headed()})`,
    book.rows,
    ECL_FORMATS,
  );
  const capital = capitalOf(book, rho);
  const totals = new Table(1, [
    { header: "", cells: [{ en: "The whole book", ja: "ポートフォリオ全体" }] },
    result("EAD", [formula`=SUM(${book.body(BOOK.ead)})`]),
    result({ en: "Provision", ja: "引当（ECL）" }, [formula`=SUM(${provisions.body(4)})`]),
    result("RWA", [formula`=SUM(${capital.body(1)})`]),
    result({ en: "Capital at 8%", ja: "所要自己資本 8%" }, [formula`=8%*SUM(${capital.body(1)})`]),
  ]);
  const losses = lossSummary(book, [
    { pd: book.body(BOOK.pd), rho },
    { pd: stress.body(2), rho: stress.cell(0, 3) },
  ]);

  return {
    name: { en: "Tape to capital", ja: "明細から引当・資本まで" },
    credit: [
      {
        en: "The data is synthetic. Change a blue cell, such as a scenario, and everything after it follows.",
        ja: "データは架空のものです。シナリオなど青字のセルを変えると、以降の計算がすべて更新されます。",
      },
    ],
    columnWidths: [19, 13, 14, 13, 17, 13, 13, 16, 15],
    sections: [
      { heading: { en: "Provision and regulatory capital", ja: "引当と規制資本" }, parts: [totals] },
      {
        heading: { en: "Economic capital", ja: "経済資本" },
        notes: [
          {
            en: "The downturn's first year raises the PDs. Given the scenario, only the correlation that it does not explain is left.",
            ja: "不況シナリオの 1 年目では PD が上昇します。シナリオを所与とすると、相関はシナリオで説明できない部分だけが残ります。",
          },
        ],
        parts: [losses],
      },
      {
        heading: { en: "Scenarios, two years each, and their factors", ja: "シナリオ（各 2 年）と共通ファクター" },
        parts: [scenarios, outlook],
      },
      {
        heading: {
          en: "1. Cohorts from the loan tape, and the systematic factor behind them",
          ja: "1. 債権明細から集計したデフォルト実績と共通ファクター",
        },
        parts: [cohorts, factor, macro],
      },
      {
        heading: { en: "2. Asset correlation, with its 95% interval", ja: "2. 資産相関と 95% 信頼区間" },
        parts: [fit],
      },
      {
        heading: { en: "3. The factor on the macro variables", ja: "3. 共通ファクターのマクロ変数への回帰" },
        parts: [regression],
      },
      {
        heading: { en: "4. Recovery from collateral and guarantees", ja: "4. 担保・保証に基づく回収率" },
        notes: [
          {
            en: "The coefficients are those of Miura, Yamashita and Eguchi, table 4. RECOVERY.FIT estimates your own.",
            ja: "係数は三浦・山下・江口の表 4 の値です。自行の係数は RECOVERY.FIT で推定できます。",
          },
        ],
        parts: [curve],
      },
      {
        heading: {
          en: "5. One-year transition matrix, and the provision's options",
          ja: "5. 1 年の格付推移行列と引当のオプション",
        },
        parts: [matrix, options],
      },
      {
        heading: { en: "6. Today's loans, with their PD in the downturn", ja: "6. 現在の債権と不況時の PD" },
        parts: [book, stress],
      },
      {
        heading: {
          en: "7. Provision and risk-weighted assets, loan by loan",
          ja: "7. 債権ごとの引当とリスク・アセット",
        },
        parts: [provisions, capital],
      },
      { heading: { en: "The loan tape", ja: "債権明細" }, parts: [tape] },
    ],
  };
}

export const CHAIN = exampleSheet(
  { en: "From a loan tape to provisions and capital", ja: "債権明細から引当と資本まで" },
  {
    en: "The whole chain: cohorts, correlation, macro scenarios, recovery, ECL, RWA and stressed UL.",
    ja: "デフォルト実績、資産相関、マクロシナリオ、回収率、ECL、RWA、ストレス時の UL を一続きに計算します。",
  },
  page,
);
