import { pick } from "../groups";
import { chanceAt, distanceAt, type Lots } from "../lots";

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

/** Every combination of default counts in some of the lots, from the least loss to the greatest. */
export class Outcomes {
  readonly losses: Float64Array;
  /** Each outcome's default counts as the digits of one number, the first lot's lowest. */
  private readonly codes: Int32Array;

  constructor(
    private readonly lots: Lots,
    private readonly members: readonly number[],
  ) {
    let sums = [0];
    for (const lot of members) {
      sums = Array.from({ length: lots.counts[lot] + 1 }, (_, k) =>
        sums.map((sum) => sum + k * lots.amounts[lot]),
      ).flat();
    }
    this.codes = Int32Array.from(sums.keys()).sort((a, b) => sums[a] - sums[b]);
    this.losses = pick(Float64Array.from(sums), this.codes);
  }

  chancesAt(factor: number): Float64Array {
    const byCode = new Float64Array(this.codes.length);
    byCode[0] = 1;
    let filled = 1;
    for (const lot of this.members) {
      const chances = binomialChances(this.lots.counts[lot], distanceAt(this.lots, lot, factor));
      for (let k = chances.length - 1; k >= 0; k--) {
        for (let i = 0; i < filled; i++) byCode[k * filled + i] = byCode[i] * chances[k];
      }
      filled *= chances.length;
    }
    return pick(byCode, this.codes);
  }

  /** The chance of each outcome or a later one, and a last 0. */
  tailsAt(factor: number): Float64Array {
    const chances = this.chancesAt(factor);
    const tails = new Float64Array(chances.length + 1);
    for (let i = chances.length - 1; i >= 0; i--) tails[i] = tails[i + 1] + chances[i];
    return tails;
  }

  /** For each outcome, the first of the other lots' outcomes with which it loses more than `loss`. */
  firstsBeyond(loss: number, other: Outcomes): Int32Array {
    const firsts = new Int32Array(this.losses.length);
    for (let i = 0, first = other.losses.length; i < firsts.length; i++) {
      while (first > 0 && this.losses[i] + other.losses[first - 1] > loss) first--;
      firsts[i] = first;
    }
    return firsts;
  }

  /** Writes for each of its lots the weighted sum, over the outcomes, of the share of its loans that default. */
  defaultRates(weights: Float64Array, into: Float64Array): void {
    let stride = 1;
    for (const lot of this.members) {
      const count = this.lots.counts[lot];
      const defaults = (code: number): number => Math.floor(code / stride) % (count + 1);
      into[lot] = weights.reduce((sum, weight, i) => sum + weight * defaults(this.codes[i]), 0) / count;
      stride *= count + 1;
    }
  }
}
