// A function's notes are English in every workbook. A sheet shows them in its own language, and stays live.
import type { Text } from "../core/text";
import { formula, Table, type Column, type Formula, type Reference } from "./layout/content";

/** Puts known phrases of a note into the sheet's language. Whatever else the note says stays, in English. */
export class Phrasebook {
  /** For the workings. The formulas point at its cells, so that they are the same in both languages. */
  readonly table: Table;

  /** A phrase is a whole note, or the words of one without its figures and names. */
  constructor(phrases: readonly Text[]) {
    this.table = new Table(phrases.length, [
      { header: { en: "Words of a note", ja: "関数の注記" }, cells: phrases.map(({ en }) => en) },
      { header: { en: "Shown as", ja: "表示する文言" }, cells: phrases },
    ]);
  }

  /** The notes in these cells. It belongs on the sheet while they are empty too, since the data may change. */
  column(notes: readonly Reference[]): Column {
    return {
      header: { en: "Warning", ja: "注意" },
      cells: notes.map((note) => this.translation(note)),
      style: "note",
      align: "left",
    };
  }

  /** The same as a table of its own, to stand beside figures with a gap between. */
  warnings(notes: readonly Reference[]): Table {
    return new Table(notes.length, [this.column(notes)]);
  }

  private translation(note: Reference): Formula {
    let parts: Formula["parts"] = [note];
    for (let phrase = 0; phrase < this.table.rows; phrase++) {
      const replacement = formula`,${this.table.cell(phrase, 0)},${this.table.cell(phrase, 1)})`;
      parts = ["SUBSTITUTE(", ...parts, ...replacement.parts];
    }
    return { parts: ["=", ...parts] };
  }
}
