import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";

const PANE = join(__dirname, "../../src/taskpane");

/** Each module of the pane with those that it imports, types included. */
function importsOfModules() {
  const files = readdirSync(PANE, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return files.map((file) => {
    const module = file.replaceAll(sep, "/").replace(/\.tsx?$/, "");
    const paths = [...readFileSync(join(PANE, file), "utf8").matchAll(/from "(\.[^"]*)"/g)];
    const imported = paths.map(([, path]) => posix.join(dirname(module), path));
    return [module, imported.filter((path) => !path.startsWith(".."))];
  });
}

/** What remains when all that imports nothing, or only what has gone, is taken away. */
function onCircles(imports) {
  let left = imports;
  for (;;) {
    const names = new Set(left.map(([name]) => name));
    const next = left.filter(([name, imported]) => imported.some((other) => other !== name && names.has(other)));
    if (next.length === left.length) return [...names];
    left = next;
  }
}

test("the check finds a circle", () => {
  expect(onCircles(Object.entries({ a: ["b"], b: ["a", "c"], c: [] }))).toEqual(["a", "b"]);
});

test("no modules of the pane import each other in a circle", () => {
  expect(onCircles(importsOfModules())).toEqual([]);
});

test("nor do its folders", () => {
  const folderOf = (module) => module.split("/")[0];
  const imports = importsOfModules().map(([module, imported]) => [folderOf(module), imported.map(folderOf)]);
  expect(onCircles(imports)).toEqual([]);
});
