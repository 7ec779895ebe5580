import { InputError, type Place } from "../engine/input-error";
import { withinLimit, type Limit } from "../engine/limits";
import { quote } from "../engine/text";
import { decimalMarkAmong, labelIn, numberFault, numberIn } from "./cell";
import { isMissing } from "./columns";
import { contains, type Domain } from "./domain";
import { isBlank, mayBeBlank, type Cell, type Grid, type Reader } from "./grid";
import { dataColumns, findLayout, headerNames, isWord, type Layout } from "./layout";
import { normalizeLabel, saysTotal } from "./words";

export interface LabelledMatrix {
  argument: string;
  /** NaN where a cell is empty. */
  values: number[][];
  rowLabels: string[] | undefined;
  columnLabels: string[] | undefined;
  /** The row and the column in the range, from 1, of each row and column of `values`. */
  rows: number[];
  columns: number[];
}

function countsUp(cells: readonly Cell[]): boolean {
  const values = cells.map((cell) => numberIn(cell) ?? NaN);
  return values.length > 1 && values.every((value, i) => Number.isInteger(value) && (i === 0 || value > values[i - 1]));
}

/** Grades are often numbered, so a matrix may have numbers for labels: 1, 2, 3 along its top, and maybe down its side. */
function matrixLayout(grid: Grid): Layout {
  const plain = findLayout(grid);
  const { firstColumn } = plain;
  const header =
    plain.header >= 0 ? plain.header : grid.findIndex((row, index) => index >= plain.start && !row.every(mayBeBlank));
  if (header < 0) return plain;
  const [corner, ...top] = grid[header].slice(firstColumn);
  const side = grid
    .slice(header + 1)
    .map((row) => row[firstColumn])
    .filter((cell) => !isBlank(cell) && !saysTotal(cell));
  const repeatsTop =
    side.length > 1 &&
    side.slice(0, top.length).every((cell, i) => normalizeLabel(labelIn(cell)) === normalizeLabel(labelIn(top[i])));
  const withLabels = { header, start: header + 1, firstColumn, labelled: true };
  if (plain.header >= 0) return repeatsTop || (mayBeBlank(corner) && countsUp(side)) ? withLabels : plain;
  if (repeatsTop && countsUp(top) && (mayBeBlank(corner) || isWord(corner))) return withLabels;
  const consecutive = (cells: readonly Cell[]): boolean =>
    countsUp(cells) && Number(cells[0]) <= 1 && Number(cells.at(-1)) - Number(cells[0]) === cells.length - 1;
  if (top.length >= 2 && side.length > 0 && consecutive([corner, ...top])) return { ...withLabels, labelled: false };
  if (top.length >= 3 && isBlank(corner) && consecutive(top)) return withLabels;
  return plain;
}

/** A block of numbers, with or without labels. Titles, empty rows, and rows or columns labelled as totals are left out. */
export function matrix(domain: Domain, limit: Limit): Reader<LabelledMatrix> {
  return (grid, argument) => {
    const layout = matrixLayout(grid);
    const { header, start, firstColumn, labelled } = layout;
    const columns = dataColumns(grid, layout).filter((column) => header < 0 || !saysTotal(grid[header][column]));
    const isEmpty = (row: readonly Cell[]): boolean => row.every(labelled ? mayBeBlank : isBlank);
    const rows = [...grid.keys()].filter(
      (row) => row >= start && !isEmpty(grid[row]) && !saysTotal(grid[row][firstColumn]),
    );
    if (rows.length === 0 || columns.length === 0) {
      throw new InputError(argument, {
        en: "The range has no matrix of numbers. Select the matrix, with or without its labels.",
        ja: "範囲に数値の行列がありません。行列を選択してください（ラベルは含めても構いません）。",
      });
    }
    withinLimit(argument, columns.length, limit);
    const placeOf = (row: number, column: number): Place => ({ argument, row: row + 1, column: column + 1 });
    const body = rows.flatMap((row) => columns.map((column) => grid[row][column]));
    const mark = decimalMarkAmong(body, (at) =>
      placeOf(rows[Math.floor(at / columns.length)], columns[at % columns.length]),
    );
    const read = (row: number, column: number): number => {
      const cell = grid[row][column];
      const value = numberIn(cell, mark);
      if (value !== undefined && contains(domain, value)) return value;
      if (isMissing(cell, domain)) return NaN;
      throw new InputError(placeOf(row, column), numberFault(cell, domain, mark));
    };
    return {
      argument,
      values: rows.map((row) => columns.map((column) => read(row, column))),
      rowLabels: labelled ? rows.map((row) => labelIn(grid[row][firstColumn])) : undefined,
      columnLabels: headerNames(grid, layout, columns),
      rows: rows.map((row) => row + 1),
      columns: columns.map((column) => column + 1),
    };
  };
}

export function placeInMatrix({ argument, rows, columns }: LabelledMatrix, row: number, column?: number): Place {
  return { argument, row: rows[row], ...(column !== undefined && { column: columns[column] }) };
}

/** Refuses a label that stands twice, since a lookup would silently take the first. */
export function distinctLabels(labels: readonly string[], argument: string): readonly string[] {
  const keys = labels.map(normalizeLabel);
  const repeated = keys.findIndex((key, position) => keys.indexOf(key) < position);
  if (repeated < 0) return labels;
  throw new InputError(argument, {
    en: `The label ${quote(labels[repeated])} stands twice. Give each row and column a label of its own.`,
    ja: `ラベル ${quote(labels[repeated])} が重複しています。行と列にはそれぞれ異なるラベルを付けてください。`,
  });
}
