import { sum } from "../../numerics/statistics";
import type { Band } from "../book";
import { chanceAt, distanceAt } from "../lots";
import { Circle } from "./circle";
import type { Frame } from "./frame";

/** A frequency is dead once its logarithm has fallen this far. */
const DEAD = 25;
/** 1 - cos(x) is at least this times x^2 for dust. */
const DUST_DECAY = 0.354;
/** One check serves every factor value in a stretch. A wide one is cheaper, and a narrow one proves more. */
const STRETCHES = [2, 0.5];

/**
 * Proves how many frequencies matter. With many defaults the transform dies out after a few, as its size is at most
 * exp(-sum of p q (1 - cos(amount * frequency))). But amounts near multiples of one step bring it back to life further
 * on, which a cumulant or saddlepoint formula would miss; so every frequency is checked.
 */
export class Bandwidth {
  private readonly dust: number;
  private readonly lumps: Band[];
  private readonly decays = new Map<string, Float64Array>();

  constructor(private readonly frame: Frame) {
    this.dust = frame.dustBands(frame.length);
    this.lumps = frame.bands.slice(this.dust);
  }

  /** The number of live frequencies, or undefined if they do not die out for good. `variances` are the bands'. */
  at(factor: number, variances: readonly number[]): number | undefined {
    const most = this.lumps.reduce(
      (total, { smallest }, i) => total + variances[this.dust + i] / smallest / smallest,
      0,
    );
    if (2 * most < DEAD) return this.liveUnder(variances);
    for (const width of STRETCHES) {
      const live = this.liveUnder(variances, this.decayOver(width * Math.floor(factor / width), width));
      if (live) return live;
    }
    return undefined;
  }

  private liveUnder(variances: readonly number[], lumpDecay?: Float64Array): number | undefined {
    const { length, spacing, bands } = this.frame;
    const dust = DUST_DECAY * spacing * spacing * sum(variances.slice(0, this.dust));
    const isSurelyDead = (k: number): boolean => (lumpDecay ? lumpDecay[k] : 0) + dust * k * k >= DEAD;
    // Near 0 the variances at this very factor say more, as 1 - cos(x) is at least x^2 / 2 - x^4 / 24.
    const isDead = (k: number): boolean => {
      const square = k * spacing * k * spacing;
      let decay = 0;
      for (let band = 0; band < bands.length; band++) {
        const kept = 1 - (square * bands[band].largest * bands[band].largest) / 12;
        if (kept < 0) break;
        decay += (kept * square * variances[band]) / 2;
      }
      return decay >= DEAD;
    };
    if (!isSurelyDead(length - 1) && !isDead(length - 1)) return undefined;
    let live = 0;
    while (!isSurelyDead(live) && !isDead(live)) live++;
    for (let k = live, last = 2 * live; k < length; k++) {
      if (isSurelyDead(k) || isDead(k)) continue;
      if (k > last) return undefined;
      live = k + 1;
    }
    return live;
  }

  /** A loan's p q has one peak in the factor, so over a stretch it is least at one of the ends. */
  private decayOver(from: number, width: number): Float64Array {
    const key = `${from} ${width}`;
    const known = this.decays.get(key);
    if (known) return known;
    const { length, latticeSize, period } = this.frame;
    const circle = new Circle(length, latticeSize);
    for (const band of this.lumps) {
      for (let lot = 0; lot < band.amounts.length; lot++) {
        const farther = Math.max(Math.abs(distanceAt(band, lot, from)), Math.abs(distanceAt(band, lot, from + width)));
        const lesser = chanceAt(-farther);
        circle.add(band.amounts[lot] / period, band.counts[lot] * lesser * (1 - lesser));
      }
    }
    const { re } = circle.spectrum();
    const decay = re.map((cosines) => re[0] - cosines);
    this.decays.set(key, decay);
    return decay;
  }
}
