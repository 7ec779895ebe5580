import { clamp } from "./elementary";
import { dot } from "./statistics";

/** A smooth log-likelihood on a box. Tolerances are in its units, so they need no scaling. */
export interface Objective {
  lower: readonly number[];
  upper: readonly number[];
  /** Returns the value and fills in the gradient. */
  evaluate(point: readonly number[], gradient: number[]): number;
  /** A guess at the inverse of minus the second derivative in each parameter. */
  variances(point: readonly number[]): number[];
}

export interface Position {
  point: number[];
  value: number;
  gradient: number[];
}

export interface Maximum extends Position {
  /** An estimate of the inverse of minus the Hessian. */
  covariance: number[][];
  converged: boolean;
}

export interface SearchOptions {
  covariance?: readonly (readonly number[])[];
  /** A parameter to keep where it starts. */
  fixed?: number;
  /** Stop once twice the gain that is left seems smaller than this. */
  tolerance?: number;
}

/** The error that quadrature and rounding leave in a log-likelihood: absolute, and relative to its size. */
const NOISE = { absolute: 1e-7, relative: 4e-15 };
/** A search that noise stops with no more than this left to gain has still found its maximum. */
const NEGLIGIBLE_GAIN = 1e-5;
const MOST_TRIES = 60;

export function diagonal(values: readonly number[]): number[][] {
  return values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
}

export function positionAt(objective: Objective, point: number[]): Position {
  const gradient = point.map(() => 0);
  return { point, gradient, value: objective.evaluate(point, gradient) };
}

function addMultiple(target: number[], multiple: number, source: readonly number[]): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
}

function leaves({ lower, upper }: Objective, { point }: Position, index: number, move: number): boolean {
  return (move < 0 && point[index] <= lower[index]) || (move > 0 && point[index] >= upper[index]);
}

/** The gradient, with 0 for a parameter that may not follow it. */
function freeSlopes(objective: Objective, at: Position, fixed?: number): number[] {
  return at.gradient.map((slope, i) => (i === fixed || leaves(objective, at, i, slope) ? 0 : slope));
}

/** The quasi-Newton step among the parameters that are free to move. Holding one is a step of Gaussian elimination. */
function ascent(objective: Objective, at: Position, covariance: number[][], fixed?: number): number[] {
  const pull = freeSlopes(objective, at, fixed);
  const step = covariance.map((row) => dot(row, pull));
  const held: { index: number; column: number[] }[] = [];
  const hold = (index: number): void => {
    const column = [...covariance[index]];
    for (const other of held) addMultiple(column, -column[other.index] / other.column[other.index], other.column);
    addMultiple(step, -step[index] / column[index], column);
    held.push({ index, column });
    for (const other of held) step[other.index] = 0;
  };
  pull.forEach((slope, index) => (index === fixed || slope !== at.gradient[index]) && hold(index));
  for (;;) {
    const index = step.findIndex((move, i) => leaves(objective, at, i, move));
    if (index < 0) return step;
    hold(index);
  }
}

/** Backs off until the value rises, and stretches the step while the slope hardly falls. It stops at the first bound. */
function searchLine(objective: Objective, from: Position, step: number[], gain: number): Position | undefined {
  const { lower, upper } = objective;
  const ends = step.map((move, i) => (move > 0 ? upper[i] : lower[i]));
  const room = step.map((move, i) => (move === 0 ? Infinity : (ends[i] - from.point[i]) / move));
  const longest = Math.min(...room);
  const noise = NOISE.absolute + NOISE.relative * Math.abs(from.value);
  let length = Math.min(1, longest);
  let best: Position | undefined;
  let backedOff = false;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const point = from.point.map((x, i) => (length >= room[i] ? ends[i] : x + length * step[i]));
    const next = positionAt(objective, point);
    const rise = next.value - from.value;
    const slope = dot(next.gradient, step);
    // Near the top a rise is lost in the noise, but the slope still tells an overshoot.
    const rose = rise > noise + 1e-4 * length * gain || (rise > -noise && slope > -gain);
    if (rose && next.value > (best?.value ?? -Infinity) - noise) {
      best = next;
      if (backedOff || slope < 0.9 * gain || length === longest) break;
      length = Math.min(4 * length, longest);
    } else if (best) {
      break;
    } else {
      backedOff = true;
      length *= clamp((gain * length) / (2 * (gain * length - rise)) || 0, 0.05, 0.5);
    }
  }
  return best;
}

function update(covariance: number[][], from: Position, to: Position): void {
  const step = to.point.map((x, i) => x - from.point[i]);
  const fall = from.gradient.map((slope, i) => slope - to.gradient[i]);
  const bend = dot(step, fall);
  if (!(bend > 0)) return;
  const expected = covariance.map((row) => dot(row, fall));
  const half = (1 + dot(expected, fall) / bend) / 2;
  const change = step.map((move, i) => (half * move - expected[i]) / bend);
  covariance.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) row[j] += step[i] * change[j] + change[i] * step[j];
  });
}

/** The local maximum uphill of `start`, by the BFGS method with an active set for the bounds. */
export function maximize(objective: Objective, start: readonly number[], options: SearchOptions = {}): Maximum {
  const { fixed, tolerance = 1e-12 } = options;
  const inside = start.map((x, i) => clamp(x, objective.lower[i], objective.upper[i]));
  let at = positionAt(objective, inside);
  let covariance = options.covariance?.map((row) => [...row]) ?? diagonal(objective.variances(inside));
  const negligible = Math.max(tolerance, NEGLIGIBLE_GAIN);
  let restarted = false;
  for (let count = 0; count < 100 + 10 * start.length; count++) {
    const step = ascent(objective, at, covariance, fixed);
    const gain = dot(step, at.gradient);
    const next = gain > tolerance ? searchLine(objective, at, step, gain) : undefined;
    if (next) {
      update(covariance, at, next);
      at = next;
    } else {
      // A covariance learnt on a steep stretch makes every gain look small, so the objective's guess must agree.
      const guess = objective.variances(at.point);
      const slopes = freeSlopes(objective, at, fixed);
      const converged =
        Math.abs(gain) <= negligible && slopes.every((slope, i) => slope * slope * guess[i] <= 10 * negligible);
      if (converged || restarted) return { ...at, covariance, converged };
      covariance = diagonal(guess);
    }
    restarted = !next;
  }
  return { ...at, covariance, converged: false };
}
