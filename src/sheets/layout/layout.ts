import type { Language, Text } from "../../core/text";
import { addressOf, region } from "../../excel/addresses";
import type { Chart, Format, NewSheet, Region, SheetCell } from "../../excel/workbook";
import type { ExampleSheet } from "../examples/example-sheet";
import { Table, type Content, type Page, type Plot, type Reference } from "./content";

interface Line {
  row: number;
  text: Text;
  style: Format["style"];
}

/** Gives each line of text and each table and chart its place, from the top down. */
function arrange({ title, credit, sections }: Page): { lines: Line[]; places: Map<Table | Plot, Region> } {
  const lines: Line[] = [];
  const places = new Map<Table | Plot, Region>();
  let row = 0;
  const write = (style: Line["style"], texts: readonly Text[]): void =>
    texts.forEach((text) => lines.push({ row: row++, text, style }));
  write("title", [title]);
  write("note", credit);
  for (const { heading, notes = [], parts } of sections) {
    row++;
    write("heading", heading ? [heading] : []);
    write("note", notes);
    let [column, height] = [0, 0];
    for (const part of parts) {
      const [rows, columns] = part instanceof Table ? [part.rows + 1, part.columns.length] : [part.rows, part.columns];
      places.set(part, region(row, column, rows, columns));
      [column, height] = [column + columns + 1, Math.max(height, rows)];
    }
    row += height;
  }
  return { lines, places };
}

export function layOut(page: Page, language: Language): NewSheet {
  const { lines, places } = arrange(page);
  const locate = ({ table, within }: Reference): Region => {
    const { row, column } = places.get(table)!;
    return { ...within, row: row + within.row, column: column + within.column };
  };
  const say = (text: Text | string): string => (typeof text === "string" ? text : text[language]);
  const render = (content: Content): SheetCell => {
    if (typeof content !== "object") return content;
    if (!("parts" in content)) return say(content);
    return {
      formula: content.parts.map((part) => (typeof part === "object" ? addressOf(locate(part)) : part)).join(""),
    };
  };

  const blocks: NewSheet["blocks"] = lines.map(({ row, text }) => ({ row, column: 0, cells: [[say(text)]] }));
  const formats: Format[] = lines.map(({ row, style }) => ({ region: region(row, 0), style }));
  const charts: Chart[] = [];
  for (const [part, at] of places) {
    if (!(part instanceof Table)) {
      const series = part.series.map(({ name, values }) => ({ name: say(name), values: locate(values) }));
      const xTitle = part.xTitle && say(part.xTitle);
      const { type, xFormat, yFormat } = part;
      charts.push({ type, title: say(part.title), x: locate(part.x), series, xTitle, xFormat, yFormat, at });
      continue;
    }
    formats.push({ region: { ...at, rows: 1 }, style: "header" });
    part.columns.forEach(({ header, cells = [], style, numberFormat, align }, offset) => {
      const body =
        typeof cells === "function" ? Array.from({ length: part.rows }, (_, row) => cells(row, part)) : cells;
      if (style ?? numberFormat) formats.push({ region: locate(part.body(offset)), style, numberFormat });
      if (align) formats.push({ region: locate(part.headed(offset, 1)), align });
      if (header === undefined) return;
      blocks.push({ row: at.row, column: at.column + offset, cells: [header, ...body].map((cell) => [render(cell)]) });
    });
  }
  const width = Math.max(...[...places.values()].map(({ column, columns }) => column + columns));
  const widths = page.columnWidths;
  const columnWidths = Array.from({ length: width }, (_, column) => widths[Math.min(column, widths.length - 1)]);
  return { name: say(page.name), blocks, formats, columnWidths, charts };
}

/** The page is put together only when the sheet is asked for. */
export function exampleSheet(title: Text, summary: Text, page: () => Omit<Page, "title">): ExampleSheet {
  return { title, summary, build: (language) => layOut({ ...page(), title }, language) };
}
