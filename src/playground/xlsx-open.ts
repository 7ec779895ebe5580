// SheetJS is large: load this file with `await import`.
import { utils, type CellObject, type WorkSheet } from "@e965/xlsx";
import { parseWorkbook } from "../cells/files/workbook";
import { lacksResult } from "../cells/files/workbook-sheet";
import { DAYS_1900_TO_1904, isDateFormat } from "../cells/parse/number-format";
import { repairedFormula } from "../excel/formula-repair";
import { CATALOGUE } from "../functions/catalogue";
import { cellData, sheetData, SPARE } from "./sheet-data";
import {
  BooleanNumber,
  CellValueType,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "./univer";
import { EXTRAS_SHEET, extrasIn, outlineOf, type Look } from "./xlsx-extras";
import { isBeyondGrid, isRange, typedFormula, withIntersections } from "./xlsx-formulas";

/** How Univer stores defined names, and their scope when that is the workbook. */
const NAMES = { resource: "SHEET_DEFINED_NAME_PLUGIN", everywhere: "AllDefaultWorkbook" };
const IDS = CATALOGUE.map(({ id }) => id);

export interface OpenedFile {
  data: Partial<IWorkbookData>;
  /** How many formulas became their last values, since the grid cannot calculate them. */
  frozen: number;
}

function formulaOf(stored: string): string {
  const formula = typedFormula(stored);
  return repairedFormula(formula, IDS) ?? formula;
}

function valueOf(cell: CellObject, from1904: boolean): ICellData {
  const { t: type, v: value, z: format } = cell;
  if (cell.f && lacksResult(cell)) return { v: "#N/A", t: CellValueType.STRING };
  if (type === "e") return { v: utils.format_cell({ t: "e", v: value }) || "#VALUE!", t: CellValueType.STRING };
  if (type === "b") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "number" && type === "n")
    return cellData(from1904 && isDateFormat(String(format ?? "")) ? value + DAYS_1900_TO_1904 : value);
  return cellData(typeof value === "string" ? value : null);
}

class Importer {
  frozen = 0;
  readonly styles: Record<string, IStyleData> = {};
  private readonly styleIds = new Map<string, string>();

  constructor(
    private readonly from1904: boolean,
    private readonly rangeNames: ReadonlySet<string>,
  ) {}

  sheet(source: WorkSheet, saved: Look | undefined): Partial<IWorksheetData> {
    const cells: Record<number, Record<number, ICellData>> = {};
    const lines = (source["!data"] ?? []) as (CellObject | undefined)[][];
    // The cells that an array formula fills are left for it to spill into.
    const live = new Set<string | undefined>();
    let width = 0;
    lines.forEach((line, row) =>
      line?.forEach((cell, column) => {
        if (!cell) return;
        const isFrozen = cell.f !== undefined && isBeyondGrid(cell.f);
        if (isFrozen) this.frozen++;
        const data =
          cell.f && !isFrozen
            ? { f: cell.F ? formulaOf(cell.f) : withIntersections(formulaOf(cell.f), this.rangeNames) }
            : cell.F && live.has(cell.F)
              ? {}
              : valueOf(cell, this.from1904);
        if (data.f) live.add(cell.F);
        if (cell.z && cell.z !== "General") data.s = this.styleOf(String(cell.z));
        if (Object.keys(data).length === 0 && !cell.F) return;
        (cells[row] ??= {})[column] = data;
        width = Math.max(width, column + 1);
      }),
    );
    const {
      cells: looks = [],
      rowData,
      freeze,
      showGridlines,
      tabColor,
      custom,
    } = saved?.outline === outlineOf(source) ? saved : {};
    for (const [row, column, { s: style, ...rest }] of looks) {
      const cell = ((cells[row] ??= {})[column] ??= {});
      Object.assign(
        cell,
        { s: { ...(style as IStyleData), ...this.styles[cell.s as string] } },
        rest.custom && { custom: rest.custom },
      );
    }
    const widths = Array.from(source["!cols"] ?? [], (column, at) => [at, column] as const).slice(
      0,
      width + SPARE.columns,
    );
    return {
      ...sheetData({ blocks: [] }),
      ...(rowData && { rowData, freeze, showGridlines, tabColor, custom }),
      cellData: cells,
      columnData: Object.fromEntries(
        widths.flatMap(([at, column]) =>
          column?.width ? [[at, { w: Math.round(column.width * 7), hd: Number(column.hidden === true) }]] : [],
        ),
      ),
      mergeData: (source["!merges"] ?? []).map(({ s, e }) => ({
        startRow: s.r,
        startColumn: s.c,
        endRow: e.r,
        endColumn: e.c,
      })),
      rowCount: lines.length + SPARE.rows,
      columnCount: width + SPARE.columns,
    };
  }

  private styleOf(pattern: string): string {
    const id = this.styleIds.get(pattern) ?? `format-${this.styleIds.size}`;
    this.styleIds.set(pattern, id);
    this.styles[id] ??= { n: { pattern } };
    return id;
  }
}

/** An .xlsx file as the grid's data. A damaged, encrypted or oversized one is refused. */
export async function readWorkbookFile(bytes: Uint8Array, name: string): Promise<OpenedFile> {
  const book = await parseWorkbook(bytes, name, { cellFormula: true, cellStyles: true, sheetStubs: true, xlfn: true });
  const { Sheets: listed = [], Names: names = [], WBProps: properties } = book.Workbook ?? {};
  const extras = extrasIn(book.Sheets[EXTRAS_SHEET]);
  const rangeNames = names.filter(({ Ref }) => isRange(Ref ?? "")).map(({ Name }) => Name.toUpperCase());
  const importer = new Importer(properties?.date1904 === true, new Set(rangeNames));
  const idOf = (position: number): string => `sheet-${position}`;
  const sheets = book.SheetNames.flatMap((sheet, position) =>
    extras && sheet === EXTRAS_SHEET
      ? []
      : {
          ...importer.sheet(book.Sheets[sheet] ?? {}, extras?.looks[sheet]),
          id: idOf(position),
          name: sheet,
          hidden: listed[position]?.Hidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
        },
  );
  // Excel keeps print areas, filters and newer functions as names of its own.
  const defined = names
    .filter(({ Name }) => !Name.startsWith("_xl"))
    .map(({ Name, Ref, Sheet }, at) => ({
      id: `name-${at}`,
      name: Name,
      formulaOrRefString: formulaOf(Ref ?? "#REF!").replace(/^=(?=[^()]+![$\w:]+$)/, ""),
      localSheetId: Sheet === undefined ? NAMES.everywhere : idOf(Sheet),
    }));
  const byId = <T extends { id: string }>(list: T[]): Record<string, T> =>
    Object.fromEntries(list.map((one) => [one.id, one]));
  const data = {
    sheets: byId(sheets),
    sheetOrder: sheets.map(({ id }) => id),
    styles: importer.styles,
    custom: extras?.settings,
    resources: [{ name: NAMES.resource, data: JSON.stringify(byId(defined)) }],
  };
  return { data, frozen: importer.frozen };
}
