// The pane takes its sample data from these sheets, and finds the columns by their headers.
import { findAnalysis } from "../../../src/models/analyses";
import { suggestMapping } from "../../../src/models/mapping";
import { HEADLINE, HEADLINE_REGIONS } from "../../../src/sheets/examples/headline";
import { RECOVERY_SAMPLE } from "../../../src/sheets/examples/recovery-sample";
import { runModel } from "../../models/books";
import { expectClose } from "../../support/close";
import { byRow, numbersIn } from "../../support/evaluate";
import { calculateSheet, cellsIn } from "../../support/sheet";

const LANGUAGES = ["en", "ja"];

/** What the pane does with a sample: the position of each role's columns, and the model's result. */
async function runSample(id, example, region, rangeNames, settings, language) {
  const values = await calculateSheet(example.build(language));
  const read = (where) => cellsIn(where).map((line) => line.map((address) => values.get(address)));
  const data = read(region);
  const columns = suggestMapping(findAnalysis(id), data);
  const ranges = Object.fromEntries(rangeNames.map((name) => [name, read(HEADLINE_REGIONS[name])]));
  const { result } = await runModel({ name: "Sample", function: id, settings, columns, ranges }, data);
  const positions = Object.entries(columns).map(([role, names]) => [role, names.map((name) => data[0].indexOf(name))]);
  return { positions: Object.fromEntries(positions), result };
}

/** The English result and the Japanese, once both have found the `expected` columns. */
async function resultsOf(id, { example, region, ranges = [], settings, expected }) {
  const results = [];
  for (const language of LANGUAGES) {
    const { positions, result } = await runSample(id, example, region, ranges, settings, language);
    expect([language, positions]).toEqual([language, expected]);
    results.push(result);
  }
  return results;
}

test("ASSETCORR.BOOTSTRAP gives the same figures in both languages", async () => {
  const [english, japanese] = await resultsOf("ASSETCORR.BOOTSTRAP", {
    example: HEADLINE,
    region: HEADLINE_REGIONS.history,
    settings: { trials: 20 },
    expected: { defaults: [1], obligors: [2] },
  });
  expect(numbersIn(english)).not.toEqual([]);
  expect(numbersIn(japanese)).toEqual(numbersIn(english));
});

test("RECOVERY.FIT gives the same figures in both languages", async () => {
  const [english, japanese] = await resultsOf("RECOVERY.FIT", {
    example: RECOVERY_SAMPLE,
    region: RECOVERY_SAMPLE.data,
    settings: { trials: 20 },
    expected: { ids: [0], months: [1], recovery: [2], covariates: [3, 4] },
  });
  expect(numbersIn(english)).not.toEqual([]);
  expect(numbersIn(japanese)).toEqual(numbersIn(english));
});

// A simulation sorts sectors by name, so its draws differ by language.
test.each([
  ["PORTFOLIO.SIMULATE", ["sectors"], { id: [0], sector: [1], grade: [2], ead: [3], pd: [4], lgd: [5], rho: [6] }],
  ["PORTFOLIO.MTM", ["matrix", "values", "sectors"], { id: [0], sector: [1], grade: [2], ead: [3], rho: [6] }],
])("%s gives the same EL in both languages, and the same ES within its error", async (id, ranges, expected) => {
  const results = await resultsOf(id, {
    example: HEADLINE,
    region: HEADLINE_REGIONS.portfolio,
    ranges,
    settings: { scenarios: 20_000 },
    expected,
  });
  const [english, japanese] = results.map((result) => byRow(result));
  const error = Math.hypot(...results.map((result) => byRow(result, "se").es));
  expectClose(japanese.el, english.el, { rel: 1e-12 });
  expectClose(japanese.es, english.es, { abs: 4 * error });
});

test("the four formulas give the same figures in both languages", async () => {
  const numbers = async (language) =>
    [...(await calculateSheet(HEADLINE.build(language)))].filter(([, value]) => typeof value === "number");
  expect(await numbers("ja")).toEqual(await numbers("en"));
});
