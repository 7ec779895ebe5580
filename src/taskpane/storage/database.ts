import { openDB, type IDBPDatabase } from "idb";
import { unseal } from "../../jobs/sealed";
import type { Notice, Notices } from "../notices";

/** The one object store. Its keys are arrays, and each record that starts a group carries its own `format`. */
export const RECORDS = "records";

const BLOCKED: Notice = {
  intent: "warning",
  text: {
    en: "Browser storage is blocked or full. You can run and pause, but a reload would lose the run and its results.",
    ja: "ブラウザーのストレージを使用できません。実行と一時停止はできますが、再読み込みすると実行中の内容と結果は失われます。",
  },
};

/** Every key that starts with these parts. An array sorts after any number or text. */
export function keysUnder(...parts: string[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}

/** The browser's storage on this machine. It may be blocked or full, and the pane works on without it. */
export class Database {
  private opened?: Promise<IDBPDatabase>;
  private warned = false;
  private takesBlobs?: Promise<boolean | undefined>;

  constructor(private readonly notices: Notices) {}

  /** Undefined if it cannot be read. That loses nothing, so nobody is told. */
  async read<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T | undefined> {
    try {
      return await work(await this.open());
    } catch {
      return undefined;
    }
  }

  /** Resolves to whether it worked. The user is told of the first failure. */
  async write(work: (database: IDBPDatabase) => Promise<unknown>): Promise<boolean> {
    try {
      await work(await this.open());
      return true;
    } catch {
      if (!this.warned) this.notices.show(BLOCKED);
      this.warned = true;
      return false;
    }
  }

  /**
   * A sealed value in a form that can be stored, to be made before the transaction begins. WebKit stores no Blob in a
   * session that keeps nothing on disk, such as a private window.
   */
  async storable<T>(value: T): Promise<T> {
    this.takesBlobs ??= this.read(async (database) => {
      const { store, done } = database.transaction(RECORDS, "readwrite");
      await Promise.all([store.put(new Blob(["?"]), ["trial"]), store.delete(["trial"]), done]);
      return true;
    });
    return (await this.takesBlobs) ? value : unseal(value);
  }

  private open(): Promise<IDBPDatabase> {
    return (this.opened ??= openDB("yoshin", 1, { upgrade: (database) => void database.createObjectStore(RECORDS) }));
  }
}
