import { sum } from "../../../src/engine/numerics/statistics";
import { down, evaluate, records, refusal } from "../../support/evaluate";
import { asText, BLANKS } from "../../support/messy";

const DEFAULTS = [12, 31, 0, 18, 44, 9];
const OBLIGORS = [1010, 1200, 990, 1100, 1050, 980];
const mle = (...args) => evaluate("ASSETCORR.MLE", ...args);
const refused = (...args) => refusal("ASSETCORR.MLE", ...args);
const both = (arrange) => [DEFAULTS, OBLIGORS].map(arrange);
const sideBySide = (a, b) => a.map((value, t) => [value, b[t]]);
const byYear = (values) => [["Year", "Retail"], ...values.map((value, t) => [2001 + t, value])];

test.each([
  ["a header", (values) => down(["count", ...values])],
  ["years across", (values) => [values]],
  ["numbers as text", (values) => down(values.map(asText))],
  ["a column of years", byYear],
  ["a labelled total", (values) => [...byYear(values), ["合計", sum(values)]]],
  ["an unlabelled total", (values) => down([...values, sum(values)])],
  ["an unlabelled total across", (values) => [[...values, sum(values)]]],
  ...BLANKS.map((blank) => [
    `blanks as ${JSON.stringify(blank)} around a total`,
    (values) => down([blank, ...values, blank, sum(values), blank]),
  ]),
])("%s changes nothing", async (_, arrange) => {
  expect(await mle(...both(arrange))).toBe(await mle(...both(down)));
});

test.each(BLANKS)("groups may cover different years, with blanks as %j", async (blank) => {
  const staggered = (values) => [
    ...sideBySide([...values, blank, blank], [blank, blank, ...values]),
    [sum(values), sum(values)],
  ];
  const clean = await mle(...both(down));
  expect(await mle(...both(staggered))).toEqual([[clean, clean]]);
});

test("one size may stand for all periods, or one for each group", async () => {
  const [small, large] = await Promise.all([500, 900].map((size) => mle([DEFAULTS], [DEFAULTS.map(() => size)])));
  expect(await mle(down([...DEFAULTS, ""]), 500)).toBe(small);
  expect(await mle(sideBySide(DEFAULTS, DEFAULTS), [[500, 900]])).toEqual([[small, large]]);
  expect(await mle(sideBySide(DEFAULTS, DEFAULTS), down([500, 900]))).toEqual([[small, large]]);
});

test("a PD may be given for each group", async () => {
  const twice = both((values) => sideBySide(values, values));
  expect(await mle(...twice, [[0.01, 0.03]])).toEqual([
    [await mle(...both(down), 0.01), await mle(...both(down), 0.03)],
  ]);
  expect(await refused(...twice, [[0.01, 0.02, 0.03]])).toMatch(/^pd: /);
});

test("obligors headed in another order are matched by name", async () => {
  const defaults = [["A", "B"], ...sideBySide(DEFAULTS, DEFAULTS)];
  const larger = OBLIGORS.map((size) => 3 * size);
  const rows = await evaluate("ASSETCORR.FIT", defaults, [["b", "a"], ...sideBySide(larger, OBLIGORS)]);
  expect(rows).toEqual(await evaluate("ASSETCORR.FIT", defaults, sideBySide(OBLIGORS, larger)));
  expect(records(rows).map(({ group }) => group)).toEqual(["A", "B"]);
});

test.each([
  [down(["d", 3, 50, 4]), down(["n", 100, 40, 100]), /^defaults, row 3: 50 defaults are more than the 40/],
  [down([3, null, 4]), down([100, 100, 100]), /^defaults, row 2: The cell is empty, but/],
  [down([3, 2, 4]), down([100, 0, 100]), /^obligors, row 2: The cell is empty or 0, but/],
  [down([0.01, 0.02]), 100, /^defaults, row 1: .*FROMRATES/],
  [down([3, -1, 4]), 100, /^defaults, row 2: /],
  [down([3, 2, 4]), down([100, 100]), /^obligors: .*same length/],
  [sideBySide([1, 2, 5], [3, 4, 2]), down([100, 100, 100]), /^obligors: The number of groups/],
  [[["A", "B"], ...sideBySide([1, 2], [3, 400])], 100, /^defaults, B, row 3: /],
  [down([1, 4, 5]), down([100, 110, 210]), /^defaults, row 3: .*may be a total/],
  [down([...DEFAULTS, sum(DEFAULTS)]), 1000, /^defaults, row 7: .*may be a total/],
  [...both((values) => sideBySide([...values, sum(values)], [...values, values[0]])), /row 7: .*may be a total/],
])("bad counts are refused by place (case %#)", async (defaults, obligors, message) => {
  expect(await refused(defaults, obligors)).toMatch(message);
});

test("a last period whose defaults alone add up is a real one", async () => {
  const [{ periods }] = records(await evaluate("ASSETCORR.FIT", [[10, 10, 10, 30]], [[500, 500, 500, 500]]));
  expect(periods).toBe(4);
});

test("a joint model refuses a total column, and too many groups", async () => {
  const withTotal = both((values) => [["A", "B", "Total"], ...values.map((value) => [value, value, 2 * value])]);
  expect(await refusal("ASSETCORR.FIT", ...withTotal, "single")).toMatch(/^defaults, Total: /);
  const wide = DEFAULTS.map((count) => new Array(101).fill(count));
  expect(await refusal("ASSETCORR.FIT", wide, 1000, "single")).toContain("limit of 100");
});
