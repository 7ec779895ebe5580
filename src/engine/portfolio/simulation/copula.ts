import chiSquareQuantile from "@stdlib/stats-base-dists-chisquare-quantile";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { clamp } from "../../numerics/elementary";
import { normalCdf, normalQuantile } from "../../numerics/normal";

/** Stands for an infinite threshold, and stays finite when it is scaled. */
const FAR = 1e150;
/** Beyond this, the normal CDF rounds to 1 and the chi-square quantile is infinite. */
const LARGEST_SCORE = 8;

/** The asset value below which an event of this probability happens. */
export function thresholdOf(probability: number, dof: number | undefined): number {
  return clamp(dof === undefined ? normalQuantile(probability) : tQuantile(probability, dof), -FAR, FAR);
}

/**
 * What the t copula multiplies all thresholds by in a scenario: the root of a chi-square over its degrees of freedom.
 * Taking it from a normal score lets importance sampling shift it like any other factor.
 */
export function thresholdScale(score: number, dof: number): number {
  return Math.sqrt(chiSquareQuantile(normalCdf(clamp(score, -LARGEST_SCORE, LARGEST_SCORE)), dof) / dof);
}
