import { tabledExp } from "../../numerics/tabled-exp";
import { chanceAt, distanceAt } from "../lots";
import type { Frame } from "./frame";

/** Terms of a series below this are dropped. */
export const SMALLEST_TERM = 1e-13;
/** Up to this many frequencies or lots, multiplying out is faster than series and an FFT. */
const FEW = { frequencies: 24, lots: 24 };

/**
 * Steps through the lots too large for cumulants, given the factor, and holds the current one in its fields.
 * One loan's transform is `survives + defaults * e^(-2 pi i k position)`.
 */
export class Lumps {
  band: number;
  lot = -1;
  position = NaN;
  survives = NaN;
  defaults = NaN;
  /** The lesser of the two terms over the greater. */
  ratio = NaN;
  private readonly seriesBelow: number;

  constructor(
    private readonly frame: Frame,
    private readonly factor: number,
    length: number,
  ) {
    this.band = frame.dustBands(length);
    const lots = frame.bands.slice(this.band).reduce((sum, { amounts }) => sum + amounts.length, 0);
    this.seriesBelow = length > FEW.frequencies && lots > FEW.lots ? 0.5 : 0;
  }

  /** Where one term is under half the other, the logarithm is a short power series in their ratio. */
  get bySeries(): boolean {
    return this.ratio < this.seriesBelow;
  }

  /** Moves to the next lot that can default. False if there is none. */
  next(): boolean {
    const { bands, damping, period } = this.frame;
    for (; this.band < bands.length; this.band++, this.lot = -1) {
      const band = bands[this.band];
      while (++this.lot < band.amounts.length) {
        const distance = distanceAt(band, this.lot, this.factor);
        const lesser = chanceAt(-Math.abs(distance));
        if (lesser === 0 && distance < 0) continue;
        const amount = band.amounts[this.lot];
        this.position = amount / period;
        this.survives = distance > 0 ? lesser : 1 - lesser;
        this.defaults = (distance > 0 ? 1 - lesser : lesser) * tabledExp(-damping * amount);
        this.ratio = Math.min(this.survives, this.defaults) / Math.max(this.survives, this.defaults);
        return true;
      }
    }
    return false;
  }
}
