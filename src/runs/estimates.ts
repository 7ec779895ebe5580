import type { ResultGrid } from "../cells/grid";
import { noteLine } from "../core/note";
import type { Language } from "../core/text";
import { choiceLabel, measureName } from "../models/labels";
import type { FinishedRun } from "./finished-run";

/** The table of a study or a bootstrap in the reader's words, and its notes. Names from the data stay as they are. */
export function estimatesIn(
  { record, notes }: FinishedRun,
  language: Language,
): { table: ResultGrid; notes: string[] } {
  const [header, ...body] = record.result;
  const nameOf = (name: string, position: number): string => {
    if (header[0] === "method") return choiceLabel(name)[language];
    return header[0] === "term" && position < 2 ? measureName(name)[language] : name;
  };
  const rows = body.map(([name, ...cells], position) => [nameOf(String(name), position), ...cells]);
  const noteColumn = header.indexOf("note");
  // A run that an earlier release stored has only the English of its cells.
  const noteOf = (row: number): string =>
    notes ? noteLine(notes[row], language) : String(rows[row][noteColumn] ?? "");
  return {
    table: [header.map((name) => measureName(String(name))[language]), ...rows].map((row) =>
      row.filter((_, column) => column !== noteColumn),
    ),
    notes: rows.flatMap(([name], row) => (noteOf(row) ? [`${name}: ${noteOf(row)}`] : [])),
  };
}
