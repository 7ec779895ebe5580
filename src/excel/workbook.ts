import type { PackedGrid } from "../cells/grid";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A block of cells. Rows and columns count from 0. */
export interface Area {
  sheet: string;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** Text stays text, even "=1+1" or "001". Only `{ formula }`, in English notation with its "=", calculates. */
export type SheetCell = number | string | { formula: string } | null;

/** A block on the sheet being written. */
export type Region = Omit<Area, "sheet">;

export interface Format {
  region: Region;
  style?: "title" | "heading" | "header" | "input" | "result" | "note";
  numberFormat?: string;
}

export interface Chart {
  type: "column" | "bar" | "line" | "scatter";
  title: string;
  /** Categories, or X values for a scatter chart. */
  x: Region;
  series: { name: string; values: Region }[];
  xTitle?: string;
  yTitle?: string;
  logarithmicY?: boolean;
  /** The cells that the chart covers. */
  at: Region;
}

export interface NewSheet {
  /** If the name is taken, a number is added. */
  name: string;
  /** Rectangles of cells, each by its top left corner. Cells outside them stay empty, so formulas can spill. */
  blocks: { row: number; column: number; cells: readonly (readonly SheetCell[])[] }[];
  formats?: Format[];
  /** In characters, from the first column on. */
  columnWidths?: number[];
  charts?: Chart[];
}

export interface Transfer {
  signal?: AbortSignal;
  onProgress?: (rowsDone: number, rows: number) => void;
}

/** All that the pane needs of a spreadsheet. Every method waits while a cell is being edited. */
export interface Workbook {
  /** One selected cell stands for its table or surrounding block; whole columns end with their data. */
  selection(): Promise<Area>;
  tables(): Promise<{ name: string; area: Area }[]>;
  /** In chunks, however large. Blanks are "" and errors their text, such as "#N/A". */
  read(area: Area, transfer?: Transfer): Promise<PackedGrid>;
  select(area: Area): Promise<void>;
  /** Writes in chunks, shows the sheet, and resolves to its name. If it fails, no part of the sheet is left. */
  addSheet(sheet: NewSheet, transfer?: Transfer): Promise<string>;
  /** Enters again each formula that calls one of these functions and shows #NAME?; resolves to how many. */
  reenterFormulas(functionIds: readonly string[]): Promise<number>;
  /** Text kept in the workbook's file, by key. */
  settings(): Promise<Record<string, string>>;
  /** Undefined removes the setting. */
  saveSetting(key: string, value: string | undefined): Promise<void>;
}
