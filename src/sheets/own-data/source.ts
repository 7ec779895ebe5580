import { mayBeBlank, unpack, type Cell, type Grid, type PercentRun } from "../../cells/grid";
import { labelIn, numberIn } from "../../cells/parse/cell";
import { isDate } from "../../cells/parse/dates";
import { isPeriod } from "../../cells/parse/periods";
import { saysMissing } from "../../cells/parse/words";
import { flagIn } from "../../cells/readers/flags";
import { bodyRows } from "../../cells/table/body";
import { describeTable, nameOf, type Table } from "../../cells/table/describe";
import { InputError, type Place } from "../../core/input-error";
import { addressOf, columnLetters, describeArea, region, sheetPrefix } from "../../excel/addresses";
import type { Area, ReadCells } from "../../excel/workbook";
import type { Operand } from "./live";

/** What a column's cells could be. */
export type Kind = "date" | "period" | "flag" | "number" | "label";

const SAMPLED_CELLS = 300;
/** In 1927. A smaller number is a term or a count. */
export const EARLIEST_DAY = 10_000;
/** With more different values, a column of numbers is no grade or group. */
const MOST_NUMBERED_CLASSES = 30;

const isDay = (cell: Cell): boolean => isDate(cell) && !(Number(cell) < EARLIEST_DAY);

/** The range that the user selected, as the shared description sees it. Rows and columns count from 0 within it. */
export class Source {
  readonly table: Table;
  /** The cells as a link to them gives them, whatever unit their formats show. */
  readonly stored: Grid;
  /** The rows of data, without titles, totals and notes. */
  readonly rows: readonly number[];
  readonly columns: readonly { column: number; name: string; kinds: readonly Kind[] }[];

  constructor(
    readonly area: Area,
    packed: ReadCells,
  ) {
    const range = { argument: describeArea(area), grid: unpack(packed), percent: packed.percent };
    this.stored = packed.stored ? unpack(packed.stored) : range.grid;
    this.table = describeTable(range, { isValue: (cell) => typeof cell === "string" && isDate(cell) });
    this.rows = bodyRows(this.table);
    if (this.table.header < 0 || this.rows.length === 0) {
      throw new InputError(range.argument, {
        code: "missing",
        en: "There is no table with a header here. Select a cell in your data, or all of it with its header.",
        ja: "見出しのある表がありません。データ内のセル、または見出しを含む表全体を選択してください。",
      });
    }
    this.columns = [...range.grid[0].keys()]
      .map((column) => ({ column, name: nameOf(this.table, column), kinds: this.kindsOf(column) }))
      .filter(({ name, kinds }) => name !== "" || kinds.length > 0);
  }

  nameOf(column: number): string {
    return nameOf(this.table, column) || columnLetters(this.area.column + column);
  }

  cellsIn(column: number): Cell[] {
    return this.rows.map((row) => this.table.grid[row][column]);
  }

  /** A column's different labels, in order of appearance. */
  labelsIn(column: number): string[] {
    return [...new Set([...new Set(this.cellsIn(column))].map(labelIn))].filter(Boolean);
  }

  /** As the sheet numbers it. */
  placeOf(row: number | undefined, column: number): Place {
    return { argument: this.nameOf(column), row: row === undefined ? undefined : this.area.row + row + 1 };
  }

  addressOf(row: number, column: number, rows = 1): string {
    const { sheet, row: top, column: left } = this.area;
    return `${sheetPrefix(sheet)}${addressOf(region(top + row, left + column, rows))}`;
  }

  /** A column from its header to its last row of data, as an argument. */
  operand(column: number): Operand;
  operand(column: number | undefined): Operand | undefined;
  operand(column: number | undefined): Operand | undefined {
    if (column === undefined) return undefined;
    const { grid, header, range } = this.table;
    const rows: Grid = grid.slice(header, this.rows[this.rows.length - 1] + 1).map((cells) => [cells[column]]);
    const percent = (range.percent ?? [])
      .filter(([own, , to]) => own === column && to > header)
      .map(([, from, to]): PercentRun => [0, Math.max(from - header, 0), to - header]);
    return {
      parts: [this.addressOf(header, column, rows.length)],
      value: { rows, percent },
      trace: ({ row }) => this.placeOf(row && header + row - 1, column),
    };
  }

  private kindsOf(column: number): Kind[] {
    const cells: Cell[] = [];
    for (let at = 0; at < this.rows.length && cells.length < SAMPLED_CELLS; at++) {
      const cell = this.table.grid[this.rows[at]][column];
      if (!mayBeBlank(cell) && !saysMissing(labelIn(cell))) cells.push(cell);
    }
    const mostly = (test: (cell: Cell) => boolean): boolean => cells.filter(test).length > 0.9 * cells.length;
    const areNumbers = mostly((cell) => numberIn(cell) !== undefined);
    const kinds: Record<Kind, boolean> = {
      date: mostly(isDay),
      period: mostly(isPeriod),
      flag: mostly((cell) => flagIn(cell) !== undefined),
      number: areNumbers,
      label: areNumbers
        ? mostly(Number.isInteger) && new Set(cells).size <= MOST_NUMBERED_CLASSES
        : cells.length > 0 && !mostly(isPeriod),
    };
    return (Object.keys(kinds) as Kind[]).filter((kind) => kinds[kind]);
  }
}
