import { region, addressOf } from "../excel/addresses";
import type { Calculator } from "./calculator";
import type { Book } from "./grid";
import type { Status } from "./shell";

/** The message of the selected cell if it has one, else the latest on the sheet: Enter moves the selection away. */
export function statusOf(book: Book, { running, failures }: Calculator): Status {
  const sheet = book.getActiveSheet();
  const shown = [...failures.values()].filter(
    ({ sheetId, row, column }) =>
      sheetId === sheet.getSheetId() && sheet.getSheet().getCell(row, column)?.v === "#VALUE!",
  );
  const selected = sheet.getActiveCell();
  const failure =
    shown.find(({ row, column }) => row === selected?.getRow() && column === selected.getColumn()) ?? shown.at(-1);
  return {
    running: running?.id,
    failure: failure && `${addressOf(region(failure.row, failure.column))} · ${failure.message}`,
  };
}
