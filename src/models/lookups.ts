// A model's look-up tables, as its run will read them.
import { columnOf, raise, type Grid, type PercentRun } from "../cells/grid";
import { labelIn } from "../cells/parse/cell";
import { findLabels } from "../cells/table/join";
import { rangeOf } from "../cells/table/range";
import { InputError } from "../core/input-error";
import { lookupTable, tableGiving, type LookupKey, type LookupTable, type LookupValue } from "../functions/book/lookup";
import { LOOKUP_NAMES } from "../functions/simulation/pane";
import { columnNamed } from "./mapping";
import type { Model } from "./schema";

/** Undefined if it is no look-up table, for which the check gives the reason. */
export function lookupIn({
  cells,
  percent,
}: {
  cells: Grid;
  percent?: readonly PercentRun[];
}): LookupTable | undefined {
  try {
    const range = rangeOf({ rows: cells, percent }, "lookup");
    return range && lookupTable(range, raise);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Those that can be read, by the names of their ranges. */
function lookupsOf({ ranges, percent }: Model): Map<LookupTable, string> {
  const given = LOOKUP_NAMES.filter((name) => name in ranges);
  const read = given.map((name) => [lookupIn({ cells: ranges[name], percent: percent?.[name] }), name] as const);
  return new Map(read.flatMap(([lookup, name]) => (lookup ? [[lookup, name]] : [])));
}

/** The range from which the model's run would take a field, and what that goes by. */
export function lookupGiving(
  model: Model,
  field: LookupValue,
): { range?: string; keys: readonly LookupKey[] } | undefined {
  const lookups = lookupsOf(model);
  const lookup = tableGiving([...lookups.keys()], field);
  return lookup && { range: lookups.get(lookup), keys: lookup.keys };
}

/** The data's columns, from 0, whose header and labels are those of a table that is by neither grade nor sector. */
export function lookupKeyColumns(model: Model, grid: Grid, headers: readonly string[]): number[] {
  const columns = [...lookupsOf(model).keys()].flatMap((lookup) => {
    const column = lookup.keys.length === 0 ? columnNamed(headers, lookup.names[lookup.labelColumn]) : -1;
    if (column < 0) return [];
    const labels = lookup.cellsIn(lookup.labelColumn).map(labelIn);
    const found = findLabels([...new Set(columnOf(grid, column))].map(labelIn), labels);
    return found.some((row) => row >= 0) ? [column] : [];
  });
  return [...new Set(columns)];
}
