import type { Region } from "./workbook";

const EDIT_RETRY_MILLISECONDS = 300;

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof OfficeExtension.Error && error.code === code;
}

/** `Excel.run`, once no cell is being edited. Versions that cannot wait refuse the batch, so `work` may run again. */
export async function batch<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await Excel.run({ delayForCellEdit: true }, work);
    } catch (error) {
      if (!hasCode(error, "InvalidOperationInCellEditMode")) throw error;
      await new Promise((resolve) => setTimeout(resolve, EDIT_RETRY_MILLISECONDS));
    }
  }
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Region): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** What `regionOf` needs loaded. */
export const BOUNDS = "rowIndex,columnIndex,rowCount,columnCount";

export function regionOf(range: Excel.Range): Region {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
