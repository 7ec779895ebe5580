import { expectClose } from "../../support/close";
import { byRow, down, evaluate, records } from "../../support/evaluate";
import reference from "./fixtures/reference.json";

const body = (table, from, to) => table.slice(1).map((row) => row.slice(from, to));

test.each(reference.unitRoots)(
  "unit-root tests agree with statsmodels and arch: $series, lags $lags, $trend",
  async ({ series, lags, trend, expected }) => {
    const result = await evaluate("MACRO.UNITROOT", down(reference.series[series]), lags, trend);
    expectClose(body(result, 1, 5), expected, { rel: 1e-7 });
    const rejects = expected.map(([statistic, , , critical]) => statistic < critical);
    expect(body(result, 5, 6).flat()).toEqual(rejects.map((below) => (below ? "stationary" : "unit root")));
  },
);

describe.each(reference.regressions)("regression %#", ({ y, x, lags, terms, vif, residuals, diagnostics }) => {
  test("has statsmodels' estimates, errors, p-values and variance inflation", async () => {
    const result = await evaluate("MACRO.REGRESS", down(y), x);
    expectClose(body(result, 1, 5), terms, { rel: 1e-8 });
    expectClose(body(result, 5, 6).slice(1), vif, { rel: 1e-9 });
  });

  test("has its diagnostics", async () => {
    const result = byRow(await evaluate("MACRO.DIAGNOSTICS", down(y), x, lags));
    const ours = Object.keys(diagnostics).map((name) => result[name]);
    expectClose(ours, Object.values(diagnostics), { rel: 1e-7 });
  });

  test("has its residuals", async () => {
    expectClose(await evaluate("MACRO.RESIDUALS", down(y), x), residuals, { abs: 1e-10 });
  });
});

test.each(reference.correlograms)("the correlogram of $series agrees with statsmodels", async (stored) => {
  const result = await evaluate("MACRO.CORRELOGRAM", down(reference.series[stored.series]), stored.lags);
  expectClose(body(result, 1, 5), stored.expected, { rel: 1e-9 });
});

test.each(reference.factors)("the $method factor, window $window, agrees with SciPy", async (stored) => {
  const args = [down(reference.rates), stored.method, stored.window];
  const { rho, pd, factor } = records(await evaluate("MACRO.STEPS", ...args)).at(-1);
  expectClose([rho, pd, factor], stored.expected, { rel: 1e-9 });
  expect((await evaluate("MACRO.FACTOR", ...args)).at(-1)).toEqual([factor]);
});
