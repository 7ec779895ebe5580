import { cos, sin } from "../../numerics/elementary";

/** Complex numbers, one for each frequency from 0. */
export interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

export function emptySpectrum(length: number): Spectrum {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** Turning by a fixed angle gathers rounding errors, so it starts afresh this often. */
const TURNS_PER_START = 128;

/** e^(i k angle) for k from 0, written into `into`. */
export function turns(angle: number, into: Spectrum): Spectrum {
  const { re, im } = into;
  const stepRe = cos(angle);
  const stepIm = sin(angle);
  [re[0], im[0]] = [1, 0];
  for (let k = 1; k < re.length; k++) {
    const afresh = k % TURNS_PER_START === 0;
    re[k] = afresh ? cos(k * angle) : re[k - 1] * stepRe - im[k - 1] * stepIm;
    im[k] = afresh ? sin(k * angle) : re[k - 1] * stepIm + im[k - 1] * stepRe;
  }
  return into;
}

const ROOTS = new Map<number, Spectrum>();

/** e^(-2 pi i k / size) for k below size / 2. Sizes are powers of two, so few are ever kept. */
function rootsOfUnity(size: number): Spectrum {
  const roots = ROOTS.get(size) ?? turns((-2 * Math.PI) / size, emptySpectrum(size / 2));
  ROOTS.set(size, roots);
  return roots;
}

/**
 * The discrete Fourier transform with e^(-2 pi i j k / size), in place, for a power of two.
 * Libraries fill their tables from Math.cos, whose last digit differs between JavaScript engines.
 */
export function transform({ re, im }: Spectrum): void {
  const size = re.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const heldRe = re[i];
    const heldIm = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = heldRe;
    im[j] = heldIm;
  }
  for (let half = 1; half < size; half *= 2) {
    const { re: rootRe, im: rootIm } = rootsOfUnity(2 * half);
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0, a = start, b = start + half; k < half; k++, a++, b++) {
        const turnedRe = re[b] * rootRe[k] - im[b] * rootIm[k];
        const turnedIm = re[b] * rootIm[k] + im[b] * rootRe[k];
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
}

/** The first `length` terms, up to size / 2 + 1, of the transform of real values, through one of half the size. */
export function transformReal(values: Float64Array, length: number): Spectrum {
  const half = values.length / 2;
  const packed = emptySpectrum(half);
  const { re, im } = packed;
  for (let j = 0; j < half; j++) {
    re[j] = values[2 * j];
    im[j] = values[2 * j + 1];
  }
  transform(packed);
  const roots = rootsOfUnity(values.length);
  const result = emptySpectrum(length);
  for (let k = 0; k < Math.min(length, half); k++) {
    const mirror = (half - k) & (half - 1);
    const oddRe = (im[k] + im[mirror]) / 2;
    const oddIm = (re[mirror] - re[k]) / 2;
    result.re[k] = (re[k] + re[mirror]) / 2 + oddRe * roots.re[k] - oddIm * roots.im[k];
    result.im[k] = (im[k] - im[mirror]) / 2 + oddRe * roots.im[k] + oddIm * roots.re[k];
  }
  if (length > half) result.re[half] = re[0] - im[0];
  return result;
}

export function powerOfTwoFrom(least: number): number {
  let power = 2;
  while (power < least) power *= 2;
  return power;
}
