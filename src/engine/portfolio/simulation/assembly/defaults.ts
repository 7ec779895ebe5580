// Defaults by geometric gaps. Picture a Poisson process along a bucket's obligors, at the bucket's highest hazard:
// the first arrival in an obligor's cell makes it a candidate, which defaults if that came within its own hazard.
import { closeDraws, exponentialAt, hasDrawAt, openDraws } from "./draws";
import { drawLosses } from "./lgd";
import {
  address,
  addToSector,
  Bucket,
  bucketAt,
  curveAt,
  float,
  LEAST_HAZARD,
  leastSystematic,
  Part,
  quickFloor,
  systematic,
} from "./state";

let position: i64 = 0;
let hits: usize = 0;
let loss: f64 = 0;

// The two inner loops make no calls, so that their variables stay in registers. Each runs until the draws run out.

function walkAlike(draw: usize, end: i64, meanGap: f64, rowBytes: usize): void {
  const rows = address(Part.Rows);
  let at = position;
  let hit = hits;
  let total = loss;
  do {
    at += 1 + quickFloor(exponentialAt(draw) * meanGap);
    draw += 4;
    if (at >= end) break;
    total += load<f64>(rows + <usize>at * rowBytes);
    store<i32>(hit, <i32>at);
    hit += 4;
  } while (hasDrawAt(draw));
  closeDraws(draw);
  position = at;
  hits = hit;
  loss = total;
}

function walkMixed(draw: usize, bucket: Bucket, hazard: f64, scale: f64, rowBytes: usize): void {
  const rows = address(Part.Rows);
  const curve = address(Part.Curve);
  const end = <i64>bucket.end;
  const meanGap = 1 / hazard;
  const firstTerm = address(Part.Terms) + <usize>bucket.firstTerm * 8;
  const factor = float(Part.Factors, load<i32>(firstTerm));
  const slopeOffset = <usize>load<i32>(firstTerm, 4) * 8;
  const secondTerm = bucket.firstTerm + 1;
  const endTerm = bucket.endTerm;
  let at = position;
  let hit = hits;
  let total = loss;
  do {
    const gap = exponentialAt(draw) * meanGap;
    const skipped = quickFloor(gap);
    at += 1 + skipped;
    draw += 4;
    if (at >= end) break;
    const row = rows + <usize>at * rowBytes;
    let threshold = load<f64>(row, 8) * scale - load<f64>(row + slopeOffset) * factor;
    if (secondTerm < endTerm) threshold -= inline.always(systematic(row, secondTerm, endTerm));
    // No branch here: the processor cannot predict it.
    const defaulted = i32((gap - <f64>skipped) * hazard < inline.always(curveAt(curve, threshold)));
    total += load<f64>(row) * <f64>defaulted;
    store<i32>(hit, <i32>at);
    hit += <usize>defaulted * 4;
  } while (hasDrawAt(draw));
  closeDraws(draw);
  position = at;
  hits = hit;
  loss = total;
}

/** One scenario in default mode; the curve is the hazard -log(1 - PD). Returns how many obligors defaulted. */
export function sweepDefaults(bucketCount: i32, rowBytes: usize, scale: f64, randomLgd: bool): i32 {
  hits = address(Part.Hits);
  for (let index = 0; index < bucketCount; index++) {
    const bucket = bucketAt(index);
    const highest = float(Part.BucketBounds, 2 * index + 1) * scale - leastSystematic(bucket, 1);
    const hazard = curveAt(address(Part.Curve), highest);
    if (hazard < LEAST_HAZARD) continue;
    const firstHit = hits;
    const end = <i64>bucket.end;
    position = <i64>bucket.start - 1;
    loss = 0;
    while (position < end) {
      if (bucket.mixed) walkMixed(openDraws(), bucket, hazard, scale, rowBytes);
      else walkAlike(openDraws(), end, 1 / hazard, rowBytes);
    }
    addToSector(bucket, randomLgd ? drawLosses(firstHit, hits) : loss);
  }
  return <i32>((hits - address(Part.Hits)) / 4);
}
