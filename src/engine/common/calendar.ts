import { InputError } from "../../core/input-error";

// Days are Excel's serial numbers.
export const MILLISECONDS_PER_DAY = 86_400_000;
export const SERIAL_OF_1970 = 25_569;

export const DAYS_PER_YEAR = 365.25;
export const MONTHS_PER_YEAR = 12;

function dateOf(day: number): Date {
  return new Date((day - SERIAL_OF_1970) * MILLISECONDS_PER_DAY);
}

export function formatDay(day: number): string {
  return dateOf(day).toISOString().slice(0, 10);
}

/** The same day of the month, so many months later. From a month's last day it is a month's last day again. */
export function addMonths(day: number, months: number): number {
  const date = dateOf(day);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  const lastDay = Date.UTC(year, month + 1, 0);
  const sameDay = dateOf(day + 1).getUTCDate() === 1 ? lastDay : Date.UTC(year, month, date.getUTCDate());
  return Math.min(sameDay, lastDay) / MILLISECONDS_PER_DAY + SERIAL_OF_1970;
}

/** The first and the last day observed. */
export interface Observation {
  start: number;
  end: number;
}

/** No history is quiet for so long; day numbers counted from 1960 (SAS, Stata) or 1970 (R) are off by far more. */
const LONGEST_SILENCE_YEARS = 20;

function refuseDistant(field: keyof Observation, day: number, events: Observation): void {
  const isLate = day > events.end;
  const years = Math.floor((isLate ? day - events.end : events.start - day) / DAYS_PER_YEAR);
  if (years < LONGEST_SILENCE_YEARS) return;
  const [given, nearest] = [formatDay(day), formatDay(isLate ? events.end : events.start)];
  throw new InputError(
    { argument: "options", field },
    isLate
      ? {
          code: "mismatch",
          en: `${given} is ${years} years after the last event, ${nearest}. If the dates are day numbers from 1960 (SAS, Stata), add 21916; from 1970 (R), add 25569. Otherwise correct this date.`,
          ja: `${given} は最後のイベント（${nearest}）の ${years} 年後です。日付が 1960 年起点の日数（SAS、Stata）なら 21916、1970 年起点（R）なら 25569 を加えてください。それ以外はこの日付を修正してください。`,
        }
      : {
          code: "mismatch",
          en: `${given} is ${years} years before the first event, ${nearest}. Enter it as a date like 2024-03-31, not as a day number from 1960, or leave it out.`,
          ja: `${given} は最初のイベント（${nearest}）の ${years} 年前です。1960 年起点の日数ではなく 2024-03-31 の形式で入力するか、省略してください。`,
        },
  );
}

/** The options `start` and `end`, which default to the first and the last event and may not be decades from them. */
export function observationWindow(given: Partial<Observation>, events: Observation): Observation {
  const { start = events.start, end = events.end } = given;
  refuseDistant("end", end, events);
  refuseDistant("start", start, events);
  if (start <= end) return { start, end };
  throw new InputError("options", {
    code: "mismatch",
    en: `The end, ${formatDay(end)}, is before the start, ${formatDay(start)}. Give an earlier start or a later end.`,
    ja: `終了日（${formatDay(end)}）が開始日（${formatDay(start)}）より前です。開始日を早めるか、終了日を遅らせてください。`,
    remedy: { name: "later-end" },
  });
}

/** The dates `step` months apart from `start` that are not after `end`. */
export function cohortDays({ start, end }: Observation, step: number): number[] {
  const days: number[] = [];
  for (let day = start; day <= end; day = addMonths(start, days.length * step)) days.push(day);
  return days;
}

/** Days from `day` to the next `dayOfMonth`, which in a shorter month is the last day. */
export function daysUntil(day: number, dayOfMonth: number): number {
  const date = dateOf(day);
  const inMonth = (month: number): number =>
    Math.min(Date.UTC(date.getUTCFullYear(), month, dayOfMonth), Date.UTC(date.getUTCFullYear(), month + 1, 0));
  const thisMonth = inMonth(date.getUTCMonth());
  const next = thisMonth >= date.getTime() ? thisMonth : inMonth(date.getUTCMonth() + 1);
  return (next - date.getTime()) / MILLISECONDS_PER_DAY;
}

/** In months of average length. */
export function monthsBetween(from: number, to: number): number {
  return ((to - from) * MONTHS_PER_YEAR) / DAYS_PER_YEAR;
}

/** A million rows have few different days, so each day's answer is found once. */
export function oncePerDay(find: (day: number) => number): (day: number) => number {
  const known = new Map<number, number>();
  return (day) => {
    let found = known.get(day);
    if (found === undefined) known.set(day, (found = find(day)));
    return found;
  };
}

/** How many of the ascending dates are before `day`; all of them for NaN, a day that never comes. */
export function countBefore(dates: readonly number[], day: number): number {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dates[middle] >= day) high = middle;
    else low = middle + 1;
  }
  return low;
}
