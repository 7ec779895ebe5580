import type { Analysis } from "../../models/analyses";
import { lookupIn } from "../../models/lookups";
import { suggestMapping } from "../../models/mapping";
import type { Mapping } from "../../models/schema";
import type { FileSheet } from "./data-table";
import { rangeInFile, type SmallRange } from "./small-range";

/** Far above any master scale. Larger sheets are not looked into, since that is done on the page's thread. */
const MOST_CELLS = 20_000;

/** The visible sheets that are look-up tables by grade or sector. One with exposures is a list of loans. */
export function lookupSheets(sheets: readonly FileSheet[], analysis: Analysis): FileSheet[] {
  return sheets.filter(
    (sheet) =>
      "head" in sheet &&
      !sheet.hidden &&
      sheet.rowCount * sheet.head[0].length <= MOST_CELLS &&
      !("ead" in suggestMapping(analysis, sheet.head)) &&
      lookupIn(rangeInFile(sheet, sheets))?.keys.length,
  );
}

/** The sheet that supplies something the loans lack, by a column that they have, if there is just one such. */
export function lookupAmong(
  sheets: readonly FileSheet[],
  analysis: Analysis,
  columns: Mapping,
): SmallRange | undefined {
  const lacking = analysis.roles.map(({ name }) => name).filter((role) => !(role in columns));
  const serving = lookupSheets(sheets, analysis)
    .map((sheet) => rangeInFile(sheet, sheets))
    .filter((range) => {
      const { keys = [], gives = [] } = lookupIn(range) ?? {};
      return keys.every((key) => key in columns) && gives.some((field) => lacking.includes(field));
    });
  return serving.length === 1 && analysis.ranges.some(({ name }) => name === "lookup") ? serving[0] : undefined;
}
