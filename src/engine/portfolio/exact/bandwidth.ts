import type { Band } from "../book";
import { chanceAt, distanceAt } from "../lots";
import { Circle } from "./circle";
import type { Frame } from "./frame";

/** A frequency is dead once its logarithm has fallen this far. */
const DEAD = 25;
/** 1 - cos(x) is at least this times x^2 for dust. */
const DUST_DECAY = 0.354;
const STRETCH = 0.5;

/**
 * Proves how many frequencies matter. With many defaults the transform dies out after a few, as its size is at most
 * exp(-sum of p q (1 - cos(amount * frequency))). But amounts near multiples of one step bring it back to life further
 * on, which a cumulant or saddlepoint formula would miss; so every frequency is checked.
 */
export class Bandwidth {
  private readonly dust: number;
  private readonly lumps: Band[];
  private readonly variances = new Map<number, Float64Array[]>();
  private readonly decays = new Map<number, Float64Array>();

  constructor(private readonly frame: Frame) {
    this.dust = frame.dustBands(frame.length);
    this.lumps = frame.bands.slice(this.dust);
  }

  /** The number of live frequencies, or undefined if they do not die out for good. `variances` are the bands'. */
  at(factor: number, variances: readonly number[]): number | undefined {
    const { length, spacing } = this.frame;
    const dust = DUST_DECAY * spacing * spacing * variances.slice(0, this.dust).reduce((a, b) => a + b, 0);
    const most = this.lumps.reduce((sum, { smallest }, i) => sum + variances[this.dust + i] / smallest / smallest, 0);
    const decay = 2 * most > DEAD ? this.decayOver(Math.floor(factor / STRETCH)) : undefined;
    let live = 0;
    while (live < length && (decay?.[live] ?? 0) + dust * live * live < DEAD) live++;
    if (live === length) return undefined;
    for (let k = live; decay && k < length; k++) {
      if (decay[k] + dust * k * k >= DEAD) continue;
      if (k > 2 * live) return undefined;
      live = k + 1;
    }
    return live;
  }

  /** A loan's p q has one peak in the factor, so over a stretch it is least at one of the ends. */
  private decayOver(stretch: number): Float64Array {
    const known = this.decays.get(stretch);
    if (known) return known;
    const { length, latticeSize, period } = this.frame;
    const circle = new Circle(length, latticeSize);
    const [first, last] = [this.variancesAt(stretch), this.variancesAt(stretch + 1)];
    this.lumps.forEach(({ amounts, counts }, band) => {
      for (let i = 0; i < amounts.length; i++) {
        circle.add(amounts[i] / period, counts[i] * Math.min(first[band][i], last[band][i]));
      }
    });
    const { re } = circle.spectrum();
    const decay = re.map((cosines) => re[0] - cosines);
    this.decays.set(stretch, decay);
    return decay;
  }

  private variancesAt(edge: number): Float64Array[] {
    const variances =
      this.variances.get(edge) ??
      this.lumps.map((band) =>
        band.amounts.map((_, i) => {
          const lesser = chanceAt(-Math.abs(distanceAt(band, i, edge * STRETCH)));
          return lesser * (1 - lesser);
        }),
      );
    this.variances.set(edge, variances);
    return variances;
  }
}
