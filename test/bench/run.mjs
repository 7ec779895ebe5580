// npm run bench [-- NAME...] runs every NAME.bench.mjs beside this file on the built library.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const SUFFIX = ".bench.mjs";
const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(", ")}. Use: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  await (await import(`./${name}${SUFFIX}`)).default();
}
