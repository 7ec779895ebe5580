// One size of the scaling benchmark, in a process of its own so that the peak memory is its own. Prints JSON.
import { evaluate } from "yoshin";
import { inSectors, sectorMatrix } from "./portfolios.mjs";

const table = inSectors(Number(process.argv[2]), 20);
const started = performance.now();
await evaluate("PORTFOLIO.SIMULATE", table, sectorMatrix(20), "");
console.log(
  JSON.stringify({ seconds: (performance.now() - started) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 }),
);
