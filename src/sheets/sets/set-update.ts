import type { Language } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Area, NewSheet, Region, SheetChange, Workbook } from "../../excel/workbook";
import type { Pairing } from "../../sets/alignment";
import { describeRevision } from "../../sets/reference";
import { isSameName } from "../../sets/set-file";
import { readPlaced } from "../../sets/set-range";
import { recordOf, saveRecord, type SetRecord } from "../../sets/set-record";
import { requireNothingBeside, widthOf, type Review } from "../../sets/set-review";
import { arrange, placeOf } from "../layout/arrange";
import { layOut } from "../layout/layout";
import { render } from "../layout/render";
import { tableOfRows } from "../layout/rows";
import { aboutSections, addSetSheet, columnWidths, tableBlock } from "./set-sheet";

type Shifts = NonNullable<SheetChange["shifts"]>;

/** Leaves room in a sheet's name for the revision. */
const LONGEST_STEM = 20;

/** The insertions and deletions that bring old lines to their new places. `at` counts from 0, after the steps before. */
function stepsOf(pairings: readonly Pairing[]): { at: number; count: number; isAdded: boolean }[] {
  const steps: ReturnType<typeof stepsOf> = [];
  let at = 0;
  pairings.forEach(({ before, after }, position) => {
    const isAdded = before === undefined;
    if (isAdded || after === undefined) {
      const previous = pairings[position - 1];
      if (previous && previous[isAdded ? "before" : "after"] === undefined) steps[steps.length - 1].count++;
      else steps.push({ at, count: 1, isAdded });
    }
    if (after !== undefined) at++;
  });
  return steps;
}

/** Lines kept, then lines added or removed at the end. */
function resized(before: number, after: number): Pairing[] {
  return Array.from({ length: Math.max(before, after) }, (_, at) => ({
    before: at < before ? at : undefined,
    after: at < after ? at : undefined,
  }));
}

/**
 * Rows and columns are inserted and deleted, not written over, so that Excel moves every reference along with its cell:
 * a formula that reads BBB still reads BBB when a grade is added above it.
 */
async function planOf(workbook: Workbook, { changes }: Review, about: Area, record: SetRecord, language: Language) {
  const { column } = about;
  const width = widthOf(about, changes);
  const head = arrange(aboutSections(record, language), { row: about.row, column });
  const places = new Map<string, Region>([[record.about ?? "", head.area]]);
  // Each table is arranged by itself, where the user has left it.
  const placed = [...head.placed];
  let nextRow = about.row + head.area.rows;
  const shifts: Shifts = [];
  let moved = 0;
  /** Resolves to the block's first row, once the blocks above it have changed. */
  const shiftRows = async (area: Area, pairings: Pairing[]): Promise<number> => {
    const removed = pairings.flatMap(({ before, after }) => (after === undefined ? (before ?? []) : []));
    await requireNothingBeside(workbook, area, width, removed);
    const top = area.row + moved;
    for (const { at, count, isAdded } of stepsOf(pairings)) {
      shifts.push({ region: region(top + at, column, count, width), to: isAdded ? "down" : "up" });
      moved += isAdded ? count : -count;
    }
    return top;
  };

  await shiftRows(about, resized(about.rows, head.area.rows));
  for (const { name, before, after, rows, columns } of changes) {
    if (before && !after) {
      // Its heading and the empty row above that go too, if they are still there.
      const above = { ...before.area, row: before.area.row - 2, rows: 2 };
      const headed = (await readPlaced(workbook, name, above)).cells.flat().join("") === name;
      const area = headed ? { ...above, rows: before.area.rows + 2 } : before.area;
      await shiftRows(area, resized(area.rows, 0));
    }
    if (!after) continue;
    if (before) {
      nextRow = await shiftRows(before.area, rows);
      for (const { at, count, isAdded } of stepsOf(columns))
        shifts.push({
          region: region(nextRow, column + at, after.cells.length, count),
          to: isAdded ? "right" : "left",
        });
    } else {
      const size = [after.cells.length + 2, Math.max(width, after.cells[0].length)];
      shifts.push({ region: region(nextRow, column, ...size), to: "down" });
      // The empty row above its heading.
      nextRow++;
    }
    const block = tableBlock(after);
    const table = arrange([{ heading: before ? undefined : name, parts: [block] }], { row: nextRow, column });
    placed.push(...table.placed);
    places.set(record.tables.find((one) => one.name === name)?.range ?? "", placeOf(table, block));
    nextRow += table.area.rows;
  }
  // Inserted cells take the look of those above them.
  const added = shifts.filter(({ to }) => to === "down").map(({ region }) => region);
  return { shifts, places, change: { clear: [...added, ...places.values()], ...render({ placed }, language) } };
}

/** The old cells as plain values, and the list of what changed. */
function keptSheet({ set, held, changes }: Review, language: Language): NewSheet {
  const { revision, owner, asOf, note } = held;
  const words = {
    en: {
      name: ` r${revision}`,
      intro: `The values that this workbook held before revision ${set.revision} was applied. Owner: ${owner}. As of ${asOf}. ${note}`,
      changes: "What changed",
      header: ["Table", "Row", "Column", "Before", "After"],
    },
    ja: {
      name: ` 第${revision}版`,
      intro: `第 ${set.revision} 版を反映する前の値です。所管: ${owner}。基準日: ${asOf}。${note}`,
      changes: "変更内容",
      header: ["表", "行", "列", "変更前", "変更後"],
    },
  }[language];
  const tables = changes.flatMap(({ before }) => before ?? []);
  const changed = tableOfRows(
    words.header.map((header) => ({ header })),
    changes.flatMap(({ name, differences }) =>
      differences.map(({ row, column, before, after }) => [name, row, column, before, after]),
    ),
  );
  return layOut(
    {
      name: held.name.slice(0, LONGEST_STEM) + words.name,
      title: describeRevision(held.name, revision),
      credit: [words.intro.trim()],
      columnWidths: columnWidths(held, [...tables, { name: "", formats: [], cells: [words.header] }]),
      sections: [
        ...tables.map((table) => ({ heading: table.name, parts: [tableBlock(table)] })),
        { heading: words.changes, parts: [changed] },
      ],
    },
    language,
  );
}

/** Applies a reviewed revision, and resolves to the name of the sheet that keeps the old values, if there were any. */
export async function applySet(workbook: Workbook, review: Review, language: Language): Promise<string | undefined> {
  const { set, held, about, changes } = review;
  const record = await recordOf(workbook, "imported", set, held);
  const plan = about && (await planOf(workbook, review, about, record, language));
  const kept = changes.some(({ before }) => before) ? await workbook.addSheet(keptSheet(review, language)) : undefined;
  if (about && plan) {
    const { sheet } = about;
    // The facts change with the values, and the record last: after a failure, no check passes for the wrong revision.
    await workbook.write(sheet, { shifts: plan.shifts, blocks: [] });
    for (const [name, place] of plan.places) await workbook.defineName(name, { sheet, ...place });
    await workbook.write(sheet, plan.change);
    await saveRecord(workbook, "imported", record);
    await workbook.select({ ...about, rows: 1, columns: 1 });
  } else await addSetSheet(workbook, set, record, language);
  for (const { name, range } of held.tables)
    if (!set.tables.some((table) => isSameName(table.name, name))) await workbook.defineName(range, undefined);
  return kept;
}
