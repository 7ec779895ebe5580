import type { SimulationDetails } from "../../functions/simulation/details";
import type { Model, RunRecord } from "../../models/schema";
import { keysUnder, RECORDS, type Database } from "../storage/database";
import { Store } from "./store";

const FORMAT = 1;
const RUNS_KEPT = 20;

export interface FinishedRun {
  /** Ids sort by the time the run began. */
  id: string;
  /** Counts up, to tell runs of one model apart. */
  number: number;
  model: Model;
  record: RunRecord;
  details?: SimulationDetails;
  /** The recorded run that this one set out to repeat. */
  reference?: RunRecord;
}

interface State {
  /** Newest first. */
  runs: readonly FinishedRun[];
  shown?: FinishedRun;
  compared?: FinishedRun;
}

/** The latest finished runs. They are kept in the browser's storage, without their data. */
export class History extends Store<State> {
  constructor(private readonly database: Database) {
    super({ runs: [] });
  }

  async load(): Promise<void> {
    const stored = await this.database.read((database) => database.getAll(RECORDS, keysUnder("result")));
    const known = ((stored ?? []) as (FinishedRun & { format: number })[]).filter(({ format }) => format === FORMAT);
    const runs = [...this.state.runs, ...known.reverse()];
    this.update({ runs, shown: runs[0] });
  }

  async add(finished: Omit<FinishedRun, "number">): Promise<void> {
    const run = { ...finished, number: Math.max(0, ...this.state.runs.map(({ number }) => number)) + 1 };
    this.update({ runs: [run, ...this.state.runs], shown: run, compared: undefined });
    await this.database.write((database) => database.put(RECORDS, { ...run, format: FORMAT }, ["result", run.id]));
    for (const old of this.state.runs.slice(RUNS_KEPT)) await this.remove(old);
  }

  show(shown: FinishedRun | undefined): void {
    this.update({ shown, compared: undefined });
  }

  compareWith(compared: FinishedRun | undefined): void {
    this.update({ compared });
  }

  async remove(run: FinishedRun): Promise<void> {
    const { shown, compared } = this.state;
    const runs = this.state.runs.filter((other) => other !== run);
    this.update({
      runs,
      shown: shown === run ? runs[0] : shown,
      compared: shown === run || compared === run ? undefined : compared,
    });
    await this.database.write((database) => database.delete(RECORDS, ["result", run.id]));
  }
}
