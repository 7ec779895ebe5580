import { Random } from "../../../src/engine/numerics/random";
import { percentile } from "../../../src/engine/numerics/statistics";
import { expectClose } from "../../support/close";
import { CURVE, workouts } from "../../support/credit-histories.mjs";
import { evaluate, records, refusal, runtime } from "../../support/evaluate";

const fit = async (...args) => records(await evaluate("RECOVERY.FIT", ...args));
const estimates = async (args, options = "") =>
  (await fit(...args, `trials=0; ${options}`)).map(({ estimate }) => estimate);
const rowsOf = (args) => args[0].map((_, i) => args.flatMap((argument) => argument[i]));
const argumentsOf = (rows) => [...[0, 1, 2].map((k) => rows.map((row) => [row[k]])), rows.map((row) => row.slice(3))];

const SAMPLE = workouts({ obligors: 40, months: 24 });
const ROWS = rowsOf(SAMPLE);

describe("RECOVERY.FIT", () => {
  test("gives back a curve without noise", async () => {
    expectClose(await estimates(workouts({ obligors: 10, months: 6, noise: 0 })), CURVE, { abs: 1e-8 });
  });

  test("agrees with SciPy's least_squares", async () => {
    expectClose(await estimates(SAMPLE), [0.10540034, -0.35306806, 4.00887405, 2.28825493], { abs: 1e-6 });
  });

  test("does not depend on the order of rows, or on the covariates' units", async () => {
    const [speed, intercept, first, second] = await estimates(SAMPLE);
    const inYen = ROWS.map(([id, month, recovery, a, b]) => [id, month, recovery, 1e12 * a, b + 1000]).reverse();
    expectClose(await estimates(argumentsOf(inYen)), [speed, intercept - 1000 * second, first / 1e12, second], {
      rel: 1e-8,
    });
  });

  test("takes covariates that change over time, or none", async () => {
    const rows = ROWS.map(([id, month]) => [
      id,
      month,
      (1 - Math.exp(-0.2 * month)) / (1 + Math.exp(-1 - (month % 3))),
      month % 3,
    ]);
    expectClose(await estimates(argumentsOf(rows)), [0.2, 1, 1], { abs: 1e-8 });
    const [ids, months, recovery] = argumentsOf(rows.filter((row) => row[3] === 0));
    expectClose(await estimates([ids, months, recovery, null]), [0.2, 1], { abs: 1e-8 });
  });

  test("minMonths leaves obligors out, and horizon then carries the rest forward", async () => {
    const lastMonth = (id) => 5 + (id % 20);
    const observed = ROWS.filter(([id, month]) => month <= lastMonth(id));
    const carried = ROWS.filter(([id]) => lastMonth(id) >= 10).map(([id, month]) =>
      observed.findLast((row) => row[0] === id && row[1] <= month).with(1, month),
    );
    expectClose(
      await estimates(argumentsOf(observed), "minMonths=10; horizon=24"),
      await estimates(argumentsOf(carried)),
      { abs: 1e-10 },
    );
  });

  test("horizon carries forward an obligor that has only month 0", async () => {
    const path = (months) => Array.from({ length: months + 1 }, (_, month) => [99, month, 0, 0.5, 0.5]);
    expectClose(
      await estimates(argumentsOf([...ROWS, ...path(0)]), "horizon=24"),
      await estimates(argumentsOf([...ROWS, ...path(24)])),
      { abs: 1e-10 },
    );
  });

  describe("with several minima", () => {
    const fitFinals = (covers, finals) => {
      const rows = covers.flatMap((cover, id) =>
        [6, 12, 24].map((month) => [id + 1, month, finals[id] * (1 - Math.exp(-0.1 * month)), cover]),
      );
      return fit(...argumentsOf(rows), "trials=0");
    };

    test("finds the lowest, as SciPy does from twenty random starts but not from a flat one", async () => {
      const rows = await fitFinals([0, 0.1, 0.2, 0.3, 0.9, 1], [0.5, 0.3, 0.7, 0.7, 0.9, 0.5]);
      expectClose(
        rows.map(({ estimate }) => estimate),
        [0.0545994, 0.137956, 6.227041],
        { abs: 1e-5 },
      );
      expect(rows[0].note).toBe("");
    });

    test("says so when a step fits better than any finite curve", async () => {
      // SciPy's squared errors are 0.78 at this minimum, and 0.46 as the coefficient passes 100.
      const [, intercept] = await fitFinals([0, 0.3, 0.3, 0.3, 0.7, 1], [0.1, 1, 0.7, 0.7, 0.3, 0.5]);
      expectClose(intercept.estimate, 0.200671, { abs: 1e-5 });
      expect(intercept.note).toMatch(/^a local minimum/);
    });
  });

  test("the bootstrap equals whole fits to copies of resampled obligors", async () => {
    const refits = [];
    for (let trial = 0; trial < 21; trial++) {
      const random = new Random(7, trial);
      const drawn = Array.from({ length: 40 }, () => random.below(40) + 1);
      refits.push(
        await estimates(
          argumentsOf(
            drawn.flatMap((id, copy) => ROWS.filter((row) => row[0] === id).map((row) => row.with(0, copy + 1))),
          ),
        ),
      );
    }
    const sorted = CURVE.map((_, term) => Float64Array.from(refits, (terms) => terms[term]).sort());
    const rows = await fit(...SAMPLE, "trials=21; seed=7; confidence=0.8");
    expect(rows.map(({ term, note }) => term + note)).toEqual(["speed", "intercept", "x1", "x2"]);
    expectClose(
      rows.map(({ lower, upper }) => [lower, upper]),
      sorted.map((values) => [percentile(values, 0.1), percentile(values, 0.9)]),
      { abs: 1e-4 },
    );
  });

  test("intervals cover the true curve about as often as they claim", async () => {
    let covered = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const rows = await fit(...workouts({ obligors: 60, months: 12, noise: 0.2, seed }), "trials=100; confidence=0.8");
      covered += rows.filter(({ lower, upper }, term) => lower < CURVE[term] && CURVE[term] < upper).length;
    }
    expectClose(covered / 160, 0.8, { abs: 0.1 });
  });

  test("reports progress with an estimate of the speed's upper bound", async () => {
    const seen = [];
    const { result } = await runtime.run("RECOVERY.FIT", [...SAMPLE, "trials=600"], {
      onProgress: (progress) => seen.push(progress),
    });
    expect(seen.at(-1)).toMatchObject({ done: 600, estimate: { value: records(result)[0].upper } });
  });

  describe("where a guarantee nearly always pays in full", () => {
    const guaranteed = (short) =>
      argumentsOf(
        ROWS.map(([id, month, recovery]) => [
          id,
          month,
          id > 4 ? recovery : (id === short ? 0.6 : 1.05) * (1 - Math.exp(-0.119 * month)),
          Number(id <= 4),
        ]),
      );

    test("resamples that run off are counted, and leave that bound empty", async () => {
      const [speed, , guarantee] = await fit(...guaranteed(1), "trials=200");
      expect(guarantee).toMatchObject({
        upper: "",
        note: expect.stringMatching(/^\d+ of 200 resamples did not converge; an empty/),
      });
      expect(guarantee.lower).toBeLessThan(guarantee.estimate);
      expect(speed.lower).toBeLessThan(speed.estimate);
      expect(speed.upper).toBeGreaterThan(speed.estimate);
    });

    test("resamples without a guarantee count against both of its bounds", async () => {
      const [speed, , guarantee] = await fit(
        ...argumentsOf(ROWS.map((row) => [...row.slice(0, 3), Number(row[0] === 2)])),
        "trials=100",
      );
      expect(guarantee).toMatchObject({ lower: "", upper: "" });
      expect(speed.upper).toBeGreaterThan(speed.lower);
    });

    test("a sample that runs off is refused by name", async () => {
      expect(await refusal("RECOVERY.FIT", ...guaranteed(0))).toMatch(/does not converge: "x1"/);
    });
  });

  test("one obligor gives no interval", async () => {
    const [speed] = await fit(...SAMPLE.slice(0, 3).map((argument) => argument.slice(0, 24)));
    expect(speed).toMatchObject({ lower: "", upper: "", note: "one obligor gives no interval" });
  });

  test.each([
    ["a constant", ROWS.map((row) => [...row, 0.1]), /"x3" is constant/],
    ["a sum of covariates", ROWS.map((row) => [...row, row[3] + row[4]]), /"x3" is constant, or a combination/],
    ["a single month", ROWS.filter((row) => row[1] === 3), /two or more different months/],
    ["flat paths", ROWS.map((row) => row.with(2, 0.5)), /do not rise over time/],
    ["no recovery at all", ROWS.map((row) => row.with(2, 0)), /recovery: /],
  ])("refuses %s", async (_, rows, message) => {
    expect(await refusal("RECOVERY.FIT", ...argumentsOf(rows))).toMatch(message);
  });
});
