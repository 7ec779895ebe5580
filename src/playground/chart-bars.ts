import { clamp } from "../engine/numerics/elementary";
import { seriesColor } from "../excel/sheet-look";
import type { Chart } from "../excel/workbook";
import type { Axis } from "./chart-axes";
import { chartText, CHART_FONT, TEXT_ROW } from "./chart-words";
import { formatted } from "./grid-cells";
import { line, rectangle, type Point, type Shape } from "./shapes";
import { fittedFont } from "./text-fit";

/** Of a category's band. */
const BAR_SHARE = 0.77;
/** In pixels. The smallest step of a waterfall is still seen. */
const THINNEST_STEP = 1;
export const LABEL_GAP = 4;
const CONNECTOR = { color: "#8A8A8A", width: 0.75 };

export interface Bar {
  series: number;
  category: number;
  /** Its two ends, as values. */
  from: number;
  to: number;
  label?: string;
}

export interface Plot {
  x: Axis;
  y: Axis;
  /** The pixel at a share of the x axis and a share of the y axis. */
  locate: (x: number, y: number) => Point;
}

/** A waterfall's bars stand on those of the series before them. `values` are by series, with NaN for no bar. */
export function barsOf(chart: Chart, values: number[][]): Bar[] {
  const heights: number[] = [];
  return chart.series.flatMap(({ role, labelFormat }, series) =>
    values[series].flatMap((value, category) => {
      if (Number.isNaN(value)) return [];
      const from = chart.type === "waterfall" ? (heights[category] ?? 0) : 0;
      heights[category] = from + value;
      const label = labelFormat && formatted(value, labelFormat);
      return role === "gap" ? [] : { series, category, from, to: from + value, label };
    }),
  );
}

/** From where each bar of a waterfall leaves the running total, across to the next bar. */
function connectors(chart: Chart, bars: Bar[], { x, y, locate }: Plot): Shape[] {
  const lastBars = new Map(bars.map((bar) => [bar.category, bar]));
  return [...lastBars.values()].flatMap(({ series, category, from, to }) => {
    const level = y.share(chart.series[series].role === "fall" ? from : to);
    if (!lastBars.has(category + 1) || level < 0) return [];
    const ends = [
      locate(x.share(category + BAR_SHARE / 2), level),
      locate(x.share(category + 1 - BAR_SHARE / 2), level),
    ];
    return line(ends, CONNECTOR.color, CONNECTOR.width);
  });
}

export function barShapes(chart: Chart, bars: Bar[], plot: Plot): Shape[] {
  const { x, y, locate } = plot;
  const isStacked = chart.type === "waterfall";
  const abreast = isStacked ? 1 : chart.series.length;
  const band = x.share(1) - x.share(0);
  const thickness = (BAR_SHARE * band) / abreast;
  // Bars are clipped where the axis starts. A logarithmic one has no place for 0.
  const level = (value: number): number => clamp(y.share(value) || 0, 0, 1);

  const shapes = bars.flatMap(({ series, category, from, to, label }) => {
    const start = x.share(category) + ((isStacked ? 0 : series) - abreast / 2) * thickness;
    const [x0, y0] = locate(start, level(from));
    const [x1, y1] = locate(start + thickness, level(to));
    const height = Math.max(Math.abs(y1 - y0), isStacked ? THINNEST_STEP : 0);
    const box = { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height };
    const bar = rectangle(box, seriesColor(chart, series));
    if (!label) return bar;
    if (chart.type === "bar")
      return [bar, ...chartText([label], [box.x + box.width + LABEL_GAP, (y0 + y1) / 2], "start")];
    const font = fittedFont(label, CHART_FONT, isStacked ? box.width / BAR_SHARE - LABEL_GAP : box.width);
    return [bar, ...chartText([label], [(x0 + x1) / 2, box.y - TEXT_ROW / 2], "middle", font)];
  });
  return isStacked ? [...connectors(chart, bars, plot), ...shapes] : shapes;
}
