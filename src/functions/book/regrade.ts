// Moves loans along a master scale.
import type { Cell } from "../../cells/grid";
import { labelIn } from "../../cells/parse/cell";
import { InputError, type Refusal } from "../../core/input-error";
import { formatNumber, quote } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import { baselCorrelations, type LoanBook } from "./loan-book";
import type { GradeScale, LookupValue } from "./lookup";

/** What follows from a loan's grade. All but the PD are there only where they may differ from the book's. */
export interface Graded {
  pd: Float64Array;
  grade?: Cell[];
  rho?: Float64Array;
  /** Of the part that is not covered. */
  lgd?: Float64Array;
  pd_sd?: Float64Array;
}

/** A value counts as looked up, or as Basel's, if it is so to the digits that a spreadsheet keeps. */
const SAME_VALUE = 1e-12;

const NO_SCALE: Refusal = {
  code: "missing",
  en: "Notches need a scale to move along. Give the master scale, a table of PD by grade, as lookup.",
  ja: "ノッチの変更には格付の序列が必要です。格付別 PD の表（マスタースケール）を lookup に指定してください。",
};

/** Each loan's row after its move. A default stays one, and a downgrade stops at the worst performing grade. */
function newRows(book: LoanBook, { rowOfLoan, ladders, pd }: GradeScale, notches: Float64Array): number[] {
  const pds = book.pd();
  const performing = new Map([...new Set(ladders)].map((ladder) => [ladder, ladder.filter((row) => pd[row] < 1)]));
  const rungs = ladders.map((ladder, row) => performing.get(ladder)?.indexOf(row) ?? -1);
  let stopped = 0;
  const rows = rowOfLoan.map((row, loan) => {
    if (!(rungs[row] >= 0 && pds[loan] < 1)) return row;
    const ladder = performing.get(ladders[row]) ?? [];
    const rung = rungs[row] + notches[loan];
    if (rung >= ladder.length) stopped++;
    return ladder[clamp(rung, 0, ladder.length - 1)];
  });
  if (stopped > 0) {
    book.note({
      code: "downgrade-stopped",
      en: `A downgrade stops at the worst performing grade, short of default, so some loans move by fewer notches (${formatNumber(stopped)}).`,
      ja: `格下げはデフォルトの手前の格付で止まるため、${formatNumber(stopped)} 件は指定より小さいノッチ数しか動きません。`,
    });
  }
  return rows;
}

/** Whether the book's values are those of a source. After BOOK, a column stands in place of its option or look-up table. */
function follows(book: LoanBook, field: LookupValue, source: (loan: number) => number | undefined): boolean {
  if (!book.gives(field) || typeof book.options[field] === "number") return false;
  return book.sourced(field).values.every((value, loan) => Math.abs(value - (source(loan) ?? value)) <= SAME_VALUE);
}

export function regraded(book: LoanBook, notches: Float64Array): Graded {
  const before = book.pd();
  const lookup = book.lookupFor("pd");
  const scale = lookup?.scaleFor(book.table, (loan) => notches[loan] !== 0 && before[loan] < 1);
  if (!lookup || !scale) throw new InputError("lookup", NO_SCALE);
  book.useLookup(lookup, "pd");
  const from = scale.rowOfLoan;
  const to = newRows(book, scale, notches);
  const labels = book.table.labels("grade", { required: false });
  const grade = labels.map((label, loan) => (to[loan] === from[loan] ? label : scale.grades[to[loan]]));
  // A loan's own PD may lie beyond its new grade's already. A downgrade never lowers it, nor an upgrade raises it.
  const pd = before.map((given, loan) =>
    to[loan] === from[loan] ? given : (notches[loan] > 0 ? Math.max : Math.min)(given, scale.pd[to[loan]]),
  );

  const byNewGrade = (field: LookupValue): Float64Array | undefined => {
    const byRow = scale.others[field];
    if (!byRow || !follows(book, field, (loan) => byRow[from[loan]])) return undefined;
    book.useLookup(lookup, field);
    const lacking = to.findIndex((row, loan) => row !== from[loan] && Number.isNaN(byRow[row]));
    if (lacking < 0) return book.sourced(field).values.map((value, loan) => byRow[to[loan]] ?? value);
    const name = quote(labelIn(grade[lacking]));
    throw new InputError(lookup.argument, {
      code: "missing",
      en: `Loans move to the grade ${name}, which has no ${field}. Enter one.`,
      ja: `債権の移動先の格付 ${name} に ${field} がありません。値を入力してください。`,
    });
  };
  const byBasel = (): Float64Array | undefined => {
    const basel = baselCorrelations(before);
    return follows(book, "rho", (loan) => basel[loan]) ? baselCorrelations(pd) : undefined;
  };
  return { pd, grade, rho: byNewGrade("rho") ?? byBasel(), lgd: byNewGrade("lgd"), pd_sd: byNewGrade("pd_sd") };
}
