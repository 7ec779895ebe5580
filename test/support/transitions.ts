import fc from "fast-check";
import { sum } from "../../src/engine/numerics/statistics";
import { expectClose } from "./close";

export function expectStochastic(matrix) {
  expect(matrix.flat().filter((probability) => !(probability >= 0 && probability <= 1))).toEqual([]);
  expectClose(
    matrix.map(sum),
    matrix.map(() => 1),
    { abs: 1e-12 },
  );
}

export function multiply(a, b) {
  return a.map((row) => b[0].map((_, j) => sum(row.map((value, k) => value * b[k][j]))));
}

/** Matrices of 2 to 6 states with many zeros and an absorbing last state. `stay` weighs on the diagonal. */
export function transitionMatrices(stay) {
  const weight = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 100 }));
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const asRow = (weights, state) => {
    const row = weights.map((value, to) => (to === state ? value + stay : state === weights.length - 1 ? 0 : value));
    return row.map((value) => value / sum(row));
  };
  return fc
    .integer({ min: 2, max: 6 })
    .chain((states) => exactly(exactly(weight, states), states))
    .map((weights) => weights.map(asRow));
}

/** Runs a seeded property. */
export function forAll(arbitraries, check, numRuns = 60) {
  return fc.assert(
    fc.asyncProperty(fc.tuple(...arbitraries), (values) => check(...values)),
    { seed: 1, numRuns },
  );
}
