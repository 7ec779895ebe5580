import { Matrix, QrDecomposition } from "ml-matrix";
import { clamp } from "../numerics/elementary";
import { dot } from "../numerics/statistics";

/** The pull towards the anchor, relative to the matrix: enough to break ties, too little to move a determined answer. */
const TIE_BREAK = 1e-6;
const ROUNDS_PER_UNKNOWN = 10;

function isInside(value: number): boolean {
  return value > 0 && value < 1;
}

/**
 * The x between 0 and 1 that brings `matrix` x closest to `target` in least squares; of several, the nearest to `anchor`.
 * An active-set method: it fits the free unknowns, stops at the first bound in the way, and frees a held one that wants in.
 */
export function boxLeastSquares(matrix: Matrix, target: readonly number[], anchor: readonly number[]): number[] {
  const pull = TIE_BREAK * (matrix.norm("frobenius") || 1);
  const unknowns = [...anchor.keys()];
  const rows = [...matrix.to2DArray(), ...Matrix.eye(anchor.length).mul(pull).to2DArray()];
  const wanted = [...target, ...anchor.map((value) => pull * value)];
  const design = new Matrix(rows);
  const residualsAt = (x: readonly number[]): number[] => rows.map((row, i) => wanted[i] - dot(row, x));
  const costAt = (x: readonly number[]): number => dot(residualsAt(x), residualsAt(x));

  const descend = (from: readonly number[], initiallyFree: readonly number[]): number[] => {
    const x = [...from];
    for (let free = initiallyFree; free.length > 0; free = free.filter((j) => isInside(x[j]))) {
      const residuals = Matrix.columnVector(residualsAt(x));
      const step = new QrDecomposition(design.subMatrixColumn(free)).solve(residuals).to1DArray();
      const room = free.map((j, k) => (step[k] === 0 ? Infinity : (Number(step[k] > 0) - x[j]) / step[k]));
      const length = Math.min(...room, 1);
      free.forEach((j, k) => (x[j] = room[k] <= length ? Number(step[k] > 0) : clamp(x[j] + length * step[k], 0, 1)));
      if (length === 1) break;
    }
    return x;
  };

  let best = descend(anchor, unknowns);
  for (let round = 0; round < ROUNDS_PER_UNKNOWN * unknowns.length; round++) {
    const x = best;
    const [residuals, cost] = [residualsAt(x), costAt(x)];
    const free = unknowns.filter((j) => isInside(x[j]));
    const inward = unknowns.map((j) => (isInside(x[j]) ? 0 : (1 - 2 * x[j]) * dot(design.getColumn(j), residuals)));
    const candidates = unknowns.filter((j) => inward[j] > 0).sort((a, b) => inward[b] - inward[a]);
    const improved = candidates.some((j) => costAt((best = descend(x, [...free, j]))) < cost);
    if (!improved) return x;
  }
  throw new RangeError("The bounded least-squares fit does not settle.");
}
