import fc from "fast-check";
import { maximize } from "../../../src/engine/numerics/bfgs";
import { profileEnd, withInformation } from "../../../src/engine/numerics/profile-likelihood";
import { applyRule, gaussLegendre, integrate } from "../../../src/engine/numerics/quadrature";
import { findRoot } from "../../../src/engine/numerics/roots";
import { expectClose } from "../../support/close";
import reference from "./reference.json";

describe("findRoot", () => {
  test("finds a smooth root in few steps, from either end", () => {
    const f = jest.fn((x) => Math.cos(x) - x);
    expectClose([findRoot(f, 0, 1), findRoot(f, 1, 0)], [0.7390851332151607, 0.7390851332151607], { abs: 1e-14 });
    expect(f.mock.calls.length).toBeLessThan(24);
  });

  test("finds flat roots, steep roots and jumps", () => {
    const shapes = [(x) => x ** 9, Math.cbrt, Math.sign, (x) => Math.expm1(40 * x)];
    fc.assert(
      fc.property(fc.constantFrom(...shapes), fc.integer({ min: -999, max: 999 }), (shape, thousandths) => {
        const root = thousandths / 1000;
        expectClose(
          findRoot((x) => shape(x - root), -1, 1),
          root,
          { abs: 1e-13 },
        );
      }),
      { seed: 1 },
    );
  });

  test("accepts a root at an end, and raises without a sign change or a value", () => {
    expect([findRoot((x) => x, 0, 1), findRoot((x) => x - 1, 0, 1)]).toEqual([0, 1]);
    expect(() => findRoot((x) => x, 1, 2)).toThrow("No sign change");
    expect(() => findRoot((x) => (Math.abs(x) === 1 ? x : NaN), -1, 1)).toThrow("no value");
  });
});

describe("quadrature", () => {
  test("the Gauss-Legendre rule is scipy's", () => {
    const { nodes, weights } = gaussLegendre(7);
    expectClose([nodes, weights], [reference.legendre.nodes, reference.legendre.weights], { abs: 2e-15 });
  });

  test.each([1, 2, 10, 64])("%d nodes are exact to one less than twice that degree", (order) => {
    expectClose(
      applyRule(gaussLegendre(order), (x) => x ** (2 * order - 1), 0, 1),
      1 / (2 * order),
      { rel: 1e-13 },
    );
  });

  test("halving resolves a peak and a kink", () => {
    expectClose(
      integrate((x) => 1 / (1e-6 + x * x), -1, 1),
      2000 * Math.atan(1000),
      { rel: 1e-11 },
    );
    expectClose(integrate(Math.sqrt, 0, 1), 2 / 3, { rel: 1e-11 });
    expect(integrate(() => 0, 0, 1)).toBe(0);
  });
});

function objective(f, lower, upper) {
  return {
    lower,
    upper,
    variances: (point) => point.map(() => 1),
    evaluate(point, gradient) {
      const [value, ...slopes] = f(...point);
      gradient.splice(0, slopes.length, ...slopes);
      return value;
    },
  };
}

const rosenbrock = (x, y) => [
  -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
  2 * (1 - x) + 400 * x * (y - x * x),
  -200 * (y - x * x),
];

describe("maximize", () => {
  test("follows Rosenbrock's valley", () => {
    const { point, converged } = maximize(objective(rosenbrock, [-5, -5], [5, 5]), [-1.2, 1]);
    expectClose(point, [1, 1], { abs: 1e-5 });
    expect(converged).toBe(true);
  });

  test("ends exactly on a bound that binds, and leaves one that does not", () => {
    const { point } = maximize(objective(rosenbrock, [0, 0], [0.5, 5]), [0, 0]);
    expect(point[0]).toBe(0.5);
    expectClose(point[1], 0.25, { abs: 1e-6 });
  });

  test("holds a fixed parameter", () => {
    expectClose(maximize(objective(rosenbrock, [-5, -5], [5, 5]), [2, 0], { fixed: 0 }).point, [2, 4], { abs: 1e-6 });
  });

  test("is not fooled by a covariance that is far too small", () => {
    const covariance = [
      [1e-30, 0],
      [0, 1e-30],
    ];
    expectClose(maximize(objective(rosenbrock, [-5, -5], [5, 5]), [0, 0], { covariance }).point, [1, 1], { abs: 1e-5 });
  });

  test("says so when the gradient leads nowhere", () => {
    expect(
      maximize(
        objective((x) => [-1e6 * Math.abs(x), 1], [-1], [1]),
        [0],
      ).converged,
    ).toBe(false);
  });
});

test("a normal likelihood gives back its covariance, and profile ends at the usual distance", () => {
  const r = 0.9999;
  const bell = (x, y) => [-(x * x - 2 * r * x * y + y * y) / 2, r * y - x, r * x - y].map((v) => v / (1 - r * r));
  const likelihood = objective(bell, [-1, -9], [9, 9]);
  const top = withInformation(likelihood, maximize(likelihood, [1, 0]));
  expectClose(top.covariance, [1, r, r, 1], { abs: 1e-6 });
  expectClose([profileEnd(likelihood, top, 0, 1, -2).at, profileEnd(likelihood, top, 0, -1, -2).at], [2, -1], {
    abs: 1e-5,
  });
});
