import type { Checkpoint, Progress } from "../../jobs/pass";
import type { Call } from "../../models/call";
import { BLOCKS_VERSION } from "../../models/run-record";
import type { Model } from "../../models/schema";
import type { FinishedRun } from "../../runs/finished-run";
import type { LabelColumn } from "../../runs/groups";
import { keysUnder, RECORDS, type Database } from "./database";

// ["run", id] holds the head. Under ["of", id] lie ["part", key] and "progress".
const FORMAT = 1;

/** All that a run needs, whatever then happens to the sheet or the draft. One that an earlier release began has less. */
export interface Prepared extends Pick<
  FinishedRun,
  | "reference"
  | "snapshots"
  | "report"
  | "tally"
  | "asOf"
  | "extract"
  | "stored"
  | "setupId"
  | "workbookId"
  | "inquiries"
> {
  model: Model;
  call: Call;
  labels?: LabelColumn[];
}

type Entry = [key: string[], value: unknown];

interface Head extends Prepared {
  format: number;
  /** The release and the sampler that computed the parts. */
  yoshin: string;
  id: string;
}

/** Workbooks share the storage, so a pane holds a lock on its run. Resolves to its release, or undefined if taken. */
function claim(id: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<void> =>
      new Promise((release) => (lock ? resolve(release) : (resolve(undefined), release())));
    const withoutLocks = (): void => resolve(() => undefined);
    if (navigator.locks) navigator.locks.request(`yoshin-run-${id}`, { ifAvailable: true }, hold).catch(withoutLocks);
    else withoutLocks();
  });
}

/** A run's inputs and finished blocks: in memory for a pause, and in the browser's storage for a reload. */
export class StoredRun implements Checkpoint {
  /** The last that was reported. */
  progress?: Progress;
  /** Another release began it. Its blocks may differ from ours, so they were dropped. */
  restarted = false;
  private readonly parts = new Map<string, unknown>();
  private unsaved: string[] = [];
  /** Writes go one after another. After a failure there are no more. */
  private writing = Promise.resolve(true);

  private constructor(
    private readonly database: Database,
    readonly id: string,
    readonly prepared: Prepared,
    private readonly release: Promise<(() => void) | undefined>,
  ) {}

  static begin(database: Database, prepared: Prepared): StoredRun {
    const id = `${Date.now()}-${crypto.randomUUID()}`;
    const run = new StoredRun(database, id, prepared, claim(id));
    run.storeInputs();
    return run;
  }

  /** The newest unfinished run that no other pane is working on. */
  static async recover(database: Database): Promise<StoredRun | undefined> {
    const heads = ((await database.read((stored) => stored.getAll(RECORDS, keysUnder("run")))) ?? []) as Head[];
    for (const head of heads.filter(({ format }) => format === FORMAT).reverse()) {
      const release = await claim(head.id);
      if (!release) continue;
      const run = await StoredRun.restore(database, head, release);
      if (run) return run;
      release();
    }
    return undefined;
  }

  private static restore(database: Database, head: Head, release: () => void): Promise<StoredRun | undefined> {
    const { id, yoshin } = head;
    return database.read(async (stored) => {
      const run = new StoredRun(database, id, head, Promise.resolve(release));
      if (yoshin !== BLOCKS_VERSION) {
        run.restarted = true;
        run.storeInputs();
        return run;
      }
      const parts = (await stored.getAll(RECORDS, keysUnder("of", id, "part"))) as [string, unknown][];
      for (const [key, part] of parts) run.parts.set(key, part);
      run.progress = (await stored.get(RECORDS, ["of", id, "progress"])) as Progress | undefined;
      return run;
    });
  }

  load(): Promise<Map<string, unknown>> {
    return Promise.resolve(new Map(this.parts));
  }

  /** Blocks that finish during one write go together in the next. */
  save(key: string, part: unknown): void {
    this.parts.set(key, part);
    if (this.unsaved.push(key) > 1) return;
    this.write(() => [
      ...this.unsaved.splice(0).map((one): Entry => [
        ["of", this.id, "part", one],
        [one, this.parts.get(one)],
      ]),
      [["of", this.id, "progress"], this.progress],
    ]);
  }

  async discard(): Promise<void> {
    const written = this.writing;
    this.writing = Promise.resolve(false);
    await written;
    await this.database.write(async (stored) => {
      const { store, done } = stored.transaction(RECORDS, "readwrite");
      await Promise.all([store.delete(["run", this.id]), store.delete(keysUnder("of", this.id)), done]);
    });
    (await this.release)?.();
  }

  private storeInputs(): void {
    const { id, prepared } = this;
    const head: Head = { ...prepared, format: FORMAT, yoshin: BLOCKS_VERSION, id };
    this.write(() => [[["run", id], head]], keysUnder("of", id));
  }

  /** `entries` is called when the write's turn has come. */
  private write(entries: () => Entry[], outdated?: IDBKeyRange): void {
    const transact = (): Promise<boolean> =>
      this.database.write(async (stored) => {
        const storable = await this.database.storable(entries());
        const { store, done } = stored.transaction(RECORDS, "readwrite", { durability: "relaxed" });
        const work = async (): Promise<void> => {
          if (outdated) await store.delete(outdated);
          for (const [key, value] of storable) await store.put(value, key);
        };
        await Promise.all([work(), done]);
      });
    this.writing = this.writing.then((working) => working && transact());
  }
}
