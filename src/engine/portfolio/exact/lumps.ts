import { exp } from "../../numerics/elementary";
import type { Band } from "../book";
import { chanceAt, distanceAt } from "../lots";
import { emptySpectrum, turns, type Spectrum } from "./fourier";
import type { Frame } from "./frame";

/** Terms of a series below this are dropped. */
export const SMALLEST_TERM = 1e-13;
/** Up to this many frequencies or lots, multiplying out is faster than series and an FFT. */
const FEW = { frequencies: 24, lots: 12 };

/**
 * A lot too large for cumulants. One loan's transform is `survives + defaults * e^(-2 pi i k position)`.
 * Where one term is under half the other, its logarithm is a short power series in their ratio.
 */
export type LumpVisitor = (
  band: number,
  lot: number,
  position: number,
  survives: number,
  defaults: number,
  bySeries: boolean,
) => void;

export function forEachLump(frame: Frame, factor: number, length: number, visit: LumpVisitor): void {
  const { bands, damping, period } = frame;
  const first = frame.dustBands(length);
  const lots = bands.slice(first).reduce((sum, { amounts }) => sum + amounts.length, 0);
  const seriesPay = length > FEW.frequencies && lots > FEW.lots;
  for (let index = first; index < bands.length; index++) {
    const band: Band = bands[index];
    for (let lot = 0; lot < band.amounts.length; lot++) {
      const distance = distanceAt(band, lot, factor);
      const lesser = chanceAt(-Math.abs(distance));
      if (lesser === 0 && distance < 0) continue;
      const survives = distance > 0 ? lesser : 1 - lesser;
      const defaults = (distance > 0 ? 1 - lesser : lesser) * exp(-damping * band.amounts[lot]);
      const ratio = Math.min(survives, defaults) / Math.max(survives, defaults);
      visit(index, lot, band.amounts[lot] / period, survives, defaults, ratio < (seriesPay ? 0.5 : 0));
    }
  }
}

const BLOCK_BITS = 6;
const BLOCK = 1 << BLOCK_BITS;

/** The frequencies at which a spectrum is not yet negligible, and one loan's e^(-2 pi i k position) at each. */
export class LiveFrequencies {
  readonly live: Int32Array;
  count = 0;
  readonly phases: Spectrum;
  private readonly fine: Spectrum;
  private readonly coarse: Spectrum;

  constructor(
    private readonly spectrum: Spectrum,
    private readonly negligible: number,
  ) {
    const { length } = spectrum.re;
    this.live = new Int32Array(length).map((_, k) => k);
    this.count = length;
    this.phases = emptySpectrum(length);
    this.fine = emptySpectrum(Math.min(length, BLOCK));
    this.coarse = emptySpectrum(Math.ceil(length / BLOCK));
    this.coarse.re[0] = 1;
  }

  /** Zeroes and drops the frequencies that have died, and sets `phases` for the rest. */
  turnTo(position: number): void {
    const { live, phases, fine, coarse, negligible } = this;
    const { re, im } = this.spectrum;
    turns(-2 * Math.PI * position, fine);
    if (coarse.re.length > 1) turns(-2 * Math.PI * position * BLOCK, coarse);
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const k = live[i];
      if (Math.abs(re[k]) + Math.abs(im[k]) < negligible) {
        re[k] = im[k] = 0;
        continue;
      }
      const high = k >> BLOCK_BITS;
      const low = k & (BLOCK - 1);
      phases.re[kept] = coarse.re[high] * fine.re[low] - coarse.im[high] * fine.im[low];
      phases.im[kept] = coarse.re[high] * fine.im[low] + coarse.im[high] * fine.re[low];
      live[kept++] = k;
    }
    this.count = kept;
  }
}
