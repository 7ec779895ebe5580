// What the five sheets have in common.
import type { Text } from "../../core/text";
import type { Plot } from "../layout/content";
import type { Role } from "./topic";

export const PERCENT = "0.00%";
/** Two fit side by side, as wide as a page. */
export const CHART_SIZE: Pick<Plot, "rows" | "columns"> = { rows: 15, columns: 5 };
/** As many as there are colours. */
export const MOST_SERIES = 6;

export const RATING: Text = { en: "Rating", ja: "格付" };
export const PERIOD: Text = { en: "Period", ja: "期間" };
export const YEARS: Text = { en: "Years", ja: "年数" };

export const OBLIGOR_ROLE: Role = {
  label: { en: "Obligor", ja: "債務者" },
  headers: { named: ["obligorId"], hinted: ["obligorName", "firm", "code", "loan"] },
};
export const DATE_ROLE: Role = {
  label: { en: "Date", ja: "基準日" },
  kind: "date",
  headers: { hinted: ["asOf", "date", "month"] },
};
export const RATING_ROLE: Role = {
  label: RATING,
  kind: "label",
  headers: { hinted: ["grade", "status"] },
};
export const PERIOD_ROLE: Role = {
  label: PERIOD,
  kind: "period",
  headers: { hinted: [["period", "year", "quarter", "month", "date"]] },
};

/** As many of the items as a chart has room for, evenly spread from the first to the last. */
export function spread<T>(items: readonly T[]): T[] {
  if (items.length <= MOST_SERIES) return [...items];
  return Array.from({ length: MOST_SERIES }, (_, k) => items[Math.round((k * (items.length - 1)) / (MOST_SERIES - 1))]);
}

export const upTo = (last: number): number[] => Array.from({ length: last }, (_, k) => k + 1);
