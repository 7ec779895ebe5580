/** A picture is a list of shapes, in pixels, so that the grid's canvas and the printed page show the same one. */
export type Shape = Rectangle | Line | Label;

export type Point = [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Font {
  /** In pixels. */
  size: number;
  family?: string;
  bold?: boolean;
  italic?: boolean;
}

interface Rectangle extends Box {
  kind: "rectangle";
  color: string;
}

interface Line {
  kind: "line";
  points: Point[];
  color: string;
  width: number;
}

/** One line of text, halfway up which lies `at`. */
export interface Label {
  kind: "label";
  text: string;
  at: Point;
  anchor: "start" | "middle" | "end";
  font: Font;
  color: string;
  /** It reads from the bottom up. */
  isTurned?: boolean;
}

/** Japanese faces are named, or a system in another language may draw kanji in their Chinese forms. */
const FACES = 'Arial, "Liberation Sans", "Yu Gothic UI", "Meiryo UI", "Hiragino Sans", "Noto Sans CJK JP", sans-serif';
/** From the middle of a line of text down to its baseline, as a share of the font's size. */
export const BASELINE_DROP = 0.35;
/** From one line of text to the next, as a share of the font's size. */
export const LINE_SPACING = 1.25;

export function cssFont({ size, family, bold, italic }: Font): string {
  const faces = family ? `${JSON.stringify(family)}, ${FACES}` : FACES;
  return `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px ${faces}`;
}

export function rectangle(box: Box, color: string): Shape {
  return { kind: "rectangle", ...box, color };
}

/** It passes over a point that is not finite. */
export function line(points: Point[], color: string, width = 1): Shape {
  return { kind: "line", points: points.filter(([x, y]) => Number.isFinite(x + y)), color, width };
}

/** Lines of text one below the other, whose middle is at `at`. */
export function labels(lines: string[], [x, y]: Point, look: Omit<Label, "kind" | "text" | "at">): Label[] {
  const spacing = look.font.size * LINE_SPACING;
  const first = y - (spacing * (lines.length - 1)) / 2;
  return lines.map((text, position) => ({ kind: "label", text, at: [x, first + position * spacing], ...look }));
}

/** A thin line just inside the box. */
export function outline({ x, y, width, height }: Box, color: string): Shape {
  const topLeft: Point = [x + 0.5, y + 0.5];
  const right = x + width - 0.5;
  const bottom = y + height - 0.5;
  return line([topLeft, [right, topLeft[1]], [right, bottom], [topLeft[0], bottom], topLeft], color);
}
