import fc from "fast-check";
import { STEPS } from "../../src/engine/portfolio/simulation/steps";
import { groupTables } from "../../src/runs/groups";
import { moneyOf } from "../../src/runs/money";
import { shownSteps, waterfallOf } from "../../src/runs/waterfall";

const change = fc.oneof(fc.constant(0), fc.double({ min: -1e5, max: 1e5, noNaN: true }));
const row = (step, amount) => ({ step, loans: 0, exposure: amount, el: amount, ul: amount, es: amount });

test("the steps add up digit for digit as they are shown, and the bars join within the axis", () => {
  const addsUp = fc.property(
    fc.array(change, { minLength: 9, maxLength: 9 }),
    fc.constantFrom(1e3, 1e6, 1e8),
    (changes, unit) => {
      const closing = changes.reduce((a, b) => a + b, 1e6);
      const steps = [
        row("opening", 1e6),
        ...[...STEPS, "sampling"].map((step, at) => row(step, changes[at])),
        row("closing", closing),
      ];
      const money = moneyOf(4e7, { dataUnit: 1000, unit }, "en");
      const shown = shownSteps(steps, money);
      const digits = shown.map(({ ul }) => BigInt(ul.toFixed(money.decimals).replace(".", "")));
      expect(digits.slice(0, -1).reduce((a, b) => a + b)).toBe(digits.at(-1));
      expect(shown).toHaveLength(3 + changes.slice(0, -1).filter((amount) => amount !== 0).length);

      const { bars, least, most } = waterfallOf(shown);
      const [sampling, last] = bars.slice(-2);
      expect(sampling.role === "fall" ? sampling.low : sampling.high).toBeCloseTo(last.high, 6);
      expect(bars.every(({ role, low, high }) => high <= most && (role === "total" ? high : low) >= least)).toBe(true);
    },
  );
  fc.assert(addsUp, { seed: 1 });
});

test.each([
  [{ dataUnit: 1000, currency: "円" }, "en", "JPY 16,004 million"],
  [{ dataUnit: 1000, currency: "JPY" }, "ja", "160.04 億円"],
  [{ dataUnit: 1000, currency: "$" }, "ja", "160.04 億$"],
  [{ dataUnit: 1000, currency: "A$" }, "en", "A$ 16,004 million"],
  [{ dataUnit: 1000, currency: "ユーロ", unit: 1e9 }, "en", "EUR 16.004 billion"],
])("an amount with %j is put in %s as %s", (options, language, phrase) => {
  expect(moneyOf(437_435_711, options, language).phrase(16_004_250)).toBe(phrase);
});

test("grades that are no known scale, and whose losses are out of order, still get their table", () => {
  const names = ["AA", "BB", "Unrated", "A"];
  const amounts = Float64Array.of(4, 1, 2, 3);
  const loans = { rows: [0, 1, 2, 3], exposure: new Float64Array(4).fill(10), el: amounts, ul: amounts, es: amounts };
  const [{ rows }] = groupTables({
    ...loans,
    labels: [{ header: "Grade", role: "grade", names, codes: [0, 1, 2, 3] }],
  });
  expect(rows.map(({ name }) => name)).toEqual(["BB", "Unrated", "A", "AA"]);
});
