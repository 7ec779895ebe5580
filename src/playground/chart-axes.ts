import { maximum, minimum } from "../engine/numerics/statistics";

/** Maps values to a share of the plot's length, from 0 to 1. */
export interface Axis {
  share(value: number): number;
  ticks: { at: number; label: string }[];
  /** Its labels are words, so one that is passed over cannot be guessed. */
  hasNames?: boolean;
}

const ABOUT_TICKS = 5;
const ROUNDING = 1e-9;

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

function numberLabel(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(3)).toExponential() : compact.format(value);
}

function extent(values: number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  return [minimum(finite), maximum(finite)];
}

/** From one multiple of `step` to another, with a tick at each. */
function steppedAxis([low, high]: [number, number], step: number, label: (value: number) => string): Axis {
  const first = Math.floor(low / step);
  const steps = Math.max(Math.ceil(high / step) - first, 1);
  return {
    share: (value) => (value / step - first) / steps,
    ticks: Array.from({ length: steps + 1 }, (_, tick) => ({ at: tick / steps, label: label((first + tick) * step) })),
  };
}

/** The part of the axis from `least` on, at the whole length. */
function startingAt(axis: Axis, least: number): Axis {
  const cut = axis.share(least);
  const stretched = (share: number): number => (share - cut) / (1 - cut);
  const ticks = axis.ticks.map((tick) => ({ ...tick, at: stretched(tick.at) }));
  return { share: (value) => stretched(axis.share(value)), ticks: ticks.filter(({ at }) => at > -ROUNDING) };
}

/** From `least` if that is given and below the highest value. */
export function linearAxis(values: number[], label = numberLabel, least?: number): Axis {
  const [lowest, high] = extent(values);
  const startsAtLeast = least !== undefined && least < high;
  const low = startsAtLeast ? least : lowest;
  const rough = (high - low || Math.abs(high) || 1) / ABOUT_TICKS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5].map((digit) => digit * power).find((round) => round >= rough) ?? 10 * power;
  const axis = steppedAxis([low, high], step, label);
  return startsAtLeast ? startingAt(axis, low) : axis;
}

export function logarithmicAxis(values: number[], label = numberLabel): Axis {
  const [low, high] = extent(values.map(Math.log10));
  const step = Math.max(1, Math.round((high - low) / ABOUT_TICKS));
  const axis = steppedAxis([low, high], step, (power) => label(10 ** power));
  return { ...axis, share: (value) => axis.share(Math.log10(value)) };
}

/** A band for each category; `share` takes its position. */
export function categoryAxis(categories: unknown[], format?: (value: number) => string): Axis {
  const share = (position: number): number => (position + 0.5) / categories.length;
  const label = (category: unknown): string => {
    if (typeof category !== "number") return String(category);
    if (format) return format(category);
    return Math.abs(category) >= 1e4 ? numberLabel(category) : String(Number(category.toPrecision(4)));
  };
  const ticks = categories.map((category, position) => ({ at: share(position), label: label(category) }));
  return { share, ticks, hasNames: categories.some((category) => typeof category !== "number") };
}
