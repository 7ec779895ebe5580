import type { ResultGrid } from "../../cells/grid";
import { InputError } from "../../core/input-error";
import type { Progress } from "../../jobs/pass";
import { recordRun } from "../../models/run-record";
import type { Model } from "../../models/schema";
import { groupTables } from "../../runs/groups";
import { CONTINUES_BELOW, continuesBelow } from "../data/data-table";
import { causeOf, type Notice } from "../notices";
import { StoredRun, type Prepared } from "../storage/stored-run";
import { Store } from "../store";
import { readyToRun } from "./preparation";
import type { Services } from "./services";

const MILLISECONDS_PER_FRAME = 120;

export type Look = NonNullable<Progress["estimate"]>;

export interface RunState {
  phase: "idle" | "reading" | "running" | "paused";
  model?: Model;
  /** What decides the unit of its amounts. */
  scale?: Pick<Prepared, "report" | "tally">;
  /** While reading. */
  rows?: { done: number; total: number };
  progress?: Progress;
  /** The headline figure at each look so far. */
  looks: readonly Look[];
}

const IDLE: RunState = {
  phase: "idle",
  model: undefined,
  scale: undefined,
  rows: undefined,
  progress: undefined,
  looks: [],
};

const WORKER_RESTARTED: Notice = {
  intent: "warning",
  text: {
    en: "A worker stopped, and another took over its work. The result is not affected.",
    ja: "ワーカーが停止したため、別のワーカーが処理を引き継ぎました。結果への影響はありません。",
  },
};
const REFUSED: Notice = {
  intent: "error",
  text: { en: "Fix the problems listed, then run again.", ja: "一覧の問題を修正してから、もう一度実行してください。" },
};
const RECOVERED = {
  en: "This run was interrupted. Resume it, and it ends with the same digits.",
  ja: "中断された実行があります。再開すると、中断しなかった場合と同じ結果になります。",
};
const RECOVERED_FROM_OTHER_RELEASE = {
  en: "This run was interrupted under another version of Yoshin. Its data is kept, and it resumes from the start.",
  ja: "別のバージョンの Yoshin で中断された実行があります。データは残っており、最初から計算し直します。",
};
const FAILED = {
  en: "The run stopped. Its finished work is kept, so you can resume.",
  ja: "実行が停止しました。計算済みの部分は残っているため、再開できます。",
};

/** The one run in hand, from reading its data to its place in the history. */
export class Runner extends Store<RunState> {
  private stored?: StoredRun;
  private controller?: AbortController;

  constructor(
    private readonly services: Services,
    private readonly onFinish: (id: string) => void,
  ) {
    super(IDLE);
  }

  async start(): Promise<void> {
    const { notices, checker, database, setup } = this.services;
    const wasWarned = continuesBelow(setup.state.table);
    notices.moveOn();
    const { signal } = (this.controller = new AbortController());
    this.update({ ...IDLE, phase: "reading" });
    const onProgress = (done: number, total: number): void => {
      if (!signal.aborted) this.update({ rows: { done, total } });
    };
    const passed = await checker.prepare({ signal, onProgress });
    const prepared = passed && (await readyToRun(passed, this.services).catch((error: unknown) => checker.fail(error)));
    if (signal.aborted) return;
    if (!prepared) return this.refuse();
    // Rows added since the range was chosen would otherwise be left out without a word.
    if (!wasWarned && continuesBelow(setup.state.table)) notices.show({ intent: "warning", text: CONTINUES_BELOW });
    this.stored = StoredRun.begin(database, prepared);
    await this.resume();
  }

  /** Offers a run that a reload or a closed Excel cut short. */
  async recover(): Promise<void> {
    const { database, notices, setup } = this.services;
    const stored = await StoredRun.recover(database);
    if (!stored || this.state.phase !== "idle") return;
    this.stored = stored;
    const { model, reference } = stored.prepared;
    const { progress } = stored;
    this.update({
      phase: "paused",
      model,
      scale: stored.prepared,
      progress,
      looks: progress?.estimate ? [progress.estimate] : [],
    });
    notices.show({ intent: "info", text: stored.restarted ? RECOVERED_FROM_OTHER_RELEASE : RECOVERED });
    if (setup.isUntouched) await setup.open({ ...model, lastRun: reference });
  }

  pause(): void {
    this.controller?.abort();
    this.update({ phase: "paused", progress: this.stored?.progress });
  }

  async resume(): Promise<void> {
    const { stored } = this;
    if (!stored) return;
    const { host, notices, history, setup, checker } = this.services;
    const { call, labels = [], ...known } = stored.prepared;
    const { signal } = (this.controller = new AbortController());
    notices.moveOn();
    this.update({ phase: "running", model: known.model, scale: known });
    try {
      const { result, notes, details } = await host.runtime.run(call.id, call.args, {
        signal,
        details: true,
        checkpoint: stored,
        onProgress: this.watcher(stored, signal),
        onRestart: () => notices.show(WORKER_RESTARTED),
      });
      signal.throwIfAborted();
      const record = recordRun(call.inputs, result as ResultGrid);
      setup.noteRun(record);
      const loans = details?.loans && { ...details.loans, labels };
      const run = { ...known, id: stored.id, record, notes, details: details && { ...details, loans: undefined } };
      const kept = history.add({ ...run, tables: loans && groupTables(loans) }, loans);
      setup.noteChoices(run);
      this.cancel(kept);
      this.onFinish(stored.id);
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof InputError) {
        checker.fail(error, call);
        return this.refuse();
      }
      this.pause();
      notices.show({ intent: "error", text: FAILED, detail: causeOf(error) });
    }
  }

  /** Ends the run, and drops its checkpoint once `kept` has stored whatever replaces it. */
  cancel(kept = Promise.resolve()): void {
    const { stored } = this;
    this.controller?.abort();
    this.stored = undefined;
    this.update(IDLE);
    void kept.then(() => stored?.discard());
  }

  private refuse(): void {
    this.cancel();
    this.services.notices.show(REFUSED);
  }

  /** Blocks finish far more often than an eye can follow. */
  private watcher(stored: StoredRun, signal: AbortSignal): (progress: Progress) => void {
    let { looks } = this.state;
    let due = false;
    return (progress) => {
      if (signal.aborted) return;
      stored.progress = progress;
      const { estimate, pass } = progress;
      if (estimate && pass === 0 && !looks.some(({ units }) => units === estimate.units))
        looks = [...looks, estimate].sort((a, b) => a.units - b.units);
      if (due) return;
      due = true;
      setTimeout(() => {
        due = false;
        if (!signal.aborted) this.update({ progress: stored.progress, looks });
      }, MILLISECONDS_PER_FRAME);
    };
  }
}
