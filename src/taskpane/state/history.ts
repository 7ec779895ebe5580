import type { Workbook } from "../../excel/workbook";
import { seal, unseal } from "../../jobs/sealed";
import { allSnapshotsOf, type FinishedRun } from "../../runs/finished-run";
import type { Loans } from "../../runs/groups";
import { stressedRunsOf } from "../../runs/simulation";
import { changedPlaces } from "../data/changes";
import { keysUnder, RECORDS, type Database } from "../storage/database";
import { Store } from "../store";
import { randomId } from "./random-id";

const FORMAT = 1;
export const RUNS_KEPT = 20;
/** A million loans take some 50 MB. */
export const RUNS_WITH_LOANS = 5;
/** The latest that were reported outlast any number of trials, since the next quarter is compared with them. */
const REPORTED_RUNS_SPARED = 5;

interface State {
  /** Tells this workbook's runs from those of others. */
  workbookId: string;
  /** Newest first. */
  runs: readonly FinishedRun[];
  shownId?: string;
  comparedId?: string;
  /** By run, the places whose cells had changed at the last look. */
  changed: Record<string, readonly string[] | undefined>;
}

/** The latest finished runs. They are kept in the browser's storage, apart from their data. */
export class History extends Store<State> {
  /** Those of the latest run, in case the storage is blocked. */
  private latest?: { id: string; loans?: Loans };

  constructor(private readonly database: Database) {
    super({ workbookId: randomId(), runs: [], changed: {} });
  }

  /** Each run, followed by those of its book under a shock. */
  get all(): FinishedRun[] {
    return this.state.runs.flatMap((run) => [run, ...stressedRunsOf(run)]);
  }

  find(id: string | undefined): FinishedRun | undefined {
    return this.all.find((run) => run.id === id);
  }

  /** A run of release 0.2 does not say where it was made. */
  isFromElsewhere({ workbookId = this.state.workbookId }: FinishedRun): boolean {
    return workbookId !== this.state.workbookId;
  }

  belongTo(workbookId: string): void {
    this.update({ workbookId });
  }

  async load(): Promise<void> {
    const stored = await this.database.read((database) => database.getAll(RECORDS, keysUnder("result")));
    const known = ((stored ?? []) as (FinishedRun & { format: number })[]).filter(({ format }) => format === FORMAT);
    this.update({ runs: [...this.state.runs, ...known.reverse()] });
  }

  async add(finished: Omit<FinishedRun, "number">, loans?: Loans): Promise<void> {
    const { runs } = this.state;
    const run = { ...finished, number: Math.max(0, ...runs.map(({ number }) => number)) + 1 };
    this.latest = { id: run.id, loans };
    this.update({ runs: [run, ...runs], shownId: run.id, comparedId: undefined });
    await this.store(run);
    await this.database.write(async (database) => {
      if (loans) await database.put(RECORDS, await this.database.storable(seal(loans)), ["loans", run.id]);
      const keys = await database.getAllKeys(RECORDS, keysUnder("loans"));
      for (const key of keys.slice(0, -RUNS_WITH_LOANS)) await database.delete(RECORDS, key);
    });
    const spared = this.state.runs.filter(({ isReported }) => isReported).slice(0, REPORTED_RUNS_SPARED);
    const others = this.state.runs.filter((other) => !spared.includes(other));
    for (const old of others.slice(RUNS_KEPT - spared.length)) await this.remove(old);
  }

  async loansOf({ id }: Pick<FinishedRun, "id">): Promise<Loans | undefined> {
    if (this.latest?.id === id) return this.latest.loans;
    return this.database.read(async (database) =>
      unseal((await database.get(RECORDS, ["loans", id])) as Loans | undefined),
    );
  }

  /** Changes what was chosen or asked for a run. Gives the run as it is then, unless it has been removed. */
  revise(id: string, change: (run: FinishedRun) => Partial<FinishedRun>): FinishedRun | undefined {
    const run = this.state.runs.find((known) => known.id === id);
    if (!run) return undefined;
    const revised = { ...run, ...change(run) };
    this.update({ runs: this.state.runs.map((other) => (other === run ? revised : other)) });
    void this.store(revised);
    return revised;
  }

  async lookForChanges(workbook: Workbook, id: string): Promise<readonly string[]> {
    const run = this.find(id);
    const places = run && !this.isFromElsewhere(run) ? await changedPlaces(workbook, allSnapshotsOf(run)) : [];
    this.update({ changed: { ...this.state.changed, [id]: places } });
    return places;
  }

  show(shownId: string): void {
    this.update({ shownId, comparedId: undefined });
  }

  compareWith(comparedId: string | undefined): void {
    this.update({ comparedId });
  }

  async remove({ id }: FinishedRun): Promise<void> {
    if (this.latest?.id === id) this.latest = undefined;
    this.update({ runs: this.state.runs.filter((other) => other.id !== id) });
    await this.database.write(async (database) => {
      for (const kind of ["result", "loans"]) await database.delete(RECORDS, [kind, id]);
    });
  }

  /** Also those that another workbook's pane has added since this one opened. */
  async removeAll(): Promise<void> {
    this.latest = undefined;
    this.update({ runs: [] });
    await this.database.write(async (database) => {
      for (const kind of ["result", "loans"]) await database.delete(RECORDS, keysUnder(kind));
    });
  }

  private store(run: FinishedRun): Promise<boolean> {
    return this.database.write((database) => database.put(RECORDS, { ...run, format: FORMAT }, ["result", run.id]));
  }
}
