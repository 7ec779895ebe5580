import { normalCdf } from "../numerics/normal";

/** Kinds of default risk. Given the factor, the PD is the normal CDF of `intercept - slope * factor`. */
export interface Risks {
  intercepts: Float64Array;
  slopes: Float64Array;
}

/** Lots of identical loans. An amount is EAD times LGD. */
export interface Lots extends Risks {
  amounts: Float64Array;
  counts: Float64Array;
}

/** A chance this many deviations out, 2e-33, counts as none. */
const BEYOND_DOUBT = 12;

export function distanceAt({ intercepts, slopes }: Risks, index: number, factor: number): number {
  return intercepts[index] - slopes[index] * factor;
}

/** The PD at a distance from `distanceAt`. Its negative gives the chance of survival with all its digits. */
export function chanceAt(distance: number): number {
  if (Math.abs(distance) < BEYOND_DOUBT) return normalCdf(distance);
  return distance > 0 ? 1 : 0;
}
