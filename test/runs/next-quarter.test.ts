import { serial } from "../../src/cells/parse/dates";
import { factsOf } from "../../src/runs/extract-facts";
import { currencyName, haveOneUnit } from "../../src/runs/money";
import { choicesFor, haveSameBook, passesOnChoices, previousFor } from "../../src/runs/next-quarter";

const run = (extract, asOf, more = {}) => ({
  extract,
  asOf,
  model: { function: "PORTFOLIO.SIMULATE", source: { file: `${extract}.csv` } },
  details: {},
  record: {
    result: [
      ["measure", "value"],
      ["ul", 1],
    ],
  },
  ...more,
});
const comparedWith = (extract, more = {}) => ({ inquiries: { movement: { question: { extract, ...more } } } });
const ONE_SOURCE = { model: { function: "PORTFOLIO.SIMULATE", source: { table: "Loans" } } };

test.each([
  ["a new quarter, with the latest before it", run("c", 300), [run("a", 100), run("d", 400), run("b", 200)], "b"],
  ["a corrected extract, as the first was", run("c2", 300), [run("c", 300, comparedWith("a")), run("b", 200)], "a"],
  ["the earliest quarter, with none", run("a", 100), [run("b", 200)], undefined],
  ["the same undated data, as it was", run("c"), [run("c", undefined, comparedWith("a"))], "a"],
  ["other undated data, with none", run("d"), [run("c", undefined, comparedWith("a"))], undefined],
  [
    "undated data that changed in its place, with no copy",
    run("d", undefined, ONE_SOURCE),
    [run("c", undefined, { ...ONE_SOURCE, ...comparedWith("a") })],
    undefined,
  ],
  [
    "undated data that changed in its place, with cells that are read again",
    run("d", undefined, ONE_SOURCE),
    [run("c", undefined, { ...ONE_SOURCE, ...comparedWith("a", { snapshot: {} }) })],
    "a",
  ],
  [
    "a new quarter, with the run that was reported and not a later trial",
    run("c", 300),
    [run("trial", 200), run("b", 200, { isReported: true }), run("a", 100, { isReported: true })],
    "b",
  ],
  [
    "a quarter run again, with the corrected one before it",
    run("c", 300),
    [run("b2", 200), run("c", 300, comparedWith("b", { isAutomatic: true })), run("b", 200)],
    "b2",
  ],
])("%s is compared", (_, next, earlier, expected) => expect(previousFor(next, earlier)?.extract).toBe(expected));

test("the last run passes on its choices, and so does the last of the latest quarter", () => {
  const runs = [100, 300, 300, 200].map((asOf, id) => ({ id, asOf, setupId: "one" }));
  const all = [{ id: 9, asOf: 400, setupId: "another" }, ...runs];
  expect(runs.map((each) => passesOnChoices(each, all))).toEqual([true, true, false, false]);
});

test("runs have the same book unless their data or a loan parameter differs", () => {
  const of = (settings, ead = "1") => ({ record: { inputs: { ead }, settings } });
  const others = [of({ lgd: 0.45, seed: 2 }), of({ lgd: 0.5 }), of({ lgd: 0.45 }, "2")];
  expect(others.map((other) => haveSameBook(of({ lgd: 0.45 }), other))).toEqual([true, false, false]);
});

test.each([
  ["Amounts in thousands of US dollars", "EAD", 1e3, "USD"],
  ["Amounts in millions of euros", "EAD", 1e6, "EUR"],
  ["(thousands of Swiss francs)", "EAD", 1e3, "Swiss francs"],
  ["Currency: USD", "EAD (thousands)", 1e3, "USD"],
  ["単位：百万円", "EAD", 1e6, "JPY"],
  ["Loans (corporate)", "EAD", undefined, ""],
])("under the title %s, the column %s is in units of %s of %s", (title, header, dataUnit, currency) => {
  const rows = [
    [title, ""],
    [header, "PD"],
    [10, 0.01],
  ];
  const { money } = factsOf(rows, { function: "PORTFOLIO.SIMULATE", columns: { ead: [header] } });
  expect([money.dataUnit, currencyName(money, "en")]).toEqual([dataUnit, currency]);
  expect(haveOneUnit(money, { currency: "GBP" })).toBe(currency === "");
});

describe("choices", () => {
  const report = { title: "Pack", exposureColumn: "EAD", dataUnit: 1000, currency: "円", capital: 5000 };
  const questions = { stresses: [{ effects: { notches: 1 } }], deals: [{ limit: 4000, amount: 100 }] };

  test("follow a change of the stated unit", () => {
    const next = choicesFor({ report, questions }, "EAD (JPY m)", { dataUnit: 1e6, currency: "JPY" });
    expect([next.report.capital, next.questions.deals]).toEqual([5, [{ limit: 4, amount: 0.1 }]]);
  });

  test("hold for the same column", () =>
    expect(choicesFor({ report, questions }, "EAD", {})).toEqual({ report, questions }));

  test.each([
    ["another column of unknown unit", "Balance", {}],
    ["another currency", "EAD", { dataUnit: 1000, currency: "USD" }],
  ])("lose their amounts for %s", (_, column, stated) => {
    expect(choicesFor({ report, questions }, column, stated)).toEqual({
      report: { title: "Pack", exposureColumn: column, ...stated },
      questions: { ...questions, deals: [] },
    });
  });
});

describe("an extract's date", () => {
  const model = { function: "PORTFOLIO.SIMULATE", columns: { ead: ["EAD"] } };
  const dated = (days) => [["As of", "EAD", "PD"], ...days.map((day, row) => [day, 10 + row, 0.01])];
  const many = Array(200).fill("2026-12-31");

  test("is that of a title or a column, and not the day of printing", () => {
    const titled = [
      ["Printed 5 January 2027"],
      ["As of 31 December 2026 (USD thousands)"],
      ["EAD", "PD"],
      [10, 0.01],
    ].map((row) => [row[0], row[1] ?? ""]);
    expect(factsOf(titled, model)).toEqual({ asOf: serial(2026, 12, 31), money: { dataUnit: 1000, currency: "USD" } });
    expect(factsOf(dated(many), model).asOf).toBe(serial(2026, 12, 31));
  });

  test("is unknown if a row far down has another", () =>
    expect(factsOf(dated([...many, "2026-09-30"]), model).asOf).toBeUndefined());
});
