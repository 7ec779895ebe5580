import type { Chart, Region } from "../excel/workbook";
import { chartPicture } from "./chart-picture";
import type { Grid, Sheet } from "./grid";
import { cellReader, cellsOf } from "./grid-cells";
import type { Box, Shape } from "./shapes";
import { paintShapes } from "./shapes-on-canvas";
import {
  INTERCEPTOR_POINT,
  InterceptorEffectEnum,
  SheetInterceptorService,
  type ICellCustomRender,
  type ICellData,
  type Nullable,
} from "./univer";

export function chartIn(cell: Nullable<ICellData>): Chart | undefined {
  return cell?.custom?.chart as Chart | undefined;
}

/** The picture of the chart that this cell holds, if any, from its data as they are now. */
export function chartAt(grid: Grid, sheet: Sheet, row: number, column: number, box: Box): Shape[] {
  const chart = chartIn(sheet.getSheet().getCellRaw(row, column));
  if (!chart) return [];
  const { value } = cellReader(grid, sheet);
  // A chart that is moved or copied takes its data from as far away as before.
  const read = (data: Region): unknown[] =>
    cellsOf(
      { ...data, row: data.row + row - chart.at.row, column: data.column + column - chart.at.column },
      value,
    ).flat();
  return chartPicture(chart, read, box);
}

/** Univer's open edition has no charts, so a merged cell that holds a chart's description is drawn as that chart. */
export function showCharts(grid: Grid): void {
  const picture: ICellCustomRender = {
    drawWith(pen, { subUnitId, primaryWithCoord: { mergeInfo } }) {
      const sheet = grid.api.getActiveWorkbook()?.getSheetBySheetId(subUnitId);
      const { startRow, startColumn, startX, startY, endX, endY } = mergeInfo;
      const box = { x: startX, y: startY, width: endX - startX, height: endY - startY };
      if (sheet) paintShapes(pen, chartAt(grid, sheet, startRow, startColumn, box));
    },
  };
  grid.injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler: (cell, _, next) => next(chartIn(cell) ? { ...cell, customRender: [picture] } : cell),
  });
}
