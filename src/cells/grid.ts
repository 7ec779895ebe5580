import { InputError } from "../core/input-error";
import { LIMITS, withinLimit } from "../core/limits";

/** An object is an error or a rich value from Excel. */
export type Cell = number | string | boolean | null | object;
export type Grid = readonly (readonly Cell[])[];

/** Cells of one column that are percentages, by their format or a % sign: rows `from` up to `to`, all from 0. */
export type PercentRun = readonly [column: number, from: number, to: number];

/** Rows with what is known of their source. */
export interface SeenGrid {
  rows: Grid;
  /** Present, even if empty, where the cells were seen: a 0 is then a true 0, and a number outside these runs is bare. */
  percent?: readonly PercentRun[];
  /** The workbook counts its serial days from 1904. If that is "unknown", to read one throws `DateSystemNeeded`. */
  date1904?: boolean | "unknown";
}

/** Rows as pieces of JSON text, which reach a worker or a store in a moment where a large grid would take seconds. */
export interface PackedGrid {
  chunks: readonly string[];
  /** Present, even if empty, where the cells were seen, as in a `SeenGrid`. */
  percent?: readonly PercentRun[];
}

/** A column that the user chose from a file or a table. */
export interface ChosenColumn {
  /** From 0. */
  column: number;
  /** What the function is to call it, in place of its header. */
  name?: string;
  /** Its unit, as a header would state it. */
  unit?: string;
}

/** Some columns of a table. The whole table goes along, since its titles and labels bear on them. */
export interface Selection {
  table: Grid | SeenGrid | PackedGrid;
  /** The header's row from 0, if the columns were chosen by name. */
  header?: number;
  /** All of them by default. */
  chosen?: readonly ChosenColumn[];
  /** The unit of the rates in columns that state none. */
  unit?: string;
}

/** What a caller passes: a cell, rows of cells, or null when omitted. */
export type Argument = Cell | Grid | SeenGrid | PackedGrid | Selection | undefined;

export type ResultCell = number | string;
export type ResultGrid = ResultCell[][];
export type Result = ResultCell | ResultGrid;

export type Report = (error: InputError) => void;

export const raise: Report = (error) => {
  throw error;
};

export function isPacked(argument: Argument): argument is PackedGrid {
  return typeof argument === "object" && argument !== null && "chunks" in argument && Array.isArray(argument.chunks);
}

export function isSeen(argument: Argument): argument is SeenGrid {
  return typeof argument === "object" && argument !== null && "rows" in argument && Array.isArray(argument.rows);
}

export function isSelection(argument: Argument): argument is Selection {
  return typeof argument === "object" && argument !== null && "table" in argument;
}

/** The runs of a block of cells whose first row is `top`, added to `runs`. A run that goes on from above is extended. */
export function addPercentRuns(
  runs: PercentRun[],
  { top, rows, columns }: { top: number; rows: number; columns: number },
  isPercent: (row: number, column: number) => boolean,
): PercentRun[] {
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const from = row;
      while (row < rows && isPercent(row, column)) row++;
      if (row === from) continue;
      const open = from > 0 ? -1 : runs.findLastIndex(([own, , to]) => own === column && to === top);
      if (open < 0) runs.push([column, top + from, top + row]);
      else runs[open] = [column, runs[open][1], top + row];
    }
  }
  return runs;
}

const CELLS_PER_CHUNK = 100_000;

export function pack(grid: Grid): PackedGrid {
  const rows = Math.ceil(CELLS_PER_CHUNK / Math.max(grid[0].length, 1));
  const count = Math.ceil(grid.length / rows);
  return { chunks: Array.from({ length: count }, (_, n) => JSON.stringify(grid.slice(n * rows, (n + 1) * rows))) };
}

export function unpack({ chunks }: PackedGrid): Grid {
  return ([] as Cell[][]).concat(...chunks.map((chunk) => JSON.parse(chunk) as Cell[][]));
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  // Most text opens with a letter or a figure, which spares trimming it.
  const first = cell.charCodeAt(0);
  return !(first > 0x20 && first < 0xa0) && cell.trim() === "";
}

/** Excel hands a function 0 for an empty cell, so a 0 may be either. */
export function mayBeBlank(cell: Cell | undefined): boolean {
  return cell === 0 || isBlank(cell);
}

/** The argument as a rectangle, or undefined when it is omitted or has nothing in it. */
export function toGrid(value: Argument, argument: string): Grid | undefined {
  if (value === undefined) return undefined;
  if (isSelection(value)) return toGrid(value.table, argument);
  const rows: readonly unknown[] = isPacked(value)
    ? unpack(value)
    : isSeen(value)
      ? value.rows
      : Array.isArray(value)
        ? value
        : [[value]];
  withinLimit(argument, rows.length, LIMITS.rows);
  let [width, narrowest] = [0, Infinity];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!Array.isArray(row)) {
      throw new InputError(argument, {
        code: "unreadable",
        en: "A range is an array of rows. Write a column as [[1], [2]] and a row as [[1, 2]].",
        ja: "範囲は行の配列で指定します。列は [[1], [2]]、行は [[1, 2]] と書いてください。",
      });
    }
    if (row.length > width) width = row.length;
    if (row.length < narrowest) narrowest = row.length;
  }
  withinLimit(argument, rows.length * width, LIMITS.cells);
  const grid = rows as Grid;
  if (grid.every((row) => row.every(isBlank))) return undefined;
  if (narrowest === width) return grid;
  return grid.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
}

export function columnOf<T>(grid: readonly (readonly T[])[], column: number): T[] {
  const cells = new Array<T>(grid.length);
  for (let row = 0; row < grid.length; row++) cells[row] = grid[row][column];
  return cells;
}

export function transpose<T>(grid: readonly (readonly T[])[]): T[][] {
  return Array.from(grid[0], (_, column) => columnOf(grid, column));
}
