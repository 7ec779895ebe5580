import type { PackedGrid } from "../../cells/grid";
import type { Transfer, Workbook } from "../../excel/workbook";
import { ANALYSES, type Analysis } from "../../models/analyses";
import type { Mapping, Model, RunRecord } from "../../models/schema";
import { settingsOf } from "../../models/settings";
import type { FinishedRun } from "../../runs/finished-run";
import { questionsOf, type Previous } from "../../runs/inquiries";
import { rangeOfSet } from "../../sets/set-range";
import { readTable, tableAt, type DataTable, type HeldRows } from "../data/data-table";
import { rangeAt, type SmallRange } from "../data/small-range";
import { Store } from "../store";
import { draftOf, emptyDraft, type Draft } from "./draft";
import { fitted, leavesSample, lostFrom, mappingFor, only, rangesBeside } from "./new-data";

/** The draft, and every way to change it. */
export class Setup extends Store<Draft> {
  /** The drafts of the other analyses, so that a look at one loses nothing. */
  private readonly setAside = new Map<Analysis, Draft>();
  private readonly first = this.state;

  constructor(private readonly workbook: Workbook) {
    super(emptyDraft(ANALYSES[0]));
  }

  get isUntouched(): boolean {
    return this.state === this.first;
  }

  /** A portfolio simulation that has no data yet takes over the other's data and settings. */
  chooseAnalysis(analysis: Analysis): void {
    const {
      analysis: before,
      table,
      source,
      columns,
      settings,
      ranges,
      isOneFactor,
      lostColumns,
      sampleSheets,
    } = this.state;
    this.setAside.set(before, this.state);
    const fresh = this.setAside.get(analysis) ?? emptyDraft(analysis);
    if (fresh.source || !analysis.table || analysis.table !== before.table) return this.update(fresh);
    const shared = only(columns, (role) => analysis.roles.some(({ name }) => name === role));
    this.update({
      ...fresh,
      table,
      source,
      isOneFactor,
      sampleSheets,
      lostColumns: only(lostColumns, (role) => analysis.roles.some(({ name }) => name === role)),
      columns: table ? mappingFor(analysis, table, shared, { keepWhole: false }) : {},
      settings: only(settings, (name) => name in settingsOf(analysis)),
      ranges: only(ranges, (range) => analysis.ranges.some(({ name }) => name === range)),
    });
  }

  /** A named model keeps its mapping, so that it means the same on this data. Nothing of the sample's outlives its data. */
  useTable(table: DataTable): void {
    const draft = leavesSample(this.state, table) ? emptyDraft(this.state.analysis) : this.state;
    const { analysis, name, lastRun } = draft;
    const earlier = { ...draft.lostColumns, ...draft.columns };
    const columns = mappingFor(analysis, table, earlier, { keepWhole: name !== "" });
    const lostColumns = lastRun || name ? lostFrom(earlier, columns, analysis) : {};
    const ranges = rangesBeside(table, draft, columns);
    this.update({ ...draft, table, source: table.source, columns, lostColumns, ranges, previous: undefined });
  }

  noteSample(sampleSheets: string[]): void {
    this.update({ sampleSheets });
  }

  /** A column serves one role, so it leaves the one it had. */
  mapRole(role: string, names: string[]): void {
    const others = Object.entries(this.state.columns).map(([other, chosen]) => [
      other,
      chosen.filter((name) => !names.includes(name)),
    ]);
    const columns = { ...(Object.fromEntries(others) as Mapping), [role]: names };
    this.update({
      columns: only(columns, (name) => columns[name].length > 0),
      lostColumns: only(this.state.lostColumns, (name) => name !== role),
    });
  }

  useRange(name: string, range: SmallRange): void {
    // Correlations that are given and then left out must be chosen again.
    const isOneFactor = this.state.isOneFactor && name !== "sectors";
    this.update({ ranges: { ...this.state.ranges, [name]: range }, isOneFactor });
  }

  clearRange(name: string): void {
    this.update({ ranges: only(this.state.ranges, (other) => other !== name) });
  }

  /** Undefined brings back the default. */
  type(name: string, text: string | undefined): void {
    const others = only(this.state.settings, (other) => other !== name);
    this.update({ settings: text === undefined ? others : { ...others, [name]: text } });
  }

  rename(name: string): void {
    this.update({ name });
  }

  setOneFactor(isOneFactor: boolean): void {
    this.update({ isOneFactor });
  }

  compareNextRunWith(previous: Previous): void {
    this.update({ previous });
  }

  noteRun(lastRun: RunRecord): void {
    if (lastRun.function === this.state.analysis.id) this.update({ lastRun, previous: undefined });
  }

  /** What was chosen and asked for one of this draft's runs holds for its next. */
  noteChoices({ setupId, report, inquiries }: Pick<FinishedRun, "setupId" | "report" | "inquiries">): void {
    if (setupId === this.state.id) this.update({ report, questions: questionsOf(inquiries) });
  }

  reset(): void {
    this.update(emptyDraft(this.state.analysis));
  }

  /** Opens a model with the rows it came with, or else with its source if this workbook has that. */
  async open(model: Model, rows?: HeldRows): Promise<void> {
    const file = model.source && "file" in model.source ? model.source.file : model.name;
    const draft = draftOf(rows ? { ...model, source: { file } } : model);
    const { analysis, columns } = draft;
    const table = await this.dataOf(draft, rows);
    if (analysis !== this.state.analysis) this.setAside.set(this.state.analysis, this.state);
    this.update({
      ...draft,
      table,
      columns: table ? mappingFor(analysis, table, columns, { keepWhole: true }) : columns,
    });
  }

  /** Every analysis's draft, the one in view first. */
  drafts(): Draft[] {
    return [this.state, ...[...this.setAside.values()].filter(({ analysis }) => analysis !== this.state.analysis)];
  }

  /** Takes up drafts that were kept, each with the rows of its file if those are at hand. Nothing replaces what the user has begun. */
  async restore(kept: readonly { draft: Draft; rows?: HeldRows }[]): Promise<void> {
    const drafts: Draft[] = [];
    for (const { draft, rows } of kept) drafts.push({ ...draft, table: await this.dataOf(draft, rows) });
    for (const draft of drafts) if (!this.setAside.has(draft.analysis)) this.setAside.set(draft.analysis, draft);
    if (this.isUntouched && drafts.length > 0) this.update(drafts[0]);
  }

  /** The draft with its ranges as they stand now, and the rows of its data if they are wanted. */
  async refreshed(withRows: boolean, transfer?: Transfer): Promise<{ draft: Draft; grid?: PackedGrid }> {
    const draft = this.state;
    const ranges = { ...draft.ranges };
    for (const [name, { area, set }] of Object.entries(ranges)) {
      // A set's table goes by its name, which follows it as a new revision makes it grow.
      if (area) ranges[name] = (set && (await rangeOfSet(this.workbook, set))) || (await rangeAt(this.workbook, area));
    }
    const isRevised = (name: string): boolean =>
      JSON.stringify(ranges[name].set) !== JSON.stringify(draft.ranges[name].set);
    if (this.state.ranges === draft.ranges && Object.keys(ranges).some(isRevised))
      this.update({ ranges: { ...draft.ranges, ...only(ranges, isRevised) } });
    if (!draft.table || !withRows) return { draft: { ...draft, ranges } };
    const { table, grid } = await readTable(this.workbook, draft.table, transfer);
    const outline = ({ head, rowCount, ...rest }: DataTable): string =>
      JSON.stringify([head, rowCount, "area" in rest && [rest.area, rest.continues]]);
    if (this.state.table === draft.table && outline(table) !== outline(draft.table)) this.update({ table });
    return { draft: { ...draft, ranges, table }, grid };
  }

  private async dataOf({ analysis, source, columns }: Draft, rows?: HeldRows): Promise<DataTable | undefined> {
    if (!source || "file" in source) return source && rows && { source, ...rows };
    // Another desk's workbook need not have that sheet, or may keep something else there.
    const table = await tableAt(this.workbook, source).catch(() => undefined);
    const fits = table && Object.keys(fitted(analysis, table, columns)).length === Object.keys(columns).length;
    return fits ? table : undefined;
  }
}
