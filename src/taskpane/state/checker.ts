import type { PackedGrid } from "../../cells/grid";
import { InputError } from "../../core/input-error";
import type { PaneHost } from "../../excel/pane-host";
import type { Transfer } from "../../excel/workbook";
import type { Call } from "../../models/call";
import type { ExtractFacts } from "../../runs/extract-facts";
import { offThread, sealedRows } from "../data/off-thread";
import { causeOf } from "../notices";
import type { Prepared } from "../storage/stored-run";
import { Store } from "../store";
import { modelOf, type Draft } from "./draft";
import { faultsOf, type Fault } from "./faults";
import { needsOf } from "./needs";
import { readingOf, type DataReading } from "./reading";
import type { Setup } from "./setup";

/** Larger data is checked when the user asks or runs, since each check reads all of it. */
export const MOST_CELLS_UNASKED = 200_000;
const PAUSE_MILLISECONDS = 350;

export interface Checked {
  /** "" has not been checked. */
  status: "" | "checking" | "checked";
  faults: readonly Fault[];
  /** Bad cells beyond those that the faults list. */
  unlisted: number;
  /** How the data was read, once all of it could be. */
  reading?: DataReading;
}

/** A draft that passed its check, with the rows of its data as they were then. */
export interface Passed {
  draft: Draft;
  grid?: PackedGrid;
  facts?: ExtractFacts;
  prepared: Prepared;
}

const UNCHECKED: Checked = { status: "", faults: [], unlisted: 0, reading: undefined };

/** What the user has chosen. Reading the same table or the same set again, as a check does, changes none of it. */
function choicesIn({ analysis, columns, lostColumns, settings, table, ranges, isOneFactor }: Draft): unknown[] {
  const chosen = Object.entries(ranges).flatMap(([name, range]) => [
    name,
    ...(range.set && range.area ? [range.set.set, range.set.table] : [range]),
  ]);
  return [analysis, columns, lostColumns, settings, isOneFactor, table?.source, ...chosen];
}

/** Finds every bad row of the draft's data: by itself after a change, and again before each run. */
export class Checker extends Store<Checked> {
  private pending?: AbortController;
  private checked: Draft;

  constructor(
    private readonly host: PaneHost,
    private readonly setup: Setup,
  ) {
    super(UNCHECKED);
    let seen = (this.checked = setup.state);
    setup.subscribe(() => {
      const [before, now] = [seen, (seen = setup.state)];
      const [old, chosen] = [before, now].map(choicesIn);
      if (old.length !== chosen.length || old.some((choice, at) => choice !== chosen[at])) this.checkSoon();
    });
  }

  /** Resolves to undefined if something is wrong, which the state then lists. */
  async prepare({ signal: outer, onProgress }: Transfer = {}): Promise<Passed | undefined> {
    const signal = this.restart();
    const forget = (): void => {
      this.restart();
      this.update(UNCHECKED);
    };
    outer?.addEventListener("abort", forget);
    this.update({ status: "checking" });
    let call: Call | undefined;
    this.checked = this.setup.state;
    try {
      const { draft, grid } = await this.setup.refreshed(true, { signal, onProgress });
      const model = {
        ...modelOf(draft, this.host.language),
        report: undefined,
        questions: undefined,
        lastRun: undefined,
      };
      const needs = needsOf(draft);
      if (needs.length > 0) {
        this.list(needs, needs.length);
        return undefined;
      }
      const { facts, ...prepared } = await offThread(
        async (service) => service.prepare(model, grid && (await sealedRows(grid))),
        signal,
      );
      call = prepared.call;
      const { errors, count, findings } = await this.host.runtime.inspect(call.id, call.args, { signal });
      this.checked = draft;
      this.list(errors, count, call);
      if (count > 0) return undefined;
      const reading = readingOf(findings, draft, call);
      this.update({ reading });
      return { draft, grid, facts, prepared: { ...prepared, model, tally: reading?.tally } };
    } catch (error) {
      if (signal.aborted) return undefined;
      return this.fail(error, call);
    } finally {
      outer?.removeEventListener("abort", forget);
    }
  }

  private list(errors: readonly InputError[], count: number, call?: Call): void {
    const faults = faultsOf(errors, this.checked, call);
    this.update({ status: "checked", faults, unlisted: count - errors.length, reading: undefined });
  }

  /** Lists whatever stopped a check or a run as the one problem. */
  fail(error: unknown, call?: Call): undefined {
    if (error instanceof InputError) this.list([error], 1, call);
    else
      this.update({
        status: "checked",
        faults: [{ text: causeOf(error), places: [] }],
        unlisted: 0,
        reading: undefined,
      });
  }

  private restart(): AbortSignal {
    this.pending?.abort();
    this.pending = new AbortController();
    return this.pending.signal;
  }

  private checkSoon(): void {
    const signal = this.restart();
    const { table: before } = this.checked;
    const { table } = (this.checked = this.setup.state);
    if (!table) return this.update(UNCHECKED);
    const needs = needsOf(this.checked);
    if (needs.length > 0) return this.list(needs, needs.length);
    if (table.rowCount * table.head[0].length > MOST_CELLS_UNASKED) return this.update(UNCHECKED);
    // A reading stays in view while a setting is typed, but never beside other data.
    this.update({ status: "checking", ...(table.source !== before?.source && { reading: undefined }) });
    setTimeout(() => {
      if (!signal.aborted) void this.prepare();
    }, PAUSE_MILLISECONDS);
  }
}
