import { sum } from "../engine/numerics/statistics";
import type { Step } from "./inquiries";
import type { Money } from "./money";

const AMOUNTS = ["exposure", "el", "ul", "es"] as const;

/** A step's bar of UL, in the report's unit. */
export interface Bar {
  role: "total" | "rise" | "fall";
  low: number;
  high: number;
}

export function isTotal({ step }: Step): boolean {
  return step === "opening" || step === "closing";
}

/**
 * The steps as they are shown: in the report's unit and rounded to its decimals. What rounding leaves goes to the row of
 * sampling, so that every column adds up as printed. A step in which nothing changed is left out.
 */
export function shownSteps(steps: readonly Step[], money: Money): Step[] {
  const isShown = (row: Step): boolean =>
    ["opening", "sampling", "closing"].includes(row.step) ||
    row.loans !== 0 ||
    AMOUNTS.some((amount) => row[amount] !== 0);
  const rows = steps.filter(isShown).map((row) => ({ ...row }));
  for (const row of rows) for (const amount of AMOUNTS) row[amount] = money.rounded(row[amount]);
  const [sampling, closing] = rows.slice(-2);
  const explained = rows.slice(0, -2);
  for (const amount of AMOUNTS) {
    const rest = closing[amount] - sum(explained.map((row) => row[amount]));
    sampling[amount] = Number(rest.toFixed(money.decimals)) + 0;
  }
  return rows;
}

/** The bars of a waterfall, and where its axis starts. From 0, the steps of a quarter would be too thin to see. */
export function waterfallOf(shown: readonly Step[]): { bars: Bar[]; least: number; most: number } {
  let level = 0;
  const bars = shown.map((step): Bar => {
    const from = isTotal(step) ? 0 : level;
    level = from + step.ul;
    return {
      role: isTotal(step) ? "total" : step.ul < 0 ? "fall" : "rise",
      low: Math.min(from, level),
      high: Math.max(from, level),
    };
  });
  const levels = bars.flatMap(({ role, low, high }) => (role === "total" ? [high] : [low, high]));
  const lowest = Math.min(...levels);
  const most = Math.max(...levels);
  const span = most - lowest;
  if (!(span > 0)) return { bars, least: 0, most };
  const roundStep = Number(`1e${Math.floor(Math.log10(span))}`);
  const least = Number((Math.floor((lowest - span / 2) / roundStep) * roundStep).toPrecision(12));
  return { bars, least: Math.max(least, 0), most };
}
