/** Losses with their likelihood ratios. */
export interface WeightedLosses {
  losses: Float64Array;
  weights: Float64Array;
}

/** Sums of weights carry rounding; 100 scenarios of 100,000 must count as exactly 0.1%. */
const ROUNDING = 1 + 1e-11;

/** For each mass, the smallest of the losses with at most that much weight above it. A quickselect: linear time. */
export function lossesWithMassAbove(sample: WeightedLosses, masses: readonly number[]): number[] {
  const losses = sample.losses.slice();
  const weights = sample.weights.slice();
  const found = masses.map(() => NaN);
  const swap = (i: number, j: number): void => {
    const loss = losses[i];
    const weight = weights[i];
    losses[i] = losses[j];
    weights[i] = weights[j];
    losses[j] = loss;
    weights[j] = weight;
  };

  const open = [{ from: 0, to: losses.length, above: 0, wanted: [...masses.keys()] }];
  for (let range = open.pop(); range; range = open.pop()) {
    const { from, to, above, wanted } = range;
    if (wanted.length === 0 || from === to) continue;
    const samples = [0.21, 0.53, 0.87].map((share) => losses[from + Math.floor(share * (to - from))]);
    const pivot = samples.sort((a, b) => a - b)[1];
    let [lower, upper, massOver, massAt] = [from, to, above, 0];
    for (let i = from; i < upper;) {
      if (losses[i] < pivot) {
        swap(i++, lower++);
      } else if (losses[i] > pivot) {
        massOver += weights[i];
        swap(i, --upper);
      } else {
        massAt += weights[i++];
      }
    }
    const higher = wanted.filter((k) => massOver > masses[k] * ROUNDING);
    const notHigher = wanted.filter((k) => !higher.includes(k));
    for (const k of notHigher) found[k] = pivot;
    const maybeLower = notHigher.filter((k) => massOver + massAt <= masses[k] * ROUNDING);
    open.push(
      { from: upper, to, above, wanted: higher },
      { from, to: lower, above: massOver + massAt, wanted: maybeLower },
    );
  }
  return found;
}
