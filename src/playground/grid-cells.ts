import type { Region } from "../excel/workbook";
import type { Grid, Sheet } from "./grid";
import {
  CellValueType,
  FormulaDataModel,
  getOriginCellValue,
  isNullCell,
  numfmt,
  type ICellData,
  type Nullable,
} from "./univer";

export interface CellReader {
  /** With every digit, where the grid itself would round. "" if the cell is empty. */
  value: (row: number, column: number) => number | string | boolean;
  /** "" for General. */
  format: (row: number, column: number) => string;
  /** A formula fills its cell, and those that it spills into, even with "". */
  isFilled: (row: number, column: number) => boolean;
}

/** A sheet's cells as they are stored, with what formulas have spilled into them. */
export function cellReader({ injector }: Grid, sheet: Sheet): CellReader {
  const workbook = sheet.getWorkbook();
  const [cells, styles] = [sheet.getSheet().getCellMatrix(), workbook.getStyles()];
  const spilled = injector.get(FormulaDataModel).getArrayFormulaCellData()[workbook.getUnitId()]?.[sheet.getSheetId()];
  const patternOf = (cell: Nullable<ICellData>): string | undefined => styles.getStyleByCell(cell)?.n?.pattern;
  return {
    value(row, column) {
      const own = cells.getValue(row, column);
      const cell = own && (own.p || (own.v ?? "") !== "") ? own : spilled?.[row]?.[column];
      if (!cell) return "";
      const value = getOriginCellValue(cell) ?? "";
      if (value === "" || cell.p) return value;
      return cell.t === CellValueType.BOOLEAN
        ? Boolean(value)
        : cell.t === CellValueType.NUMBER
          ? Number(value)
          : value;
    },
    format: (row, column) => patternOf(cells.getValue(row, column)) ?? patternOf(spilled?.[row]?.[column]) ?? "",
    isFilled: (row, column) =>
      !isNullCell(cells.getValue(row, column)) || (spilled?.[row]?.[column]?.v ?? null) !== null,
  };
}

export function cellsOf<T>({ row, column, rows, columns }: Region, read: (row: number, column: number) => T): T[][] {
  return Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (_, across) => read(row + down, column + across)),
  );
}

/** A number as Excel shows it under a format. */
export function formatted(value: number, format: string): string {
  return numfmt.format(format || "General", value, { throws: false });
}
