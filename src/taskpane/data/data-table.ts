import { isBlank, unpack, type Grid, type PackedGrid } from "../../cells/grid";
import { HEAD_ROWS } from "../../cells/table/block";
import { InputError, type Refusal } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import type { Text } from "../../core/text";
import { describeArea } from "../../excel/addresses";
import { SHEET_ROWS, type Area, type Transfer, type Workbook } from "../../excel/workbook";
import type { Source } from "../../models/schema";

/** Rows that came from a file. */
export interface HeldRows {
  grid: PackedGrid;
  /** The first rows, for the header. */
  head: Grid;
  rowCount: number;
}

/** Rows that stay in the workbook. They are read again for each run, so that no edit is missed. */
interface LiveRows extends Omit<HeldRows, "grid"> {
  area: Area;
  /** The row below the range has something in it. */
  continues: boolean;
}

/** A sheet of a workbook file, or the whole of a text file. */
export type FileSheet = { source: Extract<Source, { file: string }>; hidden?: boolean } & (
  HeldRows | { refusal: Refusal }
);

/** `sheets` are all those of the file that the rows came from. */
export type DataTable = { source: Source; sheets?: readonly FileSheet[] } & (HeldRows | LiveRows);

export function continuesBelow(table: DataTable | undefined): boolean {
  return table !== undefined && "continues" in table && table.continues;
}

export const CONTINUES_BELOW: Text = {
  en: "The row below the data's range is not empty. If it belongs to the data, select the range again.",
  ja: "データ範囲のすぐ下の行にも値があります。データの一部なら、範囲を選び直してください。",
};

async function areaOfTable(workbook: Workbook, name: string): Promise<Area> {
  const found = (await workbook.tables()).find((table) => table.name === name);
  if (found) return found.area;
  throw new InputError(name, {
    code: "missing",
    en: "This workbook has no such table. Choose the data again.",
    ja: "このブックにそのテーブルはありません。データを選び直してください。",
  });
}

/** Looks at the top of a range or table, without reading all of it. */
export async function tableAt(workbook: Workbook, source: Exclude<Source, { file: string }>): Promise<DataTable> {
  const area = "table" in source ? await areaOfTable(workbook, source.table) : source;
  withinLimit(describeArea(area), area.rows * area.columns, LIMITS.cells);
  const head = unpack(await workbook.read({ ...area, rows: Math.min(area.rows, HEAD_ROWS) }));
  const end = area.row + area.rows;
  const below =
    "table" in source || end >= SHEET_ROWS ? [] : unpack(await workbook.read({ ...area, row: end, rows: 1 }));
  return { source, area, head, rowCount: area.rows, continues: !below.flat().every(isBlank) };
}

/** A selection that is exactly a table goes by its name, and so follows it as it grows. */
export async function selectedTable(workbook: Workbook): Promise<DataTable> {
  const { sheet, row, column, rows, columns } = await workbook.selection();
  const area = { sheet, row, column, rows, columns };
  if (rows < 2) {
    throw new InputError(describeArea(area), {
      code: "missing",
      en: "There is no table here. Select a cell in your data, or all of it with its header.",
      ja: "ここに表がありません。データ内のセル、または見出しを含む表全体を選択してください。",
    });
  }
  const table = (await workbook.tables()).find((known) => describeArea(known.area) === describeArea(area));
  return tableAt(workbook, table ? { table: table.name } : area);
}

/** The table as it stands now, with all its rows. */
export async function readTable(
  workbook: Workbook,
  known: DataTable,
  transfer?: Transfer,
): Promise<{ table: DataTable; grid: PackedGrid }> {
  const table = "grid" in known || "file" in known.source ? known : await tableAt(workbook, known.source);
  return { table, grid: "grid" in table ? table.grid : await workbook.read(table.area, transfer) };
}
