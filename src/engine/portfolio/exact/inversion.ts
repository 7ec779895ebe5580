import { clamp, cos, exp, expm1, log1p, sin } from "../../numerics/elementary";
import { findRoot } from "../../numerics/roots";
import { sum } from "../../numerics/statistics";
import type { Band, Book } from "../book";
import { cumulantsAt } from "../cumulants";
import type { Node } from "../factor-mesh";
import { chanceAt, distanceAt } from "../lots";
import { Bandwidth } from "./bandwidth";
import { emptySpectrum, type Spectrum } from "./fourier";
import { Frame, invert, type Window } from "./frame";
import { firstEnough, type LossModel, type Tail } from "./loss-model";
import { lossTransform } from "./loss-transform";

/** A chance below e^-32 is none. */
const LOG_NO_CHANCE = -32;
const NO_SPECTRUM = emptySpectrum(0);

/**
 * A distribution as seen from within the window. The chance of losing more than x is `level`, and the expected excess
 * is `offset - level * x`, each corrected by the inverse of `spectrum`. All three add up over a mixture.
 */
export interface Transformed {
  level: number;
  offset: number;
  spectrum: Spectrum;
  blurred: boolean;
}

/** Bennett's bound on the chance that a sum of independent losses, none above `largest`, strays this far. */
function logChanceToStray(gap: number, variance: number, largest: number): number {
  if (gap <= 0) return 0;
  const ratio = (gap * largest) / variance;
  if (!(ratio > 0 && ratio < 1e300)) return -Infinity;
  return (-gap / largest) * ((1 + 1 / ratio) * log1p(ratio) - 1);
}

function logChanceOfNoDefault(bands: readonly Band[], factor: number): number {
  let total = 0;
  for (const band of bands) {
    for (let lot = 0; lot < band.counts.length && total > 2 * LOG_NO_CHANCE; lot++) {
      total += band.counts[lot] * log1p(-chanceAt(distanceAt(band, lot, factor)));
    }
  }
  return total;
}

function mix(nodes: readonly Node<Transformed>[], blurred: boolean): Transformed {
  const alike = nodes.filter(({ given }) => given.blurred === blurred);
  const spectrum = emptySpectrum(alike.reduce((most, { given }) => Math.max(most, given.spectrum.re.length), 0));
  const mixed = { level: 0, offset: 0, spectrum, blurred };
  for (const { given, weight } of alike) {
    mixed.level += weight * given.level;
    mixed.offset += weight * given.offset;
    const { re, im } = given.spectrum;
    for (let k = 0; k < re.length; k++) {
      spectrum.re[k] += weight * re[k];
      spectrum.im[k] += weight * im[k];
    }
  }
  return mixed;
}

export interface Accuracy {
  tolerance: number;
  mostPanels: number;
  /** How far from a loss its quantile may lie for all that the factor nodes show. */
  leeway(loss: number): number;
}

/** The loss of any book within a window, by inverting its Laplace transform. */
export class Inversion implements LossModel<Transformed> {
  readonly correlated: boolean;
  readonly tolerance: number;
  readonly slack = 1e-7;
  readonly mostPanels: number;
  readonly frame: Frame;
  private readonly bandwidth: Bandwidth;
  /** The longest spectrum so far. */
  private length = 1;

  constructor(
    private readonly book: Book,
    window: Window,
    confidence: number,
    readonly accuracy: Accuracy,
  ) {
    this.correlated = book.correlated;
    this.tolerance = accuracy.tolerance;
    this.mostPanels = accuracy.mostPanels;
    this.frame = new Frame(book, window, confidence);
    this.bandwidth = new Bandwidth(this.frame);
  }

  givenAt(factor: number): Transformed {
    const { frame } = this;
    const { bands, giants, window, wrap, period } = frame;
    const cumulants = cumulantsAt(this.book, factor);
    const mean = bands.reduce((soFar, { largest }, i) => soFar + largest * cumulants[i][0], 0);
    const variances = bands.map(({ largest }, i) => largest * largest * Math.max(cumulants[i][1], 0));
    const variance = sum(variances);
    const largest = bands.at(-1)?.largest ?? 0;
    const giantsMean = giants.reduce((soFar, band, i) => soFar + band.largest * cumulants[bands.length + i][0], 0);
    const isOutOfReach = (gap: number): boolean => logChanceToStray(gap, variance, largest) < LOG_NO_CHANCE;

    const logSpared = isOutOfReach(mean - window.highest) ? -Infinity : logChanceOfNoDefault(giants, factor);
    const total = bands.reduce((soFar, band) => soFar + band.total, 0);
    const lowest = this.step(window.lowest) - (frame.unit ?? 0);
    if (logSpared < LOG_NO_CHANCE || total <= Math.max(lowest, 0) || isOutOfReach(lowest - mean)) {
      const level = -expm1(logSpared);
      return { level, offset: giantsMean + level * mean, spectrum: NO_SPECTRUM, blurred: false };
    }
    const live = this.bandwidth.at(factor, variances);
    const [length, blur] = live ? [live, 0] : [frame.length, frame.blur];
    this.length = Math.max(this.length, length);
    const wrapped = exp(logSpared) * wrap;
    return {
      level: 1 + wrapped,
      offset: giantsMean + mean + wrapped * (mean - period * (1 + wrap)),
      spectrum: lossTransform(frame, { factor, cumulants, length, blur, logSpared }),
      blurred: blur > 0,
    };
  }

  tailBeyond(loss: number): (given: Transformed) => Tail {
    const [chance, shortfall] = this.frame.kernels(loss, this.length);
    return ({ level, offset, spectrum }) => ({
      chance: level - invert(spectrum, chance),
      excess: offset - level * loss + invert(spectrum, shortfall),
    });
  }

  /** A quantile outside the window comes back as the window's nearer end. */
  quantile(nodes: readonly Node<Transformed>[], chance: number): number {
    const parts = [mix(nodes, false), mix(nodes, true)];
    const surplus = (loss: number): number => {
      const tailOf = this.tailBeyond(loss);
      return tailOf(parts[0]).chance + tailOf(parts[1]).chance - chance;
    };
    const { unit } = this.frame;
    const [lowest, highest] = this.ends;
    if (surplus(highest) > 0) return highest;
    if (surplus(lowest) <= 0) return lowest;
    if (!unit) return findRoot(surplus, lowest, highest, 1e-11 * highest);
    return unit * firstEnough(Math.round(lowest / unit), Math.round(highest / unit), (k) => surplus(k * unit) <= 0);
  }

  bracket(loss: number): [number, number] {
    const { unit } = this.frame;
    const [lowest, highest] = this.ends;
    if (unit) return [Math.max(loss - unit, lowest), loss];
    const leeway = this.accuracy.leeway(loss);
    return [clamp(loss - leeway, lowest, highest), clamp(loss + leeway, lowest, highest)];
  }

  /** The lowest and highest loss that can be asked about. */
  get ends(): [number, number] {
    return [this.step(this.frame.window.lowest), this.step(this.frame.window.highest)];
  }

  /** The same mixture with `times` the blur, wherever it has any. */
  withBlur(nodes: readonly Node<Transformed>[], times: number): Node<Transformed>[] {
    const { blur, damping, spacing } = this.frame;
    const [sharp, blurred] = [mix(nodes, false), mix(nodes, true)];
    const { re, im } = blurred.spectrum;
    const added = (times * times - 1) * blur * blur;
    for (let k = 0; times > 1 && k < re.length; k++) {
      const frequency = k * spacing;
      const size = exp((added * (damping * damping - frequency * frequency)) / 2);
      const [byRe, byIm] = [size * cos(added * damping * frequency), size * sin(added * damping * frequency)];
      [re[k], im[k]] = [re[k] * byRe - im[k] * byIm, re[k] * byIm + im[k] * byRe];
    }
    return [sharp, blurred].map((given) => ({ factor: 0, given, weight: 1 }));
  }

  private step(loss: number): number {
    const { unit } = this.frame;
    return unit ? unit * Math.floor(loss / unit) : loss;
  }
}
