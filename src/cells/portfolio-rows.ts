import { InputError, type Place } from "../engine/input-error";
import { formatNumber, quote } from "../engine/text";
import { labelIn, numberIn } from "./cell";
import { isBlank, mayBeBlank, type Cell, type Grid, type Report } from "./grid";
import type { Header } from "./table";
import { endsWithTotal, mayBeTotal } from "./totals";
import { saysNote, saysSum, saysTotal } from "./words";

type Known = Header<"id" | "ead" | "pd" | "grade">;

/** A printed total may add up amounts that were rounded for print. */
const PRINTED_ROUNDING = 0.005;
const MENTIONS_TOTAL = /total|計/i;

/** The rows below the header that are loans, from 0: not empty rows, footnotes, repeated headers, subtotals or the total. */
export function loanRows(
  grid: Grid,
  { row: headerRow, names, columns }: Known,
  ead: number,
  placeOf: (row: number) => Place,
  report: Report,
): number[] {
  const used = Object.values(columns);
  // What every loan has and a total seldom has.
  const risks = [columns.pd, columns.grade].filter((column) => column !== undefined);
  const lacksRisk = (cells: readonly Cell[]): boolean =>
    risks.every((column) => mayBeBlank(cells[column]) || saysTotal(cells[column]));
  const rows: number[] = [];
  const amounts: number[] = [];
  let [overall, section] = [0, 0];

  for (let row = headerRow + 1; row < grid.length; row++) {
    const cells = grid[row];
    if (used.every((column) => mayBeBlank(cells[column])) || cells[ead] === names[ead]) continue;
    const amount = numberIn(cells[ead]) ?? 0;
    const first = cells.find((cell) => !mayBeBlank(cell)) ?? null;
    if (amount === 0 && saysNote(first) && lacksRisk(cells)) continue;
    // "Average" may be a grade.
    if (saysSum(first) || (saysTotal(first) && !(columns.grade !== undefined && first === cells[columns.grade]))) {
      const addsUp = [overall, section].some((above) => Math.abs(amount - above) <= PRINTED_ROUNDING * above);
      if (saysSum(first) && !addsUp && !lacksRisk(cells)) report(unclearTotal(placeOf(row), first, amount));
      section = 0;
      continue;
    }
    overall += amount;
    section += amount;
    rows.push(row);
    amounts.push(amount);
  }

  if (rows.length === 0) return rows;
  const lastRow = rows[rows.length - 1];
  const last = grid[lastRow];
  const id = columns.id === undefined || mayBeBlank(last[columns.id]) ? "" : labelIn(last[columns.id]);
  const namedTotal = MENTIONS_TOTAL.test(id || labelIn(last[0]));
  const surelyBlank = risks.every((column) => isBlank(last[column]));
  if (endsWithTotal(amounts, surelyBlank ? 1 : 2) && (namedTotal || (id === "" && lacksRisk(last)))) rows.pop();
  else if (id === "" && endsWithTotal(amounts)) report(mayBeTotal(placeOf(lastRow), amounts[amounts.length - 1]));
  return rows;
}

function unclearTotal(place: Place, label: Cell, amount: number): InputError {
  const [shown, value] = [quote(labelIn(label)), formatNumber(amount)];
  return new InputError(place, {
    en: `The row is labelled ${shown}, but ${value} is not the sum of the rows above. Leave a total out of the range, or rename a loan.`,
    ja: `${shown} という行ですが、${value} は上の行の合計と一致しません。合計行なら範囲から外し、明細なら名前を変えてください。`,
  });
}
