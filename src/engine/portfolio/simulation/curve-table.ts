import { logNormalCdf, normalCdf, normalPdf } from "../../numerics/normal";

// These two are also in `curveAt`, in assembly/state.ts. Beyond the reach a probability is within 1e-19 of 0 or 1.
const REACH = 9;
const PIECES_PER_UNIT = 64;

/** The coefficients of cubic Hermite pieces. The relative error is 1e-7 at a probability of 1e-6, and less above. */
function tabulate(value: (x: number) => number, slope: (x: number) => number): Float64Array {
  const pieces = 2 * REACH * PIECES_PER_UNIT + 1;
  const nodes = Array.from({ length: pieces + 1 }, (_, node) => node / PIECES_PER_UNIT - REACH);
  const values = nodes.map(value);
  const slopes = nodes.map((x) => slope(x) / PIECES_PER_UNIT);
  const table = new Float64Array(4 * pieces);
  for (let i = 0; i < pieces; i++) {
    const rise = values[i + 1] - values[i];
    table.set(
      [values[i], slopes[i], 3 * rise - 2 * slopes[i] - slopes[i + 1], slopes[i] + slopes[i + 1] - 2 * rise],
      4 * i,
    );
  }
  return table;
}

let hazards: Float64Array | undefined;
let probabilities: Float64Array | undefined;

/** -log(1 - PD) by threshold. */
export function hazardTable(): Float64Array {
  return (hazards ??= tabulate(
    (x) => -logNormalCdf(-x),
    (x) => normalPdf(x) / normalCdf(-x),
  ));
}

export function probabilityTable(): Float64Array {
  return (probabilities ??= tabulate(normalCdf, normalPdf));
}
