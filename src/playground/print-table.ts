import { sum } from "../engine/numerics/statistics";
import type { Region } from "../excel/workbook";
import type { Grid, Sheet } from "./grid";
import { cellReader, type CellReader } from "./grid-cells";
import { chartAt } from "./grid-charts";
import { anchorOf, cellBorders, cellFill, cellText, heightNeeded, runsOn, type PrintedCell } from "./print-cell";
import type { Box, Shape } from "./shapes";
import { regionOf } from "./sheet-data";

/** So many whole numbers, from `first` on. */
export function counting(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, offset) => first + offset);
}

export function printedCell(sheet: Sheet, reader: CellReader, row: number, column: number): PrintedCell {
  const worksheet = sheet.getSheet();
  return {
    value: reader.value(row, column),
    format: reader.format(row, column),
    style: worksheet.getComposedCellStyleByCellData(row, column, worksheet.getCellRaw(row, column)),
  };
}

/** The printed columns of a sheet, as they are now, at the size that the grid shows them. Hidden cells take no room. */
export class PrintedTable {
  readonly width: number;
  private readonly reader: CellReader;
  private readonly columns: number[];
  private readonly heights = new Map<number, number>();

  constructor(
    private readonly grid: Grid,
    private readonly sheet: Sheet,
    area: Region,
  ) {
    this.reader = cellReader(grid, sheet);
    this.columns = counting(area.column, area.columns).filter((column) => sheet.getSheet().getColVisible(column));
    this.width = this.widthOf(this.columns);
  }

  /** A row grows if its wrapped text needs that: fonts differ, and paper cannot be scrolled. */
  rowHeight(row: number): number {
    const known = this.heights.get(row);
    if (known !== undefined) return known;
    const needs = this.columns.map((column) => {
      const span = this.spanAt(row, column);
      if (span.rows > 1 || span.column !== column) return 0;
      return heightNeeded(this.cellAt(row, column), this.widthOf(this.columnsOf(span)));
    });
    const height = Math.max(this.sheet.getSheet().getRowHeight(row), ...needs);
    this.heights.set(row, height);
    return height;
  }

  heightOf(rows: number[]): number {
    return sum(rows.map((row) => this.rowHeight(row)));
  }

  isBlank(row: number): boolean {
    return this.columns.every((column) => this.isFree(row, column));
  }

  /** Whether a merged cell, such as a chart, reaches into this row from above. */
  continuesMerge(row: number): boolean {
    return this.columns.some((column) => this.spanAt(row, column).row < row);
  }

  /** These rows one below the other, from the origin. */
  shapes(rows: number[]): Shape[] {
    const fills: Shape[][] = [];
    const rest: Shape[][] = [];
    let y = 0;
    for (const row of rows) {
      for (const column of this.columns) {
        const span = this.spanAt(row, column);
        const columns = this.columnsOf(span);
        const spanned = span.rows === 1 ? [row] : rows.filter((one) => one >= span.row && one < span.row + span.rows);
        if (row !== spanned[0] || column !== columns[0]) continue;
        const cell = this.cellAt(span.row, span.column);
        const box = this.boxOf(columns, y, this.heightOf(spanned));
        const isMerged = span.rows * span.columns > 1;
        const room = runsOn(cell) && !isMerged ? this.boxOf(this.runOf(row, column, cell), y, box.height) : box;
        fills.push(cellFill(cell, box));
        rest.push(cellBorders(cell, box), cellText(cell, room));
        rest.push(chartAt(this.grid, this.sheet, span.row, span.column, box));
      }
      y += this.rowHeight(row);
    }
    return [...fills, ...rest].flat();
  }

  private cellAt(row: number, column: number): PrintedCell {
    return printedCell(this.sheet, this.reader, row, column);
  }

  private spanAt(row: number, column: number): Region {
    const merged = this.sheet.getSheet().getMergedCell(row, column);
    return merged ? regionOf(merged) : { row, column, rows: 1, columns: 1 };
  }

  private isFree(row: number, column: number): boolean {
    return this.reader.value(row, column) === "" && !this.sheet.getSheet().getMergedCell(row, column);
  }

  private columnsOf(span: Region): number[] {
    return this.columns.filter((column) => column >= span.column && column < span.column + span.columns);
  }

  private widthOf(columns: number[]): number {
    return sum(columns.map((column) => this.sheet.getSheet().getColumnWidth(column)));
  }

  private boxOf(columns: number[], y: number, height: number): Box {
    const x = this.widthOf(this.columns.filter((column) => column < columns[0]));
    return { x, y, width: this.widthOf(columns), height };
  }

  /** The cell's column and the empty ones that its text may run on over. Centred text takes as many on either side. */
  private runOf(row: number, column: number, cell: PrintedCell): number[] {
    const at = this.columns.indexOf(column);
    const freeAmong = (columns: number[]): number => {
      const blocked = columns.findIndex((other) => !this.isFree(row, other));
      return blocked < 0 ? columns.length : blocked;
    };
    const before = freeAmong(this.columns.slice(0, at).reverse());
    const after = freeAmong(this.columns.slice(at + 1));
    const anchor = anchorOf(cell);
    if (anchor === "start") return this.columns.slice(at, at + after + 1);
    if (anchor === "end") return this.columns.slice(at - before, at + 1);
    const either = Math.min(before, after);
    return this.columns.slice(at - either, at + either + 1);
  }
}
