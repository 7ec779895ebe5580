import type { Language, Text } from "../../core/text";
import { arrangePage, placeOf } from "../layout/arrange";
import { formula, formulaText, type Block, type Content, type Page, type Section } from "../layout/content";
import { layOut } from "../layout/layout";
import { tableOfRows, type RowsColumn } from "../layout/rows";
import type { ExampleSheet } from "./example-sheet";
import { SAMPLE_HISTORY, SAMPLE_MATRIX, SAMPLE_PORTFOLIO, SAMPLE_SECTORS, SAMPLE_VALUES } from "./sample-book";

const AMOUNT = "#,##0";
const PERCENT = "0.00%";

/** The tables' words in Japanese. The pane finds its sample's columns by header, so the lexicon must know these. */
const JAPANESE: Record<string, string> = {
  id: "債権番号",
  sector: "業種",
  grade: "格付",
  ead: "EAD",
  pd: "PD",
  lgd: "LGD",
  rho: "資産相関",
  year: "年",
  defaults: "デフォルト件数",
  obligors: "債務者数",
  yield: "利回り",
  riskFree: "無リスク金利",
  years: "残存年数",
  recovery: "回収率",
  Manufacturing: "製造業",
  "Real estate": "不動産業",
  Retail: "小売業",
  Services: "サービス業",
};

function inBothLanguages(cell: string | number): Content {
  return typeof cell === "string" && cell in JAPANESE ? { en: cell, ja: JAPANESE[cell] } : cell;
}

/** The columns that have a number format are the inputs. */
function inputTable(english: (string | number)[][], numberFormats: (string | undefined)[]): Block {
  const [headers, ...rows] = english.map((row) => row.map(inBothLanguages));
  const columns = headers.map((header, column): RowsColumn => {
    const numberFormat = numberFormats[column];
    return numberFormat ? { header, style: "input", numberFormat } : { header };
  });
  return tableOfRows(columns, rows);
}

const PORTFOLIO = inputTable(SAMPLE_PORTFOLIO, [undefined, undefined, undefined, AMOUNT, PERCENT, "0%", "0.00"]);
const HISTORY = inputTable(SAMPLE_HISTORY, ["0", AMOUNT, AMOUNT]);
const BOND = inputTable(
  [
    ["yield", "riskFree", "years", "recovery"],
    [0.032, 0.015, 5, 0.4],
  ],
  [PERCENT, PERCENT, "0", "0%"],
);
const MATRIX = inputTable(SAMPLE_MATRIX, [undefined, ...Array<string>(5).fill("0.0%")]);
const SECTORS = inputTable(SAMPLE_SECTORS, [undefined, ...Array<string>(4).fill("0.00")]);
const VALUES = inputTable(SAMPLE_VALUES, Array<string>(5).fill("0.00"));

const FIGURES = [
  {
    label: { en: "Asset correlation", ja: "資産相関" },
    call: formula`=ASSETCORR.MLE(${HISTORY.body(1)},${HISTORY.body(2)})`,
    numberFormat: "0.0000",
  },
  {
    label: { en: "Unexpected loss, 99.9%", ja: "非期待損失（99.9%）" },
    call: formula`=PORTFOLIO.UL(${PORTFOLIO.body(3)},${PORTFOLIO.body(4)},${PORTFOLIO.body(5)},${PORTFOLIO.body(6)})`,
    numberFormat: AMOUNT,
  },
  {
    label: { en: "PD implied by the bond", ja: "社債のインプライド PD" },
    call: formula`=IMPLIED.PD(${BOND.body(0)},${BOND.body(1)},${BOND.body(2)},${BOND.body(3)})`,
    numberFormat: PERCENT,
  },
  {
    label: { en: "Expected loss rate, grade BB", ja: "期待損失率（BB 格）" },
    call: formula`=RECOVERY.EL(${MATRIX.whole()},"BB",${BOND.body(3)})`,
    numberFormat: PERCENT,
  },
];

const RESULTS = tableOfRows(
  [
    { header: { en: "Figure", ja: "指標" } },
    { header: { en: "Result", ja: "結果" }, style: "result" },
    { header: { en: "Formula", ja: "数式" }, style: "note" },
    // The header goes on above the formulas' text.
    ...Array<RowsColumn>(6).fill({ header: null }),
  ],
  FIGURES.map(({ label, call, numberFormat }) => ({
    cells: [label, call, formulaText(call)],
    numberFormat: [undefined, numberFormat],
  })),
  { labelColumns: 3 },
);

/** An empty row under the heading lets one selected cell stand for its table alone. */
function headed(heading: Text, table: Block): Section[] {
  return [{ heading, parts: [] }, { parts: [table] }];
}

const COLUMN_WIDTHS: Record<Language, number[]> = {
  en: [8, 15, 8, 10, 9, 8, 8, 3, 8, 10, 10, 3, 15, 14, 12, 10, 10, 10],
  ja: [10, 12, 8, 10, 9, 8, 10, 3, 8, 16, 10, 3, 12, 14, 12, 10, 12, 10],
};

const PAGE: Page = {
  name: { en: "Yoshin example", ja: "Yoshin サンプル" },
  title: { en: "Yoshin: four formulas", ja: "Yoshin: 4 つの関数" },
  credit: [
    {
      en: "The data is synthetic. Change an input and the results follow.",
      ja: "データは架空のものです。入力を変えると結果が再計算されます。",
    },
  ],
  columnWidths: COLUMN_WIDTHS.en,
  sections: [
    { parts: [RESULTS] },
    {
      parts: [
        { sections: headed({ en: "Portfolio", ja: "ポートフォリオ" }, PORTFOLIO) },
        { sections: headed({ en: "Default history", ja: "デフォルト実績" }, HISTORY) },
        {
          sections: [
            ...headed({ en: "Bond", ja: "社債" }, BOND),
            ...headed({ en: "Transition matrix", ja: "格付推移行列" }, MATRIX),
            ...headed({ en: "Sector correlations", ja: "業種間の相関" }, SECTORS),
            ...headed({ en: "Value by final grade", ja: "推移後の格付ごとの価値" }, VALUES),
          ],
        },
      ],
    },
  ],
};

const PLACES = arrangePage(PAGE);

/** Where the inputs of a run are on the sheet, headers included. */
export const HEADLINE_REGIONS = {
  portfolio: placeOf(PLACES, PORTFOLIO),
  history: placeOf(PLACES, HISTORY),
  sectors: placeOf(PLACES, SECTORS),
  matrix: placeOf(PLACES, MATRIX),
  values: placeOf(PLACES, VALUES),
};

export const HEADLINE: ExampleSheet = {
  title: { en: "Four formulas and a portfolio", ja: "4 つの関数とポートフォリオ" },
  summary: {
    en: "Asset correlation, UL, implied PD and expected loss, with 40 synthetic loans to simulate.",
    ja: "資産相関、UL、インプライド PD、期待損失と、シミュレーション用の架空の債権 40 件。",
  },
  build: (language) => layOut({ ...PAGE, columnWidths: COLUMN_WIDTHS[language] }, language),
};
