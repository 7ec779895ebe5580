import type { Language } from "../core/text";
import { compareRuns, type Comparison } from "../models/run-record";
import type { RunRecord } from "../models/schema";
import type { FinishedRun } from "./finished-run";
import { isSimulation, moneyFor } from "./simulation";

/** A run against the one recorded in its model, with its amounts in the report's unit. */
export function checkedAgainst(reference: RunRecord, run: FinishedRun, language: Language): Comparison {
  const money = isSimulation(run) ? moneyFor(run, language) : undefined;
  const writeAmount = money && !money.isUnnamed ? (amount: number) => money.phrase(amount) : undefined;
  return compareRuns(reference, run.record, { isLabelled: true, writeAmount });
}
