// The synthetic inputs of the chain sheet.
import { addMonths } from "../../../engine/common/calendar";
import { Random } from "../../../engine/numerics/random";
import { formula, input, inputs, Table, type Reference } from "../../layout/content";
import { SAMPLE_MATRIX, SAMPLE_PORTFOLIO } from "../sample-book";
import { COLLATERAL, GUARANTEE } from "./miura";

export const AMOUNT = "#,##0";
export const PERCENT = "0.00%";

/** 31 December 2004, when the first cohort opens. */
const OPENING_DAY = 38_352;
export const WINDOW = "start=2004-12-31; end=2019-12-31";
const LIVE_LOANS = 400;
const REPAID_A_YEAR = 20;
const DEFAULTS = [6, 4, 8, 23, 33, 15, 7, 4, 2, 3, 5, 12, 18, 7, 4];
export const YEARS = DEFAULTS.length;

const GROWTH = [
  0.021, 0.026, 0.014, -0.009, -0.028, 0.011, 0.012, 0.024, 0.027, 0.02, 0.019, 0.003, -0.002, 0.013, 0.025,
];
const UNEMPLOYMENT = [
  0.044, 0.041, 0.042, 0.05, 0.061, 0.059, 0.052, 0.047, 0.041, 0.039, 0.043, 0.046, 0.053, 0.049, 0.042,
];
export const MACRO_NAMES = [
  { en: "GDP growth", ja: "GDP 成長率" },
  { en: "Unemployment", ja: "失業率" },
];

/** Each has growth and unemployment for two years. The last one's first year is also the stress scenario. */
export const SCENARIOS = [
  {
    name: { en: "Base", ja: "ベース" },
    weight: 0.5,
    years: [
      [0.012, 0.047],
      [0.012, 0.047],
    ],
  },
  {
    name: { en: "Upturn", ja: "好況" },
    weight: 0.2,
    years: [
      [0.024, 0.042],
      [0.02, 0.041],
    ],
  },
  {
    name: { en: "Downturn", ja: "不況" },
    weight: 0.3,
    years: [
      [-0.025, 0.06],
      [-0.002, 0.056],
    ],
  },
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
const TERMS = [3, 5, 1.5, 7, 2, 4];
const RATES = [0.01, 0.015, 0.025, 0.04];
const GRADE = { en: "Grade", ja: "格付" };

/** Each loan that defaults or is repaid is replaced, so every cohort has the same size. */
export function loanTape(): Table {
  const random = new Random(1);
  type Loan = [start: number, end: number | "", defaulted: number | ""];
  const tape = Array.from({ length: LIVE_LOANS }, (): Loan => [OPENING_DAY - random.below(1500), "", ""]);
  const live = [...tape];
  DEFAULTS.forEach((defaults, year) => {
    const entrants = Array.from({ length: defaults + REPAID_A_YEAR }, (_, leaver): Loan => {
      const [loan] = live.splice(random.below(live.length), 1);
      const day = addMonths(OPENING_DAY, 12 * year) + 1 + random.below(365);
      loan[leaver < defaults ? 2 : 1] = day;
      return [day, "", ""];
    });
    tape.push(...entrants);
    live.push(...entrants);
  });
  const headers = [
    { en: "Start", ja: "実行日" },
    { en: "Repaid", ja: "完済日" },
    { en: "Defaulted", ja: "デフォルト日" },
  ];
  return new Table(tape.length, inputs(headers, tape, "yyyy-mm-dd"));
}

export function macroHistory(): Table {
  return new Table(YEARS, [input(MACRO_NAMES[0], GROWTH, "0.0%"), input(MACRO_NAMES[1], UNEMPLOYMENT, "0.0%")]);
}

export function macroScenarios(): Table {
  const years = SCENARIOS.flatMap(({ years }) => years);
  return new Table(years.length, inputs(MACRO_NAMES, years, "0.0%"));
}

/** Grades are numbered, so that a loan finds its PD by INDEX. */
export function transitionMatrix(): Table {
  const rows = SAMPLE_MATRIX.slice(1).map(([, ...row]) => row);
  const states = rows.map((_, state) => (state < rows.length - 1 ? state + 1 : "D"));
  return new Table(rows.length, [{ header: GRADE, cells: states }, ...inputs(states, rows, "0.0%")]);
}

/** The columns of `loanBook`. */
export const BOOK = { ead: 1, grade: 2, years: 4, covers: 6, pd: 8, lgd: 9 };

/** Today's loans, headed as PORTFOLIO.ECL reads them. `pds` has the one-year PD of each grade. */
export function loanBook(pds: Reference, coefficients: Reference): Table {
  const [header, ...loans] = SAMPLE_PORTFOLIO;
  const field = (name: string): (string | number)[] => loans.map((loan) => loan[header.indexOf(name)]);
  const grades = field("grade").map((grade) => SAMPLE_MATRIX[0].indexOf(grade));
  const inTurn = <T>(values: readonly T[]): T[] => loans.map((_, loan) => values[loan % values.length]);
  const notchesLost = inTurn([0, 1, 0, 0, 2, 0, 0]);
  return new Table(loans.length, [
    { header: { en: "Loan", ja: "債権番号" }, cells: field("id") },
    input("EAD", field("ead"), AMOUNT),
    input(GRADE, grades),
    input(
      { en: "Initial grade", ja: "当初格付" },
      grades.map((grade, loan) => Math.max(grade - notchesLost[loan], 1)),
    ),
    input({ en: "Years", ja: "残存年数" }, inTurn(TERMS), "0.0"),
    input(
      { en: "Rate", ja: "金利" },
      grades.map((grade) => RATES[grade - 1]),
      "0.0%",
    ),
    ...inputs([COLLATERAL, GUARANTEE], inTurn(COVERS), "0%"),
    {
      header: "PD",
      cells: (row, table) => formula`=INDEX(${pds},${table.cell(row, BOOK.grade)},1)`,
      numberFormat: PERCENT,
    },
    {
      header: "LGD",
      cells: (row, table) => formula`=1-RECOVERY.RATE(${coefficients},${table.row(row, BOOK.covers, 2)})`,
      numberFormat: "0.0%",
    },
  ]);
}
