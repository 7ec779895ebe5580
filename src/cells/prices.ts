import { labelIn } from "./cell";
import { history, type History } from "./columns";
import { isDate, readDates } from "./dates";
import { POSITIVE } from "./domain";
import type { Reader } from "./grid";
import { findLayout } from "./layout";

export interface Prices extends History {
  /** Whether dates beside the prices show that the latest comes first, as many downloads have it. */
  newestFirst: boolean;
}

const readHistory = history(POSITIVE);

export const prices: Reader<Prices> = (grid, argument, report) => {
  const given = readHistory(grid, argument, report);
  const { labelled, firstColumn, start } = findLayout(grid);
  const cells = labelled && !given.across ? grid.slice(start).map((row) => row[firstColumn]) : [];
  const dated = [...cells.keys()].filter((row) => isDate(cells[row]) && !/^\d{1,4}$/.test(labelIn(cells[row])));
  const days = readDates(
    dated.map((row) => cells[row]),
    (position) => ({ argument, row: start + dated[position] + 1 }),
  );
  return { ...given, newestFirst: days[0] > days[days.length - 1] };
};
