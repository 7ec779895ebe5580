import { CHART_PAPER, hasBars, seriesColor } from "../excel/sheet-look";
import type { Chart, Region } from "../excel/workbook";
import { categoryAxis, linearAxis, logarithmicAxis, type Axis } from "./chart-axes";
import { barShapes, barsOf, LABEL_GAP, type Bar, type Plot } from "./chart-bars";
import {
  CHART_FONT,
  chartText,
  chartWords,
  fittedText,
  labelsBelow,
  TEXT_ROW,
  widest,
  type LabelBelow,
} from "./chart-words";
import { formatted } from "./grid-cells";
import { line, LINE_SPACING, outline, rectangle, type Box, type Shape } from "./shapes";

const RULE = "#DCDCDC";
/** In pixels. */
const TICK_GAP = 6;
const CURVE_WIDTH = 2;
/** The most of a chart's width that the labels on its left may take. */
const MOST_LEFT_SHARE = 0.35;

function labeller(format: string | undefined): ((value: number) => string) | undefined {
  return format === undefined ? undefined : (value) => formatted(Number(value.toPrecision(12)), format);
}

/** Gives the labels of the axes and of the bars the room that they need, and the plot the rest. */
function frame(chart: Chart, x: Axis, y: Axis, bars: Bar[], inside: Box): { plot: Plot; shapes: Shape[] } {
  const isLying = chart.type === "bar";
  const upright = isLying ? x : y;
  const level = isLying ? y : x;
  const barLabels = bars.flatMap(({ label }) => label ?? []);

  const leftRoom = Math.min(widest(upright.ticks.map(({ label }) => label)), inside.width * MOST_LEFT_SHARE);
  const left = inside.x + leftRoom + TICK_GAP;
  const overhang = widest(level.ticks.filter(({ at }) => at === 1).map(({ label }) => label)) / 2;
  const rightRoom = Math.max(overhang, isLying ? widest(barLabels) : 0) + LABEL_GAP;
  const width = Math.max(inside.x + inside.width - rightRoom - left, 1);

  const below = labelsBelow(level, width);
  const heightOf = ({ lines, font }: LabelBelow): number => lines.length * font.size * LINE_SPACING;
  const belowRoom = Math.max(0, ...below.map(heightOf)) + 2 * TICK_GAP;
  const top = inside.y + (barLabels.length > 0 && !isLying ? TEXT_ROW : TICK_GAP);
  const bottom = Math.max(inside.y + inside.height - belowRoom, top + 1);
  const height = bottom - top;
  const locate: Plot["locate"] = (along, up) =>
    isLying ? [left + up * width, top + along * height] : [left + along * width, bottom - up * height];

  const every = Math.ceil((upright.ticks.length * CHART_FONT.size) / height);
  // Gridlines would run through a waterfall's labels, and pass for its connectors.
  const gridlines = chart.type === "waterfall" ? [] : y.ticks.map(({ at }) => at);
  const shapes = [
    ...[0, ...gridlines].map((at) => line([locate(0, at), locate(1, at)], RULE)),
    ...upright.ticks
      .filter((_, position) => position % every === 0)
      .flatMap(({ at, label }) => fittedText(label, [left - TICK_GAP, locate(at, at)[1]], "end", leftRoom)),
    ...below.flatMap((label) => {
      const middle = bottom + TICK_GAP + heightOf(label) / 2;
      return chartText(label.lines, [left + label.at * width, middle], "middle", label.font);
    }),
  ];
  return { plot: { x, y, locate }, shapes };
}

/** What Excel would show as a native chart, drawn in `box`. */
export function chartPicture(chart: Chart, read: (region: Region) => unknown[], box: Box): Shape[] {
  const numbers = (region: Region): number[] => read(region).map((cell) => (typeof cell === "number" ? cell : NaN));
  const isScatter = chart.type === "scatter";
  const ys = chart.series.map(({ values }) => numbers(values));
  const xs = chart.series.map(({ x = chart.x }, series) => (isScatter ? numbers(x) : [...ys[series].keys()]));
  const bars = hasBars(chart) ? barsOf(chart, ys) : [];
  const heights = hasBars(chart) ? bars.flatMap(({ from, to }) => [0, from, to]) : ys.flat();

  const x = isScatter
    ? linearAxis(xs.flat(), labeller(chart.xFormat))
    : categoryAxis(read(chart.x), labeller(chart.xFormat));
  const y = chart.logarithmicY
    ? logarithmicAxis(heights, labeller(chart.yFormat))
    : linearAxis(heights, labeller(chart.yFormat), chart.yLeast);
  const words = chartWords(chart, box);
  const { plot, shapes } = frame(chart, x, y, bars, words.inside);

  const curve = (values: number[], series: number): Shape => {
    const level = (value: number): number =>
      chart.yLeast === undefined ? y.share(value) : Math.max(y.share(value), 0);
    const points = values.map((value, position) => plot.locate(x.share(xs[series][position]), level(value)));
    return line(points, seriesColor(chart, series), CURVE_WIDTH);
  };
  const marks = hasBars(chart) ? barShapes(chart, bars, plot) : ys.map(curve);
  return [rectangle(box, CHART_PAPER), outline(box, RULE), ...words.shapes, ...shapes, ...marks];
}
