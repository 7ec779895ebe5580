import type { Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Chart, Format, Region } from "../../excel/workbook";

/** Cells of a table, wherever the table ends up on its sheet. */
export interface Reference {
  table: Table;
  within: Region;
}

export interface Formula {
  parts: readonly (string | number | Reference)[];
}

export type Content = number | string | Text | Formula;

/** A template for a formula, in which a reference stands for its address. */
export function formula(pieces: TemplateStringsArray, ...values: (string | number | Reference)[]): Formula {
  return { parts: pieces.flatMap((piece, i) => (i < values.length ? [piece, values[i]] : [piece])) };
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

/** A header and so many rows below it. */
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

export interface Plot extends Pick<Chart, "type" | "xFormat" | "yFormat"> {
  title: Text;
  x: Reference;
  series: readonly { name: Text | string; values: Reference }[];
  xTitle?: Text;
  rows: number;
  columns: number;
}

export interface Section {
  /** Left out where the parts go on from the section above. */
  heading?: Text;
  /** Short lines, since a cell does not wrap. */
  notes?: readonly Text[];
  /** Side by side, with an empty column between. */
  parts: readonly (Table | Plot)[];
}

/** A sheet in both languages, before anything has a place. */
export interface Page {
  name: Text;
  title: Text;
  credit: readonly Text[];
  /** In characters. The last holds for the remaining columns. */
  columnWidths: readonly number[];
  sections: readonly Section[];
}
