import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "./pages";

export const COMMAND = join(ROOT, "bin/yoshin.js");
export const IN_ENGLISH = { ...process.env, LC_ALL: "C" };

/** An empty folder for one test file, in which the built command runs. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "yoshin-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    write: (name, content) => writeFileSync(join(folder, name), content),
    yoshin: (words, options = {}) =>
      spawnSync(process.execPath, [COMMAND, ...words], { cwd: folder, env: IN_ENGLISH, encoding: "utf8", ...options }),
  };
}

/** A command's words, as a shell splits them where there are only plain quotes. */
export function wordsOf(line) {
  const words = line.match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"));
}
