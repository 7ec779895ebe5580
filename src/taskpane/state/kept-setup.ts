// The Run tab, kept in the workbook. The rows of a file are not: they stay on this machine, and the workbook has their id.
import * as z from "zod/mini";
import { InputError } from "../../core/input-error";
import { LIMITS } from "../../core/limits";
import { jsonBytes } from "../../excel/payload";
import type { Workbook } from "../../excel/workbook";
import { ANALYSES } from "../../models/analyses";
import { area, modelSchema, runRecord } from "../../models/schema";
import { parseStored, storedText, type FileKind } from "../../models/stored-file";
import { storedRanges } from "../../runs/ranges";
import type { DataTable } from "../data/data-table";
import { causeOf, type Notices } from "../notices";
import type { Extracts } from "../storage/extracts";
import { draftOf, type Draft } from "./draft";
import type { History } from "./history";
import { saveWithinLimit } from "./saved-models";
import type { Setup } from "./setup";

const SETUP_KEY = "yoshin.setup";
const PAUSE_MILLISECONDS = 300;

// Workbooks hold this shape, and through it that of a model. To change either, add a step to the migrations below.
const keptDraft = z.strictObject({
  id: z.string(),
  /** Its settings are as they were typed, so they may be at fault, and it may have no name yet. */
  model: z.extend(z.omit(modelSchema, { data: true }), { name: z.string() }),
  /** The ranges that are read again for each run. */
  areas: z.record(z.string(), area),
  stored: z.array(z.string()),
  isOneFactor: z.boolean(),
  lostColumns: modelSchema.shape.columns,
  sampleSheets: z._default(z.array(z.string()), []),
  reference: z.optional(runRecord),
  extract: z.optional(z.string()),
});

type KeptDraft = z.infer<typeof keptDraft>;

const SETUP_FILE: FileKind<{ workbook?: string; drafts: KeptDraft[] }> = {
  format: "yoshin-setup",
  noun: { en: "set-up", ja: "設定" },
  migrations: [],
  schema: z.strictObject({ workbook: z.optional(z.string()), drafts: z.array(keptDraft) }),
};

const NOT_RESTORED = {
  en: "The set-up that this workbook holds could not be opened. It is left as it is, and changes to the Run tab are not kept.",
  ja: "このブックに保存された設定を開けませんでした。保存された設定はそのまま残し、「実行」タブの変更は保存しません。",
};
const NOT_KEPT = {
  en: "The Run tab could not be kept in the workbook, so a reload would lose your changes to it.",
  ja: "「実行」タブの内容をブックに保存できませんでした。再読み込みすると変更は失われます。",
};

function keptAs(draft: Draft, extract: string | undefined): KeptDraft {
  const { id, analysis, name, settings, columns, source, report, questions, lastRun, isOneFactor, reference } = draft;
  const ranges = Object.entries(draft.ranges);
  return {
    id,
    model: {
      name,
      function: analysis.id,
      settings,
      columns,
      ...storedRanges(draft.ranges),
      source,
      report,
      questions,
      lastRun,
    },
    areas: Object.fromEntries(ranges.flatMap(([range, held]) => (held.area ? [[range, held.area]] : []))),
    stored: ranges.flatMap(([range, { isStored }]) => (isStored ? [range] : [])),
    isOneFactor,
    lostColumns: draft.lostColumns,
    sampleSheets: draft.sampleSheets,
    reference,
    extract,
  };
}

function draftFrom(kept: KeptDraft, origin: string): Draft {
  const { id, model, areas, stored, isOneFactor, lostColumns, sampleSheets, reference } = kept;
  const analysis = ANALYSES.find((known) => known.id === model.function);
  if (!analysis || Object.keys(model.settings).some((name) => !Object.hasOwn(analysis.settings, name)))
    throw new InputError(origin, {
      en: "A newer Yoshin saved it. Update Yoshin.",
      ja: "新しい Yoshin で保存されています。Yoshin を更新してください。",
    });
  const draft = draftOf(model);
  const ranges = Object.entries(draft.ranges).map(
    ([name, range]) => [name, { ...range, area: areas[name], isStored: stored.includes(name) }] as const,
  );
  return { ...draft, id, ranges: Object.fromEntries(ranges), isOneFactor, lostColumns, sampleSheets, reference };
}

/** Restores the drafts when the pane opens, and writes them back shortly after each change. */
export class KeptSetup {
  /** What the workbook holds. A write marks the workbook as changed and may clear Undo, so none is made in vain. */
  private written?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private isBehind = false;
  private working = Promise.resolve();
  /** By a file's rows. They are copied once, so that a copy which the user has removed stays removed. */
  private readonly extractIds = new WeakMap<object, string>();

  constructor(
    private readonly workbook: Workbook,
    private readonly setup: Setup,
    private readonly extracts: Extracts,
    private readonly history: History,
    private readonly notices: Notices,
  ) {}

  async start(): Promise<void> {
    const { setup } = this;
    let isChanged: boolean;
    try {
      const kept = await this.read();
      isChanged = !setup.isUntouched;
      await setup.restore(kept);
    } catch (error) {
      return this.notices.show({ intent: "warning", text: NOT_RESTORED, detail: causeOf(error) });
    }
    setup.subscribe(() => this.writeSoon());
    window.addEventListener("pagehide", () => this.writeNow());
    if (isChanged) this.writeSoon();
  }

  private async read(): Promise<Parameters<Setup["restore"]>[0]> {
    this.written = (await this.workbook.settings())[SETUP_KEY];
    if (this.written === undefined) return [];
    const { workbook, drafts } = parseStored(SETUP_FILE, this.written, SETUP_KEY);
    if (workbook !== undefined) this.history.belongTo(workbook);
    return Promise.all(
      drafts.map(async (kept) => {
        const rows = kept.extract === undefined ? undefined : await this.extracts.heldRows(kept.extract);
        if (rows && kept.extract) this.extractIds.set(rows.grid, kept.extract);
        return { draft: draftFrom(kept, SETUP_KEY), rows };
      }),
    );
  }

  private writeSoon(): void {
    // At once, since a page that is closing has no time to copy a file.
    for (const { table } of this.setup.drafts()) this.inTurn(() => this.keepRows(table));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.inTurn(() => this.write()), PAUSE_MILLISECONDS);
    this.isBehind = true;
  }

  private inTurn(work: () => Promise<void>): void {
    const warn = (error: unknown): void =>
      this.notices.show({ intent: "warning", text: NOT_KEPT, detail: causeOf(error) });
    this.working = this.working.then(work).catch(warn);
  }

  private async keepRows(table: DataTable | undefined): Promise<void> {
    if (!table || !("grid" in table) || this.extractIds.has(table.grid)) return;
    this.extractIds.set(table.grid, await this.extracts.keep(table, table.grid));
  }

  private text(): string {
    const extractOf = ({ table }: Draft): string | undefined =>
      table && "grid" in table ? this.extractIds.get(table.grid) : undefined;
    return storedText(SETUP_FILE, {
      workbook: this.history.state.workbookId,
      drafts: this.setup.drafts().map((draft) => keptAs(draft, extractOf(draft))),
    });
  }

  private async write(): Promise<void> {
    const text = this.text();
    if (text !== this.written) await saveWithinLimit(this.workbook, SETUP_KEY, [text], SETUP_KEY);
    this.written = text;
    this.isBehind = text !== this.text();
  }

  /** A page that is closing cannot wait to learn how much room the other settings leave. */
  private writeNow(): void {
    const text = this.isBehind ? this.text() : this.written;
    if (text === undefined || text === this.written || jsonBytes(text) > LIMITS.savedModels.most) return;
    this.workbook.saveSetting(SETUP_KEY, text).catch(() => undefined);
  }
}
