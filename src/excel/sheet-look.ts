import type { BarRole, Chart, Format, Region, SheetContent } from "./workbook";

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
  total: { bold: true, color: "#000000", fill: "#E8EEF5" },
  note: { color: "#616161" },
};

const SERIES_COLORS = ["#1F6FB5", "#E08A00", "#2E8B57", "#B5403C", "#7454A6", "#616161"];

export const CHART_PAPER = "#FFFFFF";
export const CHART_INK = "#333333";

/** A rise in risk is bad, so it is red. */
const ROLE_COLORS: Record<BarRole, string> = { gap: CHART_PAPER, total: "#1F4E79", rise: "#C0392B", fall: "#2E8B57" };

export function seriesColor({ series }: Chart, position: number): string {
  const { role } = series[position];
  return role ? ROLE_COLORS[role] : SERIES_COLORS[position % SERIES_COLORS.length];
}

export function hasBars({ type }: Chart): boolean {
  return type === "column" || type === "bar" || type === "waterfall";
}

export function hasLegend({ type, series }: Chart): boolean {
  return series.length > 1 && type !== "waterfall";
}

/** Excel's rule for its standard font. */
export function columnPixels(characters: number): number {
  return characters * 7 + 5;
}

/** The header cells that have a number below them. Like the number, they are aligned to the right. */
export function headersOverNumbers({ blocks, formats = [] }: SheetContent): Region[] {
  // What a formula gives or spills is told by its number format.
  const formatted = formats.filter(({ numberFormat = "@" }) => numberFormat !== "@").map(({ region }) => region);
  const isNumber = (row: number, column: number): boolean =>
    formatted.some(
      (region) => region.row === row && column >= region.column && column < region.column + region.columns,
    ) || blocks.some((block) => typeof block.cells[row - block.row]?.[column - block.column] === "number");
  return formats
    .filter(({ style, region }) => style === "header" && region.rows === 1)
    .flatMap(({ region: { row, column, columns } }) =>
      Array.from({ length: columns }, (_, offset) => ({ row, column: column + offset, rows: 1, columns: 1 })),
    )
    .filter(({ row, column }) => isNumber(row + 1, column));
}
