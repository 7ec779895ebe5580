import { calculate } from "../support/formula";
import { isShownAs, PAGES } from "../support/pages";

/** `=FORMULA` or `name = FORMULA`, then maybe `→ value`, `→ value, value` for a spill, or `→ #VALUE! message`. */
const LINE = /^([\p{L}_][\p{L}\w.]*)? *= *(.+?)(?: +→ +(.+))?$/u;

async function check(line, names) {
  const [, name, formula, shown] = LINE.exec(line) ?? [];
  if (!formula) throw new Error("This is no formula.");
  const value = await calculate(formula, names).catch((error) => {
    if (error.name !== "InputError" || !shown?.startsWith("#VALUE!")) throw error;
    return `#VALUE! ${error.messageIn(/[ぁ-ん]/.test(shown) ? "ja" : "en")}`;
  });
  if (name) names.set(name.toLowerCase(), value);
  if (shown === undefined) return;
  const cells = [value].flat(2);
  const expected = cells.length > 1 ? shown.split(/[,;] +/) : [shown];
  if (cells.length !== expected.length || !cells.every((cell, i) => isShownAs(cell, expected[i]))) {
    throw new Error(`It gives ${JSON.stringify(value)}.`);
  }
}

const examples = PAGES.map(({ path, blocks }) => ({
  path,
  lines: blocks
    .filter(({ language }) => language === "excel")
    // An indented line goes on from the one above.
    .flatMap(({ body }) => body.replace(/\n +(?![= ])/g, " ").split("\n"))
    .map((line) => line.trim())
    .filter(Boolean),
})).filter(({ lines }) => lines.length > 0);

test.each(examples)("the formulas in $path give what the page shows", async ({ lines }) => {
  const names = new Map();
  const faults = [];
  for (const line of lines) await check(line, names).catch(({ message }) => faults.push(`${line}  ${message}`));
  expect(faults).toEqual([]);
});

test("a wrong figure is noticed", async () => {
  await check("=INDEX({1,2;3,4},2,1)/-9 → -33.3%", new Map());
  await expect(check("=2/3 → 0.666", new Map())).rejects.toThrow("It gives");
});
