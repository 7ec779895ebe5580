import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import { exp, log, log1p } from "./elementary";

export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalPdf(x: number): number {
  return exp(-0.5 * x * x) / SQRT_TWO_PI;
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

/** Through erfcinv, which keeps its digits far into the lower tail. */
export function normalQuantile(probability: number): number {
  return 0 - Math.SQRT2 * erfcinv(2 * probability);
}

/** Finite where the CDF itself underflows. */
export function logNormalCdf(x: number): number {
  if (x > 0) return log1p(-normalCdf(-x));
  return x > -30 ? log(normalCdf(x)) : log(0.5 * erfcx(-x * Math.SQRT1_2)) - 0.5 * x * x;
}
