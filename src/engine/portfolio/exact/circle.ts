import { sin } from "../../numerics/elementary";
import { emptySpectrum, powerOfTwoFrom, transform, transformReal, type Spectrum } from "./fourier";

/** A mass is spread over this many grid points by a B-spline, whose effect on each frequency is known and undone. */
const TAPS = 8;
const POINTS_PER_FREQUENCY = 4;
const SHARES = new Float64Array(TAPS);
const SHARPENING = new Map<number, Float64Array>();

function sharpening(size: number): Float64Array {
  const gains =
    SHARPENING.get(size) ??
    new Float64Array(size / POINTS_PER_FREQUENCY + 1).map((_, k) => {
      const angle = (Math.PI * k) / size;
      let gain = k === 0 ? 1 : angle / sin(angle);
      for (let power = 1; power < TAPS; power *= 2) gain *= gain;
      return gain;
    });
  SHARPENING.set(size, gains);
  return gains;
}

/** Fills SHARES for the grid points from 3 below a position to 4 above it. The spline is symmetric. */
function splineShares(fraction: number): void {
  halfSpline(1 - fraction, 0, 1);
  halfSpline(fraction, TAPS - 1, -1);
}

function halfSpline(t: number, first: number, step: number): void {
  const cube = t * t * t;
  const seventh = cube * cube * t;
  SHARES[first] = seventh / 5040;
  SHARES[first + step] = (1 + t * (7 + t * (21 + t * (35 + t * (35 + t * (21 + t * (7 - 7 * t))))))) / 5040;
  SHARES[first + 2 * step] = (120 + t * (392 + t * (504 + t * (280 + t * t * (-84 + t * (-42 + 21 * t)))))) / 5040;
  SHARES[first + 3 * step] =
    (1191 + t * (1715 + t * (315 + t * (-665 + t * (-315 + t * (105 + t * (105 - 35 * t))))))) / 5040;
}

/**
 * Sums of e^(-2 pi i k position) over masses anywhere on a circle of length 1, for k below `length`, by one FFT.
 * No position is rounded, so nothing is biased. Where all are multiples of 1 / `latticeSize`, the spline can be spared.
 */
export class Circle {
  private grid: Float64Array;
  private readonly onLattice: boolean;

  constructor(
    private readonly length: number,
    latticeSize = Infinity,
  ) {
    const size = Math.min(powerOfTwoFrom(POINTS_PER_FREQUENCY * Math.max(length - 1, TAPS)), latticeSize);
    this.onLattice = size === latticeSize;
    this.grid = new Float64Array(size);
  }

  add(position: number, mass: number): void {
    const { grid } = this;
    const mask = grid.length - 1;
    const place = position * grid.length;
    if (this.onLattice) return void (grid[Math.round(place) & mask] += mass);
    const below = Math.floor(place);
    splineShares(place - below);
    for (let j = 0; j < TAPS; j++) grid[(below + j + 1 - TAPS / 2) & mask] += mass * SHARES[j];
  }

  spectrum(): Spectrum {
    return this.sharpened(transformReal(this.grid, this.length));
  }

  /** The other way round: after this, `at` is the real part of the sum over k of term k times e^(-2 pi i k position). */
  load(terms: Spectrum): this {
    const padded = emptySpectrum(this.grid.length);
    padded.re.set(terms.re);
    padded.im.set(terms.im);
    transform(this.sharpened(padded));
    this.grid = padded.re;
    return this;
  }

  at(position: number): number {
    const { grid } = this;
    const mask = grid.length - 1;
    const place = position * grid.length;
    if (this.onLattice) return grid[Math.round(place) & mask];
    const below = Math.floor(place);
    splineShares(place - below);
    let value = 0;
    for (let j = 0; j < TAPS; j++) value += grid[(below + j + 1 - TAPS / 2) & mask] * SHARES[j];
    return value;
  }

  private sharpened(spectrum: Spectrum): Spectrum {
    if (this.onLattice) return spectrum;
    const gains = sharpening(this.grid.length);
    for (let k = 0; k < this.length; k++) {
      spectrum.re[k] *= gains[k];
      spectrum.im[k] *= gains[k];
    }
    return spectrum;
  }
}
