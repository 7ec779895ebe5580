import { exp, expm1 } from "../numerics/elementary";

/** The final recovery for a score: the intercept plus each coefficient times its covariate. */
export function finalRecovery(score: number): number {
  return 1 / (1 + exp(-score));
}

/** The share of the final recovery that has come in. With `finalRecovery`, equation 4 of Miura, Yamashita and Eguchi. */
export function shareRecovered(speed: number, months: number): number {
  return -expm1(-speed * months);
}
