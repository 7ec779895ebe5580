import { LIMITS } from "../core/limits";
import { region } from "../excel/addresses";
import type { Region } from "../excel/workbook";
import type { Grid, Sheet } from "./grid";
import { cellReader } from "./grid-cells";
import { anchorOf, runsOn, widthNeeded } from "./print-cell";
import { counting, printedCell } from "./print-table";
import { FormulaDataModel, ObjectMatrix } from "./univer";

/** In pixels. A long note widens the printed area up to this, and is cut there so that the rest stays legible. */
const WIDEST_FOR_TEXT = 1500;

/** The first rows and columns of the area, as many as may be printed. */
export function withinPrintLimits(area: Region): Region {
  const columns = Math.min(area.columns, LIMITS.printedColumns.most);
  return { ...area, columns, rows: Math.min(area.rows, Math.floor(LIMITS.printedCells.most / Math.max(columns, 1))) };
}

/** From A1 to the last value, spilled value or merged cell. */
function filledArea(grid: Grid, sheet: Sheet): Region {
  const worksheet = sheet.getSheet();
  const { value } = cellReader(grid, sheet);
  const spilled = grid.injector.get(FormulaDataModel).getArrayFormulaCellData()[worksheet.getUnitId()];
  const area = region(0, 0);
  const include = (row: number, column: number): void => {
    area.rows = Math.max(area.rows, row + 1);
    area.columns = Math.max(area.columns, column + 1);
  };
  for (const cells of [worksheet.getCellMatrix(), new ObjectMatrix(spilled?.[sheet.getSheetId()] ?? {})]) {
    cells.forValue((row, column) => {
      if (value(row, column) !== "") include(row, column);
    });
  }
  for (const { endRow, endColumn } of worksheet.getMergeData()) include(endRow, endColumn);
  return area;
}

/** What a sheet without a set-up prints: its filled cells, and the columns that their text runs on over. */
export function usedArea(grid: Grid, sheet: Sheet): Region {
  const area = filledArea(grid, sheet);
  const { rows, columns } = withinPrintLimits(area);
  const reader = cellReader(grid, sheet);
  const edges = [0];
  for (const column of counting(0, LIMITS.printedColumns.most))
    edges.push(edges[column] + sheet.getSheet().getColumnWidth(column));

  let reach = 0;
  for (const row of counting(0, rows)) {
    const last = counting(0, columns).findLast((column) => reader.value(row, column) !== "");
    if (last === undefined || sheet.getSheet().getMergedCell(row, last)) continue;
    const cell = printedCell(sheet, reader, row, last);
    if (runsOn(cell) && anchorOf(cell) === "start") reach = Math.max(reach, edges[last] + widthNeeded(cell));
  }
  const reached = edges.filter((edge) => edge < Math.min(reach, WIDEST_FOR_TEXT)).length;
  return { ...area, columns: Math.max(area.columns, Math.min(reached, LIMITS.printedColumns.most)) };
}
