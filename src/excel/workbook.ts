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
  style?: "title" | "heading" | "header" | "input" | "result" | "total" | "note";
  numberFormat?: string;
  align?: "left" | "right";
  /** Merges each row of the region, and wraps its text from the top. The row needs one of `rowHeights`. */
  wrap?: true;
}

/** What the bars of a waterfall stand for. A "gap" is not seen, and lifts the bar above it. */
export type BarRole = "gap" | "total" | "rise" | "fall";

export interface Chart {
  /** A waterfall is drawn as stacked columns, without a legend. Its values are not negative, and an empty cell is no bar. */
  type: "column" | "bar" | "line" | "scatter" | "waterfall";
  title: string;
  /** Categories, or X values for a scatter chart. */
  x: Region;
  series: {
    name: string;
    values: Region;
    /** A series of a scatter chart may have X values of its own. */
    x?: Region;
    role?: BarRole;
    /** The number format of the label on each bar. Without it there is none. */
    labelFormat?: string;
  }[];
  xTitle?: string;
  yTitle?: string;
  /** Number formats of the axes. */
  xFormat?: string;
  yFormat?: string;
  logarithmicY?: boolean;
  /** Where the axis of values starts, if not at 0. */
  yLeast?: number;
  /** The cells that the chart covers. */
  at: Region;
}

/** On A4, one page wide, with page numbers. */
export interface PrintSetup {
  area: Region;
  breaksAbove?: number[];
  titleRows?: Region;
  landscape?: boolean;
  footer?: string;
}

export interface SheetContent {
  /** Rectangles of cells, each by its top left corner. Cells outside them stay empty, so formulas can spill. */
  blocks: { row: number; column: number; cells: readonly (readonly SheetCell[])[] }[];
  formats?: Format[];
  /** In characters, from the first column on. */
  columnWidths?: number[];
  /** In points, by row. */
  rowHeights?: Record<number, number>;
  charts?: Chart[];
  gridlines?: false;
  frozenRows?: number;
  print?: PrintSetup;
}

export interface NewSheet extends SheetContent {
  /** If the name is taken, a number is added. */
  name: string;
}

export interface SheetChange extends SheetContent {
  /** First of all, in order: cells are inserted (down, right) or deleted (up, left), and references move with theirs. */
  shifts?: { region: Region; to: "down" | "right" | "up" | "left" }[];
  /** Emptied of values and formats next. References to these cells stay as they are. */
  clear?: Region[];
}

export interface Transfer {
  signal?: AbortSignal;
  onProgress?: (rowsDone: number, rows: number) => void;
}

export interface ReadCells extends PackedGrid {
  /** The same rows with each number as its cell holds it. Only where they differ, as under the format `0.00"%"`. */
  stored?: PackedGrid;
}

/** All that the pane needs of a spreadsheet. Every method waits while a cell is being edited. */
export interface Workbook {
  /** One selected cell stands for its table or surrounding block; whole columns end with their data. */
  selection(): Promise<Area>;
  tables(): Promise<{ name: string; area: Area }[]>;
  /** In chunks, however large, with rates as shown. Blanks are "", errors their text, and dates count from 1900. */
  read(area: Area, transfer?: Transfer): Promise<ReadCells>;
  select(area: Area): Promise<void>;
  /** Writes in chunks, shows the sheet, and resolves to its name. If it fails, no part of the sheet is left. */
  addSheet(sheet: NewSheet, transfer?: Transfer): Promise<string>;
  /** The names of the whole workbook. One that is no block of cells, such as a constant or #REF!, has no area. */
  names(): Promise<{ name: string; area?: Area }[]>;
  /** Each cell's number format, in English notation, such as "General" or "0.00%". For small areas. */
  numberFormats(area: Area): Promise<string[][]>;
  /** A name that exists is pointed at the area, so formulas that use it survive. Undefined removes the name. */
  defineName(name: string, area: Area | undefined): Promise<void>;
  /** Writes over the cells of a sheet, in chunks. What was written before a failure stays. */
  write(sheet: string, change: SheetChange, transfer?: Transfer): Promise<void>;
  /** Does nothing if there is no such sheet. */
  removeSheet(name: string): Promise<void>;
  /** Enters again each formula that calls one of these functions and shows #NAME? or could hide it; resolves to how many. */
  reenterFormulas(functionIds: readonly string[]): Promise<number>;
  /** Tells of edits to any cell, where the spreadsheet can. Returns the function that stops listening. */
  onChange?(listener: () => void): () => void;
  /** Text kept in the workbook's file, by key. */
  settings(): Promise<Record<string, string>>;
  /** Undefined removes the setting. */
  saveSetting(key: string, value: string | undefined): Promise<void>;
}
