import fc from "fast-check";
import { transpose } from "../../src/cells/grid";
import { optionsOf } from "../../src/functions/documentation";

const EDGES = [
  0,
  1,
  -1,
  2,
  3,
  0.5,
  0.999,
  45,
  100,
  1e-3,
  1e-9,
  1e-300,
  5e-324,
  1 - 1e-9,
  1 - 2 ** -53,
  1e6,
  1e12,
  1e50,
];
const ODD_CELLS = [
  ...[NaN, Infinity, -0, -1e50, 1e308, null, undefined, true, { code: "#N/A" }, {}],
  ...[
    "",
    " ",
    "x",
    "Total",
    "Year",
    "n/a",
    "#REF!",
    "1,234",
    "5%",
    "2024-03-31",
    "D",
    "NR",
    "__proto__",
    "constructor",
  ],
  "長".repeat(300),
];

const number = fc.oneof(
  fc.constantFrom(...EDGES),
  fc.integer({ min: -3, max: 40 }),
  fc.nat(1000).map((n) => n / 1000),
);
const cell = fc.oneof({ arbitrary: number, weight: 3 }, fc.constantFrom(...ODD_CELLS));
const gridOf = (item) =>
  fc.integer({ min: 1, max: 4 }).chain((width) => fc.array(fc.array(item, { minLength: width, maxLength: width })));

/** Any argument at all: a cell, a rectangle, or ragged rows. */
const anyArgument = fc.oneof(cell, gridOf(cell), gridOf(number), fc.array(fc.array(cell, { maxLength: 3 })));

const onNumbers = (grid, change) =>
  grid.map((row, i) => row.map((x, j) => (typeof x === "number" ? change(x, i, j) : x)));

/** Changes that leave most of a range sound, so that a call gets past the readers and into the engine. */
const EDITS = {
  setCell: (grid, { row, column, value }) => grid.with(row, grid[row].with(column, value)),
  setRow: (grid, { row, amount }) => onNumbers(grid, (x, i) => (i === row ? amount : x)),
  setColumn: (grid, { column, amount }) => onNumbers(grid, (x, _, j) => (j === column ? amount : x)),
  setAll: (grid, { amount }) => onNumbers(grid, () => amount),
  scaleCell: (grid, { row, column, amount }) =>
    onNumbers(grid, (x, i, j) => (i === row && j === column ? x * amount : x)),
  scaleColumn: (grid, { column, amount }) => onNumbers(grid, (x, _, j) => (j === column ? x * amount : x)),
  scaleAll: (grid, { amount }) => onNumbers(grid, (x) => x * amount),
  dropRow: (grid, { row }) => grid.toSpliced(row, 1),
  keepRows: (grid, { row }) => grid.slice(0, row + 1),
  repeatRow: (grid, { row }) => grid.toSpliced(row, 0, grid[row]),
  dropColumn: (grid, { column }) => grid.map((cells) => cells.toSpliced(column, 1)),
  repeatColumn: (grid, { column }) => grid.map((cells) => [...cells, cells[column]]),
  reverse: (grid) => grid.toReversed(),
  transpose,
};

function edited(argument, { kind, row, column, ...values }) {
  const grid = Array.isArray(argument) ? argument : [[argument]];
  if (!grid[0]?.length) return argument;
  return EDITS[kind](grid, { row: row % grid.length, column: column % grid[0].length, ...values });
}

/** A value that a parameter or option may well accept. */
function plausible(setting) {
  const keys = Object.entries(optionsOf(setting));
  if (keys.length === 0) return setting.read.choices ? fc.constantFrom(...setting.read.choices) : number;
  const pairs = keys.map(([key, option]) => plausible(option).map((value) => [key, value]));
  return fc.uniqueArray(fc.oneof(...pairs), { selector: ([key]) => key, maxLength: 3 });
}

/** Arguments for a function: its example with a few changes, or anything. */
export function argumentsFor({ parameters, example }) {
  const settings = Object.values(parameters);
  const position = fc.nat(settings.length - 1);
  const edit = fc.record({
    kind: fc.constantFrom(...Object.keys(EDITS)),
    row: fc.nat(99),
    column: fc.nat(99),
    value: cell,
    amount: number,
  });
  const isRange = (argument) => Array.isArray(argument);
  const change = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(position, edit).map(
        ([at, how]) =>
          (args) =>
            args.with(at, edited(args[at], how)),
      ),
    },
    {
      weight: 1,
      arbitrary: edit.map((how) => (args) => args.map((given) => (isRange(given) ? edited(given, how) : given))),
    },
    {
      weight: 4,
      arbitrary: position.chain((at) => plausible(settings[at]).map((value) => (args) => args.with(at, value))),
    },
  );
  const padded = settings.map((_, at) => example[at] ?? null);
  const mutated = fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((args, apply) => apply(args), padded));
  return fc.oneof(
    { weight: 6, arbitrary: mutated },
    { weight: 2, arbitrary: fc.tuple(position, anyArgument).map(([at, value]) => padded.with(at, value)) },
    { weight: 1, arbitrary: fc.array(anyArgument, { maxLength: settings.length + 1 }) },
  );
}

const JAPANESE = /[ぁ-んァ-ヶ一-龥]/;
const LEAKED = /\bundefined\b|\[object |\$\{/;

/** What is wrong with how a call ended, if anything. */
export function faultIn({ result, error }) {
  if (error) {
    if (error.name !== "InputError") return `It raised ${error.stack}`;
    const [en, ja] = [error.messageIn("en"), error.messageIn("ja")];
    const sound = [en, ja].every((text) => text.length < 255 && !LEAKED.test(text)) && JAPANESE.test(ja);
    return sound ? undefined : `Its message is unsound: ${en} ${ja}`;
  }
  const grid = Array.isArray(result) ? result : [[result]];
  const isRectangle = grid[0]?.length > 0 && grid.every((row) => row.length === grid[0].length);
  const isSound = (cell) => (typeof cell === "string" ? !LEAKED.test(cell) : Number.isFinite(cell));
  return isRectangle && grid.every((row) => [...row].every(isSound)) ? undefined : `It gave ${JSON.stringify(result)}`;
}
