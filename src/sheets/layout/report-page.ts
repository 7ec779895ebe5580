import type { Language, Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Chart, Format, NewSheet, Region } from "../../excel/workbook";
import { SheetWriter } from "./sheet-writer";

/** A name and five figures. */
export const PANEL_COLUMNS = 6;
const GAP_WIDTH = 4;
/** In points. Every row is given its height, since the default differs by font and would move the page's end. */
const ROW_HEIGHT = 15;
const TALLER_ROWS = { title: 26, heading: 19 };
/** A4 within its margins is 1.48 times as tall as wide, and a character is 5.25 points wide. */
const PAGE_POINTS_PER_CHARACTER = 1.48 * 5.25;
/** How much text a line holds for each character of its width. Letters are narrower than the digits that measure it. */
const LINE_FILL = { en: 1.05, ja: 0.97 };

/** In characters of the standard font: a Japanese one takes the room of two. */
export function widthOf(text: string): number {
  return text.length + (text.match(/[^\0-\u2e7f\uff61-\uff9f]/g)?.length ?? 0);
}

/** A sheet for A4 paper, written from the top down in one column or in two panels side by side. */
export class ReportPage {
  /** The left panel, and whatever spans the page. */
  readonly main = new SheetWriter();
  private readonly right: SheetWriter;
  private readonly columnWidths: number[];
  private readonly rowHeights: Record<number, number> = {};
  private readonly breaks: number[] = [];
  private readonly charts: Chart[] = [];
  private printedRows?: number;

  constructor(
    readonly language: Language,
    /** In characters. */
    widths: { name: number; figure: number },
    /** Otherwise there is one panel, of this many columns. */
    columns?: number,
  ) {
    const panel = [widths.name, ...Array<number>((columns ?? PANEL_COLUMNS) - 1).fill(widths.figure)];
    this.columnWidths = columns ? panel : [...panel, GAP_WIDTH, ...panel];
    this.right = new SheetWriter(PANEL_COLUMNS + 1);
  }

  readonly t = (text: Text): string => text[this.language];

  /** How many more plain rows fit on the printed page. */
  get rowsLeft(): number {
    let points = this.widthFrom(0) * PAGE_POINTS_PER_CHARACTER;
    for (let row = this.breaks.at(-1) ?? 0; row < this.main.row; row++) points -= this.rowHeights[row] ?? ROW_HEIGHT;
    return Math.floor(points / ROW_HEIGHT);
  }

  title(text: string): void {
    this.rowHeights[this.main.row] = TALLER_ROWS.title;
    this.main.line(text, "title");
  }

  heading(text: Text, panel = this.main): void {
    panel.heading(this.t(text));
    this.rowHeights[panel.row - 1] = TALLER_ROWS.heading;
  }

  paragraph(text: string, style?: Format["style"]): void {
    this.wrap(this.main.cells([[text]]), text, style);
  }

  /** Each a label, and its value across the rest of the page. */
  facts(facts: readonly (readonly [Text, string | number])[]): void {
    for (const [label, value] of facts) {
      const { row } = this.main.cells([[this.t(label), value]]);
      this.main.format(region(row, 0), { style: "note", wrap: true });
      this.wrap(region(row, 1), String(value));
      const labelLines = Math.ceil(widthOf(this.t(label)) / this.columnWidths[0]);
      this.rowHeights[row] = Math.max(this.rowHeights[row], labelLines * ROW_HEIGHT);
    }
  }

  sideBySide(...parts: ((panel: SheetWriter) => void)[]): void {
    this.right.row = this.main.row;
    [this.main, this.right].forEach((panel, position) => parts[position]?.(panel));
    this.main.row = Math.max(this.main.row, this.right.row);
  }

  /** Leaves room across the page, for a chart whose data is written later. */
  room(rows: number): Region {
    this.main.row += rows + 1;
    return region(this.main.row - rows, 0, rows, this.columnWidths.length);
  }

  draw(chart: Chart): void {
    this.charts.push(chart);
  }

  newPage(): void {
    this.breaks.push(this.main.row);
  }

  /** What follows is not printed. */
  endPrinting(): void {
    this.printedRows = this.main.row++;
  }

  sheet(name: Text, footer: string): NewSheet {
    const { main, right, columnWidths, charts, printedRows = main.row } = this;
    const plain = Array<number>(printedRows).fill(ROW_HEIGHT);
    return {
      name: this.t(name),
      blocks: [...main.blocks, ...right.blocks],
      formats: [...main.formats, ...right.formats],
      columnWidths,
      rowHeights: { ...plain, ...this.rowHeights },
      charts,
      gridlines: false,
      print: { area: region(0, 0, printedRows, columnWidths.length), breaksAbove: this.breaks, footer },
    };
  }

  private widthFrom(column: number): number {
    return this.columnWidths.slice(column).reduce((sum, width) => sum + width, 0);
  }

  private wrap({ row, column }: Region, text: string, style?: Format["style"]): void {
    this.main.format(region(row, column, 1, this.columnWidths.length - column), { wrap: true, align: "left", style });
    this.rowHeights[row] =
      ROW_HEIGHT * Math.max(Math.ceil(widthOf(text) / (LINE_FILL[this.language] * this.widthFrom(column))), 1);
  }
}
