import { Random } from "../../src/engine/numerics/random";
import { roughVar } from "./plain-loss";

/** Relative amounts of `n` loans. */
const SHAPES = {
  lognormal: (random) => Math.exp(random.normal()),
  heavyTailed: (random) => random.uniform() ** -1.3,
  giantAmongDust: (random, i) => (i === 0 ? 300 : 0.5 + random.uniform()),
  fewGiants: (random, i) => (i < 5 ? 50 + 100 * random.uniform() : 0.5 + random.uniform()),
  equal: () => 1,
  nearlyEqual: (random) => 1 + 0.004 * random.uniform(),
  equalAndOneOdd: (random, i) => (i === 0 ? 3 * random.uniform() : 1),
  twoSizes: (_, i) => (i % 3 ? 1 : Math.SQRT2),
  everyScale: (random) => 1000 ** random.uniform(),
};

const PDS = {
  ordinary: (random) => 0.0003 * 300 ** random.uniform(),
  graded: (random) => [0.0007, 0.004, 0.03][random.below(3)],
  tiny: (random) => 1e-6 * 300 ** random.uniform(),
  high: (random) => 0.2 + 0.79 * random.uniform(),
  anything: (random) => [0, 1, 0.5, 0.02, random.uniform() / 10][random.below(5)],
};

const RHOS = {
  none: () => 0,
  slight: () => 0.001,
  ordinary: () => 0.2,
  different: (random) => 0.03 + 0.3 * random.uniform(),
  high: () => 0.8,
  anything: (random) => [0, 0.1, 0.5, 0.97][random.below(4)],
};

const CONFIDENCES = [0.05, 0.5, 0.9, 0.99, 0.999, 0.999, 0.9997, 0.99999];

/** A seeded book of up to `mostLoans`, in whole amounts such that VaR is roughly `steps` of them. */
export function awkwardBook(seed, mostLoans, steps) {
  const random = new Random(seed);
  const oneOf = (list) => list[random.below(list.length)];
  const [shape, pds, rhos] = [SHAPES, PDS, RHOS].map((kinds) => oneOf(Object.keys(kinds)));
  const confidence = oneOf(CONFIDENCES);
  const n = Math.ceil(mostLoans ** (1 - random.uniform() ** 2));
  const loans = Array.from({ length: n }, (_, i) => ({
    amount: SHAPES[shape](random, i),
    pd: PDS[pds](random),
    rho: RHOS[rhos](random),
  }));
  // Largest first, so that the last amount never looks like a total.
  loans.sort((a, b) => b.amount - a.amount);
  const scale = steps / roughVar(loans, confidence);
  const book = loans.map((loan) => ({ ...loan, amount: Math.ceil(loan.amount * scale) }));
  return { name: `${seed}: ${n} ${shape}, PD ${pds}, rho ${rhos}, at ${confidence}`, book, confidence };
}
