// The arrays that ../sweep.ts lays out in memory, and what every kind of sweep does with them.

/** The address of each array, in the order of ARRAYS in ../sweep.ts. */
export const ADDRESSES = memory.data(32 * 4, 4);

export const enum Part {
  Buckets,
  BucketBounds,
  Terms,
  TermBounds,
  Amounts,
  Rows,
  LoanEnds,
  Loans,
  Cuts,
  StateLosses,
  Curve,
  Factors,
  SectorLosses,
  Hits,
  HitLosses,
  Paces,
  Doubts,
}

export function address(part: Part): usize {
  return load<usize>(ADDRESSES + <usize>part * 4);
}

export function float(part: Part, index: i32): f64 {
  return load<f64>(address(part) + <usize>index * 8);
}

export function integer(part: Part, index: i32): i32 {
  return load<i32>(address(part) + <usize>index * 4);
}

/** A run of obligors in one sector with similar thresholds and slopes. */
@unmanaged
export class Bucket {
  start: i32;
  end: i32;
  firstTerm: i32;
  endTerm: i32;
  sector: i32;
  firstFactor: i32;
  grade: i32;
  /** 0 if its obligors are all alike. */
  mixed: i32;

  /** The address of the factors that its obligors' slopes are on. */
  factors(): usize {
    return address(Part.Factors) + <usize>this.firstFactor * 8;
  }
}

export function bucketAt(index: i32): Bucket {
  return changetype<Bucket>(address(Part.Buckets) + <usize>index * offsetof<Bucket>());
}

/** The least that `sign` times the systematic term can be in the bucket. */
export function leastSystematic(bucket: Bucket, sign: f64): f64 {
  let least = 0.0;
  for (let term = bucket.firstTerm; term < bucket.endTerm; term++) {
    const factor = sign * float(Part.Factors, integer(Part.Terms, term));
    least += factor * float(Part.TermBounds, 2 * term + i32(factor < 0));
  }
  return least;
}

/** An obligor's systematic term. Its row holds its threshold and then `width` slopes, one at least. */
export function systematic(row: usize, factors: usize, width: i32): f64 {
  let total = load<f64>(row, 8) * load<f64>(factors);
  for (let j = 1; j < width; j++) total += load<f64>(row + <usize>j * 8, 8) * load<f64>(factors + <usize>j * 8);
  return total;
}

export function addToSector(bucket: Bucket, loss: f64): void {
  const at = address(Part.SectorLosses) + <usize>bucket.sector * 8;
  store<f64>(at, load<f64>(at) + loss);
}

/** Adding this leaves a number's nearest integer in its low bits, faster than a checked conversion. */
const ROUNDER: f64 = 6755399441055744.0;

/** The floor of a number from 0 to 2^51. A whole number may come out one lower. */
export function quickFloor(x: f64): i64 {
  return reinterpret<i64>(x - 0.5 + ROUNDER) - reinterpret<i64>(ROUNDER);
}

/** Below this hazard a gap would overflow quickFloor, and no run is long enough to see the event. */
export const LEAST_HAZARD: f64 = 1e-14;

/** The tabulated curve at x: cubic pieces 1/64 wide from -9 to 9, flat beyond. See ../curve-table.ts. */
export function curveAt(curve: usize, x: f64): f64 {
  const place = ((x < -9 ? -9 : x > 9 ? 9 : x) + 9) * 64;
  const piece = quickFloor(place);
  const t = place - <f64>piece;
  const at = curve + <usize>piece * 32;
  return load<f64>(at) + t * (load<f64>(at, 8) + t * (load<f64>(at, 16) + t * load<f64>(at, 24)));
}
