import type { Language } from "../core/text";
import { asAllowed, rangeOf, refusalOf, type OnSheet, type Touch } from "./batch";
import { CHART_INK, CHART_PAPER, hasBars, hasLegend, seriesColor } from "./sheet-look";
import type { Chart } from "./workbook";

const CHART_TYPES = {
  column: "ColumnClustered",
  bar: "BarClustered",
  waterfall: "ColumnStacked",
  line: "Line",
  scatter: "XYScatterLinesNoMarkers",
} as const;
/** In percent of a bar's width. */
const BAR_GAP = 30;
const FULL_OVERLAP = 100;

async function added(sheet: Excel.Worksheet, { type, series }: Chart): Promise<string> {
  const chart = sheet.charts.add(CHART_TYPES[type], rangeOf(sheet, series[0].values), "Auto").load("name");
  await sheet.context.sync();
  return chart.name;
}

async function plot(sheet: Excel.Worksheet, chart: Excel.Chart, { series, x, at }: Chart): Promise<void> {
  // A chart needs data to be made, from which Excel guesses series of its own.
  const guessed = chart.series.getCount();
  await sheet.context.sync();
  for (let position = guessed.value - 1; position >= 0; position--) chart.series.getItemAt(position).delete();
  for (const { name, values, x: own = x } of series) {
    const added = chart.series.add(name);
    added.setValues(rangeOf(sheet, values));
    added.setXAxisValues(rangeOf(sheet, own));
  }
  chart.setPosition(sheet.getCell(at.row, at.column), sheet.getCell(at.row + at.rows - 1, at.column + at.columns - 1));
}

/** Those of a list that a chart's description asks for. */
function askedFor<T>(touches: (Touch<T> | false | "" | undefined)[]): Touch<T>[] {
  return touches.filter((touch) => typeof touch === "function");
}

/** Excel puts no label above a stacked bar. Dark on a white patch, one can be read on a dark bar and across a thin one. */
function labelTouches(numberFormat: string, isTotal: boolean): Touch<Excel.ChartSeries>[] {
  return askedFor<Excel.ChartSeries>([
    (one) => (one.hasDataLabels = true),
    ({ dataLabels }) => (dataLabels.showValue = true),
    ({ dataLabels }) => (dataLabels.numberFormat = numberFormat),
    ({ dataLabels }) => dataLabels.format.fill.setSolidColor(CHART_PAPER),
    ({ dataLabels }) => (dataLabels.format.font.color = CHART_INK),
    // The middle of a total may lie below the start of the axis.
    isTotal && (({ dataLabels }) => (dataLabels.position = "InsideEnd")),
  ]);
}

function seriesTouches(wanted: Chart, position: number): Touch<Excel.Chart>[] {
  const { role, labelFormat } = wanted.series[position];
  const color = seriesColor(wanted, position);
  const touches = askedFor<Excel.ChartSeries>([
    ({ format }) => (hasBars(wanted) ? format.fill.setSolidColor(color) : (format.line.color = color)),
    hasBars(wanted) && ((one) => (one.gapWidth = BAR_GAP)),
    wanted.type === "waterfall" && ((one) => (one.overlap = FULL_OVERLAP)),
    ...(labelFormat ? labelTouches(labelFormat, role === "total") : []),
  ]);
  return touches.map((touch) => (chart) => touch(chart.series.getItemAt(position)));
}

const WATERFALL_TOUCHES: Touch<Excel.Chart>[] = [
  // Office.js has no transparent fill. So a gap has the colour of the paper, and there are no gridlines for it to hide.
  ({ format }) => format.fill.setSolidColor(CHART_PAPER),
  ({ axes }) => (axes.valueAxis.majorGridlines.visible = false),
  (chart) => (chart.displayBlanksAs = "NotPlotted"),
  // Every step is named, in level text that wraps.
  ({ axes }) => (axes.categoryAxis.tickLabelSpacing = 1),
  ({ axes }) => (axes.categoryAxis.textOrientation = 0),
];

/** What a chart can do without. None needs more than ExcelApi 1.8. */
function touches(wanted: Chart): Touch<Excel.Chart>[] {
  const { type, title, series, xTitle, yTitle, xFormat, yFormat, logarithmicY, yLeast } = wanted;
  return askedFor<Excel.Chart>([
    ...series.flatMap((_, position) => seriesTouches(wanted, position)),
    (chart) => (chart.title.text = title),
    ({ legend }) => (legend.visible = hasLegend(wanted)),
    hasLegend(wanted) && (({ legend }) => (legend.position = "Bottom")),
    xTitle && (({ axes }) => (axes.categoryAxis.title.text = xTitle)),
    yTitle && (({ axes }) => (axes.valueAxis.title.text = yTitle)),
    xFormat && (({ axes }) => (axes.categoryAxis.numberFormat = xFormat)),
    yFormat && (({ axes }) => (axes.valueAxis.numberFormat = yFormat)),
    logarithmicY && (({ axes }) => (axes.valueAxis.scaleType = "Logarithmic")),
    yLeast !== undefined && (({ axes }) => (axes.valueAxis.minimum = yLeast)),
    // Otherwise the labels lie where the axes cross, which is at the top for probabilities on a logarithmic scale.
    ({ axes }) => (axes.categoryAxis.tickLabelPosition = "Low"),
    type === "bar" && (({ axes }) => (axes.categoryAxis.reversePlotOrder = true)),
    ...(type === "waterfall" ? WATERFALL_TOUCHES : []),
  ]);
}

function notDrawn({ title }: Chart, reason: string, language: Language): string {
  return {
    en: `Excel could not draw the chart "${title}": ${reason}`,
    ja: `Excel がグラフ「${title}」を作成できませんでした: ${reason}`,
  }[language];
}

/** Resolves to Excel's reasons for what it refused. A chart that cannot show its data gives way to a note. */
export async function drawChart(onSheet: OnSheet, wanted: Chart, language: Language): Promise<string[]> {
  let name = "";
  const chartIn = (sheet: Excel.Worksheet): Excel.Chart => sheet.charts.getItem(name);
  const failure = await refusalOf(
    onSheet(async (sheet) => {
      name ||= await added(sheet, wanted);
      await plot(sheet, chartIn(sheet), wanted);
    }),
  );
  if (failure === undefined) {
    const onChart = touches(wanted).map((touch) => (sheet: Excel.Worksheet) => touch(chartIn(sheet)));
    return asAllowed(onSheet, onChart);
  }
  await onSheet((sheet) => {
    if (name) chartIn(sheet).delete();
    sheet.getCell(wanted.at.row, wanted.at.column).values = [[notDrawn(wanted, failure, language)]];
  });
  return [failure];
}
