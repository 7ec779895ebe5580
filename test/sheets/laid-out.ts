import { region } from "../../src/excel/addresses";
import { Sheet } from "../host/workbook.mjs";

/** The sheet's cells, of which none may be written twice. */
export function laidOut({ blocks }) {
  const sheet = new Sheet("laid out");
  for (const { row, column, cells } of blocks) {
    const where = region(row, column, cells.length, cells[0].length);
    expect(sheet.used(where)).toBeUndefined();
    sheet.set(where, cells);
  }
  return sheet;
}
