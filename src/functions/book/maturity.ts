// Years to maturity from dates, and the date that they count from.
import { mayBeBlank, type Cell } from "../../cells/grid";
import { labelIn, numberIn } from "../../cells/parse/cell";
import { countedFrom1900, isDate, plainDateText, readDates, readings } from "../../cells/parse/dates";
import { anySpelling, anyWord } from "../../cells/parse/spelling";
import { mentions, says } from "../../cells/parse/words";
import { timeUnitOf } from "../../cells/table/units";
import { InputError } from "../../core/input-error";
import { LIMITS } from "../../core/limits";
import { quote } from "../../core/text";
import { addMonths, DAYS_PER_YEAR, formatDay } from "../../engine/common/calendar";
import type { BookField } from "./fields";
import type { LoanBook } from "./loan-book";
import type { LoanTable } from "./loan-table";
import { isMissingCell } from "./lookup";

/** No life is as many years or months long, and no date or calendar year is as small. */
const SMALLEST_DATE = 1900;
/** In 1954. A smaller number in a title is a year or a count. */
const SMALLEST_SERIAL = 20_000;
const LONGEST_LIFE = LIMITS.curveYears.most;
/** What core banking systems write for a loan without a maturity: 31 December 9999, as text or as a serial day. */
const NEVER = /^(9999\D?(12|99)|2958465$)|\D9999$/;

/** Whether a column of lives has dates, and not lengths of time. */
export function holdsDates(table: LoanTable, field: BookField): boolean {
  const column = table.columnOf(field);
  if (timeUnitOf(table.table, column)) return false;
  const { grid } = table.table;
  const row = table.rows.find((at) => !mayBeBlank(grid[at][column]) && !isMissingCell(grid[at][column]));
  const first = row === undefined ? null : grid[row][column];
  return (numberIn(first) ?? SMALLEST_DATE) >= SMALLEST_DATE && (isDate(first) || NEVER.test(labelIn(first)));
}

/** Serial days; NaN where a loan has no date. */
function datesIn(table: LoanTable, field: BookField | number): Float64Array {
  const { date1904 } = table.table.range;
  const isNever = (cell: Cell): boolean =>
    (typeof cell !== "number" || cell > 1e6) && (NEVER.test(labelIn(cell)) || isMissingCell(cell));
  const known = new Map<Cell, Cell>();
  const cells = table.cellsIn(field).map((cell) => {
    if (!known.has(cell)) known.set(cell, isNever(cell) ? null : countedFrom1900(cell, date1904));
    return known.get(cell) ?? null;
  });
  return readDates(cells, (loan) => table.placeOf(loan, field));
}

const YEAR_FIRST = /(?:\d{4}|(?:令和?|平成?|\b[rh])\.?(?:\d{1,2}|元)) ?[-/.年] ?\d{1,2} ?(?:[-/.月] ?\d{1,2}日?|月)/
  .source;
const YEAR_LAST =
  /(?:\d{1,2}[-/.]\d{1,2}|\d{1,2}(?:st|nd|rd|th)?[ -][a-z]{3,9}|[a-z]{3,9}\.? \d{1,2}(?:st|nd|rd|th)?)[-/., ]+\d{4}/
    .source;
const DATE_IN_TEXT = new RegExp(`(${YEAR_FIRST}|${YEAR_LAST}|\\b\\d{8}\\b) ?(${anySpelling("periodEnd")})?`, "gi");

/** The full dates in a text. "2026年9月末" is that month's last day. */
function datesWithin(text: string): number[] {
  return [...text.normalize("NFKC").matchAll(DATE_IN_TEXT)].flatMap(([, date, end]) => {
    const { dayFirst, monthFirst } = readings(date);
    if (!plainDateText(date).endsWith("月")) return [dayFirst, monthFirst].filter((day) => !Number.isNaN(day));
    return end && !Number.isNaN(dayFirst) ? [addMonths(dayFirst, 1) - 1] : [];
  });
}

const SAYS_AS_OF = new RegExp(anyWord("asOf"), "i");

/** The one date in the titles. Those that say "as of" go first, and the day on which the file was made does not count. */
function dateInTitles({ table }: LoanTable): number | undefined {
  const dated = table.grid.slice(0, Math.max(table.header, 0)).flatMap((row) => {
    const cells = row.filter((cell) => !mayBeBlank(cell));
    return cells.flatMap((cell, at) => {
      const words = `${labelIn(cells[at - 1] ?? null)} ${labelIn(cell)}`;
      if (mentions(cell, "printed") || (mentions(words, "printed") && !SAYS_AS_OF.test(labelIn(cell)))) return [];
      const isAsOf = SAYS_AS_OF.test(words);
      const isSerial = typeof cell === "number" && cell >= SMALLEST_SERIAL && (isAsOf || says(cells[at - 1], "date"));
      const days = isSerial
        ? [readings(countedFrom1900(cell, table.range.date1904)).dayFirst]
        : datesWithin(labelIn(cell));
      return days.filter((day) => !Number.isNaN(day)).map((day) => ({ day, isAsOf }));
    });
  });
  const best = dated.some(({ isAsOf }) => isAsOf) ? dated.filter(({ isAsOf }) => isAsOf) : dated;
  return new Set(best.map(({ day }) => day)).size === 1 ? best[0].day : undefined;
}

function dateInColumn(table: LoanTable): number | undefined {
  const column = table.names.findIndex((name) => says(name, "asOf"));
  // A month alone would be read as its first day, though an extract is of its last.
  if (column < 0 || mentions(table.names[column], "month")) return undefined;
  const days = new Set(datesIn(table, column).filter((day) => !Number.isNaN(day)));
  return days.size === 1 ? [...days][0] : undefined;
}

/** The day that an extract is as of, if a column or a title says so. */
export function statedAsOf(table: LoanTable): number | undefined {
  return dateInColumn(table) ?? dateInTitles(table);
}

function asOfDate({ table, options }: LoanBook, field: BookField): number {
  if (options.asof !== undefined) return options.asof;
  const { argument } = table;
  const found = statedAsOf(table);
  if (found !== undefined) {
    table.table.range.findings?.add({
      kind: "assumed",
      place: { argument, field },
      code: "as-of-date",
      en: `Years to maturity count from ${formatDay(found)}, the table's date.`,
      ja: `残存年数は、表の日付 ${formatDay(found)} から数えます。`,
    });
    return found;
  }
  const header = quote(table.headerOf(field));
  const advice = table.advice("asof=YYYY-MM-DD");
  throw new InputError(
    { argument, field },
    {
      code: "missing",
      en: `${header} holds dates, but no title or column gives the one date to count from. To state it, ${advice.en}.`,
      ja: `${header} は日付ですが、表題にも列にも基準日が見つかりません。${advice.ja}。`,
    },
  );
}

/** Negative for a loan that is past its maturity, and NaN for one that has none. */
export function yearsToDates(book: LoanBook, field: BookField): Float64Array {
  const from = asOfDate(book, field);
  const years = datesIn(book.table, field).map((day) => (day - from) / DAYS_PER_YEAR);
  const far = years.findIndex((left) => left > LONGEST_LIFE);
  if (far < 0) return years;
  const advice = book.table.advice("life=YEARS");
  throw new InputError(book.placeOf(far, field), {
    code: "out-of-range",
    en: `It is over ${LONGEST_LIFE} years after ${formatDay(from)}. Correct the date, or clear it and ${advice.en}.`,
    ja: `${formatDay(from)} から ${LONGEST_LIFE} 年を超えています。日付を直すか、空欄にして、${advice.ja}。`,
  });
}
