import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { diagonal, maximize, positionAt, type Maximum, type Objective } from "./bfgs";
import { clamp } from "./elementary";
import { dot } from "./statistics";

/** In standard errors. */
const DIFFERENCE_STEP = 1e-4;
/** Keeps the covariance finite along a direction in which the likelihood is flat. */
const LEAST_CURVATURE = 1e-4;
/** A profile this close to the interval's end, as a share of the way there, leaves the rest to one Newton step. */
const CLOSE_ENOUGH = 2e-3;
const PROFILE_TOLERANCE = 1e-5;
const MOST_STEPS = 60;

function isFree({ lower, upper }: Objective, point: readonly number[], index: number): boolean {
  return point[index] > lower[index] && point[index] < upper[index];
}

/**
 * The maximum with its covariance taken from the observed information; parameters on a bound get a guess.
 * The gradient is differenced along the axes of the search's own covariance, since with large cohorts some
 * directions are a million times stiffer than others, and plain differences would lose the soft ones.
 */
export function withInformation(objective: Objective, maximum: Maximum): Maximum {
  const { point, gradient } = maximum;
  const covariance = diagonal(objective.variances(point));
  const free = [...point.keys()].filter((index) => isFree(objective, point, index));
  if (free.length === 0) return { ...maximum, covariance };
  const axesOf = (full: number[][]): CholeskyDecomposition =>
    new CholeskyDecomposition(free.map((i) => free.map((j) => (full[i][j] + full[j][i]) / 2)));
  const learnt = axesOf(maximum.covariance);
  const axes = (learnt.isPositiveDefinite() ? learnt : axesOf(covariance)).lowerTriangularMatrix;

  const fallAlong = (axis: number[]): number[] => {
    const moved = (step: number): number[] => {
      const next = [...point];
      free.forEach((index, i) => (next[index] += step * axis[i]));
      return next;
    };
    const ahead = moved(DIFFERENCE_STEP);
    const step = free.every((index) => isFree(objective, ahead, index)) ? DIFFERENCE_STEP : -DIFFERENCE_STEP;
    const inside = moved(step).map((x, index) => clamp(x, objective.lower[index], objective.upper[index]));
    const there = positionAt(objective, inside).gradient;
    return free.map((index) => (gradient[index] - there[index]) / step);
  };
  const information = new Matrix(free.map((_, i) => fallAlong(axes.getColumn(i)))).mmul(axes);
  information.add(information.transpose()).div(2);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(information, { assumeSymmetric: true });
  const deviations = realEigenvalues.map((value) => 1 / Math.sqrt(Math.max(Math.abs(value), LEAST_CURVATURE)));
  const root = axes.mmul(eigenvectorMatrix).mulRowVector(deviations).to2DArray();
  free.forEach((row, i) => free.forEach((column, j) => (covariance[row][column] = dot(root[i], root[j]))));
  return { ...maximum, covariance };
}

export interface IntervalEnd {
  at: number;
  /** The last point of the profile, at or next to the end. */
  point: number[];
  /** The best point that the search met, which may beat the maximum it started from. */
  best: Maximum;
  converged: boolean;
}

/**
 * Where the profile likelihood of one parameter falls to `level`, on one side of a maximum; or its bound if it does
 * not. Newton's method runs on the root of the fall, which is nearly linear. `stretch` is a guess at the end's distance
 * as a multiple of what it would be on a parabola.
 */
export function profileEnd(
  objective: Objective,
  top: Maximum,
  index: number,
  side: 1 | -1,
  level: number,
  stretch = 1,
): IntervalEnd {
  const origin = top.point[index];
  const bound = (side > 0 ? objective.upper : objective.lower)[index];
  const room = Math.abs(bound - origin);
  const target = Math.sqrt(2 * (top.value - level));
  const place = (distance: number): number => (distance >= room ? bound : origin + side * distance);
  let distance = Math.min(
    stretch * target * Math.sqrt(top.covariance[index][index]),
    (top.value - level) / Math.abs(top.gradient[index]),
  );
  let [inside, outside] = [0, Infinity];
  let [nearest, best] = [top, top];
  let leastMiss = target;
  if (room === 0 || !(target > 0)) return { at: origin, point: top.point, best, converged: true };

  for (let count = 0; count < MOST_STEPS; count++) {
    distance = Math.min(distance, room);
    const last = profileAt(objective, nearest, index, place(distance));
    if (last.value > best.value) best = last;
    const { point, converged } = last;
    const root = Math.sqrt(2 * Math.max(top.value - last.value, 0));
    if (root <= target && distance === room) return { at: bound, point, best, converged };
    if (root < target) inside = distance;
    else outside = distance;
    const miss = Math.abs(root - target);
    if (miss < leastMiss) [nearest, leastMiss] = [last, miss];

    const fall = -side * dot(drift(objective, last, index), last.gradient);
    const newton = distance + ((target - root) * root) / fall;
    const trusted = newton > inside && newton < Math.min(outside, 4 * distance);
    if (miss < CLOSE_ENOUGH * target) return { at: place(trusted ? newton : distance), point, best, converged };
    distance = trusted ? newton : Math.min((inside + outside) / 2, 4 * distance);
  }
  return { at: place(Math.min(outside, room)), point: nearest.point, best, converged: false };
}

/** The maximum with one parameter held at `value`, searched from what is known at a point nearby. */
function profileAt(objective: Objective, near: Maximum, index: number, value: number): Maximum {
  const shift = value - near.point[index];
  const start = drift(objective, near, index).map((rate, i) =>
    clamp(i === index ? value : near.point[i] + rate * shift, objective.lower[i], objective.upper[i]),
  );
  const before = objective.variances(near.point);
  const growth = objective.variances(start).map((variance, i) => Math.sqrt(variance / before[i]));
  const covariance = near.covariance.map((row, i) => row.map((entry, j) => entry * growth[i] * growth[j]));
  return maximize(objective, start, { covariance, fixed: index, tolerance: PROFILE_TOLERANCE });
}

/** How each parameter moves along the profile of one of them. */
function drift(objective: Objective, { point, covariance }: Maximum, index: number): number[] {
  const row = covariance[index];
  return row.map((value, i) => (i === index ? 1 : isFree(objective, point, i) ? value / row[index] || 0 : 0));
}
