import { compareRuns } from "../../src/models/run-record";
import { LOANS, MODEL, runModel, SECTORS, withCell } from "./books";

let first;
beforeAll(async () => {
  first = await runModel(MODEL, LOANS);
});

function compared(later) {
  const { identical, verdict, causes, figures } = compareRuns(first, later);
  return { identical, verdict: verdict.en, causes: causes.map(({ en }) => en), figures: figures.map(({ en }) => en) };
}

test("a repeat is identical, also under another version or with rows appended to the result", async () => {
  const again = await runModel(MODEL, LOANS);
  expect(compared(again)).toMatchObject({ identical: true, causes: [], figures: [] });
  const later = { ...again, yoshin: "9.0.0", result: [...again.result, ["new", 1, 0]] };
  expect(compared(later)).toMatchObject({ identical: true, causes: [`Yoshin version: ${first.yoshin} → 9.0.0`] });
});

test.each([
  ["a setting", { settings: { ...MODEL.settings, seed: 8 } }, LOANS, ["seed: 7 → 8"]],
  ["a column", {}, withCell(LOANS, 2, 2, 0.021), ["PD: the values differ"]],
  [
    "a range",
    { ranges: { sectors: withCell(withCell(SECTORS, 1, 2, 0.1), 2, 1, 0.1) } },
    LOANS,
    ["Sector correlations: the values differ"],
  ],
  ["a range left out", { ranges: {} }, LOANS, ["Sector correlations: left out"]],
])("%s that differs is named", async (_, changes, data, causes) => {
  const verdict = "The inputs differ, and so do the results.";
  expect(compared(await runModel({ ...MODEL, ...changes }, data))).toMatchObject({ identical: false, verdict, causes });
});

test("an option that the earlier release lacked is no difference", () => {
  const { copula, ...settings } = first.settings;
  expect(copula).toBe("gauss");
  expect(compareRuns({ ...first, settings }, first).identical).toBe(true);
});

test("a lost row is counted", async () => {
  expect(compared(await runModel(MODEL, LOANS.slice(0, -1))).causes[0]).toBe("Rows: 4 → 3");
});

test("inputs that differ are not called identical because the results agree", async () => {
  expect(compared(await runModel(MODEL, withCell(LOANS, 1, 0, "renamed")))).toMatchObject({
    identical: false,
    figures: [],
  });
});

test("a difference in the last digit is shown in full", () => {
  const el = first.result[1][1];
  const nudged = el * (1 + Number.EPSILON);
  expect(compared({ ...first, result: withCell(first.result, 1, 1, nudged) })).toEqual({
    identical: false,
    verdict: "The inputs are the same, but the results differ.",
    causes: [],
    figures: [`el: ${el} → ${nudged}`],
  });
});

describe("a run under the first sampler, which recorded no revision", () => {
  /** The present run with ES moved by so many of its errors. */
  const moved = (errors, changes = {}) => ({
    ...first,
    sampler: undefined,
    result: first.result.map(([name, value, se]) => [name, name === "es" ? value + errors * se : value, se]),
    ...changes,
  });

  test("agrees within its standard errors", () => {
    const { agrees, identical, verdict, causes } = compareRuns(moved(3), first);
    expect([agrees, identical, causes[0].en]).toEqual([true, false, "Sampler revision: 1 → 3"]);
    expect(verdict.en).toContain("agrees within sampling error; the sampler changed");
  });

  test("differs beyond them, in an exact figure, or in its inputs", () => {
    expect(compareRuns(moved(8), first)).toMatchObject({
      agrees: false,
      figures: [{ en: expect.stringMatching(/^es: /) }],
    });
    const result = first.result.with(1, ["el", 1.001 * first.result[1][1], 0]);
    expect(compareRuns(moved(0, { result }), first).agrees).toBe(false);
    expect(compareRuns(moved(1, { rows: 9 }), first).agrees).toBe(false);
  });

  test("unlike one under the same sampler, which must repeat every digit", () => {
    expect(compareRuns(moved(0.1, { sampler: first.sampler }), first).agrees).toBe(false);
  });
});

test("the pane has labels and percentages where the command line has what is typed", async () => {
  const settings = { ...MODEL.settings, confidence: 0.995, copula: "t", dof: 5 };
  const later = await runModel({ ...MODEL, settings }, LOANS);
  const linesOf = (wording) => {
    const { causes, figures } = compareRuns(first, later, wording);
    return [...causes, ...figures].map(({ en }) => en).join("\n");
  };
  for (const line of [/^confidence: 0\.99+ → 0\.995$/m, /^copula: gauss → t$/m, /^dof: none → 5$/m, /^es \(se\): /m])
    expect(linesOf()).toMatch(line);
  const labelled = linesOf({ isLabelled: true });
  for (const line of [
    /% → 99\.5%$/m,
    /^Copula: Gaussian → /m,
    /^Degrees of freedom: none → 5$/m,
    /^ES \(Standard error\): /m,
  ])
    expect(labelled).toMatch(line);
  expect(labelled).not.toMatch(/^[a-z]/m);
});
