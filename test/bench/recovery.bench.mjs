import { evaluate, run } from "yoshin";
import { workouts } from "../support/credit-histories.mjs";
import { report, seconds } from "./measure.mjs";

export default async function () {
  const args = workouts({ obligors: 500, months: 46 });
  const time = (options) => seconds(() => evaluate("RECOVERY.FIT", ...args, options), { repeats: 3 });
  report("One fit, 500 obligors over 46 months", await time("trials=0"), "s");
  report("10,000 bootstrap fits, one thread", await time("trials=10000; threads=1"), "s");
  report("10,000 bootstrap fits, all threads", await time("trials=10000"), "s");
  let reports = 0;
  await run("RECOVERY.FIT", [...args, "trials=10000"], { onProgress: () => reports++ });
  report("Progress reports during them", reports, "", { atLeast: 10 });
}
