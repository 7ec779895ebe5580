import type { PackedGrid } from "../../cells/grid";
import type { Transfer, Workbook } from "../../excel/workbook";
import { ANALYSES, findAnalysis, type Analysis } from "../../models/analyses";
import { columnNamed, findHeader, suggestMapping } from "../../models/mapping";
import type { Mapping, Model, RunRecord } from "../../models/schema";
import { settingsOf } from "../../models/settings";
import { heldRange } from "../../runs/ranges";
import { rangeOfSet } from "../../sets/set-range";
import { readTable, tableAt, type DataTable, type HeldRows } from "../data/data-table";
import { lookupAmong } from "../data/lookup";
import { rangeAt, type SmallRange } from "../data/small-range";
import { Store } from "../store";
import { emptyDraft, type Draft } from "./draft";

function only<T>(record: Record<string, T>, keep: (name: string) => boolean): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => keep(name)));
}

/** The mapping in the table's own spelling, without the roles whose columns it lacks. */
function fitted(analysis: Analysis, { head }: DataTable, mapping: Mapping): Mapping {
  const { names } = findHeader(analysis, head, mapping);
  const found = Object.entries(mapping).filter(([, wanted]) => wanted.every((name) => columnNamed(names, name) >= 0));
  return Object.fromEntries(
    found.map(([role, wanted]) => [role, wanted.map((name) => names[columnNamed(names, name)])]),
  );
}

/** A mapping that fits the table stays whole. Where it does not, the headers fill its gaps. */
function mappingFor(
  analysis: Analysis,
  table: DataTable,
  earlier: Mapping,
  { keepWhole }: { keepWhole: boolean },
): Mapping {
  const kept = fitted(analysis, table, earlier);
  const fits = Object.keys(kept).length > 0 && Object.keys(kept).length === Object.keys(earlier).length;
  if (fits && keepWhole) return kept;
  const taken = Object.values(kept).flat();
  const suggested = suggestMapping(analysis, table.head);
  return { ...only(suggested, (role) => !suggested[role].some((name) => taken.includes(name))), ...kept };
}

/** The draft, and every way to change it. */
export class Setup extends Store<Draft> {
  /** The drafts of the other analyses, so that a look at one loses nothing. */
  private readonly setAside = new Map<Analysis, Draft>();

  constructor(private readonly workbook: Workbook) {
    super(emptyDraft(ANALYSES[0]));
  }

  /** A portfolio simulation that has no data yet takes over the other's data and settings. */
  chooseAnalysis(analysis: Analysis): void {
    const { analysis: before, table, columns, settings, ranges } = this.state;
    this.setAside.set(before, this.state);
    const fresh = this.setAside.get(analysis) ?? emptyDraft(analysis);
    if (fresh.table || !analysis.table || analysis.table !== before.table) return this.update(fresh);
    const shared = only(columns, (role) => analysis.roles.some(({ name }) => name === role));
    this.update({
      ...fresh,
      table,
      columns: table ? mappingFor(analysis, table, shared, { keepWhole: false }) : {},
      settings: only(settings, (name) => name in settingsOf(analysis)),
      ranges: only(ranges, (range) => analysis.ranges.some(({ name }) => name === range)),
    });
  }

  /** A named model keeps its mapping, so that it means the same on this data. */
  useTable(table: DataTable): void {
    const { analysis, name, ranges, table: before } = this.state;
    const columns = mappingFor(analysis, table, this.state.columns, { keepWhole: name !== "" });
    // A look-up table that came with the last file gives way to the one in this file.
    const isFree =
      !ranges.lookup || (ranges.lookup.sheets === before?.sheets && before?.sheets && before.sheets !== table.sheets);
    const lookup = isFree && table.sheets && lookupAmong(table.sheets, analysis, columns);
    this.update({ table, columns, ranges: lookup ? { ...ranges, lookup } : ranges });
  }

  /** A column serves one role, so it leaves the one it had. */
  mapRole(role: string, names: string[]): void {
    const others = Object.entries(this.state.columns).map(([other, chosen]) => [
      other,
      chosen.filter((name) => !names.includes(name)),
    ]);
    const columns = { ...(Object.fromEntries(others) as Mapping), [role]: names };
    this.update({ columns: only(columns, (name) => columns[name].length > 0) });
  }

  useRange(name: string, range: SmallRange): void {
    this.update({ ranges: { ...this.state.ranges, [name]: range } });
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

  noteRun(lastRun: RunRecord): void {
    if (lastRun.function === this.state.analysis.id) this.update({ lastRun });
  }

  reset(): void {
    this.update(emptyDraft(this.state.analysis));
  }

  /** Opens a model with the rows it came with, or else with its source if this workbook has that. */
  async open(model: Model, rows?: HeldRows): Promise<void> {
    const analysis = findAnalysis(model.function);
    const file = model.source && "file" in model.source ? model.source.file : model.name;
    const table = rows ? { source: { file }, ...rows } : await this.sourceOf(model, analysis);
    this.update({
      analysis,
      name: model.name,
      settings: Object.fromEntries(Object.entries(model.settings).map(([name, value]) => [name, String(value)])),
      table,
      columns: table ? mappingFor(analysis, table, model.columns, { keepWhole: true }) : model.columns,
      ranges: Object.fromEntries(Object.keys(model.ranges).map((name) => [name, heldRange(model, name)])),
      reference: model.lastRun,
      lastRun: model.lastRun,
    });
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

  private async sourceOf({ source, columns }: Model, analysis: Analysis): Promise<DataTable | undefined> {
    if (!source || "file" in source) return undefined;
    // Another desk's workbook need not have that sheet, or may keep something else there.
    const table = await tableAt(this.workbook, source).catch(() => undefined);
    const fits = table && Object.keys(fitted(analysis, table, columns)).length === Object.keys(columns).length;
    return fits ? table : undefined;
  }
}
