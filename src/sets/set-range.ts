import { unpack, type PercentRun } from "../cells/grid";
import { InputError } from "../core/input-error";
import { LIMITS, withinLimit } from "../core/limits";
import { quote } from "../core/text";
import { describeArea } from "../excel/addresses";
import type { Area, Workbook } from "../excel/workbook";
import { fingerprintOfCells } from "../functions/yoshin/fingerprint";
import type { SetReference, StoredGrid } from "../models/schema";
import { formatRuns, seenGrid } from "./formats";
import type { Table } from "./schema";
import { isSameName } from "./set-file";
import { numbersIn, readRecord, type SetRecord } from "./set-record";

export type PlacedTable = Table & { area: Area };

export interface SetRange {
  cells: StoredGrid;
  percent: readonly PercentRun[];
  area: Area;
  set: SetReference;
}

/** Finds the cells that a defined name refers to now. */
export async function namedAreas(workbook: Workbook): Promise<(name: string | undefined) => Area | undefined> {
  const areas = new Map((await workbook.names()).map(({ name, area }) => [name.toLowerCase(), area]));
  return (name) => areas.get(name?.toLowerCase() ?? "");
}

export async function readPlaced(workbook: Workbook, name: string, area: Area): Promise<PlacedTable> {
  withinLimit(describeArea(area), area.rows * area.columns, LIMITS.setCells);
  // A set keeps each number with its format, so it takes the number that the cell holds.
  const read = await workbook.read(area);
  const cells = unpack(read.stored ?? read) as StoredGrid;
  return { name, area, cells, formats: formatRuns(await workbook.numberFormats(area)) };
}

/** The same test as on the set's sheet. */
export function isAsPublished(table: Table, { fingerprint, numbers }: SetRecord["tables"][number]): boolean {
  return fingerprintOfCells(table.cells) === fingerprint && numbersIn(table) === numbers;
}

/** A table of an imported set as it stands now, in whichever revision the workbook holds; undefined if it holds none. */
export async function rangeOfSet(
  workbook: Workbook,
  reference: Pick<SetReference, "set" | "table">,
): Promise<SetRange | undefined> {
  const record = await readRecord(workbook, "imported", reference.set);
  if (!record) return undefined;
  const published = record.tables.find(({ name }) => isSameName(name, reference.table));
  const area = (await namedAreas(workbook))(published?.range);
  if (!published || !area) {
    throw new InputError(record.name, {
      code: "missing",
      en: `Its table ${quote(reference.table)} is no longer in this workbook. Import the set again, or choose another range.`,
      ja: `表 ${quote(reference.table)} がこのブックにありません。セットをインポートし直すか、別の範囲を選んでください。`,
    });
  }
  const table = await readPlaced(workbook, published.name, area);
  const edited = isAsPublished(table, published) ? {} : { edited: true };
  const set = { set: record.name, revision: record.revision, table: published.name, ...edited };
  const { rows, percent } = seenGrid(table);
  return { cells: rows, percent, area, set };
}
