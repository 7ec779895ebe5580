// A function's own table has English headers. An example keeps it in its workings, and shows the figures under its own.
import type { Text } from "../../core/text";
import { formula, type Column, type Reference, type Section, type Table } from "../layout/content";

export const PHRASES: Text = { en: "the words of warnings", ja: "注意の文言" };

/** Headed by the functions whose tables it holds. */
export function workings(subject: Text | string, ...parts: Table[]): Section {
  const { en, ja } = typeof subject === "string" ? { en: subject, ja: subject } : subject;
  return { heading: { en: `Workings: ${en}`, ja: `計算過程: ${ja}` }, parts };
}

export function cellsOf(table: Table, column: number): Reference[] {
  return Array.from({ length: table.rows }, (_, row) => table.cell(row, column));
}

/** A column of a table in the workings, in its own number format. */
export function shown(table: Table, column: number, header: Text | string): Column {
  const cells = cellsOf(table, column).map((cell) => formula`=${cell}`);
  return { header, cells, numberFormat: table.columns[column].numberFormat };
}
