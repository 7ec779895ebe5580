// How tall rows are, and how many of them a page of A4 holds.
import type { Language } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import { region } from "../../excel/addresses";
import { columnPixels } from "../../excel/sheet-look";
import type { Region } from "../../excel/workbook";
import { arrangePage, inside, type Arrangement, type Draft } from "./arrange";
import { Block, type Line, type Section } from "./content";
import { isWords, say, widthOf } from "./text";

/** In points. Every row is given its height, since the default differs by font and would move the page's end. */
const ROW_HEIGHT = 15;
const TITLE_HEIGHT = 26;
const HEADING_HEIGHT = 19;
/** A4 within its margins is 1.48 times as tall as wide, and a character is 5.25 points wide. */
const PAGE_POINTS_PER_CHARACTER = 1.48 * 5.25;
/** How much text a line holds for each character of its width. Letters are narrower than the digits that measure it. */
const LINE_FILL = { en: 1.08, ja: 0.95 };
const DIGIT_PIXELS = columnPixels(1) - columnPixels(0);

/** Words leave the end of a narrow cell's line empty. */
const RAGGED_EDGE = { en: 1.15, ja: 1 };

/** How many lines of these columns, merged, the text fills. Merged cells also have the padding of each column for their text. */
function linesFilled(text: string, widths: readonly number[], language: Language): number {
  return (widthOf(text) * DIGIT_PIXELS) / (LINE_FILL[language] * sum(widths.map(columnPixels)));
}

/** `widths` are those of the line's own columns. */
function heightOf({ text, style, wrap, label }: Line, widths: readonly number[], language: Language): number {
  const height = style === "title" ? TITLE_HEIGHT : style === "heading" ? HEADING_HEIGHT : ROW_HEIGHT;
  if (!wrap) return height;
  const shown = typeof text === "number" ? String(text) : say(text, language);
  const textLines = linesFilled(shown, label === undefined ? widths : widths.slice(1), language);
  const labelLines = label === undefined ? 0 : widthOf(say(label, language)) / widths[0];
  return height * Math.ceil(Math.max(textLines, labelLines, 1));
}

/** The widths of so many columns. The last that is given holds for the rest. */
export function widthsOf(given: readonly number[], columns: number): number[] {
  return Array.from({ length: columns }, (_, column) => given[Math.min(column, given.length - 1)]);
}

/** The texts of the printed tables' rows that are too long for their cell and the empty ones after it, and so must wrap. */
export function longLabelsOf(
  { placed, area }: Arrangement,
  printedRows: number,
  columnWidths: readonly number[],
  language: Language,
): { region: Region; lines: number }[] {
  const widths = widthsOf(columnWidths, area.columns);
  const labels: { region: Region; lines: number }[] = [];
  for (const { part, at } of placed) {
    if (!(part instanceof Block) || at.row >= printedRows) continue;
    part.cells.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (row === 0 || !isWords(cell)) return;
        const next = cells.findIndex((other, position) => position > column && other !== null);
        const room = inside(at, region(row, column, 1, (next < 0 ? part.columns : next) - column));
        const filled = linesFilled(
          say(cell, language),
          widths.slice(room.column, room.column + room.columns),
          language,
        );
        if (filled > 1) labels.push({ region: room, lines: Math.ceil(filled * RAGGED_EDGE[language]) });
      }),
    );
  }
  return labels;
}

/** In points: of every printed row, and of the lines of text below them. */
export function rowHeightsOf(
  arrangement: Arrangement,
  printedRows: number,
  columnWidths: readonly number[],
  language: Language,
): Record<number, number> {
  const { placed, area } = arrangement;
  const widths = widthsOf(columnWidths, area.columns);
  const heights: Record<number, number> = {};
  for (let row = 0; row < printedRows; row++) heights[row] = ROW_HEIGHT;
  for (const { part, at } of placed) {
    if (!("text" in part)) continue;
    const height = heightOf(part, widths.slice(at.column, at.column + at.columns), language);
    heights[at.row] = Math.max(heights[at.row] ?? 0, height);
  }
  for (const label of longLabelsOf(arrangement, printedRows, columnWidths, language))
    heights[label.region.row] = Math.max(heights[label.region.row], label.lines * ROW_HEIGHT);
  return heights;
}

/** How many more plain rows fit on the draft's last page, upright. Negative if it has run over. */
export function rowsLeft(draft: Draft, language: Language): number {
  const arrangement = arrangePage(draft);
  const { breaks, area } = arrangement;
  const heights = rowHeightsOf(arrangement, area.rows, draft.columnWidths, language);
  let points = sum(draft.columnWidths) * PAGE_POINTS_PER_CHARACTER;
  for (let row = breaks.at(-1) ?? 0; row < area.rows; row++) points -= heights[row];
  return Math.floor(points / ROW_HEIGHT);
}

/** Whether the sections would end on the draft's last page. */
export function fits(draft: Draft, sections: readonly Section[], language: Language): boolean {
  return rowsLeft({ ...draft, sections: [...draft.sections, ...sections] }, language) >= 0;
}
