import { buildSheet } from "../../src/sheets/own-data/sheet";
import { Source } from "../../src/sheets/own-data/source";
import { likeliestChoice, settingsOf } from "../../src/sheets/own-data/topic";
import { evaluate } from "./evaluate";
import { calculateSheet } from "./sheet";

/** The stand-in calculates one sheet, so the data lies far down on the same one. */
export const TOP = 5000;

/** The topic's form as the pane fills it in for a table, with the user's own columns and settings. */
export function filledIn(table, topic, { settings = {}, columns = {} } = {}) {
  const area = { sheet: "Bank's data", row: TOP, column: 1, rows: table.length, columns: table[0].length };
  const source = new Source(area, { chunks: [JSON.stringify(table)], percent: [] });
  const { form, columns: suggested } = likeliestChoice(source, [topic]);
  const given = { source, columns: { ...suggested, ...columns }, settings };
  return { form, choices: { ...given, settings: settingsOf(form, given) } };
}

export async function build(table, topic, { language = "en", ...given } = {}) {
  const { form, choices } = filledIn(table, topic, given);
  return buildSheet(topic, form, choices, { calculate: (id, args) => evaluate(id, ...args), language });
}

/** The values of a sheet that was built on the table. `edits` go by address. */
export function calculateBeside(sheet, table, edits) {
  const local = (cell) => (cell?.formula ? { formula: cell.formula.replaceAll("'Bank''s data'!", "") } : cell);
  const blocks = sheet.blocks.map((block) => ({ ...block, cells: block.cells.map((row) => row.map(local)) }));
  return calculateSheet({ ...sheet, blocks: [...blocks, { row: TOP, column: 1, cells: table }] }, edits);
}
