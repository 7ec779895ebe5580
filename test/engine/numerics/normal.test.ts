import fc from "fast-check";
import { logNormalCdf, normalCdf, normalPdf, normalQuantile } from "../../../src/engine/numerics/normal";
import { tabledExp } from "../../../src/engine/numerics/tabled-exp";
import { expectClose } from "../../support/close";
import reference from "./reference.json";

test.each(reference.normal)("the normal distribution at $x agrees with mpmath", ({ x, pdf, cdf, logCdf }) => {
  expectClose([normalPdf(x), normalCdf(x), logNormalCdf(x)], [pdf, cdf, logCdf], { rel: 1e-15 * (4 + x * x) });
});

test.each(reference.quantiles)("the quantile of $p agrees with mpmath", ({ p, x }) => {
  expectClose(normalQuantile(p), x, { rel: p < 1e-100 ? 1e-13 : 1e-14 });
});

test("the quantile is infinite at 0 and 1, and a plain 0 at the median", () => {
  expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
});

test("the tabled exponential agrees with the plain one, inside and outside its table", () => {
  fc.assert(
    fc.property(fc.integer({ min: -60e6, max: 60e6 }), (millionths) => {
      expectClose(tabledExp(millionths / 1e6), Math.exp(millionths / 1e6), { rel: 7e-16 });
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect([0, -Infinity, NaN].map(tabledExp)).toEqual([1, 0, NaN]);
});
