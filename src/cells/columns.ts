import { InputError, type Place } from "../engine/input-error";
import { decimalMarkAmong, labelIn, numberFault, numberIn, readLabel } from "./cell";
import { isDate, readDates } from "./dates";
import { ANY_NUMBER, contains, type Domain } from "./domain";
import { isBlank, mayBeBlank, transpose, type Cell, type Grid, type Reader } from "./grid";
import { dataColumns, findLayout, headerNames, isWord, type Layout } from "./layout";
import { saysMissing, saysPeriod, saysTotal } from "./words";

/** How an argument's series lies in its range. Its values run the whole length of the range, header included. */
export interface Span {
  argument: string;
  /** Whether the series runs along a row. */
  across: boolean;
  length: number;
  /** The first position after any titles and header. */
  start: number;
  /** Positions labelled as totals. */
  totals: readonly number[];
}

/** Numbers or dates, NaN where there is none. */
export interface Column extends Span {
  kind: "column";
  name: string | undefined;
  values: Float64Array;
  /** One value with no header, which stands for every row. */
  forAll: boolean;
}

/** Columns of numbers side by side, NaN where there is none. */
export interface History extends Span {
  kind: "history";
  names: string[] | undefined;
  columns: Float64Array[];
}

/** Ids, ratings or the like, "" where there is none. Its header is only known once it is lined up with numbers. */
export interface Labels extends Span {
  kind: "labels";
  values: string[];
}

export function placeAt({ argument, across }: Pick<Span, "argument" | "across">, position: number): Place {
  return across ? { argument, column: position + 1 } : { argument, row: position + 1 };
}

/** Whether a cell stands for "no value". A 0 does where 0 cannot be meant, since Excel sends blanks as 0. */
export function isMissing(cell: Cell, domain: Domain): boolean {
  return isBlank(cell) || (cell === 0 && !contains(domain, 0)) || (typeof cell === "string" && saysMissing(cell));
}

function readValues(cells: readonly Cell[], span: Span, domain: Domain, extra: Partial<Place>): Float64Array {
  const placeOf = (position: number): Place => ({ ...placeAt(span, position), ...extra });
  const mark = decimalMarkAmong(cells, placeOf);
  const totals = new Set(span.totals);
  const values = new Float64Array(cells.length).fill(NaN);
  for (let position = span.start; position < cells.length; position++) {
    const cell = cells[position];
    const value = numberIn(cell, mark);
    if (value !== undefined && contains(domain, value)) values[position] = value;
    else if (!totals.has(position) && !isMissing(cell, domain)) {
      throw new InputError(placeOf(position), numberFault(cell, domain, mark));
    }
  }
  return values;
}

function namesPeriods(row: readonly Cell[]): boolean {
  const isPeriod = (cell: Cell): boolean =>
    /^(19|20)\d\d$/.test(labelIn(cell)) || (isDate(cell) && !(Number(cell) < 20_000));
  return saysPeriod(row[0]) && row.length > 2 && row.slice(1).every((cell) => mayBeBlank(cell) || isPeriod(cell));
}

/** The range turned so that its series run down, with its layout. */
function downward(grid: Grid, mayRunAcross: boolean): { grid: Grid; layout: Layout; across: boolean } {
  const layout = findLayout(grid);
  const { header, start, firstColumn } = layout;
  if (!mayRunAcross || grid[0].length - firstColumn < 2) return { grid, layout, across: false };
  const body = grid.slice(start).filter((row) => !row.every(isBlank));
  const periodsAcross = header >= 0 && namesPeriods(grid[header].slice(firstColumn));
  const oneRow =
    grid.length === 1 ||
    (body.length === 1 && !(layout.labelled && header >= 0 && saysPeriod(grid[header][firstColumn])));
  if (!oneRow && !periodsAcross) return { grid, layout, across: false };
  const turned = transpose(grid.length === 1 || body.length === 0 ? grid : body);
  return { grid: turned, layout: findLayout(turned), across: true };
}

function totalsIn(cells: readonly Cell[], start: number): number[] {
  const totals: number[] = [];
  for (let position = start; position < cells.length; position++) if (saysTotal(cells[position])) totals.push(position);
  return totals;
}

function noNumbers(argument: string): InputError {
  return new InputError(argument, {
    en: "The range has no numbers. Select the cells that hold the data.",
    ja: "範囲に数値がありません。データのあるセルを選択してください。",
  });
}

/**
 * One row per period and one column per group, with an optional header and an optional column of period labels.
 * A single row is one series running across, unless `across` is false.
 */
export function history(domain: Domain = ANY_NUMBER, { across: mayRunAcross = true } = {}): Reader<History> {
  return (given, argument) => {
    const { grid, layout, across } = downward(given, mayRunAcross);
    const kept = dataColumns(grid, layout);
    if (kept.length === 0) throw noNumbers(argument);
    const names = headerNames(grid, layout, kept);
    const cellsOf = (column: number): Cell[] => grid.map((row) => row[column]);
    const totals = totalsIn(cellsOf(layout.firstColumn), layout.start);
    const span: Span = { argument, across, length: grid.length, start: layout.start, totals };
    const whichColumn = (k: number): Partial<Place> =>
      kept.length === 1 ? {} : { field: names?.[k] || undefined, ...(across ? {} : { column: kept[k] + 1 }) };
    const columns = kept.map((column, k) => readValues(cellsOf(column), span, domain, whichColumn(k)));
    if (layout.start === grid.length) {
      throw grid.length > 1 ? noNumbers(argument) : new InputError(argument, numberFault(grid[0][kept[0]], domain));
    }
    return { kind: "history", ...span, names, columns };
  };
}

function notOneColumn(argument: string, count: number): InputError {
  return new InputError(argument, {
    en: `It takes one column or one row, but the range has ${count} columns. Select one.`,
    ja: `指定できるのは 1 列または 1 行ですが、範囲に ${count} 列あります。1 列だけ選択してください。`,
  });
}

/** One column or row of numbers, or one number for all. */
export function column(domain: Domain = ANY_NUMBER): Reader<Column> {
  const readHistory = history(domain);
  return (grid, argument, report) => {
    const forAll = grid.length === 1 && grid[0].length === 1;
    if (forAll && !contains(domain, numberIn(grid[0][0]) ?? NaN)) {
      throw new InputError(argument, numberFault(grid[0][0], domain));
    }
    const { names, columns, ...span } = readHistory(grid, argument, report);
    if (columns.length > 1) throw notOneColumn(argument, columns.length);
    return { ...span, kind: "column", name: names?.[0], values: columns[0], forAll };
  };
}

function onlyLine(grid: Grid, argument: string): { cells: readonly Cell[]; across: boolean } {
  if (grid[0].length === 1) return { cells: grid.map((row) => row[0]), across: false };
  if (grid.length === 1) return { cells: grid[0], across: true };
  throw notOneColumn(argument, grid[0].length);
}

/** One column or row of dates, as Excel's serial days. */
export const dates: Reader<Column> = (grid, argument) => {
  const { cells, across } = onlyLine(grid, argument);
  const isHeading = (cell: Cell): boolean => isWord(cell) && !isDate(cell) && !/^\d/.test(labelIn(cell));
  const firstDate = cells.findIndex((cell) => !mayBeBlank(cell) && !isHeading(cell));
  const start = cells.slice(0, firstDate < 0 ? undefined : firstDate).findLastIndex(isHeading) + 1;
  const span: Span = { argument, across, length: cells.length, start, totals: totalsIn(cells, start) };
  const body = cells.map((cell, position) => (position < start || saysTotal(cell) ? null : cell));
  const values = readDates(body, (position) => placeAt(span, position));
  return { kind: "column", ...span, name: start > 0 ? labelIn(cells[start - 1]) : undefined, values, forAll: false };
};

/** One column or row of ids, ratings or group names. A blank that Excel sent as 0 is "0". */
export const labels: Reader<Labels> = (grid, argument) => {
  const { cells, across } = onlyLine(grid, argument);
  const span: Span = { argument, across, length: cells.length, start: 0, totals: totalsIn(cells, 0) };
  const values = cells.map((cell, position) => (isBlank(cell) ? "" : readLabel(cell, placeAt(span, position))));
  return { kind: "labels", ...span, values };
};

/** The header's names, with the prefix and a position ("x1") where there is none. */
export function namesOf({ names, columns }: History, prefix: string): string[] {
  return columns.map((_, position) => names?.[position] || `${prefix}${position + 1}`);
}
