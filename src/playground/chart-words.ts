import { maximum } from "../engine/numerics/statistics";
import { CHART_INK, hasLegend, seriesColor } from "../excel/sheet-look";
import type { Chart } from "../excel/workbook";
import type { Axis } from "./chart-axes";
import { labels, rectangle, type Box, type Font, type Label, type Point, type Shape } from "./shapes";
import {
  fittedFont,
  fittedLine,
  LEAST_FONT_SHARE,
  shortened,
  textWidth,
  unbreakablePieces,
  wrapText,
} from "./text-fit";

export const CHART_FONT: Font = { size: 12 };
const TITLE_FONT: Font = { size: 14, bold: true };
/** In pixels. */
export const TEXT_ROW = 18;
const PADDING = 10;
const TITLE_ROW = 24;
const LEGEND = { swatch: 10, indent: 15, gap: 22 };
const BETWEEN_LABELS = 6;
/** So many categories are all named. Of more, some are passed over if their names do not fit. */
const ALL_NAMED = 12;
const NAME_SIZES = [12, 11, 10];
const NAME_LINES = { wanted: 2, most: 3 };

export function chartText(lines: string[], at: Point, anchor: Label["anchor"], font = CHART_FONT): Label[] {
  return labels(lines, at, { anchor, font, color: CHART_INK });
}

export function fittedText(text: string, at: Point, anchor: Label["anchor"], room: number, font = CHART_FONT): Label[] {
  const fitted = fittedLine(text, font, room);
  return chartText(fitted.lines, at, anchor, fitted.font);
}

export function widest(texts: string[], font = CHART_FONT): number {
  return maximum([0, ...texts.map((text) => textWidth(text, font))]);
}

/** In as many centred rows as it needs, at the foot of `room`. */
function legend(chart: Chart, room: Box): { shapes: Shape[]; height: number } {
  const rows: { width: number; entries: { name: string; color: string; left: number }[] }[] = [];
  for (const [position, series] of hasLegend(chart) ? chart.series.entries() : []) {
    const name = shortened(series.name, CHART_FONT, room.width - LEGEND.indent);
    const width = LEGEND.indent + textWidth(name, CHART_FONT);
    const last = rows.at(-1);
    if (!last || last.width + LEGEND.gap + width > room.width) rows.push({ width: -LEGEND.gap, entries: [] });
    const row = rows[rows.length - 1];
    row.entries.push({ name, color: seriesColor(chart, position), left: row.width + LEGEND.gap });
    row.width += LEGEND.gap + width;
  }
  const height = rows.length * TEXT_ROW;
  const shapes = rows.flatMap(({ width, entries }, position) =>
    entries.flatMap(({ name, color, left }) => {
      const x = room.x + (room.width - width) / 2 + left;
      const y = room.y + room.height - height + (position + 0.5) * TEXT_ROW;
      const swatch = { x, y: y - LEGEND.swatch / 2, width: LEGEND.swatch, height: LEGEND.swatch };
      return [rectangle(swatch, color), ...chartText([name], [x + LEGEND.indent, y], "start")];
    }),
  );
  return { shapes, height };
}

/** The title, the legend and the titles of the axes, and the room that they leave inside. */
export function chartWords(chart: Chart, { x, y, width, height }: Box): { shapes: Shape[]; inside: Box } {
  const room = { x: x + PADDING, y: y + PADDING, width: width - 2 * PADDING, height: height - 2 * PADDING };
  const below = chart.type === "bar" ? chart.yTitle : chart.xTitle;
  const beside = chart.type === "bar" ? chart.xTitle : chart.yTitle;
  const key = legend(chart, room);
  const indent = beside ? TEXT_ROW : 0;
  const inside = {
    x: room.x + indent,
    y: room.y + TITLE_ROW,
    width: room.width - indent,
    height: room.height - TITLE_ROW - key.height - (below ? TEXT_ROW : 0),
  };
  const middle = x + width / 2;
  const shapes: Shape[] = fittedText(chart.title, [middle, room.y + TEXT_ROW / 2], "middle", room.width, TITLE_FONT);
  if (below) shapes.push(...fittedText(below, [middle, inside.y + inside.height + TEXT_ROW / 2], "middle", room.width));
  if (beside) {
    const [label] = fittedText(beside, [room.x + PADDING / 2, inside.y + inside.height / 2], "middle", inside.height);
    shapes.push({ ...label, isTurned: true });
  }
  return { shapes: [...shapes, ...key.shapes], inside };
}

export interface LabelBelow {
  at: number;
  lines: string[];
  font: Font;
}

function longestPiece(text: string): string {
  const pieces = unbreakablePieces(text).map((piece) => piece.trimEnd());
  return pieces.sort((a, b) => textWidth(b, CHART_FONT) - textWidth(a, CHART_FONT))[0] ?? "";
}

/** A word that is too long makes its own label smaller, before it is broken. */
function wrappedLabel(text: string, common: Font, room: number): Omit<LabelBelow, "at"> {
  const font = fittedFont(longestPiece(text), common, room, LEAST_FONT_SHARE);
  const lines = wrapText(text, font, room);
  const rest = lines.splice(NAME_LINES.most - 1);
  if (rest.length > 0) lines.push(shortened(rest.join(" "), font, room));
  return { lines, font };
}

/** The labels under a level axis of this length. A few names are wrapped; numbers and many names are thinned out. */
export function labelsBelow({ ticks, hasNames }: Axis, length: number): LabelBelow[] {
  const texts = ticks.map(({ label }) => label);
  const spacing = length * (ticks.length > 1 ? ticks[1].at - ticks[0].at : 1);
  if (!hasNames || ticks.length > ALL_NAMED) {
    const every = Math.ceil((widest(texts) + BETWEEN_LABELS) / spacing);
    const shown = ticks.filter((_, position) => position % every === 0);
    return shown.map(({ at, label }) => ({ at, lines: [label], font: CHART_FONT }));
  }
  const room = spacing - BETWEEN_LABELS;
  const suits = (font: Font): boolean =>
    texts.every(
      (text) => textWidth(longestPiece(text), font) <= room && wrapText(text, font, room).length <= NAME_LINES.wanted,
    );
  const fonts = NAME_SIZES.map((size) => ({ size }));
  const common = fonts.find(suits) ?? fonts[fonts.length - 1];
  return ticks.map(({ at, label }) => ({ at, ...wrappedLabel(label, common, room) }));
}
