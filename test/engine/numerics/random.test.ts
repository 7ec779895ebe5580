import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import { normalCdf } from "../../../src/engine/numerics/normal";
import { Random } from "../../../src/engine/numerics/random";
import {
  covariance,
  dot,
  mean,
  percentile,
  standardDeviation,
  variance,
} from "../../../src/engine/numerics/statistics";
import { expectClose } from "../../support/close";

const DRAWS = 10_000;
/** Kolmogorov's distance at the 0.1% level. */
const MOST_DISTANCE = 1.95 / Math.sqrt(DRAWS);

/** `gap` is the step of a discrete distribution. */
function distance(draw, cdf, gap = 0) {
  const random = new Random(1);
  const sorted = Float64Array.from({ length: DRAWS }, (_, i) => draw(random, i)).sort();
  return sorted.reduce((most, x, i) => Math.max(most, (i + 1) / DRAWS - cdf(x), cdf(x - gap) - i / DRAWS), 0);
}

describe("Random", () => {
  test("is sfc32, as whole-number arithmetic gives it", () => {
    const random = new Random(7, 3);
    const word = (x) => BigInt.asUintN(32, x);
    let [a, b, c, counter] = Array.from(random.state, (x) => word(BigInt(x)));
    for (let i = 0; i < 100; i++) {
      const output = word(a + b + counter++);
      [a, b, c] = [b ^ (b >> 9n), word(c * 9n), word((c << 21n) + (c >> 11n) + output)];
      expect(random.bits() >>> 0).toBe(Number(output));
    }
  });

  test("a stream depends on its seed and number alone, and on all of the seed", () => {
    const used = new Random(5, 1);
    used.normal();
    used.startStream(9);
    expect(used.uniform()).toBe(new Random(5, 9).uniform());
    const firsts = [0, 1, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1].flatMap((seed) =>
      [0, 1].map((k) => new Random(seed, k).bits()),
    );
    expect(new Set(firsts).size).toBe(10);
  });

  test("neighbouring streams are uncorrelated", () => {
    const firsts = Array.from({ length: DRAWS + 1 }, (_, stream) => new Random(1, stream).normal());
    expect(Math.abs(covariance(firsts.slice(1), firsts.slice(0, -1)))).toBeLessThan(3.3 / Math.sqrt(DRAWS));
  });

  test.each([
    ["uniform", (random) => random.uniform(), (x) => x],
    ["first uniform of each stream", (_, i) => new Random(1, i).uniform(), (x) => x],
    ["first uniform of each seed", (_, i) => new Random(i).uniform(), (x) => x],
    ["normal", (random) => random.normal(), normalCdf],
    ...[0.2, 1, 30].map((shape) => [`gamma ${shape}`, (random) => random.gamma(shape), (x) => gammainc(x, shape)]),
    ["beta", (random) => random.beta(0.5, 3), (x) => betainc(x, 0.5, 3)],
  ])("%s has its distribution", (_, draw, cdf) => {
    expect(distance(draw, cdf)).toBeLessThan(MOST_DISTANCE);
  });

  test.each([
    [10, 0.3],
    [17, 0.9],
    [1000, 0.002],
    [1_000_000, 0.01],
  ])("a binomial of %d trials at %d has its distribution", (n, p) => {
    const cdf = (k) => (k < 0 ? 0 : k >= n ? 1 : betainc(1 - p, n - k, k + 1));
    expect(distance((random) => random.binomial(n, p), cdf, 1)).toBeLessThan(MOST_DISTANCE);
  });

  test("whole numbers are even, and certain outcomes are exact", () => {
    expect(
      distance(
        (random) => random.below(6),
        (k) => (k + 1) / 6,
        1,
      ),
    ).toBeLessThan(MOST_DISTANCE);
    const random = new Random(1);
    expect([random.binomial(1e9, 0), random.binomial(1e9, 1), random.binomial(0, 0.5)]).toEqual([0, 1e9, 0]);
    expect([0, 1]).toContain(random.beta(1e-9, 1e-9));
  });
});

test("statistics agree with a calculation by hand, also far from 0", () => {
  const [a, b] = [
    [2, 4, 4, 4, 5, 5, 7, 9],
    [1, 0, 0, 0, 0, 0, 0, 3],
  ];
  expectClose(
    [mean(a), variance(a), standardDeviation(a), variance(a.map((x) => x + 1e9)), dot(a, b), covariance(a, b, 8)],
    [5, 32 / 7, Math.sqrt(32 / 7), 32 / 7, 29, 9 / 8],
    { rel: 1e-15 },
  );
  expectClose(
    [0, 0.3, 0.5, 1].map((p) => percentile([1, 2, 3, 4], p)),
    [1, 1.9, 2.5, 4],
    { abs: 1e-15 },
  );
});
