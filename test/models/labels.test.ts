import { findFunction } from "../../src/functions/catalogue";
import { choicesOf } from "../../src/functions/documentation";
import { ANALYSES } from "../../src/models/analyses";
import { measureLabel, settingText } from "../../src/models/labels";
import { settingsOf } from "../../src/models/settings";
import { evaluate } from "../support/evaluate";

describe.each(ANALYSES.map((analysis) => [analysis.id, analysis]))("%s", (id, analysis) => {
  test("declares the look of every setting and choice, and of no other", () => {
    const settings = settingsOf(analysis);
    expect(Object.keys(analysis.settings).sort()).toEqual(Object.keys(settings).sort());
    for (const [name, setting] of Object.entries(settings))
      expect(Object.keys(analysis.settings[name].choices ?? {})).toEqual(
        expect.arrayContaining([...choicesOf(setting)]),
      );
  });

  test("declares the words of its result, and a chart of columns that it has", async () => {
    const [header, ...rows] = await evaluate(id, ...findFunction(id).example);
    const named = [...header, ...rows.slice(0, analysis.namedRows).map(([name]) => name)];
    expect(Object.keys(analysis.results).sort()).toEqual(named.sort());
    const { lower, estimate, upper } = analysis.chart ?? {};
    expect(header).toEqual(expect.arrayContaining([lower, estimate, upper].filter(Boolean)));
  });
});

test("values are put in the declared words", () => {
  const run = { function: "PORTFOLIO.SIMULATE", settings: { confidence: 0.9997 } };
  expect(measureLabel(run, "var", "en")).toBe("VaR 99.97%");
  expect(settingText(run, "lgd", 0.4, "en")).toBe("40%");
  expect(settingText(run, "copula", "t", "ja")).toBe("t コピュラ");
  // A header that happens to be a choice of another setting stays as it is.
  expect(settingText(run, "by", "default", "en")).toBe("default");
});
