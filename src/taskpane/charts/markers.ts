import type { Theme } from "@fluentui/react-components";
import uPlot from "uplot";
import { FONT_SIZE } from "./plot";

export interface Marker {
  label: string;
  at: number;
}

/** The room above the plot that the labels need. */
export const MARKER_PADDING: uPlot.Padding = [22, 18, 0, 0];

/** Draws a named vertical line at each marker. Labels that would overlap move apart. */
export function drawMarkers(markers: readonly Marker[], theme: Theme): (plot: uPlot) => void {
  return (plot) => {
    const { ctx, bbox } = plot;
    const scale = uPlot.pxRatio;
    ctx.save();
    ctx.font = `600 ${FONT_SIZE * scale}px ${theme.fontFamilyBase}`;
    ctx.textAlign = "right";
    ctx.textBaseline = "bottom";
    ctx.fillStyle = theme.colorNeutralForeground1;
    ctx.strokeStyle = theme.colorNeutralForeground2;
    ctx.lineWidth = scale;
    ctx.setLineDash([3 * scale, 3 * scale]);
    let free = ctx.canvas.width;
    for (const { label, at } of [...markers].sort((a, b) => b.at - a.at)) {
      const x = Math.round(plot.valToPos(at, "x", true));
      ctx.beginPath();
      ctx.moveTo(x, bbox.top - 4 * scale);
      ctx.lineTo(x, bbox.top + bbox.height);
      ctx.stroke();
      const { width } = ctx.measureText(label);
      const right = Math.min(x + width / 2, free);
      ctx.fillText(label, right, bbox.top - 6 * scale);
      free = right - width - 5 * scale;
    }
    ctx.restore();
  };
}
