import type { SimulationDetails } from "../../functions/simulation/details";
import type { RunRecord } from "../../models/schema";
import type { FinishedRun } from "../state/history";

export type Simulation = FinishedRun & { details: SimulationDetails };

export function isSimulation(run: FinishedRun | undefined): run is Simulation {
  return run?.details !== undefined;
}

export interface Measure {
  value: number;
  /** 0 for a figure that is exact. */
  se: number;
}

/** The rows of a simulation's table that have a value. */
export function measuresOf({ result }: RunRecord): Record<string, Measure> {
  return Object.fromEntries(
    result
      .slice(1)
      .flatMap(([name, value, se]) => (typeof value === "number" ? [[name, { value, se: Number(se) || 0 }]] : [])),
  );
}

export function binMiddles({ histogram: { from, width, probabilities } }: SimulationDetails): number[] {
  return probabilities.map((_, bin) => from + (bin + 0.5) * width);
}
