import { exp } from "./elementary";

const REACH = 48;
const KNOTS_PER_UNIT = 16;
const TABLE = Float64Array.from({ length: 2 * REACH * KNOTS_PER_UNIT + 1 }, (_, knot) =>
  exp(knot / KNOTS_PER_UNIT - REACH),
);

/** `exp` for inner loops: several times faster, within two units in the last place, and as portable. */
export function tabledExp(x: number): number {
  if (!(Math.abs(x) < REACH)) return exp(x);
  const knot = ((x + REACH) * KNOTS_PER_UNIT + 0.5) | 0;
  const h = x - (knot / KNOTS_PER_UNIT - REACH);
  const series = 1 / 6 + h * (1 / 24 + h * (1 / 120 + h * (1 / 720 + h * (1 / 5040))));
  return TABLE[knot] + TABLE[knot] * h * (1 + h * (1 / 2 + h * series));
}
