import { CELL_LOOKS, columnPixels, headersOverNumbers } from "../excel/sheet-look";
import type { Format, Region, SheetCell, SheetContent } from "../excel/workbook";
import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  VerticalAlign,
  WrapStrategy,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
} from "./univer";

/** Univer's sheets have a size; this leaves room to type and to spill. */
export const SPARE = { rows: 2000, columns: 30 };
const ROW_PIXELS_PER_POINT = 2;
/** Arial at this size is about as wide as Excel's standard font. */
const PLAIN_CELL: IStyleData = { fs: 10, vt: VerticalAlign.MIDDLE };
const ROW_PIXELS = 22;
export const PIXELS_PER_POINT = 4 / 3;
const ALIGNMENTS = { left: HorizontalAlign.LEFT, right: HorizontalAlign.RIGHT };

export function rangeOf({ row, column, rows, columns }: Region): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function regionOf({ startRow, startColumn, endRow, endColumn }: IRange): Region {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

export function cellData(cell: SheetCell): ICellData {
  if (cell === null || cell === "") return {};
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  return typeof cell === "string" ? { v: cell, t: CellValueType.FORCE_STRING } : { f: cell.formula };
}

function styleData({ style, numberFormat, align, wrap }: Format): IStyleData {
  const { bold, size, color, fill } = style ? CELL_LOOKS[style] : {};
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(wrap && { tb: WrapStrategy.WRAP, vt: VerticalAlign.TOP }),
  };
}

/** The sheet as Univer stores it. A chart is a merged cell that holds its description, and `custom` holds how it prints. */
export function sheetData(
  content: SheetContent,
): Partial<IWorksheetData> & Pick<IWorksheetData, "cellData" | "rowData" | "mergeData" | "rowCount" | "columnCount"> {
  const { blocks, formats = [], columnWidths = [], rowHeights = {}, charts = [], gridlines, frozenRows } = content;
  const cells: Record<number, Record<number, ICellData>> = {};
  const rowData: Record<number, { h: number; ia?: BooleanNumber }> = {};
  const mergeData = charts.map((chart) => rangeOf(chart.at));
  let [lastRow, lastColumn] = [0, 0];
  const at = (row: number, column: number): ICellData => {
    [lastRow, lastColumn] = [Math.max(lastRow, row), Math.max(lastColumn, column)];
    return ((cells[row] ??= {})[column] ??= {});
  };

  for (const { row, column, cells: lines } of blocks) {
    lines.forEach((line, down) =>
      line.forEach((cell, across) => Object.assign(at(row + down, column + across), cellData(cell))),
    );
  }
  for (const format of formats) {
    const style = styleData(format);
    const { startRow, endRow, startColumn, endColumn } = rangeOf(format.region);
    for (let row = startRow; row <= endRow; row++) {
      if (style.fs) rowData[row] = { h: style.fs * ROW_PIXELS_PER_POINT };
      if (format.wrap && endColumn > startColumn)
        mergeData.push({ startRow: row, endRow: row, startColumn, endColumn });
      for (let column = startColumn; column <= endColumn; column++) {
        const cell = at(row, column);
        cell.s = { ...(cell.s as IStyleData), ...style };
      }
    }
  }
  for (const { row, column } of headersOverNumbers(content))
    (at(row, column).s as IStyleData).ht ??= HorizontalAlign.RIGHT;
  for (const [row, points] of Object.entries(rowHeights))
    rowData[Number(row)] = { h: Math.ceil(points * PIXELS_PER_POINT), ia: BooleanNumber.FALSE };
  for (const chart of charts) at(chart.at.row, chart.at.column).custom = { chart };

  return {
    cellData: cells,
    defaultStyle: PLAIN_CELL,
    defaultRowHeight: ROW_PIXELS,
    rowData,
    columnData: { ...columnWidths.map((characters) => ({ w: columnPixels(characters) })) },
    mergeData,
    ...(gridlines === false && { showGridlines: BooleanNumber.FALSE }),
    ...(frozenRows && { freeze: { xSplit: 0, ySplit: frozenRows, startRow: frozenRows, startColumn: -1 } }),
    ...(content.print && { custom: { print: content.print } }),
    rowCount: lastRow + SPARE.rows,
    columnCount: lastColumn + SPARE.columns,
  };
}
