import { exp } from "../numerics/elementary";
import { finalRecovery, shareRecovered } from "./curve";
import type { RecoverySample } from "./sample";

/** Half the sum of squared errors at a point, with its exact derivatives. Only the Hessian's lower triangle is filled. */
export interface SquaredError {
  /** The logarithm of the speed, then the coefficients of the sample's design. */
  point: number[];
  value: number;
  /** Minus the gradient. */
  downhill: Float64Array;
  hessian: Float64Array[];
}

/**
 * The fit's objective, with each obligor counted `weights` times. The curve is a level per run times a share per month,
 * so a point costs a few products and no exponential.
 */
export function squaredError(sample: RecoverySample, weights: Int32Array, point: number[]): SquaredError {
  const { months, monthOf, recovery, runStarts, runObligors, design } = sample;
  const width = point.length - 1;
  const speed = exp(point[0]);
  // The share, and its first and second derivatives by the logarithm of the speed.
  const shares = months.map((month) => shareRecovered(speed, month));
  const slopes = months.map((month, at) => speed * month * (1 - shares[at]));
  const bends = months.map((month, at) => slopes[at] * (1 - speed * month));

  const downhill = new Float64Array(point.length);
  const hessian = point.map(() => new Float64Array(point.length));
  let value = 0;
  for (let run = 0; run < runObligors.length; run++) {
    const weight = weights[runObligors[run]];
    if (weight === 0) continue;
    const row = run * width;
    let score = 0;
    for (let k = 0; k < width; k++) score += point[k + 1] * design[row + k];
    const level = finalRecovery(score);

    let errorError = 0;
    let errorShare = 0;
    let errorSlope = 0;
    let errorBend = 0;
    let shareShare = 0;
    let shareSlope = 0;
    let slopeSlope = 0;
    for (let i = runStarts[run], end = runStarts[run + 1]; i < end; i++) {
      const at = monthOf[i];
      const share = shares[at];
      const slope = slopes[at];
      const error = recovery[i] - level * share;
      errorError += error * error;
      errorShare += error * share;
      errorSlope += error * slope;
      errorBend += error * bends[at];
      shareShare += share * share;
      shareSlope += share * slope;
      slopeSlope += slope * slope;
    }

    const levelSlope = level * (1 - level);
    const bySpeedAndScore = weight * levelSlope * (level * shareSlope - errorSlope);
    const byScoreTwice = weight * levelSlope * (levelSlope * shareShare - (1 - 2 * level) * errorShare);
    value += (weight * errorError) / 2;
    downhill[0] += weight * level * errorSlope;
    hessian[0][0] += weight * level * (level * slopeSlope - errorBend);
    for (let k = 0; k < width; k++) {
      const x = design[row + k];
      const line = hessian[k + 1];
      downhill[k + 1] += weight * levelSlope * errorShare * x;
      line[0] += bySpeedAndScore * x;
      for (let other = 0; other <= k; other++) line[other + 1] += byScoreTwice * x * design[row + other];
    }
  }
  return { point, value, downhill, hessian };
}
