import { columnLetters, sheetPrefix } from "../excel/addresses";
import { columnPixels } from "../excel/sheet-look";
import type { Area, Region, SheetChange } from "../excel/workbook";
import type { Book, Grid, Sheet } from "./grid";
import { setPrintSetup } from "./print-setup";
import { rangeOf, regionOf, sheetData } from "./sheet-data";
import {
  DeleteRangeMoveLeftCommand,
  DeleteRangeMoveUpCommand,
  deserializeRangeWithSheet,
  InsertRangeMoveDownCommand,
  InsertRangeMoveRightCommand,
  SetRangeValuesCommand,
  type ICellData,
} from "./univer";

const SHIFTS = {
  down: InsertRangeMoveDownCommand,
  right: InsertRangeMoveRightCommand,
  up: DeleteRangeMoveUpCommand,
  left: DeleteRangeMoveLeftCommand,
};
const NO_VALUE: ICellData = { v: null, t: null, f: null, si: null, p: null };
const BLOCK = /^=?('(?:[^']|'')+'|[^'!(),]+)!(\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)$/i;

export function referenceTo({ sheet, row, column, rows, columns }: Area): string {
  const corner = (down: number, across: number): string => `$${columnLetters(column + across)}$${row + down + 1}`;
  return `${sheetPrefix(sheet)}${corner(0, 0)}:${corner(rows - 1, columns - 1)}`;
}

/** Undefined for anything but one block of cells on a sheet that exists. */
export function areaOf(reference: string, book: Book): Area | undefined {
  const [, name, address] = BLOCK.exec(reference) ?? [];
  const sheet = name?.startsWith("'") ? name.slice(1, -1).replaceAll("''", "'") : name;
  if (sheet === undefined || !book.getSheetByName(sheet)) return undefined;
  return { sheet, ...regionOf(deserializeRangeWithSheet(address).range) };
}

/** Resolves to whether the grid took every step. */
export async function changeSheet({ api }: Grid, book: Book, sheet: Sheet, change: SheetChange): Promise<boolean> {
  const { shifts = [], clear = [], blocks, columnWidths = [], gridlines, frozenRows } = change;
  const { cellData, rowData, mergeData, rowCount, columnCount } = sheetData(change);
  const reach = (count: (region: Region) => number): number =>
    Math.max(0, ...[...shifts.map(({ region }) => region), ...clear].map(count));
  const rows = Math.max(
    rowCount,
    reach(({ row, rows }) => row + rows),
  );
  const columns = Math.max(
    columnCount,
    reach(({ column, columns }) => column + columns),
  );
  if (rows > sheet.getMaxRows()) sheet.setRowCount(rows);
  if (columns > sheet.getMaxColumns()) sheet.setColumnCount(columns);

  // These commands work on the sheet that shows.
  if (shifts.length > 0) book.setActiveSheet(sheet);
  for (const { region, to } of shifts)
    if (!(await api.executeCommand(SHIFTS[to].id, { range: rangeOf(region) }))) return false;
  for (const region of clear) sheet.getRange(rangeOf(region)).clear();

  for (const { row, column, cells } of blocks) {
    cells.forEach((line, down) =>
      line.forEach(
        (_, across) =>
          (cellData[row + down][column + across] = { ...NO_VALUE, ...cellData[row + down][column + across] }),
      ),
    );
  }
  const target = { unitId: book.getId(), subUnitId: sheet.getSheetId() };
  const whole = rangeOf({ row: 0, column: 0, rows, columns });
  if (
    Object.keys(cellData).length > 0 &&
    !(await api.executeCommand(SetRangeValuesCommand.id, { ...target, range: whole, value: cellData }))
  )
    return false;
  for (const range of mergeData) sheet.getRange(range).merge({ isForceMerge: true });
  for (const [row, { h: height }] of Object.entries(rowData as Record<number, { h: number }>))
    sheet.setRowHeightsForced(Number(row), 1, height);
  columnWidths.forEach((characters, column) => sheet.setColumnWidth(column, columnPixels(characters)));
  if (gridlines === false) sheet.setHiddenGridlines(true);
  if (frozenRows) sheet.setFrozenRows(frozenRows);
  if (change.print) setPrintSetup(sheet, change.print);
  return true;
}
