import { pow } from "../../numerics/elementary";
import { minimum, sum } from "../../numerics/statistics";
import { lossesWithMassAbove, type WeightedLosses } from "./weighted-quantiles";

/** Equal losses summed in another order differ by about this share. */
const SAME_LOSS = 1e-12;

/** The scenarios that make up ES, with weights that add up to 1. Those at VaR share what the others leave. */
export function tailScenarios(
  { losses, weights }: WeightedLosses,
  valueAtRisk: number,
  confidence: number,
): { scenarios: Int32Array; weights: Float64Array } {
  const margin = SAME_LOSS * Math.abs(valueAtRisk);
  const mass = losses.length * (1 - confidence);
  const chosen: number[] = [];
  let [massBeyond, massAt] = [0, 0];
  losses.forEach((loss, scenario) => {
    if (loss < valueAtRisk - margin) return;
    if (loss > valueAtRisk + margin) massBeyond += weights[scenario];
    else massAt += weights[scenario];
    // A scenario without loss adds nothing to anyone, and most may be such.
    if (loss !== 0) chosen.push(scenario);
  });
  const shareAt = (mass - massBeyond) / massAt;
  const weightOf = (scenario: number): number =>
    (weights[scenario] * (losses[scenario] > valueAtRisk + margin ? 1 : shareAt)) / mass;
  return { scenarios: Int32Array.from(chosen), weights: Float64Array.from(chosen, weightOf) };
}

export interface Histogram {
  from: number;
  width: number;
  probabilities: number[];
  /** The probability of a loss past the last bin. */
  beyond: number;
}

const BINS = 60;
const TAIL_POINTS = 80;

/** Bins of equal width that reach somewhat past `upTo`. */
export function histogramOf({ losses, weights }: WeightedLosses, upTo: number): Histogram {
  const from = minimum(losses);
  const width = (1.15 * (upTo - from)) / BINS || Math.abs(from) / BINS || 1;
  const masses = new Float64Array(BINS + 1);
  losses.forEach((loss, i) => (masses[Math.min(Math.floor((loss - from) / width), BINS)] += weights[i]));
  const total = sum(masses);
  const probabilities = Array.from(masses, (mass) => mass / total);
  return { from, width, probabilities: probabilities.slice(0, BINS), beyond: probabilities[BINS] };
}

/** The probability of a greater loss, from 1 down to a tenth of the tail, as far as the scenarios reach. */
export function exceedanceCurve(
  sample: WeightedLosses,
  confidence: number,
): { losses: number[]; probabilities: number[] } {
  const count = sample.losses.length;
  const least = (1 - confidence) / 10;
  const levels = Array.from({ length: TAIL_POINTS }, (_, k) => count * pow(least, (k + 1) / TAIL_POINTS));
  const losses = [...new Set(lossesWithMassAbove(sample, levels))];
  const masses = new Float64Array(losses.length);
  sample.losses.forEach((loss, i) => {
    for (let k = 0; k < losses.length && loss > losses[k]; k++) masses[k] += sample.weights[i];
  });
  const reached = masses.filter((mass) => mass > 0);
  return {
    losses: losses.slice(0, reached.length),
    probabilities: Array.from(reached, (mass) => Math.min(mass / count, 1)),
  };
}
