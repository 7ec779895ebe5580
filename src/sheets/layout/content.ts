import type { Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Chart, Format, Region } from "../../excel/workbook";

/** Cells of a table, wherever the table ends up on its sheet. */
export interface Reference {
  table: Table | Block;
  within: Region;
}

export interface Formula {
  parts: readonly (string | number | Reference)[];
  /** Shown to be read, not calculated. */
  asText?: boolean;
}

/** A string is the same in both languages, or is in the sheet's language already. */
export type Words = Text | string;

/** Null is an empty cell. A boolean is written as the text TRUE or FALSE. */
export type Content = number | boolean | Words | Formula | null;

/** A template for a formula, in which a reference stands for its address. */
export function formula(pieces: TemplateStringsArray, ...values: (string | number | Reference)[]): Formula {
  return { parts: pieces.flatMap((piece, i) => (i < values.length ? [piece, values[i]] : [piece])) };
}

export function formulaText({ parts }: Formula): Formula {
  return { parts: [" ", ...parts], asText: true };
}

export interface Column {
  /** Left out where a spill brings its own. */
  header?: Content;
  /** From the top. Rows past the last stay empty, for a spill. */
  cells?: readonly Content[] | ((row: number, table: Table) => Content);
  style?: Format["style"];
  numberFormat?: string;
  align?: Format["align"];
}

/** A header and so many rows below it, given by column, so that a formula can spill into what is left empty. */
export class Table {
  constructor(
    readonly rows: number,
    readonly columns: readonly Column[],
  ) {}

  cell(row: number, column: number): Reference {
    return { table: this, within: region(row + 1, column) };
  }

  row(row: number, from: number, count: number): Reference {
    return { table: this, within: region(row + 1, from, 1, count) };
  }

  /** Columns without their header. */
  body(from = 0, count = 1): Reference {
    return { table: this, within: region(1, from, this.rows, count) };
  }

  /** Columns with their header. */
  headed(from = 0, count = this.columns.length - from): Reference {
    return { table: this, within: region(0, from, this.rows + 1, count) };
  }
}

/** Cells given by row, with or without a header. Short rows are filled with empty cells. */
export class Block {
  readonly columns: number;

  constructor(
    readonly cells: readonly (readonly Content[])[],
    /** Counted from the block's first cell. A later one goes over an earlier one. */
    readonly formats: readonly Format[] = [],
  ) {
    this.columns = cells.reduce((widest, row) => Math.max(widest, row.length), 1);
  }

  whole(): Reference {
    return { table: this, within: region(0, 0, this.cells.length, this.columns) };
  }

  /** Columns without the first row. */
  body(from = 0, count = 1): Reference {
    return { table: this, within: region(1, from, this.cells.length - 1, count) };
  }
}

export function input(header: Content, cells: readonly Content[], numberFormat?: string): Column {
  return { header, cells, style: "input", numberFormat };
}

/** Inputs given by row, a column under each header. */
export function inputs(
  headers: readonly Content[],
  rows: readonly (readonly Content[])[],
  numberFormat: string,
): Column[] {
  return headers.map((header, column) =>
    input(
      header,
      rows.map((row) => row[column]),
      numberFormat,
    ),
  );
}

/** Room for a function's table, header included, with a number format per column. */
export function spill(source: Formula, rows: number, numberFormats: readonly (string | undefined)[]): Table {
  const columns = numberFormats.map((numberFormat, column) => ({
    numberFormat,
    ...(column === 0 && { header: source }),
  }));
  return new Table(rows, columns);
}

export const OURS: Text = { en: "Yoshin", ja: "Yoshin" };
export const PRINTED: Text = { en: "Printed", ja: "論文の値" };
export const DIFFERENCE: Text = { en: "Difference", ja: "差" };

export interface Compared {
  labels: readonly Content[];
  ours: Formula;
  printed: number;
}

/** Rows of labels, then our result, the printed one and their difference. */
export function comparison(headers: readonly Content[], rows: readonly Compared[], numberFormat: string): Table {
  const ours = headers.length;
  return new Table(rows.length, [
    ...headers.map((header, column) => ({ header, cells: rows.map(({ labels }) => labels[column]) })),
    { header: OURS, cells: rows.map((row) => row.ours), style: "result", numberFormat },
    { header: PRINTED, cells: rows.map((row) => row.printed), numberFormat },
    {
      header: DIFFERENCE,
      cells: (row, table) => formula`=${table.cell(row, ours)}-${table.cell(row, ours + 1)}`,
      style: "note",
      numberFormat,
    },
  ]);
}

type Series = Chart["series"][number];

export interface PlotSeries extends Omit<Series, "name" | "values" | "x"> {
  name: Words;
  values: Reference;
  x?: Reference;
}

/** A chart, before it and its data have a place. */
export interface Plot extends Omit<Chart, "title" | "x" | "series" | "xTitle" | "yTitle" | "at"> {
  title: Words;
  x: Reference;
  series: readonly PlotSeries[];
  xTitle?: Words;
  yTitle?: Words;
  rows: number;
  /** By default it reaches the right edge of its panel or page. */
  columns?: number;
}

/** One row of text. */
export interface Line {
  text: Words | number;
  style?: Format["style"];
  /** Wraps at the right edge of its panel or page, which must be `paginated` for the row to get its height. */
  wrap?: boolean;
  /** Takes the first column, and the text the rest. */
  label?: Words;
}

/** Sections one below the other, as one part of a wider section. */
export interface Panel {
  sections: readonly Section[];
  /** Its least width, and its right edge. By default it is as wide as its content. */
  columns?: number;
}

export type Part = Table | Block | Plot | Line | Panel;

export interface Section {
  /** Left out where the parts go on from the section above. */
  heading?: Words;
  /** Short lines, which do not wrap. */
  notes?: readonly Words[];
  /** Side by side, with an empty column between. */
  parts: readonly Part[];
  /** Without the empty row that parts a section from the one above. */
  tight?: boolean;
  /** Starts a printed page. */
  newPage?: boolean;
}

/** A sheet in both languages, before anything has a place. */
export interface Page {
  name: Words;
  title: Words;
  credit?: readonly Words[];
  /** In characters. They end at the page's right edge, and the last holds for any column beyond. */
  columnWidths: readonly number[];
  sections: readonly Section[];
  /** Below the sections, and not printed. */
  workings?: readonly Section[];
  gridlines?: false;
  /** A long table, whose header stays in view and is printed on every page. */
  repeatedHeader?: Table | Block;
  print?: {
    /** Gives every printed row its height, so that it is known where a page ends. */
    paginated?: boolean;
    landscape?: boolean;
    footer?: string;
  };
}
