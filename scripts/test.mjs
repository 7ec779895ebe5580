// npm test [-- JEST-ARGUMENT...]
import { installAndBuild, node } from "./setup.mjs";

await installAndBuild();
if (!(await node("node_modules/jest/bin/jest.js", ...process.argv.slice(2)))) process.exitCode = 1;
