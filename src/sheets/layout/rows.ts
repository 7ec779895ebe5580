import { region } from "../../excel/addresses";
import type { Format, Region } from "../../excel/workbook";
import { Block, type Content } from "./content";

export interface RowsColumn {
  header: Content;
  style?: Format["style"];
  numberFormat?: string;
  /** Of the header too. */
  align?: Format["align"];
}

export interface StyledRow {
  cells: readonly Content[];
  style?: Format["style"];
  /** One for every cell but the first, or one for each cell. It goes over the column's. */
  numberFormat?: string | readonly (string | undefined)[];
}

export type Row = readonly Content[] | StyledRow;

/** A header and its rows. The first column takes `labelColumns` of the sheet: its labels run on over empty cells. */
export function tableOfRows(columns: readonly RowsColumn[], rows: readonly Row[], { labelColumns = 1 } = {}): Block {
  const padding = Array<null>(labelColumns - 1).fill(null);
  const width = columns.length + padding.length;
  const padded = (cells: readonly Content[]): readonly Content[] =>
    padding.length === 0 ? cells : [cells[0], ...padding, ...cells.slice(1)];
  const cellAt = (row: number, column: number): Region => region(row + 1, column === 0 ? 0 : column + padding.length);

  const cells = [padded(columns.map(({ header }) => header))];
  const formats: Format[] = [{ region: region(0, 0, 1, width), style: "header" }];
  columns.forEach(({ style, numberFormat, align }, column) => {
    if (align) formats.push({ region: { ...cellAt(-1, column), rows: rows.length + 1 }, align });
    if (rows.length > 0 && (style ?? numberFormat))
      formats.push({ region: { ...cellAt(0, column), rows: rows.length }, style, numberFormat });
  });
  rows.forEach((row, position) => {
    cells.push(padded("cells" in row ? row.cells : row));
    if (!("cells" in row)) return;
    const { style, numberFormat = [] } = row;
    if (style) formats.push({ region: region(position + 1, 0, 1, width), style });
    if (typeof numberFormat === "string") {
      formats.push({ region: { ...cellAt(position, 1), columns: columns.length - 1 }, numberFormat });
      return;
    }
    numberFormat.forEach((ofCell, column) => {
      if (ofCell) formats.push({ region: cellAt(position, column), numberFormat: ofCell });
    });
  });
  return new Block(cells, formats);
}
