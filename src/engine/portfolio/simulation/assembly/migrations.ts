// Rating moves by geometric gaps: most obligors keep their grade, and those cost nothing.
import { exponential, uniform } from "./draws";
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

/** The greatest that an obligor in the bucket can make of a cut. */
function stretched(cut: f64, index: i32): f64 {
  return cut * float(Part.BucketBounds, 2 * index + i32(cut > 0));
}

/** One scenario of rating migration; the curve is the normal CDF. Returns how many obligors moved. */
export function sweepMigrations(bucketCount: i32, width: i32, scale: f64, states: i32, lossesPerObligor: bool): i32 {
  const curve = address(Part.Curve);
  let hits = 0;
  for (let index = 0; index < bucketCount; index++) {
    const bucket = bucketAt(index);
    const grade = bucket.grade;
    // Below cut k, an obligor ends in state k or worse.
    const cuts = address(Part.Cuts) + <usize>(grade * (states + 1)) * 8;
    const down = curveAt(
      curve,
      stretched(load<f64>(cuts + <usize>(grade + 1) * 8) * scale, index) - leastSystematic(bucket, 1),
    );
    const up = curveAt(
      curve,
      stretched(-load<f64>(cuts + <usize>grade * 8) * scale, index) - leastSystematic(bucket, -1),
    );
    const chance = down + up < 1 ? down + up : 1;
    if (chance < LEAST_HAZARD) continue;
    const meanGap = -1 / Math.log1p(-chance);

    const factors = bucket.factors();
    let total = 0.0;
    for (
      let at = <i64>bucket.start + quickFloor(exponential() * meanGap);
      at < <i64>bucket.end;
      at += 1 + quickFloor(exponential() * meanGap)
    ) {
      const row = address(Part.Rows) + <usize>at * <usize>(width + 1) * 8;
      const stretch = load<f64>(row) * scale;
      const shift = inline.always(systematic(row, factors, width));
      // Downgrades take the bottom of the candidate's range and upgrades the top, so they never overlap.
      const u = uniform() * chance;
      let state = grade;
      if (u < down) {
        while (
          state + 1 < states &&
          u < inline.always(curveAt(curve, load<f64>(cuts + <usize>(state + 1) * 8) * stretch - shift))
        )
          state++;
      }
      if (state === grade) {
        while (
          state > 0 &&
          chance - u < inline.always(curveAt(curve, shift - load<f64>(cuts + <usize>state * 8) * stretch))
        )
          state--;
      }
      if (state === grade) continue;
      const loss =
        float(Part.Amounts, <i32>at) * float(Part.StateLosses, (lossesPerObligor ? <i32>at : grade) * states + state);
      store<i32>(address(Part.Hits) + <usize>hits * 4, <i32>at);
      store<f64>(address(Part.HitLosses) + <usize>hits * 8, loss);
      hits++;
      total += loss;
    }
    addToSector(bucket, total);
  }
  return hits;
}
