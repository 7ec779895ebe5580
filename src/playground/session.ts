import { LANGUAGES } from "../core/text";
import type { Book, Grid } from "./grid";
import { newCover, remember, rememberSettings, type LateSettings, type Opened } from "./opening";
import type { Shelf } from "./shelf";
import { CommandType, IResourceManagerService, type IWorkbookData } from "./univer";

/** After storing, it rests for so many times as long, so that a large sheet stays quick to edit. */
const REST_RATIO = 2;
const LONGEST_REST_MILLISECONDS = 3000;

export type Keeping = "untouched" | "saving" | "saved" | "failed";

/** Keeps the tab's workbook in the browser's storage, after every change. */
export class Session {
  readonly book: Book;
  readonly cover: Opened["cover"];
  readonly passedOver?: string;
  keeping: Keeping;
  onChange = (): void => undefined;
  /** The sheets that this page has stored: any other must be written, and one of these that is gone must be removed. */
  private stored = new Set<string>();
  private readonly edited = new Set<string>();
  private isBehind = false;
  private saving = Promise.resolve();
  private latest?: Promise<void>;
  private timer?: number;
  private rest = 0;
  private isLeaving = false;
  private isRemoved = false;
  private lateSettings: LateSettings = {};

  constructor(
    readonly grid: Grid,
    readonly shelf: Shelf,
    { cover, data, origin, passedOver, lateSettings = {} }: Opened,
  ) {
    const { api } = grid;
    this.cover = cover;
    this.passedOver = passedOver;
    this.book = api.createWorkbook({ name: "Yoshin", ...data });
    const active = this.book.getSheetBySheetId(cover.activeSheet ?? "");
    if (active) this.book.setActiveSheet(active);
    this.keeping = origin === "shelf" ? "saved" : "untouched";
    if (origin === "tab") this.changed();
    for (const [key, value] of Object.entries(lateSettings)) void this.saveSetting(key, value ?? undefined);

    api.addEvent(api.Event.CommandExecuted, ({ id, type, params, options }) => {
      const { unitId = this.book.getId(), subUnitId } = (params ?? {}) as { unitId?: string; subUnitId?: string };
      // Results of formulas are calculated again on opening; the cell editor is a document of its own.
      if (type !== CommandType.MUTATION || unitId !== this.book.getId() || options?.onlyLocal) return;
      if (id.startsWith("formula.mutation") && !id.includes("defined-name")) return;
      const isOfWorkbook = /defined-name|insert-sheet/.test(id);
      for (const sheet of subUnitId ? [subUnitId] : isOfWorkbook ? [] : this.stored) this.edited.add(sheet);
      this.changed();
    });
    addEventListener("visibilitychange", () => void this.save());
    addEventListener("beforeunload", (event) => {
      void this.save();
      if (this.keeping === "failed" && !this.isLeaving) remember("copy", JSON.stringify(this.book.save()));
      if (this.keeping === "saving" || this.keeping === "failed" || this.book.isCellEditing()) event.preventDefault();
    });
  }

  changed(sheetId?: string): void {
    if (sheetId) this.edited.add(sheetId);
    this.isBehind = true;
    if (this.keeping !== "failed") this.report("saving");
    this.timer ??= window.setTimeout(() => void this.save(), this.rest);
  }

  /** The tab remembers a setting until it is stored. So a reload cannot lose it, and need not ask first. */
  saveSetting(key: string, value: string | undefined): Promise<void> {
    const workbook = this.book.getWorkbook();
    const settings: Record<string, unknown> = { ...workbook.getCustomMetadata() };
    if (settings[key] === value) return this.save();
    if (value === undefined) delete settings[key];
    else settings[key] = value;
    workbook.setCustomMetadata(settings);
    this.lateSettings[key] = value ?? null;
    this.isBehind = true;
    if (!rememberSettings(this.cover.id, this.lateSettings)) this.changed();
    return this.save();
  }

  /** Resolves once all changes so far are stored, or have failed to be. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    // Not after the write before it: the page may be closing, and the browser keeps transactions in order.
    if (this.isBehind && !this.isRemoved) this.saving = this.write();
    return this.saving;
  }

  /** Opens a stored workbook in this tab, or a new one. */
  async switchTo(id = "new"): Promise<void> {
    await this.save();
    remember("id", id);
    this.isLeaving = true;
    location.reload();
  }

  /** Stores a workbook beside the others, and opens it. */
  async openNew(name: string, data: Partial<IWorkbookData>): Promise<void> {
    const cover = { ...newCover(name, await this.shelf.covers().catch(() => [])), examples: [...LANGUAGES] };
    await this.shelf.write(cover, data, data.sheetOrder ?? []).catch((error: unknown) => {
      if (!remember("copy", JSON.stringify(data))) throw error;
    });
    await this.switchTo(cover.id);
  }

  /** Deletes this workbook, and opens a new one. */
  async remove(): Promise<void> {
    await this.save();
    // A change that comes from here on would bring the workbook back, without its sheets.
    this.isRemoved = true;
    try {
      await this.shelf.remove(this.cover.id);
    } catch (error) {
      this.isRemoved = false;
      throw error;
    }
    await this.switchTo();
  }

  private async write(): Promise<void> {
    const workbook = this.book.getWorkbook();
    // Not `book.save()`, which would copy every cell of every sheet.
    const resources = this.grid.injector.get(IResourceManagerService).getResources(workbook.getUnitId(), workbook.type);
    const data = { ...workbook.getSnapshot(), resources };
    const present = new Set(data.sheetOrder);
    const differing = [...present, ...this.stored].filter((id) => present.has(id) !== this.stored.has(id));
    const changed = new Set([...this.edited, ...differing]);
    const cover = { ...this.cover, activeSheet: this.book.getActiveSheet().getSheetId() };
    [this.stored, this.isBehind] = [present, false];
    this.edited.clear();
    const started = performance.now();
    const writing = this.shelf.write(cover, data, changed);
    this.latest = writing;
    try {
      await writing;
      this.rest = Math.min(REST_RATIO * (performance.now() - started), LONGEST_REST_MILLISECONDS);
      if (this.isBehind || this.latest !== writing) return;
      if (!this.isLeaving) remember("copy", undefined);
      this.lateSettings = {};
      remember("settings", undefined);
      this.report("saved");
    } catch {
      for (const id of changed) this.edited.add(id);
      this.isBehind = true;
      this.report("failed");
    }
  }

  private report(keeping: Keeping): void {
    this.keeping = keeping;
    this.onChange();
  }
}
