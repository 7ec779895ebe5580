import type { Region } from "../excel/workbook";
import type { CellReader } from "./grid-cells";
import { regionOf } from "./sheet-data";

/** The block around a cell that empty rows and columns enclose, as in Excel. Univer's own does not see spilled cells. */
export function surroundingBlock({ isFilled }: CellReader, row: number, column: number): Region {
  const block = { startRow: row, endRow: row, startColumn: column, endColumn: column };
  // A cell that touches a corner counts.
  const touchesRow = (other: number): boolean => {
    for (let at = block.startColumn - 1; at <= block.endColumn + 1; at++) if (isFilled(other, at)) return true;
    return false;
  };
  const touchesColumn = (other: number): boolean => {
    for (let at = block.startRow - 1; at <= block.endRow + 1; at++) if (isFilled(at, other)) return true;
    return false;
  };
  for (;;) {
    if (touchesRow(block.startRow - 1)) block.startRow--;
    else if (touchesRow(block.endRow + 1)) block.endRow++;
    else if (touchesColumn(block.startColumn - 1)) block.startColumn--;
    else if (touchesColumn(block.endColumn + 1)) block.endColumn++;
    else return regionOf(block);
  }
}
