import type { ResultGrid } from "../cells/grid";
import { noteLine } from "../core/note";
import type { Language } from "../core/text";
import { findAnalysis } from "../models/analyses";
import { resultLook } from "../models/labels";
import type { FinishedRun } from "./finished-run";

/** The table of a study or a bootstrap in the reader's words, and its notes. Names from the data stay as they are. */
export function estimatesIn(
  { record, notes }: FinishedRun,
  language: Language,
): { table: ResultGrid; notes: string[] } {
  const [header, ...body] = record.result;
  const { namedRows } = findAnalysis(record.function);
  const labelOf = (name: string): string => resultLook(record, name).label[language];
  const nameOf = (name: string, position: number): string => (position < namedRows ? labelOf(name) : name);
  const rows = body.map(([name, ...cells], position) => [nameOf(String(name), position), ...cells]);
  const noteColumn = header.indexOf("note");
  // A run that an earlier release stored has only the English of its cells.
  const noteOf = (row: number): string =>
    notes ? noteLine(notes[row], language) : String(rows[row][noteColumn] ?? "");
  return {
    table: [header.map((name) => labelOf(String(name))), ...rows].map((row) =>
      row.filter((_, column) => column !== noteColumn),
    ),
    notes: rows.flatMap(([name], row) => (noteOf(row) ? [`${name}: ${noteOf(row)}`] : [])),
  };
}
