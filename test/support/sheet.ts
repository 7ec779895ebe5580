import { addressOf } from "../../src/excel/addresses";
import { calculate } from "./formula";

/** A string, which is left alone, or a cell or a range. */
const REFERENCE = /"[^"]*"|(?<![\w.])([A-Z])(\d+)(?::([A-Z])(\d+))?/g;

const nameOf = (row, column) => addressOf({ row, column, rows: 1, columns: 1 });

export function cellsIn({ row, column, rows, columns }) {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => nameOf(row + i, column + j)));
}

/**
 * Calculates a `NewSheet` into a map from addresses to values. It is stricter than Excel: a formula may not read an
 * empty cell, and nothing may be written twice, by a block, a spill or a chart.
 */
export async function calculateSheet({ blocks, charts = [] }, changes = {}) {
  const values = new Map();
  const taken = new Set();
  const take = (address) => {
    if (taken.has(address)) throw new Error(`${address} is written twice.`);
    taken.add(address);
  };
  charts.forEach(({ at }) => cellsIn(at).flat().forEach(take));
  let waiting = [];
  for (const { row, column, cells } of blocks) {
    cells.forEach((line, i) =>
      line.forEach((cell, j) => {
        const address = nameOf(row + i, column + j);
        take(address);
        if (cell?.formula) waiting.push({ row: row + i, column: column + j, formula: cell.formula });
        else values.set(address, changes[address] ?? cell);
      }),
    );
  }

  const columnOf = (letter) => letter.charCodeAt(0) - "A".charCodeAt(0);
  while (waiting.length > 0) {
    const later = [];
    for (const cell of waiting) {
      const names = new Map();
      const formula = cell.formula.slice(1).replace(REFERENCE, (text, left, top, right = left, bottom = top) => {
        if (!left) return text;
        const [row, column] = [top - 1, columnOf(left)];
        const addresses = cellsIn({ row, column, rows: bottom - row, columns: columnOf(right) + 1 - column });
        const grid = addresses.map((line) => line.map((address) => values.get(address)));
        names.set(`range${names.size}`, text.includes(":") ? grid : grid[0][0]);
        return `range${names.size - 1}`;
      });
      if ([...names.values()].flat(2).includes(undefined)) {
        later.push(cell);
        continue;
      }
      const result = await calculate(formula, names);
      (Array.isArray(result) ? result : [[result]]).forEach((line, i) =>
        line.forEach((value, j) => {
          const address = nameOf(cell.row + i, cell.column + j);
          if (i + j > 0) take(address);
          values.set(address, value);
        }),
      );
    }
    if (later.length === waiting.length) throw new Error(`${later[0].formula} reads a cell that stays empty.`);
    waiting = later;
  }
  return values;
}
