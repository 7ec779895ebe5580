import { Random } from "../numerics/random";
import { percentile } from "../numerics/statistics";
import { descend, termsAt } from "./fit";
import type { RecoverySample } from "./sample";

export interface RecoveryBootstrap {
  sample: RecoverySample;
  /** The fit to the whole sample, from which each refit starts. */
  point: number[];
  seed: number;
}

export interface Refits {
  /** The terms of each trial in turn. Where a refit did not converge, they are where it stopped. */
  terms: Float64Array;
  converged: Uint8Array;
}

/** Refits on resampled obligors. A resample is only a count per obligor, so no row is copied. */
export function refit({ sample, point, seed }: RecoveryBootstrap, from: number, to: number): Refits {
  const refits = { terms: new Float64Array((to - from) * point.length), converged: new Uint8Array(to - from) };
  const weights = new Int32Array(sample.obligors);
  for (let trial = from; trial < to; trial++) {
    const random = new Random(seed, trial);
    weights.fill(0);
    for (let draw = 0; draw < weights.length; draw++) weights[random.below(weights.length)]++;
    const descent = descend(sample, weights, point);
    refits.terms.set(termsAt(sample, descent.point), (trial - from) * point.length);
    refits.converged[trial - from] = Number(descent.converged);
  }
  return refits;
}

export function countUnconverged(parts: readonly Refits[]): number {
  return parts.reduce((count, { converged }) => count + converged.filter((flag) => flag === 0).length, 0);
}

/**
 * A term's percentiles over the trials. Refits that ran off to infinity are the most extreme ones, so dropping them
 * would narrow the interval. They keep their rank, and a percentile that falls beyond every converged refit is undefined.
 */
export function termPercentiles(
  parts: readonly Refits[],
  term: number,
  probabilities: readonly number[],
): (number | undefined)[] {
  const values: number[] = [];
  let [lowest, highest] = [Infinity, -Infinity];
  for (const { terms, converged } of parts) {
    converged.forEach((flag, trial) => {
      const value = terms[(trial * terms.length) / converged.length + term];
      values.push(value);
      if (flag) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
    });
  }
  const ranked = Float64Array.from(values, (value) =>
    value < lowest ? -Infinity : value > highest ? Infinity : value,
  );
  ranked.sort();
  return probabilities.map((share) => percentile(ranked, share)).map((at) => (Number.isFinite(at) ? at : undefined));
}
