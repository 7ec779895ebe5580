import { normalQuantile } from "../../numerics/normal";
import { covariance, dot, sum } from "../../numerics/statistics";
import type { SimulationPlan } from "./plan";
import type { Sample } from "./scenarios";
import { lossesWithMassAbove, type WeightedLosses } from "./weighted-quantiles";

export interface Figure {
  value: number;
  se: number;
}

export interface RiskMeasures {
  el: number;
  sd: Figure;
  var: Figure;
  es: Figure;
  /** The sum of each sector's own VaR, and its ratio to the portfolio's. Ieda, Marumo and Yoshiba (2000), figure 22. */
  standaloneSum: Figure;
  diversificationRatio: Figure | undefined;
  scenarios: number;
}

/** A figure, and how far each replicate moved it. The squares of these errors add up to its variance. */
interface Linearized {
  value: number;
  errors: Float64Array;
}

const FEWEST_TAIL_SCENARIOS = 10;

/** Evenly spaced quantiles of the normal distribution, scaled to a variance of 1. */
const NORMAL_POINTS = ((points): number[] => points.map((z) => z / Math.sqrt(dot(points, points) / points.length)))(
  Array.from({ length: 64 }, (_, k) => normalQuantile((k + 0.5) / 64)),
);

function concatenate(pieces: Float64Array[]): Float64Array {
  const whole = new Float64Array(sum(pieces.map(({ length }) => length)));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function joinSamples(samples: Sample[]): WeightedLosses {
  const weights = samples.map(({ losses, weights }) => weights ?? new Float64Array(losses.length).fill(1));
  return { losses: concatenate(samples.map(({ losses }) => losses)), weights: concatenate(weights) };
}

function figureOf({ value, errors }: Linearized): Figure {
  return { value, se: Math.sqrt(dot(errors, errors)) };
}

function expectation({ losses, weights }: WeightedLosses, replicate: number, f: (loss: number) => number): Linearized {
  const count = losses.length;
  const totals = new Float64Array(Math.ceil(count / replicate)).map((_, run) => {
    let total = 0;
    for (let i = run * replicate; i < Math.min((run + 1) * replicate, count); i++) total += weights[i] * f(losses[i]);
    return total;
  });
  const value = sum(totals) / count;
  const scale = Math.sqrt(totals.length / Math.max(totals.length - 1, 1)) / count;
  return {
    value,
    errors: totals.map((total, run) => scale * (total - value * Math.min(replicate, count - run * replicate))),
  };
}

/**
 * VaR's error is the spread of the quantile as its tail probability moves by that probability's own error.
 * That needs no density, so it also holds where the loss takes few values.
 */
function valueAtRisk(sample: WeightedLosses, replicate: number, confidence: number): Linearized {
  const count = sample.losses.length;
  const [value] = lossesWithMassAbove(sample, [count * (1 - confidence)]);
  const beyond = expectation(sample, replicate, (loss) => Number(loss > value));
  // With nothing beyond VaR, the doubt is whether a lower loss would do.
  const tail = beyond.value > 0 ? beyond : expectation(sample, replicate, (loss) => Number(loss >= value));
  const { se } = figureOf(tail);
  const moved = lossesWithMassAbove(
    sample,
    NORMAL_POINTS.map((z) => count * Math.max(1 - confidence + z * se, 0)),
  ).map((loss) => loss - value);
  const slope = se > 0 ? Math.sqrt(covariance(moved, moved, moved.length)) / se : 0;
  return { value, errors: tail.errors.map((error) => error * slope) };
}

/** It is tentative while so few scenarios reach it that its error misses the losses not yet seen. */
export function estimateVar(
  { replicate, settings }: SimulationPlan,
  samples: Sample[],
): Figure & { tentative: boolean } {
  const sample = joinSamples(samples);
  const figure = figureOf(valueAtRisk(sample, replicate, settings.confidence));
  const reaching = sample.losses.reduce((count, loss) => count + Number(loss >= figure.value), 0);
  return { ...figure, tentative: reaching < FEWEST_TAIL_SCENARIOS };
}

function sumOfSectorVars(
  { book, replicate, settings }: SimulationPlan,
  samples: Sample[],
  { weights }: WeightedLosses,
): Linearized {
  const total = { value: 0, errors: new Float64Array(Math.ceil(weights.length / replicate)) };
  for (let sector = 0; sector < book.sectorCount; sector++) {
    const losses = concatenate(
      samples.map(({ sectorLosses }) => {
        const recorded = sectorLosses.length / book.sectorCount;
        return sectorLosses.subarray(sector * recorded, (sector + 1) * recorded);
      }),
    );
    const { value, errors } = valueAtRisk(
      { losses, weights: weights.subarray(0, losses.length) },
      replicate,
      settings.confidence,
    );
    total.value += value;
    errors.forEach((error, run) => (total.errors[run] += error));
  }
  return total;
}

export function riskMeasures(plan: SimulationPlan, samples: Sample[], sample = joinSamples(samples)): RiskMeasures {
  const { el, replicate, settings } = plan;
  const variance = figureOf(expectation(sample, replicate, (loss) => (loss - el) * (loss - el)));
  const sd = Math.sqrt(variance.value);
  const quantile = valueAtRisk(sample, replicate, settings.confidence);
  // This form of ES splits the mass at VaR by itself, and an error in VaR moves it only to second order.
  const excess = figureOf(expectation(sample, replicate, (loss) => Math.max(loss - quantile.value, 0)));
  const tail = 1 - settings.confidence;
  const standalone = plan.sectorScenarios > 0 ? sumOfSectorVars(plan, samples, sample) : quantile;
  const ratio = standalone.value / quantile.value;
  const ratioErrors = standalone.errors.map((error, run) => (error - ratio * quantile.errors[run]) / quantile.value);
  return {
    el,
    sd: { value: sd, se: sd > 0 ? variance.se / (2 * sd) : 0 },
    var: figureOf(quantile),
    // With nothing beyond VaR, ES is VaR, and no surer than it.
    es: excess.value > 0 ? { value: quantile.value + excess.value / tail, se: excess.se / tail } : figureOf(quantile),
    standaloneSum: figureOf(standalone),
    diversificationRatio: quantile.value === 0 ? undefined : figureOf({ value: ratio, errors: ratioErrors }),
    scenarios: sample.losses.length,
  };
}
