// Values that came stored in a model, against what their source holds now.
import { sheetPrefix } from "../../excel/addresses";
import { parseAddress } from "../../excel/parse-address";
import type { Workbook } from "../../excel/workbook";
import { compareTables, type Difference } from "../../sets/differences";
import { percentFormats } from "../../sets/formats";
import type { LibraryEntry } from "../../sets/library";
import { isSameName } from "../../sets/set-file";
import { rangeOfSet } from "../../sets/set-range";
import type { FileSheet } from "./data-table";
import { namesakeIn, rangeAt, type SmallRange } from "./small-range";

export interface Standing {
  /** The source as it is now, if it can be read here. */
  current?: SmallRange;
  differences: Difference[];
  /** The latest revision of its parameter set, in the workbook or the library, if that is later than the stored one. */
  newerRevision?: number;
}

export interface Sources {
  workbook: Workbook;
  /** Those of the data's file. */
  sheets?: readonly FileSheet[];
  library: readonly LibraryEntry[];
}

async function currentOf(stored: SmallRange, { workbook, sheets }: Sources): Promise<SmallRange | undefined> {
  if (stored.set) return rangeOfSet(workbook, stored.set);
  // An origin is written for people, without the quotes of a formula.
  const [, sheet, cells] = /^(.*)!([A-Z]+\d+(?::[A-Z]+\d+)?)$/.exec(stored.origin ?? "") ?? [];
  const area = cells && parseAddress(sheetPrefix(sheet) + cells);
  return area ? rangeAt(workbook, area) : namesakeIn(sheets, stored);
}

/** Both are shown in one format per column, so that only values differ. An old model knows no formats. */
function differencesBetween(stored: SmallRange, current: SmallRange): Difference[] {
  const columns = [...new Set([...(stored.percent ?? []), ...(current.percent ?? [])].map(([column]) => column))];
  const tableOf = ({ cells }: SmallRange) => {
    const inPercent = columns.filter((column) => column < cells[0].length);
    return { name: "", cells, formats: percentFormats(inPercent.map((column) => [column, 0, cells.length])) };
  };
  return compareTables([tableOf(stored)], [tableOf(current)])[0].differences;
}

export async function standingOf(stored: SmallRange, sources: Sources): Promise<Standing> {
  // Another desk's workbook need not have that sheet or set.
  const current = await currentOf(stored, sources).catch(() => undefined);
  const { set } = stored;
  const listed = sources.library.find(({ name }) => set && isSameName(name, set.set));
  const latest = Math.max(current?.set?.revision ?? 0, listed?.revision ?? 0);
  return {
    current,
    differences: current ? differencesBetween(stored, current) : [],
    newerRevision: set && latest > set.revision ? latest : undefined,
  };
}
