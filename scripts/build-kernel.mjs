// Compiles the simulation kernel into a TypeScript file, so that bundlers and tests need no loader for it.
// With --check it only fails if that file is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const folder = fileURLToPath(new URL("../src/engine/portfolio/simulation/", import.meta.url));
const target = `${folder}sweep-binary.ts`;
const flags = "-O3 --enable simd --runtime stub --noAssert --use abort= --outFile sweep.wasm".split(" ");

let binary;
const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", folder, ...flags], {
  writeFile: (_, contents) => void (binary = contents),
});
if (error) throw new Error(stderr.toString());

const source = `// Written by \`npm run build:kernel\` from assembly/.
export const SWEEP_BINARY =
  "${Buffer.from(binary).toString("base64")}";
`;
if (!process.argv.includes("--check")) {
  writeFileSync(target, source);
} else if (readFileSync(target, "utf8") !== source) {
  throw new Error("sweep-binary.ts is out of date. Run: npm run build:kernel");
}
