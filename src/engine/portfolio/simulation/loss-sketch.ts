import { normalCdf, normalPdf } from "../../numerics/normal";
import { dot } from "../../numerics/statistics";
import type { SimulationBook } from "./inputs";
import type { Range } from "./buckets";
import type { PackedBook } from "./packed-book";
import { stateLosses, type Risks } from "./risks";

/** Obligors of one bucket crossing one threshold, averaged into one. A book of these is enough to aim the sampling. */
export interface Crossing {
  sector: number;
  threshold: number;
  firstFactor: number;
  slopes: Float64Array;
  /** The sum of the obligors' losses from crossing, and the sum of their squares. */
  loss: number;
  squares: number;
}

export function sketchBook(
  { sector, factors }: SimulationBook,
  { amount, activity, migration }: Risks,
  packed: PackedBook,
  ranges: Range[],
): Crossing[] {
  const { order, rows } = packed;
  const rowLength = packed.width + 1;
  return ranges.flatMap(({ start, end }) => {
    const crossings = migration ? migration.states - 1 : 1;
    const [loss, squares, meanRow] = [
      new Float64Array(crossings),
      new Float64Array(crossings),
      new Float64Array(rowLength),
    ];
    let total = 0;
    for (let at = start; at < end; at++) {
      const obligor = order[at];
      const losses = migration && stateLosses(migration, obligor);
      let weight = 0;
      for (let k = 0; k < crossings; k++) {
        const step = amount[obligor] * (losses ? losses[k + 1] - losses[k] : 1);
        loss[k] += step;
        squares[k] += step * step;
        weight += Math.abs(step) * activity[obligor];
      }
      for (let column = 0; column < rowLength; column++) meanRow[column] += weight * rows[at * rowLength + column];
      total += weight;
    }
    if (!(total > 0)) return [];

    const own = sector[order[start]];
    const shared = {
      sector: own,
      firstFactor: factors.firstFactor[own],
      slopes: meanRow.subarray(1).map((slope) => slope / total),
    };
    const cutAt = (k: number): number =>
      migration ? migration.cuts[migration.grade[order[start]] * (migration.states + 1) + k + 1] : 1;
    return Array.from(loss, (_, k) => ({
      ...shared,
      threshold: (cutAt(k) * meanRow[0]) / total,
      loss: loss[k],
      squares: squares[k],
    }));
  });
}

function distanceOf({ threshold, firstFactor, slopes }: Crossing, factors: Float64Array, scale: number): number {
  return threshold * scale - dot(slopes, factors.subarray(firstFactor));
}

/** The mean and variance of the loss, given the factors. */
export function conditionalMoments(
  crossings: Crossing[],
  factors: Float64Array,
  scale: number,
): { mean: number; variance: number } {
  let [mean, variance] = [0, 0];
  for (const crossing of crossings) {
    const probability = normalCdf(distanceOf(crossing, factors, scale));
    mean += crossing.loss * probability;
    variance += crossing.squares * probability * (1 - probability);
  }
  return { mean, variance };
}

/** How that mean moves with each factor and with the scale. */
export function meanGradient(
  crossings: Crossing[],
  factors: Float64Array,
  scale: number,
): { byFactor: Float64Array; byScale: number } {
  const byFactor = new Float64Array(factors.length);
  let byScale = 0;
  for (const crossing of crossings) {
    const change = crossing.loss * normalPdf(distanceOf(crossing, factors, scale));
    crossing.slopes.forEach((slope, j) => (byFactor[crossing.firstFactor + j] -= change * slope));
    byScale += change * crossing.threshold;
  }
  return { byFactor, byScale };
}
