import {
  DEFAULT_CORRELATION_MATRIX,
  FIGURE_22,
  FIGURE_7_CORRELATIONS,
  FIGURE_7_RATES,
  FIGURE_7_RATINGS,
  GRADE_PDS,
  samplePortfolio,
} from "../../../papers/ieda-2000";
import {
  comparison,
  formula,
  input,
  inputs,
  spill,
  Table,
  type Formula,
  type Page,
  type Section,
} from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import { shown, workings } from "../workings";

const PORTFOLIO = "6A";
const SCENARIOS = 20_000;
const LEVELS = ["99%", "99.9%"];
const GRADE = { en: "Grade", ja: "格付" };
const RATING = { en: "Rating", ja: "格付" };
const RHO = { en: "Asset corr.", ja: "資産相関" };
const AMOUNT = "#,##0.0";
const GRADES_FORMATS = [
  "0.0%",
  "0.000",
  "0",
  AMOUNT,
  AMOUNT,
  AMOUNT,
  "0.000",
  "0.000",
  "0.000",
  AMOUNT,
  AMOUNT,
  AMOUNT,
  "0.0%",
];
const VAR_EXACT = 11;

function defaultCorrelations(): { results: Section; data: Section } {
  const history = new Table(FIGURE_7_RATES.length, [
    { header: { en: "Year", ja: "年" }, cells: FIGURE_7_RATES.map(([year]) => year) },
    ...inputs(
      FIGURE_7_RATINGS,
      FIGURE_7_RATES.map(([, ...rates]) => rates),
      "0.00%",
    ),
  ]);
  const rates = history.headed(1);
  const rows = FIGURE_7_CORRELATIONS.map(([first, second, printed]) => {
    const [row, column] = [first, second].map((rating) => FIGURE_7_RATINGS.indexOf(rating) + 1);
    return {
      labels: [first, second],
      ours: formula`=INDEX(ASSETCORR.DEFAULTCORR(${rates}),${row},${column})`,
      printed,
    };
  });
  return {
    results: {
      heading: { en: "Figure 7: default correlations", ja: "図表 7: デフォルト相関" },
      notes: [
        {
          en: "As in the paper, the variance within a rating is over n - 1, and the covariance between two over n.",
          ja: "論文と同じく、同一格付内の分散は n - 1 で、格付間の共分散は n で割っています。",
        },
      ],
      parts: [comparison([RATING, RATING], rows, "0.0000")],
    },
    data: {
      heading: { en: "Moody's default rates (figure 7)", ja: "Moody's のデフォルト率（図表 7）" },
      parts: [history],
    },
  };
}

function page(): Omit<Page, "title"> {
  const names = GRADE_PDS.map((_, grade) => `G${grade + 1}`);
  const sectors = new Table(names.length, [
    { header: GRADE, cells: names },
    ...inputs(names, DEFAULT_CORRELATION_MATRIX, "0.0000"),
  ]);
  const grades = new Table(names.length, [
    { header: GRADE, cells: names },
    input("PD", GRADE_PDS, "0.0%"),
    {
      header: RHO,
      cells: (row, table) => formula`=ASSETCORR.FROMDEFAULT(${sectors.cell(row, row + 1)},${table.cell(row, 1)})`,
      numberFormat: "0.0000",
    },
  ]);
  const loans = samplePortfolio(PORTFOLIO);
  const ofGrade = (column: number): Formula[] => loans.map(({ grade }) => formula`=${grades.cell(grade - 1, column)}`);
  const book = new Table(loans.length, [
    { header: { en: "Sector", ja: "セクター" }, cells: loans.map(({ grade }) => names[grade - 1]) },
    input(
      "EAD",
      loans.map(({ ead }) => ead),
      "0.00",
    ),
    { header: "PD", cells: ofGrade(1), numberFormat: "0.0%" },
    { header: RHO, cells: ofGrade(2), numberFormat: "0.0000" },
  ]);
  const runs = LEVELS.map((confidence) => {
    const options = `correlation=default; lgd=1; confidence=${confidence}; scenarios=${SCENARIOS}`;
    return spill(formula`=PORTFOLIO.SIMULATE(${book.headed(0, 3)},${sectors.headed()},"${options}")`, 9, [
      undefined,
      "#,##0.00",
      "0.00",
    ]);
  });
  const shortcut = spill(
    formula`=PORTFOLIO.GRADES(${book.body(1)},${book.body(2)},1,${book.body(3)})`,
    names.length,
    GRADES_FORMATS,
  );
  const shortcutByGrade = new Table(names.length, [
    shown(shortcut, 0, "PD"),
    shown(shortcut, 2, { en: "Loans", ja: "件数" }),
    shown(shortcut, 3, { en: "Exposure", ja: "与信額" }),
    shown(shortcut, 7, "CF"),
    shown(shortcut, 8, { en: "Ext. CF", ja: "拡張 CF" }),
    shown(shortcut, 10, { en: "Shortcut", ja: "簡便法" }),
    shown(shortcut, VAR_EXACT, { en: "Exact VaR", ja: "厳密な VaR" }),
    shown(shortcut, 12, { en: "Error", ja: "誤差" }),
  ]);

  const [whole99, sum99, whole999, sum999] = FIGURE_22[PORTFOLIO];
  const whole = { en: "Whole portfolio", ja: "全体で計算" };
  const summed = { en: "Sum of the grades", ja: "格付ごとの合計" };
  const [simulated, exact] = [
    { en: "simulated", ja: "乱数" },
    { en: "exact", ja: "厳密解" },
  ];
  const quantiles = [
    { labels: [whole, "99%", simulated], ours: formula`=${runs[0].cell(2, 1)}`, printed: whole99 },
    { labels: [summed, "99%", simulated], ours: formula`=${runs[0].cell(5, 1)}`, printed: sum99 },
    { labels: [whole, "99.9%", simulated], ours: formula`=${runs[1].cell(2, 1)}`, printed: whole999 },
    { labels: [summed, "99.9%", simulated], ours: formula`=${runs[1].cell(5, 1)}`, printed: sum999 },
    { labels: [summed, "99.9%", exact], ours: formula`=SUM(${shortcut.body(VAR_EXACT)})`, printed: sum999 },
  ];
  const correlations = defaultCorrelations();

  return {
    name: { en: "Ieda et al. 2000", ja: "家田ほか 2000" },
    credit: [
      {
        en: "Printed figures: Ieda, Marumo and Yoshiba (2000), IMES Discussion Paper 2000-J-5.",
        ja: "論文の値の出典: 家田・丸茂・吉羽（2000）、IMES Discussion Paper 2000-J-5。",
      },
    ],
    columnWidths: [22, 13, 12, 12, 12, 12, 13, 12, 12, 17, 9],
    print: {},
    sections: [
      {
        heading: {
          en: "Figure 22: loss quantiles of portfolio 6A (100 million yen)",
          ja: "図表 22: ポートフォリオ 6A の損失の分位点（億円）",
        },
        notes: [
          {
            en: 'The paper\'s "UL" is the quantile itself, which is our VaR. Its figures carry about 1% of simulation noise.',
            ja: "論文の「UL」は分位点そのもので、Yoshin の VaR に当たります。論文の値には 1% 程度の乱数誤差があります。",
          },
        ],
        parts: [
          comparison(
            [
              { en: "VaR", ja: "VaR" },
              { en: "Confidence", ja: "信頼水準" },
              { en: "Method", ja: "方法" },
            ],
            quantiles,
            AMOUNT,
          ),
        ],
      },
      correlations.results,
      {
        heading: {
          en: "The paper's shortcut beside the exact VaR, by grade",
          ja: "論文の簡便法と厳密な VaR の比較（格付別）",
        },
        notes: [
          {
            en: "The shortcut is equation 3-9. Enter one very large exposure in the portfolio below to see its error grow.",
            ja: "簡便法は (3-9) 式です。下のポートフォリオに大口与信を 1 件入力すると、誤差が広がります。",
          },
        ],
        parts: [shortcutByGrade],
      },
      {
        heading: { en: "Grades (figure 8)", ja: "格付（図表 8）" },
        notes: [
          {
            en: "The paper's rho is a default correlation. Equation 4-9 turns it into the asset correlation.",
            ja: "論文の ρ はデフォルト相関です。(4-9) 式で資産相関に変換します。",
          },
        ],
        parts: [grades],
      },
      { heading: { en: "Default correlations (figure 12)", ja: "デフォルト相関（図表 12）" }, parts: [sectors] },
      correlations.data,
    ],
    workings: [
      workings("PORTFOLIO.GRADES", shortcut),
      ...runs.map((run, k) =>
        workings({ en: `PORTFOLIO.SIMULATE at ${LEVELS[k]}`, ja: `PORTFOLIO.SIMULATE（信頼水準 ${LEVELS[k]}）` }, run),
      ),
      {
        heading: { en: "Portfolio 6A: 700 loans (figures 10 and 11)", ja: "ポートフォリオ 6A: 700 件（図表 10・11）" },
        parts: [book],
      },
    ],
  };
}

export const IEDA_2000 = exampleSheet(
  { en: "Portfolio loss: Ieda, Marumo and Yoshiba (2000)", ja: "ポートフォリオの損失: 家田・丸茂・吉羽（2000）" },
  {
    en: "VaR of 700 loans and default correlations, beside figures 22 and 7.",
    ja: "700 件の VaR とデフォルト相関を、図表 22・7 と比べます。",
  },
  page,
);
