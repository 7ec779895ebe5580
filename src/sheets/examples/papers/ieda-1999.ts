import {
  FIGURE_1,
  FIGURE_13,
  FIGURE_5,
  FIGURE_5_RISK_FREE,
  FIGURE_6,
  PRICE_RATIOS,
  RATINGS,
} from "../../../papers/ieda-1999";
import { comparison, formula, input, inputs, spill, Table, type Formula, type Page } from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import { workings } from "../workings";

const YEARS = [1, 2, 3, 4];
const RATING = { en: "Rating", ja: "格付" };
const YEAR_NAMES = YEARS.map((year) => ({ en: `Year ${year}`, ja: `${year} 年` }));
const RATING_COLUMN = { header: RATING, cells: RATINGS };

function page(): Omit<Page, "title"> {
  const market = new Table(1, [
    input({ en: "Recovery", ja: "回収率" }, [0.1], "0%"),
    ...inputs(YEAR_NAMES, [FIGURE_5_RISK_FREE], "0.00%"),
  ]);
  const recovery = market.cell(0, 0);
  const riskFree = market.row(0, 1, YEARS.length);
  const transitions = new Table(RATINGS.length, [RATING_COLUMN, ...inputs([...RATINGS, "D"], FIGURE_1, "0.00%")]);
  const ratios = new Table(RATINGS.length, [RATING_COLUMN, ...inputs(YEAR_NAMES, PRICE_RATIOS, "0.0000")]);
  const byYear = (cell: (row: number, year: number) => Formula): Table =>
    new Table(RATINGS.length, [
      RATING_COLUMN,
      ...YEARS.map((year, k) => ({
        header: YEAR_NAMES[k],
        cells: (row: number) => cell(row, year),
        numberFormat: "0.00%",
      })),
    ]);
  const yields = byYear(
    (row, year) => formula`=${market.cell(0, year)}+IMPLIED.SPREAD(1-${ratios.cell(row, year)},${year},0)`,
  );
  const printedYields = new Table(RATINGS.length, [RATING_COLUMN, ...inputs(YEAR_NAMES, FIGURE_5, "0.00%")]);
  const premiums = spill(
    formula`=IMPLIED.PREMIUM(${transitions.headed()},${yields.body(1, YEARS.length)},${riskFree},${recovery})`,
    RATINGS.length * YEARS.length,
    [undefined, "0", "0.0000", "0.0000", "0", "0.0000"],
  );

  const oneYearPd = (curves: Table, row: number): Formula =>
    formula`=IMPLIED.PD(${curves.cell(row, 1)},${market.cell(0, 1)},1,${recovery})`;
  const compared = comparison(
    [RATING],
    RATINGS.map((rating, row) => ({ labels: [rating], ours: oneYearPd(yields, row), printed: FIGURE_13[row] })),
    "0.00%",
  );
  const fromFigure5 = new Table(RATINGS.length, [
    {
      header: { en: "From figure 5", ja: "図表 5 の場合" },
      cells: (row) => oneYearPd(printedYields, row),
      numberFormat: "0.00%",
    },
  ]);
  const premiumsOf = (year: number): Table =>
    comparison(
      [RATING],
      RATINGS.map((rating, row) => ({
        labels: [rating],
        ours: formula`=${premiums.cell(row * YEARS.length + year, 2)}`,
        printed: FIGURE_6[row][year],
      })),
      "0.000",
    );

  return {
    name: { en: "Ieda 1999", ja: "家田 1999" },
    credit: [
      {
        en: "Printed figures: Ieda (1999), IMES Discussion Paper 99-J-18. Japanese corporate bonds on 9 October 1998.",
        ja: "論文の値の出典: 家田（1999）、IMES Discussion Paper 99-J-18。1998年10月9日の本邦社債。",
      },
    ],
    columnWidths: [13, 13, 13, 13, 13, 14, 12],
    print: {},
    sections: [
      {
        heading: {
          en: "Figure 13: the one-year PD implied by bonds",
          ja: "図表 13: 社債から求めた 1 年の期待デフォルト確率",
        },
        notes: [
          {
            en: "The yields printed in figure 5 reproduce B and CCC only: the paper's results rest on other spreads.",
            ja: "図表 5 の利回りで再現できるのは B 格と CCC 格だけです。論文の結果は別のスプレッドによるものです。",
          },
          {
            en: "So this sheet takes its yields from the prices behind the paper's zero-recovery tables, below.",
            ja: "そのため、このシートでは回収率 0 の表（下記）が示す価格から利回りを求めています。",
          },
        ],
        parts: [compared, fromFigure5],
      },
      {
        heading: {
          en: "Figure 6: risk premiums of year 0 (left) and year 3 (right)",
          ja: "図表 6: リスクプレミアム（左: 0 年、右: 3 年）",
        },
        notes: [
          {
            en: 'From year 4 the premiums leave their bounds and the paper stops. The model "bounded" goes on.',
            ja: '4 年以降はプレミアムが上下限を超えるため、論文は計算を打ち切っています。モデルを "bounded" にすると続行できます。',
          },
        ],
        parts: [premiumsOf(0), premiumsOf(3)],
      },
      {
        heading: { en: "Recovery and risk-free yields (figure 5)", ja: "回収率と無リスク金利（図表 5）" },
        parts: [market],
      },
      {
        heading: { en: "Prices over the risk-free price (reference 1)", ja: "無リスク債に対する価格比（参考 1）" },
        notes: [
          {
            en: "These are the row sums of the tables for a recovery of 0.",
            ja: "回収率 0 の累積格付推移行列の行の和です。",
          },
        ],
        parts: [ratios],
      },
      { heading: { en: "Yields from those prices", ja: "価格比から求めた利回り" }, parts: [yields] },
      {
        heading: { en: "Yields as printed (figure 5)", ja: "論文に掲載された利回り（図表 5）" },
        parts: [printedYields],
      },
      {
        heading: { en: "Moody's transition matrix (figure 1)", ja: "Moody's の格付推移行列（図表 1）" },
        parts: [transitions],
      },
    ],
    workings: [
      workings(
        { en: "IMPLIED.PREMIUM (Kijima and Komoribayashi)", ja: "IMPLIED.PREMIUM（改良型 JLT モデル）" },
        premiums,
      ),
    ],
  };
}

export const IEDA_1999 = exampleSheet(
  { en: "PD implied by bonds: Ieda (1999)", ja: "社債のインプライド PD: 家田（1999）" },
  {
    en: "Implied PDs and risk premiums by rating, beside figures 13 and 6.",
    ja: "格付別の PD とリスクプレミアムを、図表 13・6 と比べます。",
  },
  page,
);
