import { rangeOf } from "./batch";
import { seriesColor } from "./sheet-look";
import type { Chart } from "./workbook";

const CHART_TYPES = {
  column: "ColumnClustered",
  bar: "BarClustered",
  line: "Line",
  scatter: "XYScatterLinesNoMarkers",
} as const;
/** In percent of a bar's width. */
const BAR_GAP = 30;

export async function drawChart(sheet: Excel.Worksheet, wanted: Chart): Promise<void> {
  const { type, at } = wanted;
  const chart = sheet.charts.add(CHART_TYPES[type], rangeOf(sheet, wanted.series[0].values), "Auto");
  // A chart needs data to be made, from which Excel guesses series of its own.
  const guessed = chart.series.getCount();
  await sheet.context.sync();
  for (let position = guessed.value - 1; position >= 0; position--) chart.series.getItemAt(position).delete();

  wanted.series.forEach(({ name, values }, position) => {
    const series = chart.series.add(name);
    series.setValues(rangeOf(sheet, values));
    series.setXAxisValues(rangeOf(sheet, wanted.x));
    if (type === "column" || type === "bar") {
      series.format.fill.setSolidColor(seriesColor(position));
      series.gapWidth = BAR_GAP;
    } else series.format.line.color = seriesColor(position);
  });

  chart.title.text = wanted.title;
  chart.legend.visible = wanted.series.length > 1;
  if (wanted.series.length > 1) chart.legend.position = "Bottom";
  const { categoryAxis, valueAxis } = chart.axes;
  if (wanted.xTitle) categoryAxis.title.text = wanted.xTitle;
  if (wanted.yTitle) valueAxis.title.text = wanted.yTitle;
  if (wanted.logarithmicY) valueAxis.scaleType = "Logarithmic";
  // Otherwise the labels lie where the axes cross, which is at the top for probabilities on a logarithmic scale.
  categoryAxis.tickLabelPosition = "Low";
  if (type === "bar") categoryAxis.reversePlotOrder = true;
  chart.setPosition(sheet.getCell(at.row, at.column), sheet.getCell(at.row + at.rows - 1, at.column + at.columns - 1));
  await sheet.context.sync();
}
