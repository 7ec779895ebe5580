import { addressOf, columnLetters, region } from "../../src/excel/addresses";
import { CATALOGUE, findFunction } from "../../src/functions/catalogue";
import { functionExample } from "../../src/sheets/examples/function-example";
import { HEADLINE } from "../../src/sheets/examples/headline";
import { searchFunctions } from "../../src/taskpane/functions/search";
import { evaluate } from "../support/evaluate";
import { laidOut } from "./laid-out";

/** Each formula's function and arguments. */
function callsOn(sheet) {
  const formulas = sheet.cells().flatMap((row) => row.flatMap((cell) => cell?.formula ?? []));
  const argumentOf = (text) => (text === "" ? null : text.startsWith('"') ? JSON.parse(text) : sheet.values(text));
  return formulas.map((formula) => {
    const [, id, references] = /^=([\w.]+)\((.*)\)$/.exec(formula);
    return [id, ...references.split(",").map(argumentOf)];
  });
}

test("columns are lettered as in Excel", () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
  expect(addressOf(region(1, 1, 8, 3))).toBe("B2:D9");
});

test("every function's example sheet passes it the example's own arguments", () => {
  for (const declaration of CATALOGUE) {
    const asCells = (given) =>
      (Array.isArray(given) ? given : [[given]]).map((row) =>
        row.map((cell) => (typeof cell === "boolean" ? String(cell).toUpperCase() : (cell ?? ""))),
      );
    const args = declaration.example.map((given) => (given === null ? null : asCells(given)));
    expect(callsOn(laidOut(functionExample(declaration, "ja")))).toEqual([[declaration.id, ...args]]);
  }
});

test("a function's example sheet says in the reader's language what each of its arguments is", () => {
  const { blocks } = functionExample(findFunction("IMPLIED.PD"), "ja");
  const texts = blocks.flatMap(({ cells }) => cells.flat());
  for (const name of ["recovery", "years"])
    expect(texts).toEqual(
      expect.arrayContaining([name, expect.stringMatching(new RegExp(`^${name}: .*[ぁ-ん一-龠]`))]),
    );
});

test("the four formulas of the first example give the figures that their inputs imply", async () => {
  const calls = callsOn(laidOut(HEADLINE.build("en")));
  const [rho, ul, pd, el] = await Promise.all(calls.map((call) => evaluate(...call)));
  expect([rho > 0 && rho < 0.2, ul > 0]).toEqual([true, true]);
  expect(pd).toBeCloseTo((1 - Math.exp(-(0.032 - 0.015) * 5)) / 0.6, 12);
  expect(el).toBeCloseTo(0.015 * 0.6, 12);
});

test("a search puts names first and understands either language", () => {
  expect(searchFunctions("=ul(")[0]).toBe(findFunction("PORTFOLIO.UL"));
  expect(searchFunctions("ul")).not.toContain(findFunction("ASSETCORR.DEFAULTCORR"));
  expect(searchFunctions("最尤 assetcorr")).toContain(findFunction("ASSETCORR.MLE"));
});
