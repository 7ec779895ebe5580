import { region } from "../../excel/addresses";
import type { Region } from "../../excel/workbook";
import { Block, Table, type Line, type Page, type Panel, type Part, type Reference, type Section } from "./content";
import { titleLines } from "./text";

export interface Placed {
  part: Exclude<Part, Panel>;
  at: Region;
}

/** Where everything is. No place depends on the language. */
export interface Arrangement {
  placed: Placed[];
  /** The first row of each printed page but the first. */
  breaks: number[];
  /** All that the sections cover. */
  area: Region;
}

/** All that it takes to find a table, or to render. */
export type Places = Pick<Arrangement, "placed">;

/** A top left corner, and the columns from there to the right edge. */
type Room = Omit<Region, "rows">;

function regionOf(part: Placed["part"], { row, column, columns }: Room): Region {
  if (part instanceof Table) return region(row, column, part.rows + 1, part.columns.length);
  if (part instanceof Block) return region(row, column, part.cells.length, part.columns);
  if ("series" in part) return region(row, column, part.rows, part.columns ?? columns);
  const least = part.label === undefined ? 1 : 2;
  return region(row, column, 1, part.wrap ? Math.max(columns, least) : least);
}

/** A section's heading, each of its notes, and its parts: what stands side by side, from the top down. */
function bandsOf({ heading, notes = [], parts }: Section): (readonly Part[])[] {
  const lines = notes.map((text): Line => ({ text, style: "note" }));
  if (heading !== undefined) lines.unshift({ text: heading, style: "heading" });
  return [...lines.map((line) => [line]), parts];
}

/** Gives each line of text and each table and chart its place, from the top down. */
export function arrange(sections: readonly Section[], { row = 0, column = 0, columns = 1 } = {}): Arrangement {
  const placed: Placed[] = [];
  const breaks: number[] = [];

  function place(part: Part, room: Room): Region {
    if ("sections" in part) {
      const taken = stack(part.sections, { ...room, columns: part.columns ?? room.columns });
      return { ...taken, columns: Math.max(taken.columns, part.columns ?? 0) };
    }
    const at = regionOf(part, room);
    placed.push({ part, at });
    return at;
  }

  function sideBySide(parts: readonly Part[], room: Room): Region {
    const taken = region(room.row, room.column, 0, 0);
    for (const [position, part] of parts.entries()) {
      const offset = position === 0 ? 0 : taken.columns + 1;
      const at = place(part, { ...room, column: room.column + offset, columns: Math.max(room.columns - offset, 1) });
      taken.rows = Math.max(taken.rows, at.rows);
      taken.columns = offset + at.columns;
    }
    return taken;
  }

  function stack(stacked: readonly Section[], room: Room): Region {
    const taken = region(room.row, room.column, 0, 0);
    for (const [position, section] of stacked.entries()) {
      if (section.newPage) breaks.push(room.row + taken.rows);
      if (position > 0 && !section.tight) taken.rows++;
      for (const band of bandsOf(section)) {
        const at = sideBySide(band, { ...room, row: room.row + taken.rows });
        taken.rows += at.rows;
        taken.columns = Math.max(taken.columns, at.columns);
      }
    }
    return taken;
  }

  const area = stack(sections, { row, column, columns });
  return { placed, breaks, area };
}

/** As much of a page as decides its places. */
export type Draft = Pick<Page, "title" | "credit" | "columnWidths" | "sections">;

/** The page's title and sections, and any more below them. */
export function arrangePage(page: Draft, below: readonly Section[] = []): Arrangement {
  const sections = [...titleLines(page.title, page.credit), ...page.sections, ...below];
  return arrange(sections, { columns: page.columnWidths.length });
}

/** A whole table, with its header. */
export function placeOf({ placed }: Places, table: Table | Block): Region {
  const found = placed.find(({ part }) => part === table);
  if (!found) throw new Error("A table is referred to, but is in no section of the sheet.");
  return found.at;
}

export function locate(places: Places, { table, within }: Reference): Region {
  return inside(placeOf(places, table), within);
}

/** Cells that are counted from the corner of `outer`, as the sheet counts them. */
export function inside(outer: Region, within: Region): Region {
  return { ...within, row: outer.row + within.row, column: outer.column + within.column };
}
