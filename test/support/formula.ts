import { transpose } from "../../src/cells/grid";
import { parseArrayConstant } from "../../src/cli/array-constant";
import { evaluate } from "./evaluate";

const TOKEN = /\{(?:"[^"]*"|[^}"])*\}|"(?:[^"]|"")*"|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?%?|[\p{L}_][\p{L}\w.]*|\S/giu;
const OPERATORS = [
  { "=": (a, b) => a === b, "<": (a, b) => a < b, ">": (a, b) => a > b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
  { "^": (a, b) => a ** b },
];

const asGrid = (value) => (Array.isArray(value) ? value : [[value]]);
const simplest = (grid) => (grid.length * grid[0].length === 1 ? grid[0][0] : grid);
const dropped = (list, count) => (count < 0 ? list.slice(0, count) : list.slice(count ?? 0));

/** The few of Excel's own functions that the manual uses. */
const BUILT_IN = {
  INDEX(value, row, column) {
    const grid = asGrid(value);
    if (column === undefined && grid.length === 1) [row, column] = [1, row];
    if (row > grid.length || column > grid[0].length) throw new Error("INDEX gives #REF!");
    return simplest((row ? [grid[row - 1]] : grid).map((cells) => (column ? [cells[column - 1]] : cells)));
  },
  DROP: (grid, rows, columns) => dropped(grid, rows).map((cells) => dropped(cells, columns)),
  IF: (test, ifTrue, ifFalse) => (test ? ifTrue : ifFalse),
  LN: (value) => cellwise(Math.log, value, 0),
  MAX: (value) => Math.max(...asGrid(value).flat()),
  MMULT: (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, cell, k) => sum + cell * b[k][j], 0))),
  VSTACK: (...parts) => parts.flatMap(asGrid),
  TRANSPOSE: (value) => transpose(asGrid(value)),
  SUBSTITUTE: (text, old, replacement) => text.replaceAll(old, replacement),
  SUM: (value) =>
    asGrid(value)
      .flat()
      .reduce((sum, cell) => sum + (typeof cell === "number" ? cell : 0), 0),
};

function cellwise(operator, a, b) {
  const [left, right] = [asGrid(a), asGrid(b)];
  const shape = Array.isArray(a) ? left : right;
  const at = (grid, row, column) => grid[row % grid.length][column % grid[0].length];
  return simplest(shape.map((cells, i) => cells.map((_, j) => operator(at(left, i, j), at(right, i, j)))));
}

/** The value of a worksheet formula without its "=". `names` maps lower-case names to values. */
export async function calculate(formula, names = new Map()) {
  const tokens = formula.match(TOKEN) ?? [];
  const take = (expected) => {
    if (tokens.shift() !== expected) throw new Error(`Expected ${expected} in ${formula}`);
  };

  async function call(name) {
    const args = [];
    do {
      tokens.shift();
      args.push([",", ")"].includes(tokens[0]) ? null : await expression());
    } while (tokens[0] === ",");
    take(")");
    return BUILT_IN[name] ? BUILT_IN[name](...args) : evaluate(name, ...args);
  }

  async function operand() {
    const token = tokens.shift();
    if (token === "-") return cellwise(OPERATORS[1]["-"], 0, await operand());
    if (token === "(") return expression().then((value) => (take(")"), value));
    if (token[0] === "{") return parseArrayConstant(token, "array");
    if (token[0] === '"') return token.slice(1, -1).replaceAll('""', '"');
    if (/^[\d.]/.test(token)) return Number(token.replace("%", "e-2"));
    if (tokens[0] === "(") return call(token.toUpperCase());
    if (/^(true|false)$/i.test(token)) return token.toUpperCase() === "TRUE";
    if (!names.has(token.toLowerCase())) throw new Error(`The name ${token} is not defined in ${formula}`);
    return names.get(token.toLowerCase());
  }

  async function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let value = await expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      value = cellwise(OPERATORS[level][tokens.shift()], value, await expression(level + 1));
    }
    return value;
  }

  const value = await expression();
  take(undefined);
  return value;
}
