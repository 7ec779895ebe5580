import { raise } from "../../cells/grid";
import { declareFunction, type Declaration } from "../declaration";
import { listedColumns, listing } from "./listing";
import { LoanBook } from "./loan-book";
import { bookOptions, extract, LOOKUPS, sectors } from "./parameters";
import { shockTable } from "./shocks";
import { stressed } from "./stress";

/** Synthetic. */
const EXAMPLE_EXTRACT = [
  ["Facility", "Customer", "Industry", "Rating", "Drawn", "Undrawn", "Cover"],
  ["F1", "North", "Trade", "A", 400, 100, 200],
  ["F2", "North", "Trade", "A", 200, 0, 0],
  ["F3", "South", "Property", "B", 300, 200, 300],
];
const EXAMPLE_OPTIONS = "ccf=50%; lgd=50%; secured=Cover; rho=0.2";
const EXAMPLE_SCALE = [
  ["grade", "pd"],
  ["A", 0.005],
  ["B", 0.02],
  ["C", 0.08],
];

const RETURNS = {
  en: "A header, then a row per loan: those of id, obligor, name, sector, grade, ead, pd, lgd, rho, years and the other fields that the book has, then the extract's unused columns, then row (the loan's row in the extract).",
  ja: "見出しと債権ごとの行。id, obligor, name, sector, grade, ead, pd, lgd, rho, years などのうち該当する列、明細の未使用の列、row（明細での行番号）の順。",
};

const book = declareFunction({
  id: "PORTFOLIO.BOOK",
  description: {
    en: "The loans of an extract as every PORTFOLIO function reads them, with their final exposure, PD, LGD and correlation. Check it, and pass it to any of them.",
    ja: "与信明細を、すべての PORTFOLIO 関数が読み取るとおりの形（最終的なエクスポージャー、PD、LGD、相関）で返します。内容の確認や、各関数への入力に使えます。",
  },
  returns: RETURNS,
  parameters: {
    extract: {
      read: extract,
      help: {
        en: "The table of loans with its header, as the bank keeps it. Titles, subtotals and other columns may stay.",
        ja: "見出し付きの与信明細。表題、小計、その他の列はそのままで構いません。",
      },
    },
    options: bookOptions,
    ...LOOKUPS,
  },
  example: [EXAMPLE_EXTRACT, EXAMPLE_OPTIONS, EXAMPLE_SCALE],
  check(values, report) {
    const loans = new LoanBook({ ...values, portfolio: values.extract }, report);
    listedColumns(loans);
    loans.finish();
  },
  call: (values) => listing(new LoanBook({ ...values, portfolio: values.extract }, raise)),
});

const stress = declareFunction({
  id: "PORTFOLIO.STRESS",
  description: {
    en: "The book after shocks: downgrades, a fall in collateral, higher PDs, LGDs or exposures, or a sector's factor, which spreads to the others. Pass the result to any PORTFOLIO function.",
    ja: "ショック後のポートフォリオを返します。格下げ、担保の下落、PD・LGD・残高の上昇、他業種にも波及する業種ファクターを指定できます。結果は各 PORTFOLIO 関数に渡せます。",
  },
  returns: {
    en: "The same table as PORTFOLIO.BOOK, after the shocks.",
    ja: "PORTFOLIO.BOOK と同じ形式の、ショック後の表。",
  },
  parameters: {
    portfolio: {
      read: extract,
      help: { en: "A book, or an extract with its header.", ja: "BOOK の結果、または見出し付きの与信明細。" },
    },
    shocks: {
      read: shockTable,
      help: {
        en: "A header, then a row per shock. Any of the book's label columns select its loans (empty selects all). Its effects: notches, ead_times, secured_times, pd_times, lgd_add, factor.",
        ja: "見出しの下に 1 行 1 ショック。ポートフォリオのラベル列で債権を選択し（空欄は全件）、notches, ead_times, secured_times, pd_times, lgd_add, factor で内容を指定します。",
      },
    },
    sectors,
    options: bookOptions,
    ...LOOKUPS,
  },
  example: [
    EXAMPLE_EXTRACT,
    [
      ["sector", "notches", "secured_times"],
      ["Property", 1, 0.7],
    ],
    null,
    EXAMPLE_OPTIONS,
    EXAMPLE_SCALE,
  ],
  check(values, report) {
    let isWhole = true;
    const loans = new LoanBook(values, (fault) => {
      isWhole = false;
      report(fault);
    });
    listedColumns(loans);
    const shocks = values.shocks.shocksOn(loans);
    if (!isWhole) return;
    // Much of what a shock needs, such as a scale or cover, is only asked for as it is applied.
    stressed(loans, shocks, values.sectors);
    loans.finish();
  },
  call(values) {
    const loans = new LoanBook(values, raise);
    return listing(loans, stressed(loans, values.shocks.shocksOn(loans), values.sectors));
  },
});

export const BOOK: readonly Declaration[] = [book, stress];
