import { isBlank, unpack } from "../cells/grid";
import { InputError } from "../core/input-error";
import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Workbook } from "../excel/workbook";
import { contentOf } from "./library";
import type { Facts, ParameterSet } from "./schema";
import { checkedSet, isSameName } from "./set-file";
import { namedAreas, readPlaced } from "./set-range";
import { readRecord, recordOf, saveRecord, type SetRecord } from "./set-record";

/** A set that is being put together. A table whose cells were deleted has no area. */
export interface Publication {
  facts: Facts;
  tables: { name: string; area?: Area }[];
}

/** The next revision of a set, from the cells that its names refer to now. */
export async function nextRevision(workbook: Workbook, record: SetRecord): Promise<Publication> {
  const { name, revision, owner } = record;
  const areaOf = await namedAreas(workbook);
  return {
    facts: { name, revision: revision + 1, owner, asOf: "", note: "" },
    tables: record.tables.map(({ name, range }) => ({ name, area: areaOf(range) })),
  };
}

/** A name does not grow when a row is typed below its cells, or a column beside them. */
export async function touchesOtherCells(workbook: Workbook, area: Area): Promise<boolean> {
  const below = { ...area, row: area.row + area.rows, rows: 1 };
  const right = { ...area, column: area.column + area.columns, columns: 1 };
  for (const edge of [below, right].filter(({ row, column }) => row < SHEET_ROWS && column < SHEET_COLUMNS))
    if (
      !unpack(await workbook.read(edge))
        .flat()
        .every(isBlank)
    )
      return true;
  return false;
}

/** Reads the ranges as they stand. A revision that this workbook knows with other values is refused. */
export async function readPublication(workbook: Workbook, { facts, tables }: Publication): Promise<ParameterSet> {
  const read = [];
  for (const { name, area } of tables) {
    if (!area) {
      throw new InputError(name, {
        code: "missing",
        en: "Its cells are gone. Select them again, or remove the table.",
        ja: "セルが見つかりません。範囲を選び直すか、この表を外してください。",
      });
    }
    read.push(await readPlaced(workbook, name, area));
  }
  const set = checkedSet(facts, read);
  for (const kind of ["published", "imported"] as const) {
    const known = await readRecord(workbook, kind, set.name);
    if (!known || known.revision < set.revision) continue;
    if (known.revision === set.revision && contentOf(known) === contentOf(set)) continue;
    throw new InputError(set.name, {
      code: "mismatch",
      en: `Revision ${known.revision} has been published already. Publish these values as revision ${known.revision + 1}.`,
      ja: `第 ${known.revision} 版は発行済みです。この内容は第 ${known.revision + 1} 版として発行してください。`,
    });
  }
  return set;
}

/** Names the source ranges, so that the next revision finds them wherever they have moved. */
export async function notePublished(workbook: Workbook, set: ParameterSet, { tables }: Publication): Promise<void> {
  const earlier = await readRecord(workbook, "published", set.name);
  const record = await recordOf(workbook, "published", set, earlier);
  for (const [at, { range }] of record.tables.entries()) await workbook.defineName(range, tables[at].area);
  await saveRecord(workbook, "published", record);
  for (const { name, range } of earlier?.tables ?? [])
    if (!set.tables.some((table) => isSameName(table.name, name))) await workbook.defineName(range, undefined);
}
