import { columnOf, type Grid } from "../cells/grid";
import { groupByLabel } from "../functions/book/obligors";
import type { Mapping } from "../models/schema";
import type { LabelColumn } from "./groups";

/** A column with more values than this holds ids or amounts. */
const MOST_GROUPS = 1000;
const MOST_COLUMNS = 20;
const GROUPING_ROLES = ["sector", "grade"];

function hasFewValues(grid: Grid, column: number): boolean {
  const seen = new Set<unknown>();
  return grid.every((row) => seen.add(row[column]).size <= MOST_GROUPS);
}

/** Sector and grade first, then the columns that the model does not use. A report can total by any of them. */
export function labelColumnsOf(grid: Grid, names: readonly string[], mapping: Mapping): LabelColumn[] {
  const roleOf = (header: string): string | undefined =>
    Object.keys(mapping).find((role) => mapping[role].includes(header));
  const columns = names.map((header, column) => ({ header, column, role: roleOf(header) }));
  return [...GROUPING_ROLES, undefined]
    .flatMap((wanted) => columns.filter(({ role }) => role === wanted))
    .filter(({ header, column }) => !header.startsWith("#") && hasFewValues(grid, column))
    .slice(0, MOST_COLUMNS)
    .map(({ header, column, role }) => {
      const groups = groupByLabel(columnOf(grid, column).map((cell) => cell ?? ""));
      return { header, role, names: groups.names, codes: Uint16Array.from(groups.ofLoan) };
    });
}
