// SheetJS is large: load this file with `await import`.
import { utils, write, type CellObject, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { freeSheetName } from "../excel/sheet-name";
import type { Book, Grid, Sheet } from "./grid";
import { cellReader } from "./grid-cells";
import { CellValueType, FormulaDataModel, type IRange } from "./univer";
import { EXTRAS_SHEET, extrasSheet, outlineOf, type Extras, type Look } from "./xlsx-extras";
import { storedFormula } from "./xlsx-formulas";

/** SheetJS's numbers for Excel's errors. A newer one, such as #SPILL!, is stored as #VALUE!, as Excel stores it. */
const ERROR_CODES: Record<string, number> = {
  "#NULL!": 0,
  "#DIV/0!": 7,
  "#REF!": 23,
  "#NAME?": 29,
  "#NUM!": 36,
  "#N/A": 42,
  "#VALUE!": 15,
  "#SPILL!": 15,
  "#CALC!": 15,
};

function corners({ startRow, startColumn, endRow, endColumn }: IRange) {
  return { s: { r: startRow, c: startColumn }, e: { r: endRow, c: endColumn } };
}

function cellOf(value: number | string | boolean, isText: boolean): CellObject {
  if (typeof value !== "string") return { t: typeof value === "number" ? "n" : "b", v: value };
  if (!isText && Object.hasOwn(ERROR_CODES, value)) return { t: "e", v: ERROR_CODES[value] };
  // A file would read _x0041_ as "A".
  return value === "" ? { t: "z" } : { t: "s", v: value.replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_") };
}

function exportSheet(grid: Grid, sheet: Sheet): { cells: WorkSheet; look: Look } {
  const [model, worksheet] = [grid.injector.get(FormulaDataModel), sheet.getSheet()];
  const [unit, id, styles] = [sheet.getWorkbook().getUnitId(), sheet.getSheetId(), sheet.getWorkbook().getStyles()];
  const spills = model.getArrayFormulaRange()[unit]?.[id];
  const reader = cellReader(grid, sheet);
  const data: CellObject[][] = [];
  const looks: Look["cells"] = [];
  const end = { r: 0, c: 0 };
  const put = (r: number, c: number): CellObject => {
    [end.r, end.c] = [Math.max(end.r, r), Math.max(end.c, c)];
    const isText = worksheet.getCellRaw(r, c)?.t === CellValueType.FORCE_STRING;
    return ((data[r] ??= [])[c] ??= { ...cellOf(reader.value(r, c), isText), z: reader.format(r, c) || undefined });
  };
  worksheet.getCellMatrix().forValue((row, column, stored) => {
    if (!stored) return;
    const cell = put(row, column);
    const style = Object.entries(styles.getStyleByCell(stored) ?? {}).filter(([key]) => key !== "n");
    if (style.length > 0 || stored.custom)
      looks.push([row, column, { s: Object.fromEntries(style), custom: stored.custom }]);
    const formula = (stored.f || stored.si) && model.getFormulaStringByCell(row, column, id, unit);
    if (!formula) return;
    const spill = cell.v === ERROR_CODES["#SPILL!"] && cell.t === "e" ? undefined : spills?.[row]?.[column];
    const range = spill ? corners(spill) : { s: { r: row, c: column }, e: { r: row, c: column } };
    for (let r = row; r <= range.e.r; r++) for (let c = column; c <= range.e.c; c++) put(r, c);
    // Each is marked as a dynamic array, or Excel would cut its ranges down to the formula's own row.
    Object.assign(cell, cell.t === "z" && { t: "s", v: "" }, {
      f: storedFormula(formula),
      F: utils.encode_range(range),
      D: true,
    });
  });
  const { columnData, rowData, freeze, showGridlines, tabColor, custom } = worksheet.getSnapshot();
  const cells: WorkSheet = {
    // SheetJS needs every row.
    "!data": Array.from({ length: end.r + 1 }, (_, row) => data[row] ?? []),
    "!ref": utils.encode_range({ r: 0, c: 0 }, end),
    "!merges": worksheet.getMergeData().map(corners),
    "!cols": Array.from({ length: end.c + 1 }, (_, column) => ({
      wch: (sheet.getColumnWidth(column) - 5) / 7,
      hidden: Boolean(columnData[column]?.hd),
    })),
  };
  return { cells, look: { outline: outlineOf(cells), cells: looks, rowData, freeze, showGridlines, tabColor, custom } };
}

/** The workbook as an .xlsx file. */
export function workbookFile(grid: Grid, book: Book): Blob {
  const sheets = book.getSheets();
  const file: WorkBook = { SheetNames: [], Sheets: {} };
  const extras: Extras = { settings: { ...book.getWorkbook().getCustomMetadata() }, looks: {} };
  for (const sheet of sheets) {
    const { cells, look } = exportSheet(grid, sheet);
    utils.book_append_sheet(file, cells, sheet.getSheetName());
    extras.looks[sheet.getSheetName()] = look;
  }
  utils.book_append_sheet(file, extrasSheet(extras), freeSheetName(EXTRAS_SHEET, file.SheetNames));
  file.Workbook = {
    Sheets: [...sheets.map((sheet) => ({ Hidden: sheet.isSheetHidden() ? 1 : 0 }) as const), { Hidden: 2 }],
    Names: book.getDefinedNames().map((name) => {
      const scope = sheets.findIndex((sheet) => sheet.getSheetId() === name.getLocalSheetId());
      return {
        Name: name.getName(),
        Ref: storedFormula(name.getFormulaOrRefString()),
        ...(scope >= 0 && { Sheet: scope }),
      };
    }),
  };
  const bytes = write(file, { type: "array", bookType: "xlsx", bookSST: true, compression: true }) as ArrayBuffer;
  return new Blob([bytes], { type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" });
}
