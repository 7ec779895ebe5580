// Runs the package's tests on an install from this repository's last commit. npm installs every development
// dependency to build it, which takes minutes, so `npm test` installs a packed copy instead.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { run } from "jest";

const commit = execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();
process.env.YOSHIN_PACKAGE = `git+${pathToFileURL(process.cwd())}#${commit}`;
await run(["test/built/package.test.ts", "--runInBand", "--testTimeout=1800000"]);
