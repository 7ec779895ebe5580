// The headers and formats that the report's tables share.
import type { Text } from "../../core/text";
import type { Money } from "../../runs/money";
import type { Words } from "../layout/content";
import type { RowsColumn } from "../layout/rows";

export const TOTAL: Text = { en: "Total", ja: "合計" };
export const EXPOSURE: Text = { en: "Exposure", ja: "EAD" };
export const CHANGE: Text = { en: "Change", ja: "増減" };
export const EXPOSURE_CHANGE: Text = { en: "Δ exp.", ja: "EAD 増減" };
export const UL_CHANGE: Text = { en: "Δ UL", ja: "UL 増減" };
export const GRADE: Text = { en: "Grade", ja: "格付" };
export const BORROWER: Text = { en: "Borrower", ja: "債務者" };
export const LOANS: Text = { en: "Loans", ja: "債権数" };
export const SHARE_OF_UL: Text = { en: "% of UL", ja: "UL 比" };

export const SHARE = "0.0%";
export const COUNT = "#,##0";

/** With a plus sign on a rise. */
export function signed(numberFormat: string): string {
  return `+${numberFormat};-${numberFormat};${numberFormat}`;
}

export function amounts({ numberFormat }: Money, ...headers: Words[]): RowsColumn[] {
  return headers.map((header) => ({ header, numberFormat }));
}

export function changes({ numberFormat }: Money, ...headers: Words[]): RowsColumn[] {
  return headers.map((header) => ({ header, numberFormat: signed(numberFormat) }));
}

export function others(count: string): Text {
  return { en: `${count} others`, ja: `その他（${count}）` };
}
