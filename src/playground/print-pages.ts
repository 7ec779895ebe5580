import type { Region } from "../excel/workbook";
import type { Grid, Sheet } from "./grid";
import { usedArea, withinPrintLimits } from "./print-area";
import { printSetupOf } from "./print-setup";
import { counting, PrintedTable } from "./print-table";
import type { Box, Shape } from "./shapes";

export const PIXELS_PER_MILLIMETRE = 96 / 25.4;
/** In millimetres. They leave a little more height for the width than Excel's margins, for which reports are laid out. */
const A4 = { short: 210, long: 297 };
const MARGIN = { side: 16, top: 14, bottom: 16 };
/** A heading or a table does not start in a page's last so many rows. */
const ORPHAN_ROWS = 4;

export interface Paper {
  isLandscape: boolean;
  /** In pixels. */
  width: number;
  height: number;
  /** Within the margins. */
  body: Box;
}

export interface Printout {
  paper: Paper;
  /** The shapes start at the corner of the paper's body, and are to be shrunk by `scale`. */
  pages: { shapes: Shape[]; scale: number }[];
  footer: string;
  /** The cells that are printed, where the limits leave others out. */
  cutTo?: Region;
}

function paperOf(isLandscape: boolean): Paper {
  const pixels = (millimetres: number): number => millimetres * PIXELS_PER_MILLIMETRE;
  const width = isLandscape ? A4.long : A4.short;
  const height = isLandscape ? A4.short : A4.long;
  const body = {
    x: pixels(MARGIN.side),
    y: pixels(MARGIN.top),
    width: pixels(width - 2 * MARGIN.side),
    height: pixels(height - MARGIN.top - MARGIN.bottom),
  };
  return { isLandscape, width: pixels(width), height: pixels(height), body };
}

/** How many of the rows go on a page with this much room: at least one, and no part of a chart that a page can hold. */
function rowsOnPage(table: PrintedTable, rows: number[], room: number): number {
  let fitting = 1;
  let height = table.rowHeight(rows[0]);
  for (; fitting < rows.length; fitting++) {
    height += table.rowHeight(rows[fitting]);
    if (height > room) break;
  }
  if (fitting === rows.length) return fitting;
  const ends = counting(1, fitting).filter((count) => !table.continuesMerge(rows[count]));
  const end = ends.at(-1) ?? fitting;
  return (
    ends.findLast((count) => count >= end - ORPHAN_ROWS && count > ORPHAN_ROWS && table.isBlank(rows[count - 1])) ?? end
  );
}

/** The rows of each page. The title rows are repeated on each page after their own. */
function paginate(table: PrintedTable, rows: number[], breaks: number[], titles: number[], room: number): number[][] {
  // Titles that fill half a page would leave no room for what they head.
  const repeated = table.heightOf(titles) < room / 2 ? titles : [];
  const pages: number[][] = [];
  for (let rest = rows; rest.length > 0;) {
    const [first] = rest;
    const head = repeated.filter((row) => row < first);
    const nextBreak = Math.min(...breaks.filter((row) => row > first));
    const section = rest.filter((row) => row < nextBreak);
    const body = section.slice(0, rowsOnPage(table, section, room - table.heightOf(head)));
    if (!body.every((row) => table.isBlank(row))) pages.push([...head, ...body]);
    rest = rest.slice(body.length);
  }
  return pages.length > 0 ? pages : [[]];
}

/** The sheet on A4, one page wide. */
export function printoutOf(grid: Grid, sheet: Sheet): Printout {
  const setup = printSetupOf(sheet);
  const wanted = setup?.area ?? usedArea(grid, sheet);
  const area = withinPrintLimits(wanted);
  const table = new PrintedTable(grid, sheet, area);
  const shownRows = ({ row, rows }: Region): number[] =>
    counting(row, rows).filter((one) => sheet.getSheet().getRowVisible(one));
  const rows = shownRows(area);

  const isWide = table.width > Math.max(paperOf(false).body.width, table.heightOf(rows));
  const paper = paperOf(setup ? setup.landscape === true : isWide);
  const scale = Math.min(paper.body.width / table.width, 1);
  const titles = setup?.titleRows ? shownRows(withinPrintLimits(setup.titleRows)) : [];
  const pages = paginate(table, rows, setup?.breaksAbove ?? [], titles, paper.body.height / scale).map((page) => ({
    shapes: table.shapes(page),
    // One row may be taller than the paper.
    scale: Math.min(scale, paper.body.height / table.heightOf(page)),
  }));
  const isCut = area.rows < wanted.rows || area.columns < wanted.columns;
  return { paper, pages, footer: setup?.footer ?? sheet.getSheetName(), cutTo: isCut ? area : undefined };
}
