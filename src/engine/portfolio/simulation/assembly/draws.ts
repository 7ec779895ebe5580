// Four sfc32 generators side by side, filling a buffer with exponential draws.

const DRAW_BYTES: usize = 64 * 4;
const EXPONENTIALS = memory.data(<i32>DRAW_BYTES, 16);
const BITS = memory.data(<i32>DRAW_BYTES, 16);
const STATE = memory.data(64, 16);

// Vector constants live in memory, as engines rebuild a literal one on every turn of a loop.
const INT_ONE = memory.data<i32>([1, 1, 1, 1], 16);
const INT_31 = memory.data<i32>([31, 31, 31, 31], 16);
const LANES = memory.data<i32>([0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98], 16);
const ROOT_HALF = memory.data<f32>([0.70710678, 0.70710678, 0.70710678, 0.70710678], 16);
const LOG_TWO = memory.data<f32>([0.69314718, 0.69314718, 0.69314718, 0.69314718], 16);
const ONE = memory.data<f32>([1, 1, 1, 1], 16);
const TWO = memory.data<f32>([2, 2, 2, 2], 16);
const TWO_THIRDS = memory.data<f32>([0.66666667, 0.66666667, 0.66666667, 0.66666667], 16);
const TWO_FIFTHS = memory.data<f32>([0.4, 0.4, 0.4, 0.4], 16);
const TWO_SEVENTHS = memory.data<f32>([0.28571429, 0.28571429, 0.28571429, 0.28571429], 16);

/** The byte offset of the next unused draw. Hot loops keep it in a local and put it back. */
let cursor: usize = DRAW_BYTES;

/** MurmurHash3's finalizer, with a different offset in each lane. */
function spread(word: i32): v128 {
  let x = i32x4.add(i32x4.splat(word), v128.load(LANES));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

export function seed(first: i32, second: i32, third: i32): void {
  v128.store(STATE, spread(first));
  v128.store(STATE + 16, spread(second));
  v128.store(STATE + 32, spread(third));
  v128.store(STATE + 48, v128.load(INT_ONE));
  cursor = DRAW_BYTES;
}

function refill(): void {
  let a = v128.load(STATE);
  let b = v128.load(STATE + 16);
  let c = v128.load(STATE + 32);
  let counter = v128.load(STATE + 48);
  for (let at: usize = 0; at < DRAW_BYTES; at += 16) {
    const bits = i32x4.add(i32x4.add(a, b), counter);
    counter = i32x4.add(counter, v128.load(INT_ONE));
    a = v128.xor(b, i32x4.shr_u(b, 9));
    b = i32x4.add(c, i32x4.shl(c, 3));
    c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), bits);
    v128.store(at, bits, BITS);

    // -log(u / 2^31), with u = m 2^k and m near 1, where log m = 2 atanh(s) needs four terms.
    const u = f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(bits, 1), v128.load(INT_ONE)));
    const k = i32x4.shr_s(i32x4.sub(u, v128.load(ROOT_HALF)), 23);
    const m = i32x4.sub(u, i32x4.shl(k, 23));
    const s = f32x4.div(f32x4.sub(m, v128.load(ONE)), f32x4.add(m, v128.load(ONE)));
    const square = f32x4.mul(s, s);
    let series = f32x4.add(f32x4.mul(square, v128.load(TWO_SEVENTHS)), v128.load(TWO_FIFTHS));
    series = f32x4.add(f32x4.mul(series, square), v128.load(TWO_THIRDS));
    series = f32x4.add(f32x4.mul(series, square), v128.load(TWO));
    const halvings = f32x4.convert_i32x4_s(i32x4.sub(v128.load(INT_31), k));
    v128.store(at, f32x4.sub(f32x4.mul(halvings, v128.load(LOG_TWO)), f32x4.mul(series, s)), EXPONENTIALS);
  }
  v128.store(STATE, a);
  v128.store(STATE + 16, b);
  v128.store(STATE + 32, c);
  v128.store(STATE + 48, counter);
}

/** The offset of the next draw, with at least one left. */
export function openDraws(): usize {
  if (cursor === DRAW_BYTES) {
    refill();
    cursor = 0;
  }
  return cursor;
}

export function closeDraws(next: usize): void {
  cursor = next;
}

export function hasDrawAt(at: usize): bool {
  return at < DRAW_BYTES;
}

export function exponentialAt(at: usize): f64 {
  return <f64>load<f32>(at, EXPONENTIALS);
}

export function exponential(): f64 {
  const at = openDraws();
  cursor += 4;
  return exponentialAt(at);
}

/** Strictly between 0 and 1. */
export function uniform(): f64 {
  const at = openDraws();
  cursor += 4;
  return (<f64>load<u32>(at, BITS) + 0.5) / 4294967296.0;
}
