import type { Language, Text } from "../../core/text";
import { addressOf, region } from "../../excel/addresses";
import type { Format, NewSheet, Region, SheetCell } from "../../excel/workbook";
import type { ExampleSheet } from "./example-sheet";
import { SAMPLE_HISTORY, SAMPLE_MATRIX, SAMPLE_PORTFOLIO, SAMPLE_SECTORS, SAMPLE_VALUES } from "./sample-book";

interface Input {
  heading: Text;
  row: number;
  column: number;
  cells: readonly (readonly SheetCell[])[];
  /** By column. */
  numberFormats: (string | undefined)[];
}

const AMOUNT = "#,##0";
const PERCENT = "0.00%";

const PORTFOLIO: Input = {
  heading: { en: "Portfolio", ja: "ポートフォリオ" },
  row: 11,
  column: 0,
  cells: SAMPLE_PORTFOLIO,
  numberFormats: [undefined, undefined, undefined, AMOUNT, PERCENT, "0%", "0.00"],
};
const HISTORY: Input = {
  heading: { en: "Default history", ja: "デフォルト実績" },
  row: 11,
  column: 8,
  cells: SAMPLE_HISTORY,
  numberFormats: ["0", AMOUNT, AMOUNT],
};
const BOND: Input = {
  heading: { en: "Bond", ja: "社債" },
  row: 11,
  column: 12,
  cells: [
    ["yield", "riskFree", "years", "recovery"],
    [0.032, 0.015, 5, 0.4],
  ],
  numberFormats: [PERCENT, PERCENT, "0", "0%"],
};
const MATRIX: Input = {
  heading: { en: "Transition matrix", ja: "格付推移行列" },
  row: 16,
  column: 12,
  cells: SAMPLE_MATRIX,
  numberFormats: [undefined, ...Array<string>(5).fill("0.0%")],
};
const SECTORS: Input = {
  heading: { en: "Sector correlations", ja: "業種間の相関" },
  row: 25,
  column: 12,
  cells: SAMPLE_SECTORS,
  numberFormats: [undefined, ...Array<string>(4).fill("0.00")],
};
const VALUES: Input = {
  heading: { en: "Value by final grade", ja: "推移後の格付ごとの価値" },
  row: 33,
  column: 12,
  cells: SAMPLE_VALUES,
  numberFormats: Array<string>(5).fill("0.00"),
};
const INPUTS = [PORTFOLIO, HISTORY, BOND, MATRIX, SECTORS, VALUES];

function whole({ row, column, cells }: Input): Region {
  return region(row, column, cells.length, cells[0].length);
}

function belowHeader({ row, column, cells }: Input, offset: number): Region {
  return region(row + 1, column + offset, cells.length - 1);
}

function columns(input: Input, ...offsets: number[]): string {
  return offsets.map((offset) => addressOf(belowHeader(input, offset))).join(",");
}

/** Where the inputs of a run are on the sheet, headers included. */
export const HEADLINE_REGIONS = {
  portfolio: whole(PORTFOLIO),
  history: whole(HISTORY),
  sectors: whole(SECTORS),
  matrix: whole(MATRIX),
  values: whole(VALUES),
};

const FIRST_RESULT_ROW = 4;
const RESULT_COLUMN = 3;
const RESULTS = [
  {
    label: { en: "Asset correlation", ja: "資産相関" },
    formula: `=ASSETCORR.MLE(${columns(HISTORY, 1, 2)})`,
    numberFormat: "0.0000",
  },
  {
    label: { en: "Unexpected loss, 99.9%", ja: "非期待損失（99.9%）" },
    formula: `=PORTFOLIO.UL(${columns(PORTFOLIO, 3, 4, 5, 6)})`,
    numberFormat: AMOUNT,
  },
  {
    label: { en: "PD implied by the bond", ja: "社債のインプライド PD" },
    formula: `=IMPLIED.PD(${columns(BOND, 0, 1, 2, 3)})`,
    numberFormat: PERCENT,
  },
  {
    label: { en: "Expected loss rate, grade BB", ja: "期待損失率（BB 格）" },
    formula: `=RECOVERY.EL(${addressOf(whole(MATRIX))},"BB",${columns(BOND, 3)})`,
    numberFormat: PERCENT,
  },
];

const WORDS = {
  en: {
    sheet: "Yoshin example",
    title: "Yoshin: four formulas",
    note: "The data is synthetic. Change an input and the results follow.",
    header: ["Figure", "", "", "Result", "Formula", "", "", "", "", "", ""],
  },
  ja: {
    sheet: "Yoshin サンプル",
    title: "Yoshin: 4 つの関数",
    note: "データは架空のものです。入力を変えると結果が再計算されます。",
    header: ["指標", "", "", "結果", "数式", "", "", "", "", "", ""],
  },
};

function formatsOf(input: Input): Format[] {
  return [
    { region: region(input.row - 2, input.column), style: "heading" },
    { region: { ...whole(input), rows: 1 }, style: "header" },
    ...input.numberFormats.flatMap((numberFormat, offset): Format[] =>
      numberFormat ? [{ region: belowHeader(input, offset), style: "input", numberFormat }] : [],
    ),
  ];
}

function build(language: Language): NewSheet {
  const { sheet, title, note, header } = WORDS[language];
  const results = RESULTS.map(({ label, formula }) => [label[language], null, null, { formula }, ` ${formula}`]);
  return {
    name: sheet,
    blocks: [
      { row: 0, column: 0, cells: [[title], [note]] },
      { row: FIRST_RESULT_ROW - 1, column: 0, cells: [header] },
      { row: FIRST_RESULT_ROW, column: 0, cells: results },
      // An empty row under each heading lets one selected cell stand for its table alone.
      ...INPUTS.flatMap(({ heading, row, column, cells }) => [
        { row: row - 2, column, cells: [[heading[language]]] },
        { row, column, cells },
      ]),
    ],
    formats: [
      { region: region(0, 0), style: "title" },
      { region: region(1, 0), style: "note" },
      { region: region(FIRST_RESULT_ROW - 1, 0, 1, header.length), style: "header" },
      { region: region(FIRST_RESULT_ROW, RESULT_COLUMN + 1, RESULTS.length), style: "note" },
      ...RESULTS.map(({ numberFormat }, position): Format => ({
        region: region(FIRST_RESULT_ROW + position, RESULT_COLUMN),
        style: "result",
        numberFormat,
      })),
      ...INPUTS.flatMap(formatsOf),
    ],
    columnWidths: [8, 15, 8, 10, 9, 8, 8, 3, 8, 10, 10, 3, 15, 14, 12, 10, 10, 10],
  };
}

export const HEADLINE: ExampleSheet = {
  title: { en: "Four formulas and a portfolio", ja: "4 つの関数とポートフォリオ" },
  summary: {
    en: "Asset correlation, UL, implied PD and expected loss, with 40 synthetic loans to simulate.",
    ja: "資産相関、UL、インプライド PD、期待損失と、シミュレーション用の架空の債権 40 件。",
  },
  build,
};
