import { InputError } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import {
  addMonths,
  cohortDays,
  countBefore,
  DAYS_PER_YEAR,
  formatDay,
  MONTHS_PER_YEAR,
  observationWindow,
  SERIAL_OF_1970,
  type Observation,
} from "../common/calendar";
import { maximum, minimum } from "../numerics/statistics";

/** A row per loan, in serial days. An end or a default that has not come is NaN. */
export interface Tape {
  start: Float64Array;
  end: Float64Array;
  defaulted: Float64Array;
}

/** Each row's place, from 0, among `count` groups or periods. */
export interface Classes {
  count: number;
  of: ArrayLike<number>;
}

/** One group's counts, period by period. */
export interface Tally {
  obligors: number[];
  defaults: number[];
}

export interface CohortTally extends Tally {
  /** Defaults in the period of loans that were not in its cohort. */
  outside: number[];
}

export interface Window extends Partial<Observation> {
  /** In months. */
  step: number;
}

const FIRST_DAY_OF_1960 = 21_916;
const LAST_DAY_OF_1969 = SERIAL_OF_1970 - 1;

function notExcelDays(lastEvent: number): InputError {
  return new InputError("start", {
    code: "ambiguous",
    en: `Counted from 1900, the loans stop in ${formatDay(lastEvent)}. If they are day numbers from 1960 (SAS, Stata), add 21916; from 1970 (R), add 25569. If they are that old, give the end date.`,
    ja: `1900 年起点の日付として読むと、データが ${formatDay(lastEvent)} で終わります。1960 年起点の日数（SAS、Stata）なら 21916、1970 年起点（R）なら 25569 を加えてください。本当に古いデータなら終了日を指定してください。`,
    remedy: { name: "end" },
  });
}

function checkOrder({ start, ...later }: Tape): void {
  for (const [argument, days] of Object.entries(later)) {
    const index = days.findIndex((day, loan) => day < start[loan]);
    if (index < 0) continue;
    const [day, first] = [formatDay(days[index]), formatDay(start[index])];
    throw new InputError(
      { argument, index },
      {
        code: "out-of-range",
        en: `${day} is before the loan's start, ${first}. Enter a later date, not a term or a flag.`,
        ja: `${day} は債権の開始日 ${first} より前です。期間やフラグではなく開始日以降の日付を入力してください。`,
        remedy: { name: "count-flags" },
      },
    );
  }
}

/** The first end of a calendar year, quarter or month, as `step` makes them, on or after `day`. */
function periodEndFrom(day: number, step: number): number {
  let steps = Math.floor((((day - LAST_DAY_OF_1969) / DAYS_PER_YEAR) * MONTHS_PER_YEAR) / step) - 1;
  while (addMonths(LAST_DAY_OF_1969, steps * step) < day) steps++;
  return addMonths(LAST_DAY_OF_1969, steps * step);
}

function backFrom({ start, end }: Observation, step: number): number[] {
  const days: number[] = [];
  for (let day = end; day >= start; day = addMonths(end, -days.length * step)) days.push(day);
  return days.reverse();
}

const latestOf = (days: Float64Array): number => days.reduce((last, day) => (day > last ? day : last), -Infinity);

/** The days that a tape covers. By default it stops with the month of the last start or default: an end may be a maturity that has yet to come. */
export function tapeWindow(tape: Tape, { start, end }: Partial<Observation>): Observation {
  checkOrder(tape);
  const lastEvent = Math.max(maximum(tape.start), latestOf(tape.defaulted));
  if (lastEvent < FIRST_DAY_OF_1960 && (start ?? end) === undefined) throw notExcelDays(lastEvent);
  return observationWindow({ start, end }, { start: minimum(tape.start), end: periodEndFrom(lastEvent, 1) });
}

/** The opening date of each cohort, then the closing date of the last. Only whole periods count. */
export function cohortDates(tape: Tape, { start, end, step }: Window): number[] {
  const seen = tapeWindow(tape, { start, end });
  // Without a start the periods lead up to the end, or else follow the calendar.
  const calendarStep = MONTHS_PER_YEAR % step === 0 ? step : MONTHS_PER_YEAR;
  const first = start ?? periodEndFrom(seen.start, calendarStep);
  const dates =
    start === undefined && end !== undefined ? backFrom(seen, step) : cohortDays({ ...seen, start: first }, step);
  if (dates.length > 1) return dates;
  const [from, to] = [seen.start, seen.end];
  throw new InputError("options", {
    code: "no-solution",
    en: `No whole period of ${step} months fits between ${formatDay(from)} and ${formatDay(to)}. Set start and end further apart, or a shorter step.`,
    ja: `${formatDay(from)} から ${formatDay(to)} の間に ${step} か月の期間が収まりません。開始日と終了日の間隔を広げるか、期間を短くしてください。`,
    remedy: { name: "period" },
  });
}

function zeros(groups: Classes, periods: number): number[][] {
  withinLimit("groups", groups.count * periods, LIMITS.cohorts);
  return Array.from({ length: groups.count }, () => new Array<number>(periods).fill(0));
}

/**
 * The cohort method, as in Hashimoto (2008), notes 6 and 7: a loan is in a cohort if it has started, and has neither
 * ended nor defaulted, on or before the opening date. A loan only marks where it joins and leaves, so the work does not
 * grow with its life.
 */
export function countCohorts(tape: Tape, groups: Classes, dates: readonly number[]): CohortTally[] {
  const periods = dates.length - 1;
  const [changes, defaults, outside] = [0, 1, 2].map(() => zeros(groups, periods));
  for (let loan = 0; loan < tape.start.length; loan++) {
    const group = groups.of[loan];
    const joins = countBefore(dates, tape.start[loan]);
    const fails = countBefore(dates, tape.defaulted[loan]);
    const leaves = Math.min(countBefore(dates, tape.end[loan]), fails);
    if (joins < periods) changes[group][joins]++;
    if (leaves < periods) changes[group][leaves]--;
    if (fails > 0 && fails <= periods) (joins < fails && leaves === fails ? defaults : outside)[group][fails - 1]++;
  }
  return changes.map((steps, group) => {
    let alive = 0;
    return { obligors: steps.map((step) => (alive += step)), defaults: defaults[group], outside: outside[group] };
  });
}

/** From a row per obligor and period, with 1 for a default. */
export function countFlags(defaulted: Float64Array, groups: Classes, periods: Classes): Tally[] {
  const [obligors, defaults] = [0, 1].map(() => zeros(groups, periods.count));
  defaulted.forEach((flag, row) => {
    obligors[groups.of[row]][periods.of[row]]++;
    defaults[groups.of[row]][periods.of[row]] += flag;
  });
  return obligors.map((counts, group) => ({ obligors: counts, defaults: defaults[group] }));
}
