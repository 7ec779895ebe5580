import { normalCdf, normalPdf } from "./normal";

const REACH = 12;
const KNOTS_PER_UNIT = 64;
const TERMS = 9;

/** Taylor coefficients of Φ at each knot up to 0. Its derivative solves φ' = -z φ, which gives them in turn. */
const TABLE = new Float64Array((REACH * KNOTS_PER_UNIT + 1) * TERMS);
for (let at = 0; at < TABLE.length; at += TERMS) {
  const z = -at / TERMS / KNOTS_PER_UNIT;
  TABLE[at] = normalCdf(z);
  TABLE[at + 1] = normalPdf(z);
  for (let k = 2; k < TERMS; k++) {
    TABLE[at + k] = -(z * (k - 1) * TABLE[at + k - 1] + (k - 2) * TABLE[at + k - 2]) / (k * (k - 1));
  }
}

/** `normalCdf` for inner loops: several times faster, with 13 digits or more. A tail beyond 12, of 2e-33, is none. */
export function tabledNormalCdf(x: number): number {
  const depth = Math.abs(x);
  if (!(depth < REACH)) return x > 0 ? 1 : 0;
  const knot = (depth * KNOTS_PER_UNIT + 0.5) | 0;
  const h = knot / KNOTS_PER_UNIT - depth;
  let tail = 0;
  for (let k = (knot + 1) * TERMS - 1; k >= knot * TERMS; k--) tail = tail * h + TABLE[k];
  return x > 0 ? 1 - tail : tail;
}
