// What a draft keeps, and what it loses, when it is given other data.
import type { Analysis } from "../../models/analyses";
import { columnNamed, findHeader, suggestMapping } from "../../models/mapping";
import type { Mapping } from "../../models/schema";
import type { DataTable } from "../data/data-table";
import { lookupAmong } from "../data/lookup";
import { cameWith, namesakeIn, type SmallRange } from "../data/small-range";
import type { Draft } from "./draft";

export function only<T>(record: Record<string, T>, keep: (name: string) => boolean): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => keep(name)));
}

/** The mapping in the table's own spelling, without the roles whose columns it lacks. */
export function fitted(analysis: Analysis, { head }: DataTable, mapping: Mapping): Mapping {
  const { names } = findHeader(analysis, head, mapping);
  const found = Object.entries(mapping).filter(([, wanted]) => wanted.every((name) => columnNamed(names, name) >= 0));
  return Object.fromEntries(
    found.map(([role, wanted]) => [role, wanted.map((name) => names[columnNamed(names, name)])]),
  );
}

/** A mapping that fits the table stays whole. Where it does not, the headers fill its gaps. */
export function mappingFor(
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

/**
 * The ranges for new data. Those that came in the last data's file give way to the same sheets of the new one, so that
 * last quarter's master scale is not used unseen. One that has no successor counts as stored from then on.
 */
export function rangesBeside(table: DataTable, draft: Draft, columns: Mapping): Draft["ranges"] {
  const { sheets } = table;
  if (!sheets) return draft.ranges;
  const ranges = { ...draft.ranges };
  const offered = (): SmallRange | undefined => lookupAmong(sheets, draft.analysis, columns);
  for (const [name, range] of Object.entries(ranges)) {
    if (sheets === draft.table?.sheets || range.isStored || !cameWith(draft.source, range)) continue;
    ranges[name] = namesakeIn(sheets, range) ??
      (name === "lookup" ? offered() : undefined) ?? { ...range, isStored: true };
  }
  const lookup = "lookup" in ranges ? undefined : offered();
  return lookup ? { ...ranges, lookup } : ranges;
}

/** The columns without which a run would go ahead and give other figures. */
export function lostFrom(earlier: Mapping, columns: Mapping, { roles }: Analysis): Mapping {
  const mayGoUnseen = roles.filter(({ many, isOnlyShown }) => !many && !isOnlyShown);
  return only(earlier, (role) => !(role in columns) && mayGoUnseen.some(({ name }) => name === role));
}

export function leavesSample({ sampleSheets }: Draft, table: DataTable): boolean {
  return sampleSheets.length > 0 && !("area" in table && sampleSheets.includes(table.area.sheet));
}
