import type { Format } from "./workbook";

export interface CellLook {
  bold?: boolean;
  /** In points. */
  size?: number;
  color?: string;
  fill?: string;
}

/** The same in Excel and in the playground. Inputs are blue, as in financial models. */
export const CELL_LOOKS: Record<NonNullable<Format["style"]>, CellLook> = {
  title: { bold: true, size: 16, color: "#17375E" },
  heading: { bold: true, size: 12, color: "#17375E" },
  header: { bold: true, color: "#FFFFFF", fill: "#1F4E79" },
  input: { color: "#0B47BF" },
  result: { bold: true, color: "#000000", fill: "#FFF2CC" },
  note: { color: "#616161" },
};

const SERIES_COLORS = ["#1F6FB5", "#E08A00", "#2E8B57", "#B5403C", "#7454A6", "#616161"];

export function seriesColor(position: number): string {
  return SERIES_COLORS[position % SERIES_COLORS.length];
}

/** Excel's rule for its standard font. */
export function columnPixels(characters: number): number {
  return characters * 7 + 5;
}
