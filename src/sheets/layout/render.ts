import type { Language } from "../../core/text";
import { addressOf, region } from "../../excel/addresses";
import type { Chart, Format, Region, SheetCell, SheetContent } from "../../excel/workbook";
import { inside, locate, type Places } from "./arrange";
import { Block, Table, type Content, type Line, type Plot } from "./content";
import { say } from "./text";

export type Rendered = Required<Pick<SheetContent, "blocks" | "formats" | "charts">>;

/** The cells, formats and charts in one language, with every reference as its address. */
export function render(places: Places, language: Language): Rendered {
  const blocks: Rendered["blocks"] = [];
  const formats: Format[] = [];
  const charts: Chart[] = [];

  function cellOf(content: Content): SheetCell {
    if (typeof content === "boolean") return content ? "TRUE" : "FALSE";
    if (content === null || typeof content !== "object") return content;
    if (!("parts" in content)) return content[language];
    const pieces = content.parts.map((part) => (typeof part === "object" ? addressOf(locate(places, part)) : part));
    return content.asText ? pieces.join("") : { formula: pieces.join("") };
  }

  function addLine({ text, style, wrap, label }: Line, { row, column, columns }: Region): void {
    const labels = label === undefined ? [] : [label];
    blocks.push({ row, column, cells: [[...labels, text].map(cellOf)] });
    if (label !== undefined) formats.push({ region: region(row, column), style: "note", ...(wrap && { wrap }) });
    const where = region(row, column + labels.length, 1, columns - labels.length);
    if (wrap) formats.push({ region: where, style, wrap, align: "left" });
    else if (style) formats.push({ region: where, style });
  }

  function addTable(table: Table, at: Region): void {
    formats.push({ region: { ...at, rows: 1 }, style: "header" });
    table.columns.forEach(({ header, cells = [], style, numberFormat, align }, offset) => {
      if (style ?? numberFormat) formats.push({ region: inside(at, table.body(offset).within), style, numberFormat });
      if (align) formats.push({ region: inside(at, table.headed(offset, 1).within), align });
      if (header === undefined) return;
      const body =
        typeof cells === "function" ? Array.from({ length: table.rows }, (_, row) => cells(row, table)) : cells;
      blocks.push({ row: at.row, column: at.column + offset, cells: [header, ...body].map((cell) => [cellOf(cell)]) });
    });
  }

  function addBlock(block: Block, at: Region): void {
    const columns = [...Array<unknown>(block.columns).keys()];
    const cells = block.cells.map((row) => columns.map((column) => cellOf(row[column] ?? null)));
    blocks.push({ row: at.row, column: at.column, cells });
    for (const format of block.formats) formats.push({ ...format, region: inside(at, format.region) });
  }

  function addChart(plot: Plot, at: Region): void {
    const { rows, columns = at.columns, title, x, series, xTitle, yTitle, ...look } = plot;
    charts.push({
      ...look,
      title: say(title, language),
      x: locate(places, x),
      series: series.map((one) => ({
        ...one,
        name: say(one.name, language),
        values: locate(places, one.values),
        x: one.x && locate(places, one.x),
      })),
      xTitle: xTitle && say(xTitle, language),
      yTitle: yTitle && say(yTitle, language),
      at: { ...at, rows, columns },
    });
  }

  for (const { part, at } of places.placed) {
    if (part instanceof Table) addTable(part, at);
    else if (part instanceof Block) addBlock(part, at);
    else if ("series" in part) addChart(part, at);
    else addLine(part, at);
  }
  return { blocks, formats, charts };
}
