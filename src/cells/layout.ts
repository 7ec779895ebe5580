import { labelIn, numberIn } from "./cell";
import { isDate } from "./dates";
import { isBlank, mayBeBlank, type Cell, type Grid } from "./grid";
import { errorIn, saysMissing, saysPeriod, saysTotal } from "./words";

/** Where the data lies in a range that may have titles, a header and a column of row labels. */
export interface Layout {
  /** The header's row from 0, or -1. */
  header: number;
  /** The first row below the titles and the header. */
  start: number;
  /** The first column with anything in it. */
  firstColumn: number;
  /** Whether that column labels the rows. */
  labelled: boolean;
}

/** Digits with a slip in them, like "1O0" or "12..5". Taking that for a header would lose a row without a word. */
const MISTYPED_NUMBER = /^[-+▲△]?[.,]?\d[\d.,\sOoIl%]*(\d[a-z]+\d[\d.,]*|[?*'])?$/;

/** Text that can be a title, a header or a label. */
export function isWord(cell: Cell): boolean {
  if (typeof cell !== "string" || isBlank(cell) || numberIn(cell) !== undefined) return false;
  return !errorIn(cell) && !saysMissing(cell) && (isDate(cell) || !MISTYPED_NUMBER.test(cell.normalize("NFKC").trim()));
}

function isData(cell: Cell): boolean {
  return !mayBeBlank(cell) && !isWord(cell);
}

function labelsRows(grid: Grid, column: number, header: number): boolean {
  if (column === grid[0].length - 1) return false;
  if (header >= 0 && saysPeriod(grid[header][column])) return true;
  const from =
    header >= 0
      ? header + 1
      : Math.max(
          grid.findIndex((row) => row.some(isData)),
          0,
        );
  let words = 0;
  let values = 0;
  for (let row = from; row < grid.length; row++) {
    const cell = grid[row][column];
    if (isWord(cell)) words += saysTotal(cell) ? 0 : 1;
    else if (!mayBeBlank(cell)) values++;
  }
  return words > values;
}

export function findLayout(grid: Grid): Layout {
  const firstColumn = Math.max(
    grid[0].findIndex((_, column) => grid.some((row) => !isBlank(row[column]))),
    0,
  );
  const firstData = grid.findIndex((row) => row.some(isData));
  const top = firstData < 0 ? grid : grid.slice(0, firstData);
  const single = firstColumn === grid[0].length - 1;
  let header = top.findLastIndex((row) => row.slice(single ? firstColumn : firstColumn + 1).some(isWord));
  // Groups or periods named by numbers, as in "year, 1, 2, 3".
  if (!single && header < 0 && firstData >= 0 && saysPeriod(grid[firstData][firstColumn])) header = firstData;
  const labelled = labelsRows(grid, firstColumn, header);
  if (header >= 0) return { header, start: header + 1, firstColumn, labelled };

  // Beside row labels, a word followed by zeros is a row of zeros and not a title.
  const isTitle = ([first, ...rest]: readonly Cell[]): boolean =>
    isWord(first) && rest.every(labelled ? isBlank : mayBeBlank);
  const start = single ? 0 : top.findLastIndex((row) => isTitle(row.slice(firstColumn))) + 1;
  return { header, start, firstColumn, labelled };
}

/** The columns that hold data, from 0: not the labels, and not those left empty. */
export function dataColumns(grid: Grid, { header, start, firstColumn, labelled }: Layout): number[] {
  const unnamedZeros = (column: number): boolean =>
    header >= 0 && grid.every((row, index) => index < header || mayBeBlank(row[column]));
  const empty = (column: number): boolean =>
    (header < 0 || isBlank(grid[header][column])) && grid.every((row, index) => index < start || isBlank(row[column]));
  return [...grid[0].keys()].filter(
    (column) => column >= firstColumn + Number(labelled) && !empty(column) && !unnamedZeros(column),
  );
}

export function headerNames(grid: Grid, { header }: Layout, columns: readonly number[]): string[] | undefined {
  return header < 0
    ? undefined
    : columns.map((column) => (mayBeBlank(grid[header][column]) ? "" : labelIn(grid[header][column])));
}
