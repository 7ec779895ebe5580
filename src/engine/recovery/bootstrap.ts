import { EigenvalueDecomposition } from "ml-matrix";
import { Random } from "../numerics/random";
import { dot, percentile } from "../numerics/statistics";
import { curvatureScale, descend, hessianOf, termsAt, type Descent } from "./fit";
import type { RecoverySample } from "./sample";

export interface RecoveryBootstrap {
  sample: RecoverySample;
  /** The fit to the whole sample, from which each refit starts. */
  point: number[];
  seed: number;
}

export interface Refits {
  /** The terms of each trial in turn. One that ran off is infinite, and one that the resample leaves open is NaN. */
  terms: Float64Array;
  converged: Uint8Array;
}

/** Leaves about five good digits, far more than a percentile of the refits has. */
const LAST_STEP = 2e-3;

const FLAT = 1e-7;
/** A term is open if a flat direction has this much to do with it, and has run off if it moved this far. */
const LEAST_OVERLAP = 1e-3;
const LEAST_RUN = 2;

/** The terms of a refit that did not converge. Those that change along no flat direction have settled all the same. */
function limitsOf(sample: RecoverySample, start: readonly number[], descent: Descent): number[] {
  const hessian = hessianOf(descent);
  if (!Number.isFinite(hessian.sum())) return start.map(() => NaN);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(hessian, { assumeSymmetric: true });
  const flat = realEigenvalues.flatMap((curvature, k) =>
    curvature <= FLAT * curvatureScale(descent) ? [eigenvectorMatrix.getColumn(k)] : [],
  );
  const travelled = descent.point.map((value, k) => value - start[k]);
  const forIntercept = [0, 1, ...sample.centres.map((centre, k) => -centre / sample.scales[k])];
  return termsAt(sample, descent.point).map((value, term) => {
    const axis = term === 1 ? forIntercept : start.map((_, k) => Number(k === term));
    const along = (direction: number[]): number => dot(axis, direction) / Math.sqrt(dot(axis, axis));
    if (flat.length > 0 && flat.every((direction) => Math.abs(along(direction)) < LEAST_OVERLAP)) return value;
    return Math.abs(along(travelled)) > LEAST_RUN ? along(travelled) * Infinity : NaN;
  });
}

/** Refits on resampled obligors. A resample is only a count per obligor, so no row is copied. */
export function refit({ sample, point, seed }: RecoveryBootstrap, from: number, to: number): Refits {
  const refits = { terms: new Float64Array((to - from) * point.length), converged: new Uint8Array(to - from) };
  const weights = new Int32Array(sample.obligors);
  for (let trial = from; trial < to; trial++) {
    const random = new Random(seed, trial);
    weights.fill(0);
    for (let draw = 0; draw < weights.length; draw++) weights[random.below(weights.length)]++;
    const descent = descend(sample, weights, point, LAST_STEP);
    refits.terms.set(
      descent.converged ? termsAt(sample, descent.point) : limitsOf(sample, point, descent),
      (trial - from) * point.length,
    );
    refits.converged[trial - from] = Number(descent.converged);
  }
  return refits;
}

export function countUnconverged(parts: readonly Refits[]): number {
  return parts.reduce((count, { converged }) => count + converged.filter((flag) => flag === 0).length, 0);
}

/**
 * A term's percentiles over the trials; undefined where one is infinite. Refits that ran off are the most extreme ones,
 * so dropping them would narrow the interval: they rank beyond all others, and open ones rank beyond either end.
 */
export function termPercentiles(
  parts: readonly Refits[],
  term: number,
  shares: readonly number[],
): (number | undefined)[] {
  const values = parts.flatMap(({ terms, converged }) =>
    Array.from(converged, (_, trial) => terms[(trial * terms.length) / converged.length + term]),
  );
  const [openLow, openHigh] = [-Infinity, Infinity].map((end) =>
    Float64Array.from(values, (value) => (Number.isNaN(value) ? end : value)).sort(),
  );
  const found = shares.map((share) => percentile(share < 0.5 ? openLow : openHigh, share));
  return found.map((value) => (Number.isFinite(value) ? value : undefined));
}
