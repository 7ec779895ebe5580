import { isBlank, unpack, type PackedGrid } from "../../cells/grid";
import { InputError } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import { describeArea } from "../../excel/addresses";
import type { Area, Workbook } from "../../excel/workbook";
import type { Source, StoredGrid } from "../../models/schema";
import { describeSource, isOneValue, type HeldRange } from "../../runs/ranges";
import type { FileSheet } from "./data-table";
import { rowsOf } from "./files";

/** One of a draft's small ranges. With an `area`, it is read again for each run. */
export interface SmallRange extends HeldRange {
  area?: Area;
  /** Its values came in a model, or with an earlier file, and are not read from their origin. */
  isStored?: boolean;
  /** Every sheet of the file that it came from. */
  sheets?: readonly FileSheet[];
}

function rangeOf(grid: PackedGrid, origin: string): SmallRange {
  const cells = unpack(grid) as StoredGrid;
  if (!cells.flat().every(isBlank)) return { cells, percent: grid.percent, origin };
  throw new InputError(origin, {
    code: "missing",
    en: "The range is empty. Select the cells that hold the values.",
    ja: "範囲が空です。値のあるセルを選択してください。",
  });
}

export async function rangeAt(workbook: Workbook, area: Area): Promise<SmallRange> {
  withinLimit(describeArea(area), area.rows * area.columns, LIMITS.modelCells);
  return { ...rangeOf(await workbook.read(area), describeArea(area)), area };
}

export function rangeInFile(sheet: FileSheet, sheets: readonly FileSheet[]): SmallRange {
  const [{ grid, head, rowCount }, origin] = [rowsOf(sheet), describeSource(sheet.source)];
  withinLimit(origin, rowCount * head[0].length, LIMITS.modelCells);
  return { ...rangeOf(grid, origin), sheets };
}

/** A number typed in the pane, in place of a matrix. */
export function isTyped({ cells, origin, set }: SmallRange): boolean {
  return isOneValue(cells) && !origin && !set;
}

/** The sheet of a file that has the name of the one that a range came from. */
export function namesakeIn(sheets: readonly FileSheet[] = [], { origin = "" }: HeldRange): SmallRange | undefined {
  const sheet = sheets.find(
    ({ source }) => source.worksheet !== undefined && origin.endsWith(describeSource({ ...source, file: "" })),
  );
  return sheet && rangeInFile(sheet, sheets);
}

/** Whether the range is another sheet of the file that the data came from. */
export function cameWith(source: Source | undefined, { origin = "" }: HeldRange): boolean {
  return source !== undefined && "file" in source && origin.startsWith(describeSource({ ...source, worksheet: "" }));
}
