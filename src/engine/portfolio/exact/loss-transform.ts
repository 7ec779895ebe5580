import { cos, log, sin } from "../../numerics/elementary";
import { tabledExp } from "../../numerics/tabled-exp";
import { ORDERS } from "../risk-points";
import { Circle } from "./circle";
import { emptySpectrum, type Spectrum } from "./fourier";
import type { Frame } from "./frame";
import { LiveFrequencies } from "./live-frequencies";
import { Lumps, SMALLEST_TERM } from "./lumps";

const NEGLIGIBLE = 1e-17;
const LOG_NEGLIGIBLE = log(NEGLIGIBLE);

/** A lot whose transform is multiplied in frequency by frequency. */
interface Factor {
  position: number;
  survives: number;
  defaults: number;
  count: number;
}

/** The lumps' part of the transform's logarithm, and the lots left to be multiplied in. */
function logOfLumps(frame: Frame, factor: number, length: number): { logs: Spectrum; factors: Factor[] } {
  const factors: Factor[] = [];
  let circle: Circle | undefined;
  let level = 0;
  let shift = 0;
  for (const lumps = new Lumps(frame, factor, length); lumps.next();) {
    const { position, survives, defaults, ratio } = lumps;
    const count = frame.bands[lumps.band].counts[lumps.lot];
    if (!lumps.bySeries) {
      factors.push({ position, survives, defaults, count });
      continue;
    }
    circle ??= new Circle(length, frame.latticeSize);
    // A loan that is likely to default is a sure loss, less a gain that is unlikely.
    const step = defaults > survives ? -position : position;
    if (step < 0) shift += count * position;
    level += count * log(survives + defaults);
    for (let m = 1, term = count * ratio; Math.abs(term) > SMALLEST_TERM; m++, term *= -ratio) {
      circle.add(m * step, term / m);
    }
  }
  const logs = circle?.spectrum() ?? emptySpectrum(length);
  const offset = level - logs.re[0];
  for (let k = 0; k < length; k++) {
    logs.re[k] += offset;
    logs.im[k] -= 2 * Math.PI * k * shift;
  }
  return { logs, factors };
}

/** Adds the dust's cumulant series, and the blur's, to the logarithm. */
function addCumulants({ re, im }: Spectrum, frame: Frame, cumulants: readonly number[][], blur: number): void {
  const { period, damping, spacing } = frame;
  const coefficients = new Float64Array(ORDERS);
  coefficients[1] = ((blur / period) * (blur / period)) / 2;
  frame.bands.slice(0, frame.dustBands(re.length)).forEach(({ largest }, band) => {
    let power = 1;
    for (let j = 0; j < ORDERS; j++) coefficients[j] += ((power *= largest / period) * cumulants[band][j]) / (j + 1);
  });
  const terms = coefficients.findLastIndex((coefficient) => coefficient !== 0) + 1;
  const tRe = -damping * period;
  for (let k = 0; k < re.length; k++) {
    const tIm = -k * spacing * period;
    let sumRe = 0;
    let sumIm = 0;
    for (let j = terms - 1; j >= 0; j--) {
      const inner = sumRe + coefficients[j];
      sumRe = inner * tRe - sumIm * tIm;
      sumIm = inner * tIm + sumIm * tRe;
    }
    re[k] += sumRe;
    im[k] += sumIm;
  }
}

function multiplyIn(spectrum: Spectrum, factors: readonly Factor[]): void {
  const frequencies = new LiveFrequencies(spectrum, NEGLIGIBLE);
  // The largest come last in the list, and kill most frequencies soonest.
  for (const { position, survives, defaults, count } of [...factors].reverse()) {
    frequencies.multiply(position, survives, defaults, count);
  }
}

export interface Conditions {
  factor: number;
  /** Of each band. */
  cumulants: readonly number[][];
  length: number;
  blur: number;
  /** The logarithm of the chance that no giant defaults. */
  logSpared: number;
}

/** E exp(-sL) given the factor, over the outcomes in which no giant defaults. */
export function lossTransform(frame: Frame, { factor, cumulants, length, blur, logSpared }: Conditions): Spectrum {
  const { logs, factors } = logOfLumps(frame, factor, length);
  addCumulants(logs, frame, cumulants, blur);
  const { re, im } = logs;
  for (let k = 0; k < length; k++) {
    const size = re[k] + logSpared > LOG_NEGLIGIBLE ? tabledExp(re[k] + logSpared) : 0;
    re[k] = size && size * cos(im[k]);
    im[k] = size && size * sin(im[k]);
  }
  if (factors.length > 0) multiplyIn(logs, factors);
  return logs;
}
