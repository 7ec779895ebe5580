import { byLot, type Book } from "../book";
import { tiltedPdSeries } from "../cumulants";
import { expectation } from "../factor-mesh";
import { ORDERS } from "../risk-points";
import { Circle } from "./circle";
import { emptySpectrum, type Spectrum } from "./fourier";
import type { Frame } from "./frame";
import { LiveFrequencies } from "./live-frequencies";
import { shareOfAtom } from "./loss-model";
import { Lumps, SMALLEST_TERM } from "./lumps";
import type { Pass } from "./window-search";

const NEGLIGIBLE = 1e-16;

/** The kernel for the chance of an outcome outside the tail. A blur splits the atom at VaR by itself. */
function bodyKernel({ model, nodes, loss }: Pass, confidence: number): Spectrum {
  const { unit, length } = model.frame;
  const [kernel] = model.frame.kernels(loss, length);
  if (!unit) return kernel;
  const [below, at] = [loss - unit, loss].map((end) => {
    const tailOf = model.tailBeyond(end);
    return expectation(nodes, (given) => tailOf(given).chance);
  });
  const share = shareOfAtom(confidence, below, at);
  const [lower] = model.frame.kernels(loss - unit, length);
  const blend = (part: "re" | "im"): Float64Array =>
    kernel[part].map((value, k) => value + share * (lower[part][k] - value));
  return { re: blend("re"), im: blend("im") };
}

function product(spectrum: Spectrum, kernel: Spectrum): Spectrum {
  const result = emptySpectrum(spectrum.re.length);
  for (let k = 0; k < result.re.length; k++) {
    result.re[k] = spectrum.re[k] * kernel.re[k] - spectrum.im[k] * kernel.im[k];
    result.im[k] = spectrum.re[k] * kernel.im[k] + spectrum.im[k] * kernel.re[k];
  }
  return result;
}

/** The real sums of the terms times (-s period)^j, for j below ORDERS. */
function derivatives({ re, im }: Spectrum, { damping, period }: Frame): Float64Array {
  const sums = new Float64Array(ORDERS);
  const tRe = -damping * period;
  for (let k = 0; k < re.length; k++) {
    const tIm = -2 * Math.PI * k;
    let termRe = re[k];
    let termIm = im[k];
    for (let j = 0; j < ORDERS; j++) {
      sums[j] += termRe;
      const held = termRe;
      termRe = held * tRe - termIm * tIm;
      termIm = held * tIm + termIm * tRe;
    }
  }
  return sums;
}

/** Takes off each lump's chance to default in an outcome outside the tail: the terms times its share of the transform. */
function subtractLumps(into: Float64Array[], frame: Frame, factor: number, terms: Spectrum, weight: number): void {
  const { length } = terms.re;
  let circle: Circle | undefined;
  let frequencies: LiveFrequencies | undefined;
  for (const lumps = new Lumps(frame, factor, length); lumps.next();) {
    const { band, lot, position, survives, defaults, ratio, bySeries } = lumps;
    let chance = 0;
    if (bySeries) {
      circle ??= new Circle(length, frame.latticeSize).load(terms);
      const isLikely = defaults > survives;
      let [m, term] = isLikely ? [0, 1] : [1, ratio];
      for (const least = SMALLEST_TERM * term; Math.abs(term) > least; m++, term *= -ratio) {
        chance += term * circle.at(m * (isLikely ? -position : position));
      }
    } else {
      frequencies ??= new LiveFrequencies(terms, NEGLIGIBLE);
      chance = frequencies.defaultedSum(position, survives, defaults);
    }
    into[band][lot] -= weight * chance;
  }
}

/**
 * For each lot, the chance that a given loan of it defaults and the outcome is in the tail. The transform of the loss
 * with that default is the whole transform times the loan's tilted PD, so no loan needs a distribution of its own.
 */
export function tailDefaults(book: Book, pass: Pass, confidence: number): Float64Array {
  const { frame } = pass.model;
  const kernel = bodyKernel(pass, confidence);
  const atPoints = book.bands.map(({ footprint }) => new Float64Array(footprint.points.length * ORDERS));
  const atLots = book.bands.map(({ amounts }) => new Float64Array(amounts.length));
  for (const { factor, given, weight } of pass.nodes) {
    const terms = product(given.spectrum, kernel);
    const dust = terms.re.length > 0 ? frame.dustBands(terms.re.length) : 0;
    const sums = dust > 0 ? derivatives(terms, frame) : [];
    const series = tiltedPdSeries(book.points, factor, ORDERS);
    book.bands.forEach(({ footprint: { points }, largest }, band) => {
      const multipliers = [weight * (band < frame.bands.length ? given.level : 1)];
      for (let j = 0, power = weight; band < dust && j < ORDERS; j++, power *= largest / frame.period) {
        multipliers[j] = (multipliers[j] ?? 0) - power * sums[j];
      }
      multipliers.forEach((multiplier, j) => {
        for (let i = 0; i < points.length; i++)
          atPoints[band][i * ORDERS + j] += multiplier * series[points[i] * ORDERS + j];
      });
    });
    if (terms.re.length > 0) subtractLumps(atLots, frame, factor, terms, weight);
  }
  return byLot(book, (band, index) =>
    band.footprint.atLots(atPoints[index], ORDERS).map((chance, lot) => Math.max(chance + atLots[index][lot], 0)),
  );
}
