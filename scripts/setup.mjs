// What `npm start` and `npm test` do first. It cannot be a "pre" script, as .npmrc turns those off with all install scripts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Runs a script with this Node, which needs no shell on any system. Resolves to whether it succeeded. */
export async function node(script, ...args) {
  const [status] = await once(spawn(process.execPath, [script, ...args], { stdio: "inherit" }), "exit");
  return status === 0;
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

async function npm(...args) {
  if (!process.env.npm_execpath) fail("Run this through npm: `npm start` or `npm test`.");
  if (!(await node(process.env.npm_execpath, ...args))) fail(`\`npm ${args.join(" ")}\` failed.`);
}

export async function installAndBuild() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.some((name) => !existsSync(`node_modules/${name}/package.json`))) {
    console.log("Installing the dependencies. This takes a minute or two, once.");
    await npm("ci", "--include=dev", "--no-audit", "--no-fund");
  }
  console.log("Building.");
  await npm("run", "--silent", "build");
}
