import type { PrintSetup } from "../excel/workbook";
import type { Sheet } from "./grid";

/** Kept in the sheet's own data, so that it is stored, copied and deleted with the sheet. */
export function printSetupOf(sheet: Sheet): PrintSetup | undefined {
  return sheet.getSheet().getCustomMetadata()?.print as PrintSetup | undefined;
}

export function setPrintSetup(sheet: Sheet, print: PrintSetup): void {
  sheet.getSheet().setCustomMetadata({ ...sheet.getSheet().getCustomMetadata(), print });
}
