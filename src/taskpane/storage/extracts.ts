import type { Grid, PackedGrid } from "../../cells/grid";
import { InputError } from "../../core/input-error";
import { unseal } from "../../jobs/sealed";
import { describeSource } from "../../runs/ranges";
import { digestOfRows } from "../data/changes";
import type { DataTable, HeldRows } from "../data/data-table";
import { sealedRows } from "../data/off-thread";
import { Store } from "../store";
import { keysUnder, RECORDS, type Database } from "./database";

// ["extract", id] describes one, and ["rows", id] holds its rows.
const FORMAT = 1;
/** This quarter and the last, for three books. A million loans take some 100 MB. */
export const EXTRACTS_KEPT = 6;
/** Enough for one comparison where the storage is blocked. */
const EXTRACTS_IN_MEMORY = 2;

export interface KeptExtract {
  /** A digest of its cells, so that the same data is kept once. */
  id: string;
  source: string;
  head: Grid;
  rowCount: number;
  /** When it was last used, as ISO text. */
  used: string;
}

export const NOT_KEPT = {
  en: "The data is no longer on this machine. Choose it again.",
  ja: "データはこの端末に残っていません。もう一度選んでください。",
};

/** Copies of the data that was last used, in the browser's storage: for a reload, for inquiries and for the next quarter. */
export class Extracts extends Store<{ kept: readonly KeptExtract[] }> {
  /** Sealed, and the last used last. */
  private readonly inMemory = new Map<string, PackedGrid>();

  constructor(private readonly database: Database) {
    super({ kept: [] });
  }

  /** Other workbooks' panes share the storage. */
  async load(): Promise<void> {
    const stored = ((await this.database.read((database) => database.getAll(RECORDS, keysUnder("extract")))) ??
      []) as (KeptExtract & { format: number })[];
    const held = this.state.kept.filter(({ id }) => this.inMemory.has(id));
    const others = stored.filter(({ id, format }) => format === FORMAT && !this.inMemory.has(id));
    this.update({ kept: [...held, ...others].sort((a, b) => b.used.localeCompare(a.used)) });
  }

  /** Resolves to its id. */
  async keep({ source, head, rowCount }: DataTable, grid: PackedGrid): Promise<string> {
    const id = await digestOfRows({ chunks: [...grid.chunks, JSON.stringify([grid.percent ?? null])] });
    const rows = await sealedRows({ chunks: grid.chunks, percent: grid.percent });
    await this.database.write(async (database) => {
      if (await database.getKey(RECORDS, ["rows", id])) return;
      await database.put(RECORDS, await this.database.storable(rows), ["rows", id]);
    });
    await this.use({ id, source: describeSource(source), head, rowCount }, rows);
    for (const old of this.state.kept.slice(EXTRACTS_KEPT)) await this.remove(old.id);
    return id;
  }

  /** Sealed, for a worker. */
  async rowsOf(id: string): Promise<PackedGrid> {
    const extract = this.find(id);
    const rows =
      this.inMemory.get(id) ??
      ((await this.database.read((database) => database.get(RECORDS, ["rows", id]))) as PackedGrid | undefined);
    if (!extract || !rows) throw new InputError("data", { code: "missing", ...NOT_KEPT });
    await this.use(extract, rows);
    return rows;
  }

  /** As a file's rows are held; undefined if they are gone. */
  async heldRows(id: string): Promise<HeldRows | undefined> {
    const extract = this.find(id);
    const grid = await this.rowsOf(id)
      .then(unseal)
      .catch(() => undefined);
    return extract && grid && { grid, head: extract.head, rowCount: extract.rowCount };
  }

  find(id: string | undefined): KeptExtract | undefined {
    return this.state.kept.find((extract) => extract.id === id);
  }

  async remove(id: string): Promise<void> {
    this.inMemory.delete(id);
    this.update({ kept: this.state.kept.filter((extract) => extract.id !== id) });
    await this.database.write(async (database) => {
      for (const kind of ["rows", "extract"]) await database.delete(RECORDS, [kind, id]);
    });
  }

  async removeAll(): Promise<void> {
    this.inMemory.clear();
    this.update({ kept: [] });
    await this.database.write(async (database) => {
      for (const kind of ["rows", "extract"]) await database.delete(RECORDS, keysUnder(kind));
    });
  }

  private async use(extract: Omit<KeptExtract, "used">, rows: PackedGrid): Promise<void> {
    const { id } = extract;
    this.inMemory.delete(id);
    this.inMemory.set(id, rows);
    for (const old of [...this.inMemory.keys()].slice(0, -EXTRACTS_IN_MEMORY)) this.inMemory.delete(old);
    const used = { ...extract, used: new Date().toISOString() };
    this.update({ kept: [used, ...this.state.kept.filter((other) => other.id !== id)] });
    await this.database.write((database) => database.put(RECORDS, { ...used, format: FORMAT }, ["extract", id]));
    await this.load();
  }
}
