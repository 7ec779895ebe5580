import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, wordsOf } from "../support/command";
import { isShownAs, PAGES, ROOT } from "../support/pages";

const { folder, write, yoshin } = scratchFolder();

beforeAll(() => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/yoshin"), "junction");
});

/** The printed lines, each replaced by the shown one where they agree. A last line of … stands for the rest. */
function asShown(printed, shown) {
  const lines = printed.split("\n").filter(Boolean);
  if (shown.at(-1) === "…") lines.splice(shown.length - 1, Infinity, "…");
  const agrees = (field, wanted) => isShownAs(Number.isNaN(parseFloat(field) - field) ? field : Number(field), wanted);
  return lines.map((line, row) => {
    const [fields, wanted] = [line.split(","), shown[row]?.split(",") ?? []];
    const same = fields.length === wanted.length && fields.every((field, i) => agrees(field, wanted[i]));
    return same || (shown[row] && isShownAs(line, shown[row])) ? shown[row] : line;
  });
}

function runSession(body) {
  for (const entry of body.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = entry.replace(/\\\n/g, " ").split("\n").filter(Boolean);
    const [program, ...words] = wordsOf(command.replace(/^npx /, ""));
    const { status, stdout, stderr } =
      program === "yoshin" ? yoshin(words) : spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
    expect(["yoshin", "node"]).toContain(program);
    expect([command, status === 0]).toEqual([command, !shown[0]?.startsWith("yoshin:")]);
    if (shown.length > 0) expect([command, ...asShown(stdout + stderr, shown)]).toEqual([command, ...shown]);
  }
}

// A block tagged like `csv book.csv` is a file for the `console` blocks below it.
test.each(PAGES.filter(({ blocks }) => blocks.some(({ language }) => language === "console")))(
  "the commands in $path print what the page shows",
  ({ blocks }) => {
    for (const { language, name, body } of blocks) {
      if (language === "console") runSession(body);
      else if (name) write(name, body);
    }
  },
);
