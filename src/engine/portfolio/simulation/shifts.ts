import { clamp } from "../../numerics/elementary";
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { findRoot } from "../../numerics/roots";
import { dot, sum } from "../../numerics/statistics";
import { conditionalMoments, meanGradient, type Crossing } from "./loss-sketch";
import { dimensionOf, factorsAt, scaleAt, type ScoreSpace } from "./scores";

/** A share of the scenarios, whose scores are moved `distance` along a unit `direction` and stratified along it. */
export interface Shift {
  share: number;
  direction: Float64Array;
  distance: number;
}

/** Keeps the body of the distribution right, and every weight below 1 / 0.2 however poor the aim. */
const UNSHIFTED_SHARE = 0.2;
const HALFWAY_SHARE = 0.12;
/** For the sectors' own tails, which the portfolio's shift may miss. */
const SECTORS_SHARE = 0.25;

const MOST_TURNS = 30;
const SETTLED_COSINE = 0.9999;
const STEP = 0.25;
/** From -4 to 7. */
const DISTANCES = Array.from({ length: 45 }, (_, node) => node * STEP - 4);

function unit(vector: Float64Array): Float64Array | undefined {
  const length = Math.sqrt(dot(vector, vector));
  return length > 0 && length < Infinity ? vector.map((value) => value / length) : undefined;
}

function steepestAt(space: ScoreSpace, crossings: Crossing[], scores: Float64Array): Float64Array | undefined {
  const last = scores[scores.length - 1];
  const { byFactor, byScale } = meanGradient(crossings, factorsAt(space, scores), scaleAt(space, last));
  const gradient = new Float64Array(scores.length);
  byFactor.forEach((change, factor) => {
    if (change !== 0) space.root[factor].forEach((entry, k) => (gradient[k] += change * entry));
  });
  gradient[scores.length - 1] += (byScale * (scaleAt(space, last + STEP) - scaleAt(space, last - STEP))) / (2 * STEP);
  return unit(gradient);
}

/** The direction in which the mean loss is greatest at this distance: the likeliest way into the tail. */
function worstDirection(space: ScoreSpace, crossings: Crossing[], distance: number): Float64Array {
  const origin = new Float64Array(dimensionOf(space));
  // If the factors do not matter, any direction serves, and the distance found along it is 0.
  let direction = steepestAt(space, crossings, origin) ?? origin.map((_, k) => -Number(k === origin.length - 1));
  for (let turn = 0; turn < MOST_TURNS && origin.length > 1; turn++) {
    const steepest = steepestAt(
      space,
      crossings,
      direction.map((value) => value * distance),
    );
    if (!steepest || dot(steepest, direction) > SETTLED_COSINE) break;
    direction = unit(direction.map((value, k) => value + steepest[k])) ?? direction;
  }
  return direction;
}

/**
 * The mean distance along the direction of the scenarios beyond VaR, with the loss taken as normal given the factors.
 * It is shorter in a lumpy book, whose tail comes from single names as much as from the factors.
 */
function tailDistance(space: ScoreSpace, crossings: Crossing[], direction: Float64Array, confidence: number): number {
  const [factors, last] = [factorsAt(space, direction), direction[direction.length - 1]];
  const moments = DISTANCES.map((distance) =>
    conditionalMoments(
      crossings,
      factors.map((factor) => factor * distance),
      scaleAt(space, last * distance),
    ),
  );
  // Each node stands for a stretch of the line, over which the mean moves too.
  const spreads = moments.map(({ mean, variance }, node) =>
    Math.sqrt(variance + (mean - moments[node > 0 ? node - 1 : 1].mean) ** 2 / 12),
  );
  const masses = (loss: number): number[] =>
    moments.map(
      ({ mean }, node) =>
        STEP *
        normalPdf(DISTANCES[node]) *
        (spreads[node] > 0 ? normalCdf((mean - loss) / spreads[node]) : Number(mean > loss)),
    );
  const excess = (loss: number): number => sum(masses(loss)) - (1 - confidence);
  const lowest = Math.min(...moments.map(({ mean }, node) => mean - 10 * spreads[node]));
  const highest = Math.max(...moments.map(({ mean }, node) => mean + 10 * spreads[node]));
  if (!(excess(lowest) > 0 && excess(highest) < 0)) return 0;
  const tail = masses(findRoot(excess, lowest, highest, 1e-9 * (highest - lowest)));
  return sum(tail) > 0 ? clamp(dot(tail, DISTANCES) / sum(tail), 0, DISTANCES[DISTANCES.length - 1]) : 0;
}

function aim(space: ScoreSpace, crossings: Crossing[], confidence: number): Omit<Shift, "share"> {
  const direction = worstDirection(space, crossings, Math.max(normalQuantile(confidence), 1));
  return { direction, distance: tailDistance(space, crossings, direction, confidence) };
}

/** The mixture to sample from. The weights undo it, so a poor aim costs precision and never adds bias. */
export function chooseShifts(space: ScoreSpace, crossings: Crossing[], confidence: number): Shift[] {
  const bySector = new Map<number, Crossing[]>();
  for (const crossing of crossings) {
    if (!bySector.get(crossing.sector)?.push(crossing)) bySector.set(crossing.sector, [crossing]);
  }
  const sectors = bySector.size > 1 && dimensionOf(space) > 1 ? [...bySector.values()] : [];
  const { direction, distance } = aim(space, crossings, confidence);
  return [
    { share: UNSHIFTED_SHARE, direction, distance: 0 },
    { share: HALFWAY_SHARE, direction, distance: distance / 2 },
    { share: 1 - UNSHIFTED_SHARE - HALFWAY_SHARE - (sectors.length > 0 ? SECTORS_SHARE : 0), direction, distance },
    ...sectors.map((own) => ({ share: SECTORS_SHARE / sectors.length, ...aim(space, own, confidence) })),
  ];
}
