import { FIT_PHRASES } from "../../../functions/assetcorr/notes";
import { STRESS_PHRASES } from "../../../functions/macro/stress";
import { PD_MARKS_DEFAULT } from "../../../functions/provision/outlook";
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
import { Phrasebook } from "../../warnings";
import { cellsOf, PHRASES, shown, workings } from "../workings";
import {
  AMOUNT,
  BOOK,
  loanBook,
  loanTape,
  MACRO_NAMES,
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
const ECL_PHRASES = [
  PD_MARKS_DEFAULT,
  { en: "States that count as default", ja: "デフォルトとみなす区分" },
  { en: ". The option firstDefault changes that.", ja: "。" },
];
const FACTOR = { en: "Factor", ja: "ファクター" };
const RHO = { en: "Correlation", ja: "資産相関" };
const SCENARIO = { en: "Scenario", ja: "シナリオ" };
const WEIGHT = { en: "Weight", ja: "ウェイト" };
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
      RHO,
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
  const opensScenario = (row: number): boolean => row % 2 === 0;
  const weights = new Table(outlook.rows, [
    { header: SCENARIO, cells: perYear.map(({ name }) => name) },
    input(
      WEIGHT,
      perYear.map(({ weight }, row) => (opensScenario(row) ? weight : "")),
      "0%",
    ),
  ]);
  // PORTFOLIO.ECL takes the names and weights in one range with the table of MACRO.STRESS.
  const scenarios = new Table(outlook.rows, [
    shown(weights, 0, SCENARIO),
    {
      header: WEIGHT,
      cells: (row) => (opensScenario(row) ? formula`=${weights.cell(row, 1)}` : ""),
      numberFormat: "0%",
    },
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

  const fitWords = new Phrasebook(FIT_PHRASES);
  const stressWords = new Phrasebook(STRESS_PHRASES);
  const eclWords = new Phrasebook(ECL_PHRASES);
  const scenarioFactors = new Table(outlook.rows, [shown(scenarios, 2, FACTOR), shown(scenarios, 4, "PD")]);
  const history = new Table(YEARS, [
    shown(cohorts, 0, { en: "Opening date", ja: "期初の日付" }),
    shown(cohorts, 2, { en: "Obligors", ja: "債務者数" }),
    shown(cohorts, 3, { en: "Defaults", ja: "デフォルト数" }),
    shown(cohorts, 4, { en: "Default rate", ja: "デフォルト率" }),
    shown(factor, 0, FACTOR),
  ]);
  const estimate = new Table(1, [
    { ...shown(fit, 1, RHO), style: "result" },
    shown(fit, 5, { en: "Lower", ja: "下限" }),
    shown(fit, 6, { en: "Upper", ja: "上限" }),
    shown(fit, 2, "PD"),
  ]);
  const coefficients = new Table(regression.rows, [
    { header: { en: "Variable", ja: "変数" }, cells: [{ en: "Intercept", ja: "定数項" }, ...MACRO_NAMES] },
    shown(regression, 1, { en: "Coefficient", ja: "係数" }),
    shown(regression, 2, { en: "Std. error", ja: "標準誤差" }),
    shown(regression, 3, { en: "t", ja: "t 値" }),
    shown(regression, 4, { en: "p", ja: "p 値" }),
  ]);
  const stressedPds = new Table(book.rows, [shown(stress, 2, { en: "Downturn PD", ja: "不況時の PD" })]);
  const provisionByLoan = new Table(book.rows, [
    shown(provisions, 0, { en: "Loan", ja: "債権番号" }),
    shown(provisions, 1, { en: "Stage", ja: "ステージ" }),
    shown(provisions, 2, { en: "12-month ECL", ja: "12 か月 ECL" }),
    shown(provisions, 3, { en: "Lifetime ECL", ja: "全期間 ECL" }),
    shown(provisions, 4, "ECL"),
  ]);
  const provisionNote = eclWords.warnings([provisions.cell(0, 6)]);

  return {
    name: { en: "Tape to capital", ja: "明細から引当・資本まで" },
    credit: [
      {
        en: "The data is synthetic. Change a blue cell, such as a scenario, and everything after it follows.",
        ja: "データは架空のものです。シナリオなど青字のセルを変えると、以降の計算がすべて更新されます。",
      },
      {
        en: "The formulas behind each step are in the workings, below step 7.",
        ja: "各段階の数式は、手順 7 の下の「計算過程」にあります。",
      },
    ],
    columnWidths: [19, 13, 14, 13, 17, 13, 13, 16, 15],
    print: { landscape: true },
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
        parts: [weights, outlook, scenarioFactors, stressWords.warnings(cellsOf(scenarios, 6))],
      },
      {
        heading: {
          en: "1. Cohorts from the loan tape, and the systematic factor behind them",
          ja: "1. 債権明細から集計したデフォルト実績と共通ファクター",
        },
        parts: [history, macro],
      },
      {
        heading: { en: "2. Asset correlation, with its 95% interval", ja: "2. 資産相関と 95% 信頼区間" },
        parts: [estimate, fitWords.warnings(cellsOf(fit, 10))],
      },
      {
        heading: { en: "3. The factor on the macro variables", ja: "3. 共通ファクターのマクロ変数への回帰" },
        parts: [coefficients],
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
          en: "5. One-year transition matrix",
          ja: "5. 1 年の格付推移行列",
        },
        parts: [matrix],
      },
      {
        heading: { en: "6. Today's loans, with their PD in the downturn", ja: "6. 現在の債権と不況時の PD" },
        parts: [book, stressedPds, stressWords.warnings(cellsOf(stress, 4))],
      },
      {
        heading: {
          en: "7. Provision and risk-weighted assets, loan by loan",
          ja: "7. 債権ごとの引当とリスク・アセット",
        },
        parts: [provisionByLoan, capital],
      },
      { parts: [provisionNote] },
    ],
    workings: [
      workings("RATING.COHORTS, MACRO.FACTOR", cohorts, factor),
      workings("ASSETCORR.FIT", fit),
      workings("MACRO.REGRESS", regression),
      workings({ en: "MACRO.STRESS by scenario", ja: "シナリオ別の MACRO.STRESS" }, scenarios),
      workings({ en: "MACRO.STRESS by loan", ja: "債権別の MACRO.STRESS" }, stress),
      workings("PORTFOLIO.ECL", options, provisions),
      workings(PHRASES, fitWords.table, stressWords.table, eclWords.table),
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
