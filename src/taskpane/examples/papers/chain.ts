import { SAMPLE_HISTORY, SAMPLE_PORTFOLIO } from "../sample-book";
import { formula, input, inputs, spill, Table, type Column, type Formula, type Page, type Reference } from "./content";
import { exampleSheet } from "./layout";
import { COLLATERAL, GUARANTEE, recoveryCurve } from "./miura";

// Synthetic, like the default history that they stand beside.
const GROWTH = [
  0.021, 0.026, 0.014, -0.009, -0.028, 0.011, 0.012, 0.024, 0.027, 0.02, 0.019, 0.003, -0.002, 0.013, 0.025,
];
const UNEMPLOYMENT = [
  0.044, 0.041, 0.042, 0.05, 0.061, 0.059, 0.052, 0.047, 0.041, 0.039, 0.043, 0.046, 0.053, 0.049, 0.042,
];
const COVERS = [
  [0.2, 0],
  [0, 0],
  [0.5, 0],
  [0, 0.5],
  [0.1, 0],
  [0, 0],
  [0.3, 0.2],
];

const MACRO_NAMES = [
  { en: "GDP growth", ja: "GDP 成長率" },
  { en: "Unemployment", ja: "失業率" },
];
const CASES = [
  { en: "Through the cycle", ja: "平常時（TTC）" },
  { en: "In the scenario", ja: "シナリオ下" },
];
const AMOUNT = "#,##0";
const PERCENT = "0.00%";

function defaultHistory(): Table {
  const [, ...years] = SAMPLE_HISTORY;
  return new Table(years.length, [
    { header: { en: "Year", ja: "年" }, cells: years.map(([year]) => year) },
    ...inputs(
      [
        { en: "Defaults", ja: "デフォルト件数" },
        { en: "Obligors", ja: "債務者数" },
      ],
      years.map(([, ...counts]) => counts),
      AMOUNT,
    ),
    input(MACRO_NAMES[0], GROWTH, "0.0%"),
    input(MACRO_NAMES[1], UNEMPLOYMENT, "0.0%"),
    {
      header: { en: "Default rate", ja: "デフォルト率" },
      cells: (row, table) => formula`=${table.cell(row, 1)}/${table.cell(row, 2)}`,
      numberFormat: PERCENT,
    },
  ]);
}

function loanBook(coefficients: Reference): Table {
  const [header, ...loans] = SAMPLE_PORTFOLIO;
  const field = (name: string): (string | number)[] => loans.map((loan) => loan[header.indexOf(name)]);
  return new Table(loans.length, [
    { header: { en: "Loan", ja: "債権" }, cells: field("id") },
    input("EAD", field("ead"), AMOUNT),
    input("PD", field("pd"), PERCENT),
    ...inputs(
      [COLLATERAL, GUARANTEE],
      loans.map((_, loan) => COVERS[loan % COVERS.length]),
      "0%",
    ),
    {
      header: "LGD",
      cells: (row, table) => formula`=1-RECOVERY.RATE(${coefficients},${table.row(row, 3, 2)})`,
      numberFormat: "0.0%",
    },
  ]);
}

function page(): Omit<Page, "title"> {
  const history = defaultHistory();
  const factor = spill(formula`=MACRO.FACTOR(${history.headed(5)})`, history.rows, ["0.00"]);
  const [y, x] = [factor.headed(), history.headed(3, 2)];
  const fit = spill(formula`=ASSETCORR.FIT(${history.body(1)},${history.body(2)})`, 1, [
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
  ]);
  const rho = fit.cell(0, 1);
  const regression = spill(formula`=MACRO.REGRESS(${y},${x})`, 3, [undefined, "0.00", "0.00", "0.00", "0.0000", "0.0"]);
  const scenario = new Table(1, inputs(MACRO_NAMES, [[-0.025, 0.06]], "0.0%"));
  const curve = recoveryCurve();
  const book = loanBook(curve.row(0, 0, 3));
  const stress = spill(formula`=MACRO.STRESS(${y},${x},${scenario.headed()},${book.body(2)},${rho})`, book.rows, [
    "0.00",
    PERCENT,
    PERCENT,
    "0.0000",
    undefined,
  ]);

  const [ead, lgd] = [book.body(1), book.body(5)];
  const risks = [
    { pd: book.body(2), rho },
    { pd: stress.body(2), rho: stress.cell(0, 3) },
  ];
  const figure = (
    header: Column["header"],
    numberFormat: string,
    cell: (risk: (typeof risks)[0]) => Formula,
  ): Column => ({
    header,
    cells: risks.map(cell),
    style: "result",
    numberFormat,
  });
  const summary = new Table(CASES.length, [
    { header: "", cells: CASES },
    figure({ en: "Correlation", ja: "資産相関" }, "0.0000", ({ rho }) => formula`=${rho}`),
    figure("EL", AMOUNT, ({ pd }) => formula`=PORTFOLIO.EL(${ead},${pd},${lgd})`),
    figure("UL 99.9%", AMOUNT, ({ pd, rho }) => formula`=PORTFOLIO.UL(${ead},${pd},${lgd},${rho})`),
    figure("VaR 99.9%", AMOUNT, ({ pd, rho }) => formula`=PORTFOLIO.VAR(${ead},${pd},${lgd},${rho})`),
    figure("ES 99.9%", AMOUNT, ({ pd, rho }) => formula`=PORTFOLIO.ES(${ead},${pd},${lgd},${rho})`),
  ]);

  return {
    name: { en: "History to UL", ja: "実績から UL まで" },
    credit: [
      {
        en: "The data is synthetic. Change a blue cell, such as the scenario, and everything after it follows.",
        ja: "データは架空のものです。シナリオなど青字のセルを変えると、以降の計算がすべて更新されます。",
      },
    ],
    columnWidths: [17, 15, 13, 13, 15, 12, 8, 8, 8, 12],
    sections: [
      {
        heading: { en: "Result", ja: "結果" },
        notes: [
          {
            en: "A downturn raises the PDs. Given the scenario, only the correlation that it does not explain is left.",
            ja: "景気後退では PD が上昇します。シナリオを所与とすると、相関はシナリオで説明できない部分だけが残ります。",
          },
        ],
        parts: [summary],
      },
      { heading: { en: "Scenario", ja: "シナリオ" }, parts: [scenario] },
      {
        heading: { en: "1. History, and the systematic factor behind it", ja: "1. デフォルト実績と共通ファクター" },
        parts: [history, factor],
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
        heading: { en: "5. Loans, with their LGD and stressed PD", ja: "5. 債権ごとの LGD とストレス時の PD" },
        parts: [book, stress],
      },
    ],
  };
}

export const CHAIN = exampleSheet(
  { en: "From default history to stressed UL", ja: "デフォルト実績からストレス時の UL まで" },
  {
    en: "The whole chain: history, correlation, stressed PD, recovery and UL.",
    ja: "実績、資産相関、ストレス PD、回収率、UL を一続きに計算します。",
  },
  page,
);
