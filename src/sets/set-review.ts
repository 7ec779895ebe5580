import { isBlank, unpack } from "../cells/grid";
import { InputError } from "../core/input-error";
import { describeArea, region } from "../excel/addresses";
import type { Area, Workbook } from "../excel/workbook";
import { compareTables, type TableChange } from "./differences";
import type { ParameterSet } from "./schema";
import { isAsPublished, namedAreas, readPlaced, type PlacedTable } from "./set-range";
import type { SetRecord } from "./set-record";

/** What a revision would change in a workbook that holds the set already. */
export interface Review {
  set: ParameterSet;
  held: SetRecord;
  /** Against the cells as they stand, from the top of the sheet down. */
  changes: TableChange<PlacedTable>[];
  /** Someone has changed the cells since they were imported. */
  edited: boolean;
  /** The block of facts. Undefined if it is gone or the tables were moved from below it: the set then gets a new sheet. */
  about?: Area;
}

export function widthOf(about: Area, changes: Review["changes"]): number {
  return Math.max(about.columns, ...changes.map(({ before }) => before?.area.columns ?? 0));
}

function isStacked(areas: readonly Area[]): boolean {
  return areas.slice(1).every(({ sheet, row, column }, at) => {
    const above = areas[at];
    return sheet === above.sheet && column === above.column && row >= above.row + above.rows;
  });
}

export async function reviewSet(workbook: Workbook, set: ParameterSet, held: SetRecord): Promise<Review> {
  const areaOf = await namedAreas(workbook);
  const tables = [];
  let edited = false;
  for (const published of held.tables) {
    const area = areaOf(published.range);
    if (!area) continue;
    const table = await readPlaced(workbook, published.name, area);
    edited ||= !isAsPublished(table, published);
    tables.push(table);
  }
  tables.sort((a, b) => a.area.row - b.area.row);
  const about = areaOf(held.about);
  const inPlace = about && isStacked([about, ...tables.map(({ area }) => area)]);
  return { set, held, changes: compareTables(tables, set.tables), edited, about: inPlace ? about : undefined };
}

/** A row is removed across the width of the widest table, so what stands beside a narrower one would go with it. */
export async function requireNothingBeside(
  workbook: Workbook,
  area: Area,
  width: number,
  rows: number[],
): Promise<void> {
  if (rows.length === 0 || area.columns >= width) return;
  const beside = { ...area, column: area.column + area.columns, columns: width - area.columns };
  const cells = unpack(await workbook.read(beside));
  for (const row of rows) {
    const column = cells[row].findIndex((cell) => !isBlank(cell));
    if (column < 0) continue;
    throw new InputError(describeArea({ ...area, ...region(area.row + row, beside.column + column) }), {
      en: "This cell stands beside a row that the revision removes, and would be lost. Move it to another sheet.",
      ja: "このセルは新しい版で削除される行の横にあるため、失われてしまいます。別のシートに移してください。",
    });
  }
}
