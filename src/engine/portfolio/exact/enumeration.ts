import type { Book } from "../book";
import type { Node } from "../factor-mesh";
import { chanceAt, distanceAt, type Lots } from "../lots";
import { firstEnough, shareOfAtom, type LossModel, type Solution, type Tail } from "./loss-model";

const MOST_OUTCOMES = 16_384;
/** Sums that differ by less than this share differ only by rounding. */
const SAME_LOSS = 1e-13;

/** The chances of 0 to `loans` defaults, built outwards from the likeliest so that none that matters underflows. */
function binomialChances(loans: number, distance: number): Float64Array {
  const [p, q] = [chanceAt(distance), chanceAt(-distance)];
  const chances = new Float64Array(loans + 1);
  const mode = Math.min(loans, Math.floor((loans + 1) * p));
  let total = (chances[mode] = 1);
  for (let k = mode; k < loans; k++) total += chances[k + 1] = (chances[k] * (loans - k) * p) / ((k + 1) * q);
  for (let k = mode; k > 0; k--) total += chances[k - 1] = (chances[k] * k * q) / ((loans - k + 1) * p);
  return chances.map((chance) => chance / total);
}

/** Every combination of default counts in a small book. Given the factor, it holds the chance of each possible loss. */
export class Enumeration implements LossModel<Float64Array> {
  readonly correlated: boolean;
  readonly tolerance = 1e-7;
  readonly slack = 1e-10;
  readonly mostPanels = 200;
  /** The possible losses, ascending. */
  readonly losses: number[] = [];
  /** The position in `losses` of each outcome. The first lot's count is an outcome's lowest digit. */
  private readonly positionOf: Int32Array;
  private readonly lots: Lots;

  static suits({ lots }: Book): boolean {
    return lots.counts.reduce((outcomes, count) => outcomes * (count + 1), 1) <= MOST_OUTCOMES;
  }

  constructor({ lots, correlated }: Book) {
    [this.lots, this.correlated] = [lots, correlated];
    let sums = [0];
    lots.amounts.forEach((amount, lot) => {
      sums = Array.from({ length: lots.counts[lot] + 1 }, (_, k) => sums.map((sum) => sum + k * amount)).flat();
    });
    this.positionOf = new Int32Array(sums.length);
    for (const outcome of [...sums.keys()].sort((a, b) => sums[a] - sums[b])) {
      if (sums[outcome] * (1 - SAME_LOSS) > (this.losses.at(-1) ?? -1)) this.losses.push(sums[outcome]);
      this.positionOf[outcome] = this.losses.length - 1;
    }
  }

  givenAt(factor: number): Float64Array {
    const chances = new Float64Array(this.losses.length);
    const outcomes = this.outcomesAt(factor);
    for (let i = 0; i < outcomes.length; i++) chances[this.positionOf[i]] += outcomes[i];
    return chances;
  }

  tailBeyond(loss: number): (chances: Float64Array) => Tail {
    const { losses } = this;
    return (chances) => {
      let [chance, excess] = [0, 0];
      for (let i = losses.length - 1; i >= 0 && losses[i] > loss; i--) {
        chance += chances[i];
        excess += chances[i] * (losses[i] - loss);
      }
      return { chance, excess };
    };
  }

  quantile(nodes: readonly Node<Float64Array>[], chance: number): number {
    const mixed = new Float64Array(this.losses.length);
    for (const { given, weight } of nodes) for (let i = 0; i < mixed.length; i++) mixed[i] += weight * given[i];
    return this.losses[
      firstEnough(0, mixed.length - 1, (i) => this.tailBeyond(this.losses[i])(mixed).chance <= chance)
    ];
  }

  bracket(loss: number): [number, number] {
    return [this.losses[this.losses.indexOf(loss) - 1] ?? -1, loss];
  }

  /** For each lot, the chance that a given loan of it defaults and the outcome is in the tail. */
  tailDefaults({ nodes, loss }: Solution<Float64Array>, confidence: number): Float64Array {
    const mixed = new Float64Array(this.positionOf.length);
    for (const { factor, weight } of nodes)
      this.outcomesAt(factor).forEach((chance, i) => (mixed[i] += weight * chance));
    const atom = this.losses.indexOf(loss);
    const from = (first: number): number =>
      mixed.reduce((sum, chance, i) => (this.positionOf[i] >= first ? sum + chance : sum), 0);
    const share = shareOfAtom(confidence, from(atom), from(atom + 1));
    const inTail = mixed.map((chance, i) =>
      this.positionOf[i] === atom ? share * chance : this.positionOf[i] > atom ? chance : 0,
    );
    let stride = 1;
    return this.lots.counts.map((count) => {
      const defaults = inTail.reduce((sum, chance, i) => sum + chance * (Math.floor(i / stride) % (count + 1)), 0);
      stride *= count + 1;
      return defaults / count;
    });
  }

  private outcomesAt(factor: number): Float64Array {
    const outcomes = new Float64Array(this.positionOf.length);
    outcomes[0] = 1;
    let filled = 1;
    for (let lot = 0; lot < this.lots.counts.length; lot++) {
      const chances = binomialChances(this.lots.counts[lot], distanceAt(this.lots, lot, factor));
      for (let k = chances.length - 1; k >= 0; k--) {
        for (let i = 0; i < filled; i++) outcomes[k * filled + i] = outcomes[i] * chances[k];
      }
      filled *= chances.length;
    }
    return outcomes;
  }
}
