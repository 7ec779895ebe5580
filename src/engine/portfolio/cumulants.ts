import type { Book } from "./book";
import { chanceAt, distanceAt } from "./lots";
import { ORDERS, type RiskPoints } from "./risk-points";

/**
 * Fills `series` with the Taylor coefficients in t of p e^t / (1 - p + p e^t), the PD under exponential tilting.
 * Coefficient k is a default's cumulant k + 1 over k!. They follow from the function's equation f' = f - f^2.
 */
export function tiltedPdSeries(distance: number, series: Float64Array): void {
  const lesser = chanceAt(-Math.abs(distance));
  const skew = distance > 0 ? 2 * lesser - 1 : 1 - 2 * lesser;
  series[0] = distance > 0 ? 1 - lesser : lesser;
  series[1] = lesser * (1 - lesser);
  if (lesser === 0) return void series.fill(0, 2);
  for (let k = 1; k + 1 < series.length; k++) {
    let next = skew * series[k];
    for (let j = 1; j < k; j++) next -= series[j] * series[k - j];
    series[k + 1] = next / (k + 1);
  }
}

/** Given the factor, cumulant k + 1 of the loss over k!, in units of the points' scale: the mean, the variance, ... */
export function cumulantsAt(points: RiskPoints, factor: number, orders = ORDERS): Float64Array {
  const { powerSums, intercepts } = points;
  const series = new Float64Array(orders);
  const cumulants = new Float64Array(orders);
  for (let point = 0; point < intercepts.length; point++) {
    tiltedPdSeries(distanceAt(points, point, factor), series);
    for (let k = 0; k < orders; k++) cumulants[k] += series[k] * powerSums[point * ORDERS + k];
  }
  return cumulants;
}

export interface Moments {
  mean: number;
  variance: number;
}

/** Of the uncertain loss in some bands, given the factor. */
export function momentsAt({ bands }: Pick<Book, "bands">, factor: number): Moments {
  let [mean, variance] = [0, 0];
  for (const { points } of bands) {
    const cumulants = cumulantsAt(points, factor, 2);
    mean += points.scale * cumulants[0];
    variance += points.scale * points.scale * cumulants[1];
  }
  return { mean, variance: Math.max(variance, 0) };
}
