import type { Workbook } from "../../excel/workbook";
import { seal, unseal } from "../../jobs/sealed";
import type { ReportOptions } from "../../models/schema";
import type { FinishedRun } from "../../runs/finished-run";
import type { Loans } from "../../runs/groups";
import { changedPlaces } from "../data/changes";
import { keysUnder, RECORDS, type Database } from "../storage/database";
import { Store } from "../store";

const FORMAT = 1;
const RUNS_KEPT = 20;
/** A million loans take some 50 MB. */
const RUNS_WITH_LOANS = 5;

interface State {
  /** Newest first. */
  runs: readonly FinishedRun[];
  shown?: FinishedRun;
  compared?: FinishedRun;
  /** By run, the places whose cells had changed at the last look. */
  changed: Record<string, readonly string[] | undefined>;
}

/** The latest finished runs. They are kept in the browser's storage, without their data. */
export class History extends Store<State> {
  /** Those of the latest run, in case the storage is blocked. */
  private latest?: { id: string; loans?: Loans };

  constructor(private readonly database: Database) {
    super({ runs: [], changed: {} });
  }

  async load(): Promise<void> {
    const stored = await this.database.read((database) => database.getAll(RECORDS, keysUnder("result")));
    const known = ((stored ?? []) as (FinishedRun & { format: number })[]).filter(({ format }) => format === FORMAT);
    const runs = [...this.state.runs, ...known.reverse()];
    this.update({ runs, shown: runs[0] });
  }

  /** The report on the same data stays as the user last arranged it, but for what the data now says of its own unit. */
  async add(finished: Omit<FinishedRun, "number">, loans?: Loans): Promise<void> {
    const { runs } = this.state;
    const dataOf = ({ model }: Pick<FinishedRun, "model">): string =>
      JSON.stringify([model.name, model.source, model.columns.ead]);
    const report = { ...runs.find((other) => dataOf(other) === dataOf(finished))?.report, ...finished.report };
    const run = { ...finished, report, number: Math.max(0, ...runs.map(({ number }) => number)) + 1 };
    this.latest = { id: run.id, loans };
    this.update({ runs: [run, ...runs], shown: run, compared: undefined });
    await this.store(run);
    await this.database.write(async (database) => {
      if (loans) await database.put(RECORDS, await this.database.storable(seal(loans)), ["loans", run.id]);
      const keys = await database.getAllKeys(RECORDS, keysUnder("loans"));
      for (const key of keys.slice(0, -RUNS_WITH_LOANS)) await database.delete(RECORDS, key);
    });
    for (const old of this.state.runs.slice(RUNS_KEPT)) await this.remove(old);
  }

  async loansOf({ id }: FinishedRun): Promise<Loans | undefined> {
    if (this.latest?.id === id) return this.latest.loans;
    return this.database.read(async (database) =>
      unseal((await database.get(RECORDS, ["loans", id])) as Loans | undefined),
    );
  }

  async arrange(run: FinishedRun, options: ReportOptions): Promise<void> {
    const arranged = { ...run, report: { ...run.report, ...options } };
    this.update({ runs: this.state.runs.map((other) => (other === run ? arranged : other)), shown: arranged });
    await this.store(arranged);
  }

  async lookForChanges(workbook: Workbook, id: string): Promise<readonly string[]> {
    const places = await changedPlaces(workbook, this.state.runs.find((run) => run.id === id)?.snapshots);
    this.update({ changed: { ...this.state.changed, [id]: places } });
    return places;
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
    await this.database.write(async (database) => {
      for (const kind of ["result", "loans"]) await database.delete(RECORDS, [kind, run.id]);
    });
  }

  private store(run: FinishedRun): Promise<boolean> {
    return this.database.write((database) => database.put(RECORDS, { ...run, format: FORMAT }, ["result", run.id]));
  }
}
