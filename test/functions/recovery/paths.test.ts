import { expectClose } from "../../support/close";
import { down, evaluate, refusal } from "../../support/evaluate";

const columns = (rows) => rows[0].map((_, k) => down(rows.map((row) => row[k])));

describe("RECOVERY.OBSERVED", () => {
  const rows = [
    ["id", "month", "balance"],
    ["x", 24, -10],
    ["y", 0, 50],
    ["", "", ""],
    ["x", 0, 100],
    ["y", 6, 0],
    ["x", 12, 120],
  ];

  test("lines up with unsorted rows, and clips nothing", async () => {
    expect(await evaluate("RECOVERY.OBSERVED", ...columns(rows))).toEqual(down(["recovery", 1.1, 0, "", 0, 1, -0.2]));
  });

  test("discounts each flow from its own month", async () => {
    const expected = ["recovery", -0.2 / 1.1 + 1.3 / 1.21, 0, "", 0, 1.1 ** -0.5, -0.2 / 1.1];
    const result = await evaluate("RECOVERY.OBSERVED", ...columns(rows), 0.1);
    expectClose(result, expected, { abs: 1e-15 });
  });

  test.each([
    [
      [
        ["x", 0, 9],
        ["y", 1, 5],
      ],
      /months, row 2: Obligor "y" has no month 0/,
    ],
    [
      [
        ["x", 1, 9],
        ["x", 0, 0],
      ],
      /balances, row 2: .*owes nothing/,
    ],
    [
      [
        ["x", 0, 9],
        ["x", 1, 5],
        ["x", 1, 4],
      ],
      /months, row 3: .*month 1 twice/,
    ],
    [
      [
        ["x", 45_000, 9],
        ["x", 45_031, 5],
      ],
      /not a date/,
    ],
  ])("refuses %j", async (given, message) => {
    expect(await refusal("RECOVERY.OBSERVED", ...columns(given))).toMatch(message);
  });
});

describe("RECOVERY.SUMMARY", () => {
  const rows = [
    ["x", 2, 0.5, "cured"],
    ["x", 1, -0.25, "cured"],
    ["y", 1, 0.75, "Cured"],
    ["z", 1, 0, "closed"],
    ["w", 1, 1.5, "closed"],
  ];

  test("counts by group and month", async () => {
    expect(await evaluate("RECOVERY.SUMMARY", ...columns(rows))).toEqual([
      ["group", "month", "count", "mean", "relending"],
      ["cured", 1, 2, 0.25, 0.5],
      ["cured", 2, 1, 0.5, 0],
      ["closed", 1, 2, 0.75, 0],
    ]);
    expect((await evaluate("RECOVERY.SUMMARY", ...columns(rows).slice(0, 3)))[1]).toEqual(["all", 1, 4, 0.5, 0.25]);
  });

  test("refuses recoveries in percent", async () => {
    expect(
      await refusal(
        "RECOVERY.SUMMARY",
        ...columns([
          ["x", 1, 0],
          ["x", 2, 45],
          ["x", 3, 80],
        ]),
      ),
    ).toMatch(/row 2: .*45%/);
  });
});

describe("RECOVERY.RATE", () => {
  const fitted = [
    ["term", "estimate", "lower"],
    ["speed", Math.LN2, ""],
    ["intercept", 0, ""],
    ["cover", Math.log(3), ""],
    ["age", 0, ""],
  ];

  test("takes the fit's table, and a row of months", async () => {
    const result = await evaluate(
      "RECOVERY.RATE",
      fitted,
      [
        ["cover", "age"],
        [0, 0],
        [1, 5],
      ],
      [[0, 1, 2]],
    );
    expectClose(
      result,
      [
        ["", "", ""],
        [0, 0.25, 0.375],
        [0, 0.375, 0.5625],
      ],
      { abs: 1e-15 },
    );
  });

  test("takes one obligor as a row, coefficients as a column, and an intercept alone", async () => {
    expectClose(await evaluate("RECOVERY.RATE", down([0, Math.log(3), 9]), [[1, 0]], 1, Math.LN2), 0.375, {
      abs: 1e-15,
    });
    expect(await evaluate("RECOVERY.RATE", 0)).toBe(0.5);
    expect(await evaluate("RECOVERY.RATE", [[0, 1]], down([-1e6, 1e6]))).toEqual(down([0, 1]));
  });

  test.each([
    [[[[0.1, 0, 1, 2]], [[1, 1]]], /coefficients: .*without the speed/],
    [[[[0, 1]], 1, 12], /speed: /],
    [
      [
        fitted,
        [
          ["age", "cover"],
          [1, 1],
        ],
      ],
      /"age" stands where the coefficients have "cover"/,
    ],
    [
      [
        fitted,
        [
          [1, 1],
          [1, ""],
        ],
      ],
      /covariates, row 2: .*empty/,
    ],
  ])("refuses %j", async (args, message) => {
    expect(await refusal("RECOVERY.RATE", ...args)).toMatch(message);
  });
});
