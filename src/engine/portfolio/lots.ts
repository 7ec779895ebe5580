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

export function distanceAt({ intercepts, slopes }: Risks, index: number, factor: number): number {
  return intercepts[index] - slopes[index] * factor;
}

/** The PD at a distance from `distanceAt`. Its negative gives the chance of survival with all its digits. */
export { tabledNormalCdf as chanceAt } from "../numerics/tabled-normal";
