import { InputError, type Place } from "../engine/input-error";
import { quote } from "../engine/text";
import { holdsError, labelIn } from "./cell";
import { mayBeBlank, type Cell, type Reader } from "./grid";
import { onlyCell } from "./scalars";
import { errorIn } from "./words";

const MILLISECONDS_PER_DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const SERIAL_OF_2200 = 109_575;
const MONTHS = "january february march april may june july august september october november december".split(" ");
/** The year before each Japanese era's first. */
const ERAS: Record<string, number> = { 令和: 2018, r: 2018, 平成: 1988, h: 1988, 昭和: 1925, s: 1925 };
const TIME_OF_DAY = /[t ]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)? ?([ap]m|z|[+-]\d{2}:?\d{2})?$/;
const LONGEST_DATE = 48;

/** One reading of a date if the day comes first, and one if the month does; NaN where that is impossible. */
interface Readings {
  dayFirst: number;
  monthFirst: number;
}

function serial(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1900 && year < 2200;
  return exists ? date.getTime() / MILLISECONDS_PER_DAY + SERIAL_OF_1970 : NaN;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

/** Two digits mean 1930 to 2029, as in Excel. */
function fullYear(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 30 ? 2000 : 1900);
}

function fromNumber(value: number): number {
  if (value > 0 && value < SERIAL_OF_2200) return Math.floor(value);
  return Number.isInteger(value) ? serial(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100) : NaN;
}

function fromClearText(text: string): number {
  let parts = /^(\d{4}) ?[-/.年] ?(\d{1,2})(?: ?[-/.月] ?(\d{1,2})日?|月)?$/.exec(text);
  if (parts && (parts[3] || !text.includes(".")))
    return serial(Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 1));
  parts = /^(令和|平成|昭和|[rhs]) ?(\d{1,2}|元)[-/.年](\d{1,2})[-/.月](\d{1,2})日?$/.exec(text);
  if (parts) return serial(ERAS[parts[1]] + (Number(parts[2]) || 1), Number(parts[3]), Number(parts[4]));
  parts = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d{2})$/.exec(text);
  if (parts) return serial(fullYear(parts[3]), monthNamed(parts[2]), Number(parts[1]));
  parts = /^([a-z]{3,9})[-/. ]+(?:(\d{1,2})(?:st|nd|rd|th)?[-/, ]+)?(\d{4})$/.exec(text);
  if (parts) return serial(Number(parts[3]), monthNamed(parts[1]), Number(parts[2] ?? 1));
  return /^\d+(\.\d+)?$/.test(text) ? fromNumber(Number(text)) : NaN;
}

function readings(cell: Cell): Readings {
  let day = typeof cell === "number" ? fromNumber(cell) : NaN;
  if (typeof cell === "string" && cell.length <= LONGEST_DATE) {
    const text = cell.normalize("NFKC").trim().toLowerCase().replace(TIME_OF_DAY, "");
    const parts = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})$/.exec(text);
    if (parts) {
      const [first, second, year] = parts.slice(1).map(Number);
      return { dayFirst: serial(year, second, first), monthFirst: serial(year, first, second) };
    }
    day = fromClearText(text);
  }
  return { dayFirst: day, monthFirst: day };
}

export function isDate(cell: Cell): boolean {
  const { dayFirst, monthFirst } = readings(cell);
  return !Number.isNaN(dayFirst) || !Number.isNaN(monthFirst);
}

function notADate(cell: Cell, place: Place): InputError {
  const error = errorIn(cell);
  const shown = quote(labelIn(cell));
  return new InputError(
    place,
    error
      ? holdsError(error)
      : {
          en: `${shown} is not a full date. Enter an Excel date, or text like 2024-03-31.`,
          ja: `${shown} は完全な日付ではありません。Excel の日付か、2024-03-31 の形式で入力してください。`,
        },
  );
}

function looksLikeYear(cell: Cell): boolean {
  return /^(19|20)\d\d$/.test(labelIn(cell));
}

/**
 * Dates as Excel's serial days, NaN for blanks. Whether 03/04/2020 is in March or April is settled by the other
 * dates in the column; if none settles it, it is refused.
 */
export function readDates(cells: readonly Cell[], placeOf: (position: number) => Place): Float64Array {
  const dayFirst = new Float64Array(cells.length).fill(NaN);
  const monthFirst = dayFirst.slice();
  const known = new Map<Cell, Readings>();
  let [provesDayFirst, provesMonthFirst, unclear] = [-1, -1, -1];
  cells.forEach((cell, position) => {
    if (mayBeBlank(cell)) return;
    const both = known.get(cell) ?? readings(cell);
    known.set(cell, both);
    dayFirst[position] = both.dayFirst;
    monthFirst[position] = both.monthFirst;
    if (both.dayFirst === both.monthFirst) return;
    if (Number.isNaN(both.dayFirst) && Number.isNaN(both.monthFirst)) throw notADate(cell, placeOf(position));
    if (Number.isNaN(both.monthFirst)) provesDayFirst = position;
    else if (Number.isNaN(both.dayFirst)) provesMonthFirst = position;
    else if (unclear < 0) unclear = position;
  });

  if (known.size > 0 && [...known.keys()].every(looksLikeYear)) {
    const position = cells.findIndex(looksLikeYear);
    throw notADate(cells[position], placeOf(position));
  }
  if (provesDayFirst >= 0 && provesMonthFirst >= 0) {
    const [day, month] = [quote(labelIn(cells[provesDayFirst])), quote(labelIn(cells[provesMonthFirst]))];
    throw new InputError(placeOf(provesMonthFirst), {
      en: `${month} has the month first, but ${day} has the day first. Write all dates like 2024-03-31.`,
      ja: `${month} は月が先、${day} は日が先です。日付をすべて 2024-03-31 の形式にしてください。`,
    });
  }
  if (unclear >= 0 && provesDayFirst < 0 && provesMonthFirst < 0) {
    const shown = quote(labelIn(cells[unclear]));
    throw new InputError(placeOf(unclear), {
      en: `${shown} is ambiguous: the day or the month could be first. Enter an Excel date, or text like 2024-03-31.`,
      ja: `${shown} は日と月のどちらが先か判断できません。Excel の日付か、2024-03-31 の形式で入力してください。`,
    });
  }
  return provesMonthFirst >= 0 ? monthFirst : dayFirst;
}

/** One date, as Excel's serial day. */
export const date: Reader<number> = (grid, argument) => {
  const cell = onlyCell(grid, argument);
  const [day] = readDates([cell], () => ({ argument }));
  if (Number.isNaN(day)) throw notADate(cell, { argument });
  return day;
};
