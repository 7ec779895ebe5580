import { evaluate } from "yoshin";
import { ratingEvents } from "../support/credit-histories.mjs";
import { report, seconds } from "./measure.mjs";

const MONTHS = 46;

export default async function () {
  const perEvent = [];
  for (const obligors of [7500, 30_000]) {
    // A row per obligor and month, as in a bank's month-end files.
    const { args, events } = ratingEvents({ obligors, months: MONTHS, everyMonth: true });
    const time = await seconds(() => evaluate("MIGRATION.ESTIMATE", ...args, "step=1; exits=split"), { repeats: 3 });
    report(
      `${obligors.toLocaleString("en-US")} obligors, ${events.toLocaleString("en-US")} monthly ratings`,
      time,
      "s",
    );
    perEvent.push(time / events);
  }
  report("Time per event at 30,000 obligors against 7,500", perEvent[1] / perEvent[0], "times", { atMost: 1.5 });
  const { args, events } = ratingEvents({ obligors: 30_000, months: MONTHS });
  for (const options of ["step=1", "method=duration"]) {
    const time = await seconds(() => evaluate("MIGRATION.ESTIMATE", ...args, options));
    report(`30,000 obligors, ${events.toLocaleString("en-US")} changes of rating, ${options}`, time, "s");
  }
}
