import { normalCdf } from "../numerics/normal";

export const TRENDS = ["constant", "trend"] as const;
export type Trend = (typeof TRENDS)[number];

/**
 * Response surfaces of the Dickey-Fuller t statistic, as polynomial coefficients from the constant up: MacKinnon (1994)
 * for the probit of the p-value, between the polynomials' turning points, and MacKinnon (2010) for the 5% point in 1/n.
 */
const DICKEY_FULLER = {
  constant: {
    lowest: -18.83,
    split: -1.61,
    highest: 2.74,
    small: [2.1659, 1.4412, 0.038269],
    large: [1.7339, 0.93202, -0.12745, -0.010368],
    critical: [-2.86154, -2.8903, -4.234, -40.04],
  },
  trend: {
    lowest: -16.18,
    split: -2.89,
    highest: 0.7,
    small: [3.2512, 1.6047, 0.049588],
    large: [2.5261, 0.61654, -0.37956, -0.060285],
    critical: [-3.41049, -4.3904, -9.036, -45.374],
  },
};

/** Kwiatkowski, Phillips, Schmidt and Shin (1992), table 1. */
const KPSS_LEVELS = [0.1, 0.05, 0.025, 0.01];
const KPSS_POINTS = { constant: [0.347, 0.463, 0.574, 0.739], trend: [0.119, 0.146, 0.176, 0.216] };

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

export function dickeyFullerP(statistic: number, trend: Trend): number {
  const { lowest, split, highest, small, large } = DICKEY_FULLER[trend];
  if (statistic < lowest) return 0;
  if (statistic > highest) return 1;
  return normalCdf(polynomial(statistic <= split ? small : large, statistic));
}

/** The 5% point for a test regression with so many observations. */
export function dickeyFullerCritical(observations: number, trend: Trend): number {
  return polynomial(DICKEY_FULLER[trend].critical, 1 / observations);
}

export function kpssCritical(trend: Trend): number {
  return KPSS_POINTS[trend][KPSS_LEVELS.indexOf(0.05)];
}

/** Interpolated in the table. Beyond its ends, `trueP` says on which side the true value lies. */
export function kpssP(statistic: number, trend: Trend): { p: number; trueP?: "above" | "below" } {
  const points = KPSS_POINTS[trend];
  const next = points.findIndex((point) => statistic < point);
  if (next === 0) return { p: KPSS_LEVELS[0], trueP: "above" };
  if (next < 0) return { p: KPSS_LEVELS[points.length - 1], trueP: "below" };
  const share = (statistic - points[next - 1]) / (points[next] - points[next - 1]);
  return { p: KPSS_LEVELS[next - 1] + share * (KPSS_LEVELS[next] - KPSS_LEVELS[next - 1]) };
}
