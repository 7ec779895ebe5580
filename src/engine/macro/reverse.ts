import { InputError } from "../../core/input-error";
import { covariance, maximum, mean, minimum, standardDeviation, variance } from "../numerics/statistics";
import type { Regression } from "../statistics/regression";

export interface ScenarioValue {
  name: string;
  value: number;
  /** From the regressor's mean, in its standard deviations. */
  distance: number;
  /** Whether the value lies outside the history that was fitted. */
  extrapolated: boolean;
}

/** Below this R², the fitted values are rounding error. */
const LEAST_EXPLAINED = 1e-20;

/**
 * A reverse stress test: of all scenarios whose fitted factor is `factor`, the nearest to the mean by Mahalanobis distance,
 * which is the likeliest if the regressors are jointly normal. With slopes b and the regressors' covariance S, it is
 *   mean + S b (factor - mean fitted) / (b'S b),
 * where S b is each regressor's covariance with the fitted values, and b'S b their variance.
 */
export function likeliestScenario({ y, x, names, residuals }: Regression, factor: number): ScenarioValue[] {
  const fitted = y.map((value, period) => value - residuals[period]);
  if (variance(fitted) <= LEAST_EXPLAINED * variance(y)) {
    throw new InputError("x", {
      code: "no-solution",
      en: "It explains nothing of the factor, so no scenario moves it. Use other regressors.",
      ja: "説明変数がファクターをまったく説明しないため、どのシナリオでもファクターが動きません。別の説明変数を使ってください。",
    });
  }
  const reach = (factor - mean(y)) / variance(fitted);
  return x.map((values, j) => {
    const shift = covariance(values, fitted) * reach;
    const value = mean(values) + shift;
    const extrapolated = value < minimum(values) || value > maximum(values);
    return { name: names[j], value, distance: shift / standardDeviation(values), extrapolated };
  });
}
