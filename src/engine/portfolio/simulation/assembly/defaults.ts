// Defaults by geometric gaps. Picture a Poisson process along a bucket's obligors, at the bucket's highest hazard:
// the first arrival in an obligor's cell makes it a candidate, which defaults if that came within its own hazard.
// An arrival within the bucket's lowest hazard is a sure default; only the doubtful rest need the obligor's own.
//
// Each step is a loop of its own without calls or unpredictable branches, so that the processor overlaps its turns.
import { closeDraws, exponentialAt, hasDrawAt, openDraws } from "./draws";
import { drawLosses } from "./lgd";
import {
  address,
  addToSector,
  bucketAt,
  curveAt,
  float,
  LEAST_HAZARD,
  leastSystematic,
  Part,
  quickFloor,
  systematic,
} from "./state";

/** A bucket in this scenario. */
@unmanaged
class Pace {
  hazard: f64;
  meanGap: f64;
  /** The lowest hazard over the highest. */
  sureShare: f64;
}

/** A candidate and the time of its arrival. */
@unmanaged
class Doubt {
  position: i32;
  arrival: f32;
  threshold: f64;
}

let position: i64 = 0;
/** The next free addresses in Hits and Doubts. */
let hits: usize = 0;
let doubts: usize = 0;

function paceAt(index: i32): Pace {
  return changetype<Pace>(address(Part.Paces) + <usize>index * offsetof<Pace>());
}

function setPaces(bucketCount: i32, scale: f64): void {
  const curve = address(Part.Curve);
  for (let index = 0; index < bucketCount; index++) {
    const bucket = bucketAt(index);
    const pace = paceAt(index);
    const highest = float(Part.BucketBounds, 2 * index + 1) * scale - inline.always(leastSystematic(bucket, 1));
    pace.hazard = inline.always(curveAt(curve, highest));
    pace.meanGap = 1 / pace.hazard;
    if (!bucket.mixed) continue;
    const lowest = float(Part.BucketBounds, 2 * index) * scale + inline.always(leastSystematic(bucket, -1));
    const leastHazard = inline.always(curveAt(curve, lowest));
    pace.sureShare = leastHazard * pace.meanGap;
  }
}

/** Walks on to the end of a bucket of equal obligors, or until the draws run out. */
function walkAlike(draw: usize, end: i64, meanGap: f64): void {
  let at = position;
  let hit = hits;
  do {
    at += 1 + quickFloor(exponentialAt(draw) * meanGap);
    draw += 4;
    if (at >= end) break;
    store<i32>(hit, <i32>at);
    hit += 4;
  } while (hasDrawAt(draw));
  closeDraws(draw);
  position = at;
  hits = hit;
}

function walkMixed(draw: usize, end: i64, pace: Pace): void {
  const hazard = pace.hazard;
  const meanGap = pace.meanGap;
  const sureShare = pace.sureShare;
  let at = position;
  let hit = hits;
  let doubt = doubts;
  do {
    const gap = exponentialAt(draw) * meanGap;
    const skipped = quickFloor(gap);
    at += 1 + skipped;
    draw += 4;
    if (at >= end) break;
    // The candidate goes on both lists, and only one of them grows.
    const within = gap - <f64>skipped;
    const sure = <usize>(within < sureShare);
    store<i32>(hit, <i32>at);
    changetype<Doubt>(doubt).position = <i32>at;
    changetype<Doubt>(doubt).arrival = <f32>(within * hazard);
    hit += sure * 4;
    doubt += offsetof<Doubt>() - sure * offsetof<Doubt>();
  } while (hasDrawAt(draw));
  closeDraws(draw);
  position = at;
  hits = hit;
  doubts = doubt;
}

function settleDoubts(factors: usize, width: i32, scale: f64): void {
  const rows = address(Part.Rows);
  const curve = address(Part.Curve);
  const rowBytes = <usize>(width + 1) * 8;
  const first = address(Part.Doubts);
  const end = doubts;
  // The rows are far apart in memory, and a short loop waits for many of them at once.
  for (let at = first; at < end; at += offsetof<Doubt>()) {
    const doubt = changetype<Doubt>(at);
    const row = rows + <usize>doubt.position * rowBytes;
    doubt.threshold = load<f64>(row) * scale - inline.always(systematic(row, factors, width));
  }
  let hit = hits;
  for (let at = first; at < end; at += offsetof<Doubt>()) {
    const doubt = changetype<Doubt>(at);
    const threshold = doubt.threshold;
    const hazard = inline.always(curveAt(curve, threshold));
    store<i32>(hit, doubt.position);
    hit += <usize>(<f64>doubt.arrival < hazard) * 4;
  }
  hits = hit;
  doubts = first;
}

function sumAmounts(firstHit: usize, endHit: usize): f64 {
  const amounts = address(Part.Amounts);
  let even = 0.0;
  let odd = 0.0;
  let hit = firstHit;
  for (; hit + 4 < endHit; hit += 8) {
    even += load<f64>(amounts + <usize>load<i32>(hit) * 8);
    odd += load<f64>(amounts + <usize>load<i32>(hit, 4) * 8);
  }
  return even + odd + (hit < endHit ? load<f64>(amounts + <usize>load<i32>(hit) * 8) : 0);
}

/** One scenario in default mode; the curve is the hazard -log(1 - PD). Returns how many obligors defaulted. */
export function sweepDefaults(bucketCount: i32, width: i32, scale: f64, randomLgd: bool): i32 {
  setPaces(bucketCount, scale);
  hits = address(Part.Hits);
  doubts = address(Part.Doubts);
  let firstHitOfSector = hits;
  for (let index = 0; index < bucketCount; index++) {
    const bucket = bucketAt(index);
    const pace = paceAt(index);
    const end = <i64>bucket.end;
    position = pace.hazard < LEAST_HAZARD ? end : <i64>bucket.start - 1;
    while (position < end) {
      if (bucket.mixed) walkMixed(openDraws(), end, pace);
      else walkAlike(openDraws(), end, pace.meanGap);
    }
    if (index + 1 < bucketCount && bucketAt(index + 1).sector === bucket.sector) continue;
    settleDoubts(bucket.factors(), width, scale);
    addToSector(bucket, randomLgd ? drawLosses(firstHitOfSector, hits) : sumAmounts(firstHitOfSector, hits));
    firstHitOfSector = hits;
  }
  return <i32>((hits - address(Part.Hits)) / 4);
}
