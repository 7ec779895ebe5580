import { formatted } from "./grid-cells";
import {
  labels,
  line,
  LINE_SPACING,
  rectangle,
  type Box,
  type Font,
  type Label,
  type Point,
  type Shape,
} from "./shapes";
import { PIXELS_PER_POINT } from "./sheet-data";
import { fittedFont, fittedLine, textWidth, wrapText } from "./text-fit";
import { BorderStyleTypes, HorizontalAlign, numfmt, VerticalAlign, WrapStrategy, type IStyleData } from "./univer";

/** In pixels. */
const CELL_PADDING = 3;
/** A fill reaches under the next, or PDF readers show a pale seam between the two. */
const FILL_OVERLAP = 0.5;
const INK = "#000000";
/** Univer's own, in points. */
const DEFAULT_FONT_SIZE = 11;
/** Under General, a number gives up decimals to fit its column, as in Excel. */
const GENERAL_DIGITS = [9, 8, 7, 6, 5, 4];
const ANCHORS: Partial<Record<HorizontalAlign, Label["anchor"]>> = {
  [HorizontalAlign.LEFT]: "start",
  [HorizontalAlign.CENTER]: "middle",
  [HorizontalAlign.RIGHT]: "end",
};
const BORDER_WIDTHS: Partial<Record<BorderStyleTypes, number>> = {
  [BorderStyleTypes.MEDIUM]: 2,
  [BorderStyleTypes.DOUBLE]: 2,
  [BorderStyleTypes.THICK]: 3,
};

export interface PrintedCell {
  value: number | string | boolean;
  format: string;
  style: IStyleData;
}

function fontOf({ fs, ff, bl, it }: IStyleData): Font {
  const size = (fs ?? DEFAULT_FONT_SIZE) * PIXELS_PER_POINT;
  return { size, family: ff ?? undefined, bold: Boolean(bl), italic: Boolean(it) };
}

function colorOf({ value, format, style }: PrintedCell): string {
  const ofFormat = typeof value === "number" && format && numfmt.formatColor(format, value, { throws: false });
  return typeof ofFormat === "string" && ofFormat !== "" ? ofFormat : (style.cl?.rgb ?? INK);
}

export function anchorOf({ value, style }: PrintedCell): Label["anchor"] {
  const chosen = style.ht ? ANCHORS[style.ht] : undefined;
  return chosen ?? (typeof value === "number" ? "end" : typeof value === "boolean" ? "middle" : "start");
}

/** Whether its text may run on over empty neighbours. */
export function runsOn({ value, style }: PrintedCell): boolean {
  return typeof value === "string" && value !== "" && style.tb !== WrapStrategy.WRAP && style.tb !== WrapStrategy.CLIP;
}

function numberText(value: number, format: string, font: Font, room: number): string {
  let text = formatted(value, format);
  if ((format !== "" && format !== "General") || Number.isInteger(value)) return text;
  for (const digits of GENERAL_DIGITS) {
    if (textWidth(text, font) <= room) break;
    const wholeDigits = String(Math.trunc(Math.abs(value))).length;
    text = formatted(Number(value.toPrecision(Math.max(digits, wholeDigits))), format);
  }
  return text;
}

/** The lines of a cell whose text has this width to itself. A number is never cut. */
function typeset({ value, format, style }: PrintedCell, width: number): { lines: string[]; font: Font } {
  const font = fontOf(style);
  const room = width - 2 * CELL_PADDING;
  if (typeof value !== "string") {
    const text = typeof value === "number" ? numberText(value, format, font, room) : String(value).toUpperCase();
    return { lines: [text], font: fittedFont(text, font, room) };
  }
  if (style.tb === WrapStrategy.WRAP) return { lines: wrapText(value, font, room), font };
  return fittedLine(value.replace(/[\r\n]+/g, " "), font, room);
}

/** The width of its text on one line. */
export function widthNeeded({ value, style }: PrintedCell): number {
  return textWidth(String(value), fontOf(style)) + 2 * CELL_PADDING;
}

/** The height of its text, where that wraps. */
export function heightNeeded(cell: PrintedCell, width: number): number {
  if (cell.value === "" || cell.style.tb !== WrapStrategy.WRAP) return 0;
  const { lines, font } = typeset(cell, width);
  return lines.length * font.size * LINE_SPACING;
}

export function cellFill({ style }: PrintedCell, box: Box): Shape[] {
  const color = style.bg?.rgb;
  return color ? [rectangle({ ...box, width: box.width + FILL_OVERLAP }, color)] : [];
}

export function cellBorders({ style: { bd } }: PrintedCell, { x, y, width, height }: Box): Shape[] {
  if (!bd) return [];
  const corners: Point[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  return [bd.t, bd.r, bd.b, bd.l].flatMap((border, side) =>
    border?.s ? line([corners[side], corners[(side + 1) % 4]], border.cl.rgb ?? INK, BORDER_WIDTHS[border.s]) : [],
  );
}

/** A line under a label or through it, so far below its middle as a share of the font's size. */
function rule({ text, at: [x, y], anchor, font, color }: Label, drop: number): Shape {
  const width = textWidth(text, font);
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return rectangle({ x: left, y: y + drop * font.size, width, height: font.size / 14 }, color);
}

/** `box` includes the neighbours that the text runs on over. */
export function cellText(cell: PrintedCell, { x, y, width, height }: Box): Shape[] {
  if (cell.value === "") return [];
  const { vt, ul, st } = cell.style;
  const { lines, font } = typeset(cell, width);
  const anchor = anchorOf(cell);
  const across = { start: CELL_PADDING, middle: width / 2, end: width - CELL_PADDING }[anchor];
  const spare = Math.max(height - lines.length * font.size * LINE_SPACING, 0) / 2;
  const fromMiddle = Math.max(spare - CELL_PADDING / 2, 0);
  const shift = vt === VerticalAlign.MIDDLE ? 0 : vt === VerticalAlign.TOP ? -fromMiddle : fromMiddle;
  const written = labels(lines, [x + across, y + height / 2 + shift], { anchor, font, color: colorOf(cell) });
  return written.flatMap((label) => [label, ...(ul?.s ? [rule(label, 0.45)] : []), ...(st?.s ? [rule(label, 0)] : [])]);
}
