import type { Chart, Region } from "../excel/workbook";
import { drawChartPicture } from "./chart-picture";
import type { Grid } from "./grid";
import { INTERCEPTOR_POINT, InterceptorEffectEnum, SheetInterceptorService, type ICellCustomRender } from "./univer";

/** Univer's open edition has no charts, so a merged cell that holds a chart's description is drawn as that chart. */
export function showCharts({ api, injector }: Grid): void {
  const picture: ICellCustomRender = {
    drawWith(pen, { data, subUnitId, primaryWithCoord: { mergeInfo } }) {
      const chart = data?.custom?.chart as Chart;
      const sheet = api.getActiveWorkbook()?.getSheetBySheetId(subUnitId);
      // Rows inserted above a report move its chart and its data alike.
      const [down, across] = [mergeInfo.startRow - chart.at.row, mergeInfo.startColumn - chart.at.column];
      const read = ({ row, column, rows, columns }: Region): unknown[] =>
        sheet && row + down >= 0 && column + across >= 0
          ? sheet
              .getRange(row + down, column + across, rows, columns)
              .getValues()
              .flat()
          : [];
      pen.translate(mergeInfo.startX, mergeInfo.startY);
      drawChartPicture(pen, chart, read, mergeInfo.endX - mergeInfo.startX, mergeInfo.endY - mergeInfo.startY);
    },
  };
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler: (cell, _, next) => next(cell?.custom?.chart ? { ...cell, customRender: [picture] } : cell),
  });
}
