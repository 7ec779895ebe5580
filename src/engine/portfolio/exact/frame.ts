import { exp, log } from "../../numerics/elementary";
import type { Band, Book } from "../book";
import { commonUnit } from "./common-unit";
import { emptySpectrum, powerOfTwoFrom, turns, type Spectrum } from "./fourier";

/** Damping over one period. What wraps around is e^-12 of the tail; more would magnify rounding errors. */
const DAMPING = 12;
/** The blur's deviation times the highest frequency, where it leaves e^-21 of a wave. */
const BLUR_AT_EDGE = 6.5;
/** The cumulant series holds while the amount times the frequency is below pi, and converges fast below this. */
const DUST = 2;

/** The losses to be resolved, and the number of frequencies to do it with. */
export interface Window {
  lowest: number;
  highest: number;
  frequencies: number;
}

/**
 * Where the Laplace transform E exp(-sL) is taken: at s = damping + i k spacing, for k below `length`.
 * If the amounts have a common unit that is coarse enough, that gives their distribution exactly.
 * Otherwise it gives that of the loss plus a slight normal blur.
 */
export class Frame {
  /** The bands that can lose less than the window's top, and the giants, of which any one default is beyond it. */
  readonly bands: Band[];
  readonly giants: Band[];
  readonly unit: number | undefined;
  readonly latticeSize: number | undefined;
  readonly period: number;
  readonly spacing: number;
  readonly damping: number;
  readonly length: number;
  readonly blur: number;
  /** How much of the next period shows through. */
  readonly wrap: number;

  constructor(
    book: Book,
    readonly window: Window,
    confidence: number,
  ) {
    const { highest, frequencies } = window;
    this.bands = book.bands.filter(({ smallest }) => smallest <= highest);
    this.giants = book.bands.slice(this.bands.length);
    const unit = (this.unit = this.bands.length > 0 ? commonUnit(this.bands, highest / (2 * frequencies)) : highest);
    this.latticeSize = unit && powerOfTwoFrom(Math.max((2 * highest) / unit, 32));
    this.period = unit && this.latticeSize ? unit * this.latticeSize : 2 * highest;
    this.length = (this.latticeSize ? this.latticeSize / 2 : frequencies) + 1;
    this.spacing = (2 * Math.PI) / this.period;
    const damping = DAMPING + Math.max(0, log((1 - confidence) / confidence));
    this.damping = damping / this.period;
    this.wrap = 1 / (exp(damping) - 1);
    this.blur = unit ? 0 : BLUR_AT_EDGE / (frequencies * this.spacing);
  }

  /** How many of the bands are small enough for cumulants at the first `length` frequencies. */
  dustBands(length: number): number {
    const reach = Math.max((length - 1) * this.spacing, 2 * this.damping);
    return this.bands.filter(({ largest }) => largest * reach <= DUST).length;
  }

  /**
   * The weights that turn a transform into the chance of a loss up to `loss`, and into the expected amount by which it
   * falls short: e^(sx) / s and e^(sx) / s^2, or their sums over the lattice.
   */
  kernels(loss: number, length: number): [Spectrum, Spectrum] {
    const { unit, damping, spacing } = this;
    const chance = turns(spacing * loss, emptySpectrum(length));
    const shortfall = emptySpectrum(length);
    const steps = unit ? turns(-spacing * unit, emptySpectrum(length)) : undefined;
    const [step, decay] = [unit ?? 0, exp(-damping * (unit ?? 0))];
    const scale = (2 * exp(damping * loss)) / this.period;
    for (let k = 0; k < length; k++) {
      const re = steps ? (1 - decay * steps.re[k]) / step : damping;
      const im = steps ? (-decay * steps.im[k]) / step : k * spacing;
      const overRe = re / (re * re + im * im);
      const overIm = -im / (re * re + im * im);
      const weight = k === 0 || 2 * k === this.latticeSize ? scale / 2 : scale;
      const onceRe = weight * (chance.re[k] * overRe - chance.im[k] * overIm);
      const onceIm = weight * (chance.re[k] * overIm + chance.im[k] * overRe);
      chance.re[k] = onceRe;
      chance.im[k] = onceIm;
      shortfall.re[k] = onceRe * (overRe - step) - onceIm * overIm;
      shortfall.im[k] = onceRe * overIm + onceIm * (overRe - step);
    }
    return [chance, shortfall];
  }
}

/** The real part of the sum of products. */
export function invert(spectrum: Spectrum, kernel: Spectrum): number {
  const { re, im } = spectrum;
  let total = 0;
  for (let k = 0; k < re.length; k++) total += re[k] * kernel.re[k] - im[k] * kernel.im[k];
  return total;
}
