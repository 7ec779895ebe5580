import { CholeskyDecomposition, EigenvalueDecomposition } from "ml-matrix";
import { clamp } from "../numerics/elementary";
import { dot, sum } from "../numerics/statistics";

type Rows = readonly (readonly number[])[];

/** How far from 1 the diagonal may end, before it is scaled to exactly 1. */
const TOLERANCE = 1e-10;
/** Eigenvalues this far below 0 are rounding. */
const ROUNDING = 1e-12;
const MOST_STEPS = 100;
const MOST_HALVINGS = 30;
const MOST_CONJUGATE_STEPS = 200;

/** The eigenvalues of one sign, with each row's coordinates in their eigenvectors. */
interface Side {
  values: number[];
  rows: Float64Array[];
}

/** The matrix with `shifts` added to its diagonal, and what cutting off its negative eigenvalues leaves. */
interface Projection {
  shifts: number[];
  positive: Side;
  negative: Side;
  /** The dual objective, and its gradient: how far the diagonal is above 1. */
  dual: number;
  excess: number[];
}

function project(matrix: Rows, shifts: number[]): Projection {
  const shifted = matrix.map((row, i) => row.map((value, j) => (i === j ? value + shifts[i] : value)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(shifted, { assumeSymmetric: true });
  const vectors = eigenvectorMatrix.to2DArray();
  const side = (from: number, to?: number): Side => ({
    values: realEigenvalues.slice(from, to),
    rows: vectors.map((row) => Float64Array.from(row.slice(from, to))),
  });
  const negatives = realEigenvalues.filter((value) => value <= 0).length;
  const positive = side(negatives);
  return {
    shifts,
    positive,
    negative: side(0, negatives),
    dual: dot(positive.values, positive.values) / 2 - sum(shifts),
    excess: positive.rows.map((row) => dot(row.map(square), positive.values) - 1),
  };
}

function square(value: number): number {
  return value * value;
}

/**
 * The derivative of the diagonal in the shifts, as a product with a vector, and its own diagonal. Pairs of eigenvalues
 * weigh 1 if both are positive, 0 if neither is, and in between otherwise.
 */
function jacobian({ positive, negative }: Projection): { times: (v: number[]) => number[]; diagonal: number[] } {
  const alike = positive.rows.map((a) => Float64Array.from(positive.rows, (b) => square(dot(a, b))));
  const weights = positive.values.map((up) => Float64Array.from(negative.values, (down) => (2 * up) / (up - down)));
  const form = (left: Float64Array, middle: Float64Array[], right: Float64Array): number =>
    middle.reduce((total, row, a) => total + left[a] * dot(row, right), 0);
  const times = (vector: number[]): number[] => {
    const mixed = weights.map((weight, a) => {
      const row = new Float64Array(weight.length);
      negative.rows.forEach((coordinates, i) => {
        const scale = vector[i] * positive.rows[i][a];
        for (let b = 0; b < row.length; b++) row[b] += scale * coordinates[b];
      });
      return row.map((value, b) => value * weight[b]);
    });
    return alike.map((row, i) => dot(row, vector) + form(positive.rows[i], mixed, negative.rows[i]));
  };
  const diagonal = alike.map(
    (row, i) => row[i] + form(positive.rows[i].map(square), weights, negative.rows[i].map(square)),
  );
  return { times, diagonal };
}

/** By preconditioned conjugate gradients, only as exactly as the distance from the solution calls for. */
function newtonStep(projection: Projection): number[] {
  const { times, diagonal } = jacobian(projection);
  const size = Math.sqrt(dot(projection.excess, projection.excess));
  const ridge = 1e-6 * Math.min(size, 1);
  const goal = Math.max(size * Math.min(0.01, size), TOLERANCE / 10);
  let step = diagonal.map(() => 0);
  let residual = projection.excess.map((value) => -value);
  let direction = step;
  let before = 1;
  for (let count = 0; count < MOST_CONJUGATE_STEPS && dot(residual, residual) > goal * goal; count++) {
    const scaled = residual.map((value, i) => value / (diagonal[i] + ridge));
    const now = dot(residual, scaled);
    direction = direction.map((value, i) => scaled[i] + (now / before) * value);
    const image = times(direction).map((value, i) => value + ridge * direction[i]);
    const length = now / dot(direction, image);
    step = step.map((value, i) => value + length * direction[i]);
    residual = residual.map((value, i) => value - length * image[i]);
    before = now;
  }
  return step;
}

function improve(matrix: Rows, from: Projection): Projection {
  const step = newtonStep(from);
  const slope = dot(step, from.excess);
  const rounding = 1e-13 * (matrix.length + Math.abs(from.dual));
  for (let count = 0, length = 1; ; count++, length /= 2) {
    const shifts = from.shifts.map((shift, i) => shift + length * step[i]);
    const next = project(matrix, shifts);
    if (next.dual <= from.dual + 1e-4 * length * slope + rounding || count === MOST_HALVINGS) return next;
  }
}

/**
 * The correlation matrix nearest to a symmetric one in the Frobenius norm, by Qi and Sun's (2006) Newton method on the
 * dual. It has the same answer as Higham's alternating projections, in a handful of eigendecompositions.
 */
export function nearestCorrelation(given: Rows): number[][] {
  const withDiagonal = (value: number): number[][] => given.map((row, i) => row.with(i, value));
  const matrix = withDiagonal(1);
  const inRange = matrix.every((row) => row.every((value) => Math.abs(value) <= 1));
  if (inRange && new CholeskyDecomposition(withDiagonal(1 + ROUNDING)).isPositiveDefinite()) return matrix;

  let projection = project(matrix, new Array<number>(matrix.length).fill(0));
  for (let count = 0; projection.excess.some((value) => !(Math.abs(value) <= TOLERANCE)); count++) {
    if (count === MOST_STEPS) throw new RangeError("The nearest correlation matrix does not settle.");
    projection = improve(matrix, projection);
  }
  // Products of unit vectors are a correlation matrix to rounding, whatever the tolerance left.
  const { positive, excess } = projection;
  const units = positive.rows.map((row, i) =>
    row.map((value, a) => value * Math.sqrt(positive.values[a] / (1 + excess[i]))),
  );
  return units.map((a, i) => units.map((b, j) => (i === j ? 1 : clamp(dot(a, b), -1, 1))));
}
