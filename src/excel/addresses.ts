import type { Area, Region } from "./workbook";

/** "A" for column 0, "AA" for column 26. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function region(row: number, column: number, rows = 1, columns = 1): Region {
  return { row, column, rows, columns };
}

/** "B2" or "B2:D9". */
export function addressOf({ row, column, rows, columns }: Region): string {
  const first = `${columnLetters(column)}${row + 1}`;
  return rows * columns === 1 ? first : `${first}:${columnLetters(column + columns - 1)}${row + rows}`;
}

/** What stands before an address in a formula on another sheet. */
export function sheetPrefix(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'!`;
}

/** For people to read; a formula would need quotes around the sheet. */
export function describeArea(area: Area): string {
  return `${area.sheet}!${addressOf(area)}`;
}
