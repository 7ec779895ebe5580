// A run's data as a book, which the functions behind its inquiries take. It sees every loan, so a page leaves it to a worker.
import {
  pack,
  unpack,
  type Argument,
  type Cell,
  type Grid,
  type PackedGrid,
  type ResultGrid,
  type Selection,
} from "../cells/grid";
import { labelIn } from "../cells/parse/cell";
import { normalizeLabel } from "../cells/parse/spelling";
import type { Note } from "../core/note";
import { BOOK_OPTIONS } from "../functions/book/parameters";
import { Runtime } from "../jobs/runtime";
import { namedArguments } from "../models/call";
import { distinctNames } from "../models/mapping";
import type { Model, Stress } from "../models/schema";
import type { LabelColumn } from "./groups";
import { labelColumnsOf } from "./label-columns";

/** A table as `PORTFOLIO.BOOK` gives it. */
export interface Book {
  rows: PackedGrid;
  /** Its sectors and grades, under the headers that they have in the data. */
  labels: LabelColumn[];
  notes: Note[];
}

export interface BorrowerLabels {
  fullName?: string;
  grade?: string;
}

/** What every function that reads an extract takes of a model's call. */
export function bookArguments(
  model: Model,
  data: Argument,
): { portfolio: Selection; options: Cell[][]; sectors: Argument; lookups: Argument[] } {
  const { portfolio, options, sectors, lookup, lookup2, lookup3 } = namedArguments(model, data);
  return {
    portfolio: portfolio as Selection,
    options: (options as [string, Cell][]).filter(([key]) => key in BOOK_OPTIONS),
    sectors,
    lookups: [lookup, lookup2, lookup3],
  };
}

/** The notes are those of the result's cells, in both languages. */
export async function callWithNotes(id: string, args: Argument[]): Promise<{ result: ResultGrid; notes: Note[] }> {
  const { result, findings = [] } = await new Runtime().run(id, args, { findings: true });
  const assumed = findings.filter(({ kind, code }) => kind === "assumed" && code !== "default");
  return { result: result as ResultGrid, notes: assumed.map(({ code, en, ja }) => ({ code, en, ja })) };
}

function shocksOf({ loans, effects }: Stress): Argument {
  const columns = [...(loans ? [[loans.role, loans.label]] : []), ...Object.entries(effects)];
  // With the formats stated, a 0 is no empty cell.
  return { rows: [columns.map(([header]) => header), columns.map(([, cell]) => cell)], percent: [] };
}

/** The model's loans with their final values, after the stress if there is one. */
export async function bookOf(model: Model, data: Argument, stress?: Stress): Promise<Book> {
  const { portfolio, options, sectors, lookups } = bookArguments(model, data);
  const spreadBy = stress?.effects.factor === undefined ? null : sectors;
  const { result, notes } = await (stress
    ? callWithNotes("PORTFOLIO.STRESS", [portfolio, shocksOf(stress), spreadBy, options, ...lookups])
    : callWithNotes("PORTFOLIO.BOOK", [portfolio, options, ...lookups]));
  const labels = labelColumnsOf(result, distinctNames(result[0]), { sector: ["sector"], grade: ["grade"] });
  return {
    rows: { ...pack(result), percent: [] },
    labels: labels.flatMap((column) => (column.role ? [{ ...column, header: model.columns[column.role][0] }] : [])),
    notes,
  };
}

/** The names and grades of some of a book's obligors, by the labels in the column `key`; undefined for one that it lacks. */
export function borrowersIn(book: PackedGrid, key: string, wanted: readonly string[]): (BorrowerLabels | undefined)[] {
  const [header, ...loans] = unpack(book);
  const cellOf = (loan: Grid[number], column: string): string => labelIn(loan[header.indexOf(column)] ?? null);
  const found = new Map<string, BorrowerLabels | undefined>(wanted.map((label) => [normalizeLabel(label), undefined]));
  for (const loan of loans) {
    // A loan without an obligor is one itself, and goes by its id.
    const label = normalizeLabel(cellOf(loan, key) || cellOf(loan, "id"));
    if (found.has(label) && !found.get(label))
      found.set(label, { fullName: cellOf(loan, "name") || undefined, grade: cellOf(loan, "grade") || undefined });
  }
  return wanted.map((label) => found.get(normalizeLabel(label)));
}
