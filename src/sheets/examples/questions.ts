import type { Text } from "../../core/text";
import { EXAMPLE } from "../../functions/macro/examples";
import { STRESS_PHRASES } from "../../functions/macro/stress";
import { SIMULATION_PHRASES } from "../../functions/simulation/doubts";
import { formula, input, inputs, spill, Table, type Formula, type Page, type Section } from "../layout/content";
import { exampleSheet } from "../layout/layout";
import { Phrasebook } from "../warnings";
import { cellsOf, PHRASES, shown, workings } from "./workings";

// Synthetic, and few enough for every answer to come at once.
const EXPOSURES = [1200, 2650, 430, 780, 950, 1840, 310, 560, 2210, 670];
const PDS = [0.004, 0.01, 0.05, 0.02, 0.01, 0.004, 0.05, 0.02, 0.01, 0.03];

const AMOUNT = "#,##0";
const PERCENT = "0.00%";

interface Figure {
  header: Text | string;
  numberFormat: string;
}

/** One row: what is given, the answer, and the ordinary function run on that answer. */
function question(
  given: readonly (Figure & { value: number })[],
  ...steps: (Figure & { cell: (row: Table) => Formula })[]
): Table {
  return new Table(1, [
    ...given.map(({ header, value, numberFormat }) => input(header, [value], numberFormat)),
    ...steps.map(({ header, cell, numberFormat }, step) => ({
      header,
      cells: (_: number, row: Table) => cell(row),
      style: step === 0 ? ("result" as const) : undefined,
      numberFormat,
    })),
  ]);
}

const check = (figure: string): Text => ({ en: `Check: ${figure}`, ja: `検算: ${figure}` });
const RHO: Text = { en: "Correlation", ja: "資産相関" };
const LOAN: Text = { en: "Loan", ja: "債権番号" };
const UL_LIMIT: Text = { en: "UL limit", ja: "UL の上限" };
const VARIABLES = [
  { en: "GDP growth", ja: "GDP 成長率" },
  { en: "Unemployment", ja: "失業率" },
];

/** A loan to a new name: its terms, PORTFOLIO.WHATIF's own table, and what the sheet shows of that. */
function newDeal(book: Table): Record<"terms" | "limit" | "options" | "whatIf" | "answer", Table> {
  const terms = new Table(1, [
    input("EAD", [500], AMOUNT),
    input("PD", [0.02], PERCENT),
    input("LGD", [0.45], "0%"),
    input(RHO, [0.2], "0.00"),
  ]);
  const limit = new Table(1, [input(UL_LIMIT, [2200], AMOUNT)]);
  const options = new Table(1, [
    { header: { en: "Option", ja: "オプション" }, cells: ["limit"] },
    shown(limit, 0, { en: "Value", ja: "値" }),
  ]);
  const whatIf = spill(formula`=PORTFOLIO.WHATIF(${book.headed()},${terms.headed()},,${options.headed()})`, 1, [
    undefined,
    AMOUNT,
    "0.0",
    AMOUNT,
    AMOUNT,
    "0.0",
    "0.0",
    AMOUNT,
    undefined,
  ]);
  const answer = new Table(1, [
    { ...shown(whatIf, 7, { en: "Largest EAD", ja: "EAD の上限" }), style: "result" },
    shown(whatIf, 2, { en: "EL added", ja: "EL の増加" }),
    shown(whatIf, 3, { en: "UL added", ja: "UL の増加" }),
    shown(whatIf, 5, { en: "Its std. error", ja: "その標準誤差" }),
  ]);
  return { terms, limit, options, whatIf, answer };
}

function section(heading: Text, note: Text, ...parts: Table[]): Section {
  return { heading, notes: [note], parts };
}

function page(): Omit<Page, "title"> {
  const book = new Table(EXPOSURES.length, [
    { header: LOAN, cells: EXPOSURES.map((_, loan) => `L${loan + 1}`) },
    input("EAD", EXPOSURES, AMOUNT),
    input("PD", PDS, PERCENT),
    input("LGD", Array<number>(PDS.length).fill(0.45), "0%"),
    input(RHO, Array<number>(PDS.length).fill(0.2), "0.00"),
  ]);
  const [ead, pd, lgd, rho] = [1, 2, 3, 4].map((column) => book.body(column));
  const years = EXAMPLE.regressors.slice(1).map((row, year) => [EXAMPLE.factor[year + 1][0], ...row].map(Number));
  const history = new Table(years.length, [
    input(
      { en: "Factor", ja: "共通ファクター" },
      years.map(([factor]) => factor),
      "0.00",
    ),
    ...inputs(
      VARIABLES,
      years.map((row) => row.slice(1)),
      "0.0%",
    ),
  ]);

  const correlation = question(
    [{ header: "UL", value: 2400, numberFormat: AMOUNT }],
    {
      header: RHO,
      numberFormat: "0.0000",
      cell: (row) => formula`=YOSHIN.SOLVE("PORTFOLIO.UL",${row.cell(0, 0)},${ead},${pd},${lgd},"?")`,
    },
    {
      header: check("UL"),
      numberFormat: AMOUNT,
      cell: (row) => formula`=PORTFOLIO.UL(${ead},${pd},${lgd},${row.cell(0, 1)})`,
    },
  );
  const capital = question(
    [{ header: { en: "Risk weight", ja: "リスク・ウェイト" }, value: 1, numberFormat: "0%" }],
    {
      header: "PD",
      numberFormat: PERCENT,
      cell: (row) => formula`=YOSHIN.SOLVE("PORTFOLIO.IRB",${row.cell(0, 0)}/12.5,"? 0.05%..20%",0.45)`,
    },
    {
      header: check("12.5 K"),
      numberFormat: "0%",
      cell: (row) => formula`=12.5*PORTFOLIO.IRB(${row.cell(0, 1)},0.45)`,
    },
  );
  const headroom = question(
    [
      { header: { en: "Loan number", ja: "債権の番号" }, value: 4, numberFormat: "0" },
      { header: UL_LIMIT, value: 2200, numberFormat: AMOUNT },
    ],
    {
      header: { en: "Headroom", ja: "与信余力" },
      numberFormat: AMOUNT,
      cell: (row) => formula`=PORTFOLIO.HEADROOM(${ead},${pd},${lgd},${rho},${row.cell(0, 0)},${row.cell(0, 1)})`,
    },
    {
      header: { en: "UL today", ja: "現在の UL" },
      numberFormat: AMOUNT,
      cell: () => formula`=PORTFOLIO.UL(${ead},${pd},${lgd},${rho})`,
    },
  );
  const simulationWords = new Phrasebook(SIMULATION_PHRASES);
  const deal = newDeal(book);
  const shock = question(
    [{ header: { en: "Capital", ja: "自己資本" }, value: 800, numberFormat: AMOUNT }],
    {
      header: { en: "Factor", ja: "共通ファクター" },
      numberFormat: "0.00",
      cell: (row) => formula`=PORTFOLIO.REVERSE(${ead},${pd},${lgd},${rho},${row.cell(0, 0)})`,
    },
    {
      header: check("EL"),
      numberFormat: AMOUNT,
      cell: (row) => formula`=PORTFOLIO.EL(${ead},MACRO.PIT(${pd},${rho},${row.cell(0, 1)}),${lgd})`,
    },
  );
  const economy = spill(formula`=MACRO.REVERSE(${history.headed(0, 1)},${history.headed(1)},${shock.cell(0, 1)})`, 2, [
    undefined,
    "0.0%",
    "0.0",
    undefined,
  ]);
  const economyWords = new Phrasebook(STRESS_PHRASES);
  const likeliest = new Table(economy.rows, [
    { header: { en: "Variable", ja: "変数" }, cells: VARIABLES },
    { ...shown(economy, 1, { en: "Value", ja: "値" }), style: "result" },
    shown(economy, 2, { en: "Distance, in SD", ja: "距離（標準偏差）" }),
  ]);
  const bond = question(
    [
      { header: { en: "Full price", ja: "利含み価格" }, value: 98.5, numberFormat: "0.00" },
      { header: { en: "Coupon", ja: "クーポン" }, value: 0.04, numberFormat: PERCENT },
      { header: { en: "Years", ja: "残存年数" }, value: 5, numberFormat: "0.0" },
      { header: { en: "Risk-free rate", ja: "無リスク金利" }, value: 0.02, numberFormat: PERCENT },
      { header: { en: "Recovery", ja: "回収率" }, value: 0.4, numberFormat: "0%" },
    ],
    {
      header: { en: "One-year PD", ja: "1 年 PD" },
      numberFormat: PERCENT,
      cell: (row) =>
        formula`=IMPLIED.BOND(${row.cell(0, 0)},${row.cell(0, 1)},${row.cell(0, 2)},${row.cell(0, 3)},${row.cell(0, 4)})`,
    },
  );
  const average = new Table(1, [input({ en: "Long-run rate", ja: "長期平均" }, [0.03], PERCENT)]);
  const grades = new Table(3, [
    input({ en: "Obligors", ja: "債務者数" }, [300, 500, 200], AMOUNT),
    input("PD", [0.005, 0.02, 0.05], PERCENT),
  ]);
  const calibration = formula`=RATING.CALIBRATE(${grades.body(1)},${grades.body(0)},${average.cell(0, 0)})`;
  const calibrated = new Table(grades.rows, [
    {
      header: { en: "Calibrated PD", ja: "調整後の PD" },
      cells: [calibration],
      style: "result",
      numberFormat: PERCENT,
    },
  ]);
  const hurdle = new Table(1, [input({ en: "Hurdle rate", ja: "ハードルレート" }, [0.1], "0%")]);
  const allocation = spill(formula`=PORTFOLIO.ALLOCATE(${book.headed()})`, book.rows, [
    undefined,
    AMOUNT,
    "0.0",
    "0.0",
    "0.0",
    "0.0",
    undefined,
  ]);
  const spreads = new Table(book.rows, [
    shown(allocation, 0, LOAN),
    shown(allocation, 2, { en: "Expected loss", ja: "期待損失" }),
    shown(allocation, 5, { en: "Its capital", ja: "配賦資本" }),
    {
      header: { en: "Spread", ja: "スプレッド" },
      cells: (row) =>
        formula`=(${allocation.cell(row, 2)}+${hurdle.cell(0, 0)}*${allocation.cell(row, 5)})/${allocation.cell(row, 1)}`,
      style: "result",
      numberFormat: PERCENT,
    },
  ]);

  return {
    name: { en: "Instead of Goal Seek", ja: "ゴールシークの代わりに" },
    credit: [
      {
        en: "The data, below the questions, is synthetic. Change a blue cell and the answers follow.",
        ja: "データ（問いの下）は架空のものです。青字のセルを変えると答えが更新されます。",
      },
      {
        en: "Do not use Excel's own Goal Seek on add-in functions: it is reported to give wrong values without an error.",
        ja: "Excel のゴールシークはアドインの関数には使わないでください。エラーなしに誤った値を返すことが報告されています。",
      },
    ],
    columnWidths: [17, 15],
    print: {},
    sections: [
      section(
        { en: "Which correlation gives this UL?", ja: "この UL になる資産相関は？" },
        {
          en: 'YOSHIN.SOLVE, with "?" for rho. The UL of a few loans moves in jumps, so this is where it passes the target.',
          ja: 'YOSHIN.SOLVE で資産相関を "?" にします。債権が少ないと UL は階段状に動くため、目標値を超える位置が答えです。',
        },
        correlation,
      ),
      section(
        { en: "Which PD has this risk weight?", ja: "このリスク・ウェイトになる PD は？" },
        {
          en: "YOSHIN.SOLVE with bounds, since a very high PD gives the same weight again. LGD is 45%.",
          ja: "非常に高い PD でも同じ値になるため、YOSHIN.SOLVE に範囲を指定します。LGD は 45% です。",
        },
        capital,
      ),
      section(
        { en: "How much more can we lend to this name?", ja: "この先にあといくら貸せるか？" },
        {
          en: "PORTFOLIO.HEADROOM. It is negative once the limit is broken.",
          ja: "PORTFOLIO.HEADROOM を使います。すでに上限を超えていれば負になります。",
        },
        headroom,
      ),
      section(
        { en: "And to a new name?", ja: "新規の先にはいくら貸せるか？" },
        {
          en: "PORTFOLIO.WHATIF simulates what a deal adds, and the most that fits on its terms. It also takes sectors.",
          ja: "PORTFOLIO.WHATIF が、案件によるリスクの増加と、その条件で貸せる上限を求めます。業種間の相関も扱えます。",
        },
        deal.terms,
        deal.limit,
      ),
      { parts: [deal.answer, simulationWords.warnings(cellsOf(deal.whatIf, 8))] },
      section(
        { en: "Which shock uses up this capital?", ja: "どの程度のショックで自己資本を使い切るか？" },
        {
          en: "PORTFOLIO.REVERSE gives the systematic factor, in standard deviations.",
          ja: "PORTFOLIO.REVERSE が共通ファクター（標準偏差単位）を返します。",
        },
        shock,
      ),
      section(
        { en: "Which economy is that?", ja: "それはどのような経済状態か？" },
        {
          en: "MACRO.REVERSE gives the likeliest one, and each value's distance from its mean.",
          ja: "MACRO.REVERSE が最も起こりやすい状態と、各変数の平均からの距離を返します。",
        },
        likeliest,
        economyWords.warnings(cellsOf(economy, 3)),
      ),
      section(
        { en: "Which PDs average to the long-run default rate?", ja: "長期平均デフォルト率に合う PD は？" },
        { en: "RATING.CALIBRATE moves the whole scale.", ja: "RATING.CALIBRATE が全格付の PD を調整します。" },
        average,
        grades,
        calibrated,
      ),
      section(
        { en: "Which PD is in this bond's price?", ja: "この債券価格に織り込まれた PD は？" },
        { en: "IMPLIED.BOND. The PD is risk-neutral.", ja: "IMPLIED.BOND を使います。リスク中立の PD です。" },
        bond,
      ),
      section(
        { en: "Which spread earns the hurdle rate?", ja: "ハードルレートを満たすスプレッドは？" },
        {
          en: "Expected loss plus the hurdle rate on the loan's capital from PORTFOLIO.ALLOCATE, over its exposure.",
          ja: "期待損失に、PORTFOLIO.ALLOCATE で配賦した資本×ハードルレートを加え、エクスポージャーで割ります。",
        },
        hurdle,
        spreads,
        simulationWords.warnings(cellsOf(allocation, 6)),
      ),
      { heading: { en: "The loans, and twelve years of history", ja: "債権と 12 年間の実績" }, parts: [book, history] },
    ],
    workings: [
      workings("PORTFOLIO.WHATIF", deal.options, deal.whatIf),
      workings("MACRO.REVERSE", economy),
      workings("PORTFOLIO.ALLOCATE", allocation),
      workings(PHRASES, simulationWords.table, economyWords.table),
    ],
  };
}

export const QUESTIONS = exampleSheet(
  { en: "Instead of Goal Seek", ja: "ゴールシークの代わりに" },
  {
    en: "Limits, reverse stress, calibration and pricing: each question with the formula that answers it.",
    ja: "与信限度、リバース・ストレス、キャリブレーション、プライシングの問いに、数式で答えます。",
  },
  page,
);
