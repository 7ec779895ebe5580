import type { Language } from "../core/text";
import { asAllowed, rangeOf, refusalOf, type OnSheet, type Touch } from "./batch";
import { seriesColor } from "./sheet-look";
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

/** What a chart can do without. */
function touches({ type, title, series, xTitle, yTitle, xFormat, yFormat, logarithmicY }: Chart): Touch<Excel.Chart>[] {
  const hasBars = type === "column" || type === "bar";
  const eachSeries =
    (touch: (one: Excel.ChartSeries, color: string) => unknown): Touch<Excel.Chart> =>
    (chart) =>
      series.forEach((_, position) => touch(chart.series.getItemAt(position), seriesColor(position)));
  const all: (Touch<Excel.Chart> | false | "" | undefined)[] = [
    eachSeries(({ format }, color) => (hasBars ? format.fill.setSolidColor(color) : (format.line.color = color))),
    hasBars && eachSeries((one) => (one.gapWidth = BAR_GAP)),
    (chart) => (chart.title.text = title),
    ({ legend }) => (legend.visible = series.length > 1),
    series.length > 1 && (({ legend }) => (legend.position = "Bottom")),
    xTitle && (({ axes }) => (axes.categoryAxis.title.text = xTitle)),
    yTitle && (({ axes }) => (axes.valueAxis.title.text = yTitle)),
    xFormat && (({ axes }) => (axes.categoryAxis.numberFormat = xFormat)),
    yFormat && (({ axes }) => (axes.valueAxis.numberFormat = yFormat)),
    logarithmicY && (({ axes }) => (axes.valueAxis.scaleType = "Logarithmic")),
    // Otherwise the labels lie where the axes cross, which is at the top for probabilities on a logarithmic scale.
    ({ axes }) => (axes.categoryAxis.tickLabelPosition = "Low"),
    type === "bar" && (({ axes }) => (axes.categoryAxis.reversePlotOrder = true)),
  ];
  return all.filter((touch) => typeof touch === "function");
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
