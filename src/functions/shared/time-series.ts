import {
  column,
  history,
  isSeenSource,
  namesOf,
  placeAt,
  type Column,
  type History,
  type SeriesRules,
} from "../../cells/readers/columns";
import { ANY_NUMBER, withDomain, type Domain, type NumberReader } from "../../cells/readers/domain";
import { atRows, leaveOut, lineUp, type Rows } from "../../cells/readers/rows";
import type { Reader } from "../../cells/table/range";
import { TRADING_DAYS } from "../../cells/table/timeline";
import { InputError } from "../../core/input-error";
import type { Note } from "../../core/note";
import { formatNumber } from "../../core/text";
import { maximum } from "../../engine/numerics/statistics";
import { sampleOf, type Sample } from "../../engine/statistics/regression";

/** Fewer zeros than this at the end of a series are taken at their word. */
const SUSPECT_ZEROS = 3;
const STAND_IN_FOR_ZERO = 1e-30;

/** One series through time. A single value is one period, and does not stand for all. */
export function timeSeries(domain: Domain = ANY_NUMBER, rules: SeriesRules = {}): NumberReader<Column> {
  const read = column(domain, { inOrder: true, ...rules });
  return withDomain(domain, (range, report) => ({ ...read(range, report), forAll: false }));
}

/** Several series through time, side by side. */
export function timeSeriesTable(domain: Domain = ANY_NUMBER): NumberReader<History> {
  return history(domain, { inOrder: true });
}

/** Default rates. A column of nothing but 0 and 1 holds each obligor's flag, which would pass for wild rates. */
export function asRates<Rates extends Column | History>(read: NumberReader<Rates>): NumberReader<Rates> {
  return withDomain(read.domain, (range, report) => {
    const rates = read(range, report);
    const lines = rates.kind === "history" ? rates.columns : [rates.values];
    const areFlags = (values: Float64Array): boolean =>
      values.includes(0) && values.includes(1) && !values.some((value) => value > 0 && value < 1);
    if (!lines.some(areFlags) || lines.some((values) => values.some((value) => value > 0 && value < 1))) return rates;
    throw new InputError(range.argument, {
      code: "invalid",
      en: "Every value is 0 or 1, so these are default flags and not rates. Count them by period with RATING.COUNTS.",
      ja: "値がすべて 0 または 1 のため、デフォルト率ではなくデフォルトのフラグです。RATING.COUNTS で期ごとに集計してください。",
      remedy: { name: "flags-to-rates" },
    });
  });
}

/** The periods in a year that the labels show, unless the caller gives them. Without either they are trading days. */
export function periodsPerYearOf({ argument, timeline, table }: Column | History, given: number | undefined): number {
  const perYear = given ?? timeline?.perYear ?? TRADING_DAYS;
  if (given === undefined && !Number.isNaN(perYear)) {
    const count = formatNumber(perYear);
    const why = timeline?.perYear
      ? { en: "as its dates show", ja: "日付の間隔から" }
      : { en: "for want of dates", ja: "日付がないため" };
    const [en, ja] = [`It has ${count} periods a year, ${why.en}.`, `${why.ja}、1 年を ${count} 期としました。`];
    table.range.findings?.add({ kind: "assumed", code: "periods-per-year", place: { argument }, en, ja });
  }
  if (!Number.isNaN(perYear)) return perYear;
  throw new InputError(argument, {
    code: "ambiguous",
    en: "Its dates read with the day or the month first, so their spacing is not clear. Give periodsPerYear, or write them like 2024-03-31.",
    ja: "日付の日と月のどちらが先か判断できず、間隔が分かりません。periodsPerYear を指定するか、2024-03-31 の形式にしてください。",
  });
}

/** Regressors side by side. */
export const regressorTable: Reader<History> = history(ANY_NUMBER, {
  inOrder: true,
  orRecords: true,
  regressors: true,
});

/** The series with the 1E-30 that `checkEnd` asks for as the 0 that it stands for. */
export function withTrueZeros(values: Float64Array): Float64Array {
  return values.map((value) => (value === STAND_IN_FOR_ZERO ? 0 : value));
}

function mayBeEmpty(value: number): boolean {
  return value === 0 || Number.isNaN(value);
}

/** Excel sends empty cells as 0, so a series that has no zeros until it ends in a run of them is ambiguous. */
export function checkEnd(source: Column | History): void {
  if (isSeenSource(source)) return;
  for (const values of source.kind === "history" ? source.columns : [source.values]) {
    const end = values.findLastIndex((value) => !mayBeEmpty(value)) + 1;
    const zeros = values.subarray(end).filter((value) => value === 0).length;
    if (end === 0 || zeros < SUSPECT_ZEROS || values.subarray(0, end).includes(0)) continue;
    throw new InputError(placeAt(source, values.indexOf(0)), {
      code: "ambiguous",
      en: "From here on it holds only zeros, which may be empty cells. Select only the periods with data. If the zeros are real, enter 1E-30 for the last.",
      ja: "ここから先は 0 だけで、空のセルの可能性があります。データのある期間だけを選択してください。実際に 0 の場合は、最後の値を 1E-30 としてください。",
    });
  }
}

/** A series of levels without the zeros before its first value and after its last, which can only be empty cells. */
export function withoutOuterZeros(values: Float64Array): Float64Array {
  const first = values.findIndex((value) => !mayBeEmpty(value));
  const last = values.findLastIndex((value) => !mayBeEmpty(value));
  return values.map((value, period) => (first >= 0 && (period < first || period > last) ? NaN : value));
}

/** Runs the engine on each series of a history. An error gains its row and, among several series, which one. */
export function eachSeries<T>(source: History, compute: (values: Float64Array) => T): { rows: Rows; results: T[] } {
  const rows = lineUp({ source });
  const results = rows.values.source.map((values, k, all) => {
    try {
      return atRows(rows, () => compute(values));
    } catch (error) {
      if (!(error instanceof InputError) || all.length === 1) throw error;
      throw new InputError({ ...error.place, field: source.names?.[k] || `#${k + 1}` }, error.text);
    }
  });
  return { rows, results };
}

/** Runs the engine on one series, with its gaps as NaN. */
export function onSeries<T>(source: Column, compute: (values: Float64Array) => T): T {
  const rows = lineUp({ source });
  return atRows(rows, () => compute(rows.values.source));
}

/**
 * y and x lined up. Rows at the bottom that hold nothing but zeros are empty cells below the data,
 * unless the data have such rows too, as default counts beside a dummy do.
 */
export function regressionSample(y: Column, x: History): { rows: Rows; sample: Sample } {
  const rows = lineUp({ y, x });
  const columns = [rows.values.y, ...rows.values.x];
  const filled = rows.positions.map((_, row) => columns.some((values) => !mayBeEmpty(values[row])));
  const [first, last] = [filled.indexOf(true), filled.lastIndexOf(true)];
  const zerosAreData =
    isSeenSource(y) ||
    filled.some((_, row) => row > first && row < last && columns.every((values) => values[row] === 0));
  const end = zerosAreData ? rows.count : last + 1;
  const [response, ...regressors] = columns.map((values) => values.subarray(0, end || undefined));
  // Zeros in y beside values of x are still suspect, as where a forecast of x runs on below the history.
  checkEnd({
    ...y,
    values: y.values.subarray(0, rows.spans[0].start + maximum([0, ...rows.positions.slice(0, end)]) + 1),
  });
  leaveOut(rows, (row) => row >= end || columns.some((values) => Number.isNaN(values[row])), "incomplete");
  return { rows, sample: sampleOf(response, regressors, namesOf(x, "x")) };
}

/** Says that dates have paired other rows than those that stand side by side, which undoes a lag made by shifting a range. */
export function joinNote({ spans }: Rows): Note | undefined {
  const moved = spans.find(({ rowsMoved }) => rowsMoved);
  if (!moved) return undefined;
  return {
    code: "joined",
    en: `the rows of ${moved.argument} were moved to join them on their periods or labels: to keep a lag, leave its dates out`,
    ja: `期間またはラベルで対応付けたため、${moved.argument} の行を移動しました。ラグを残すには日付の列を範囲から外してください`,
  };
}
