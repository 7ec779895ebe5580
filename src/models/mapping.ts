import { toGrid, type Cell, type Grid } from "../cells/grid";
import { labelIn } from "../cells/parse/cell";
import { HEAD_ROWS } from "../cells/table/block";
import { columnsNamed, likelyColumns } from "../cells/table/headers";
import { findLayout } from "../cells/table/layout";
import { quote, type Text } from "../core/text";
import { LOADING_HEADER } from "../functions/book/fields";
import { LOADINGS, type Role } from "../functions/pane-offer";
import type { Analysis } from "./analyses";
import type { Mapping } from "./schema";

export interface Header {
  /** From 0. */
  row: number;
  /** A distinct name for every column. */
  names: string[];
}

/** A repeated header gets "#2", and a blank one is "#" with its position. */
export function distinctNames(cells: readonly Cell[]): string[] {
  const seen = new Map<string, number>();
  return cells.map((cell, column) => {
    const name = labelIn(cell);
    if (name === "") return `#${column + 1}`;
    const times = (seen.get(name) ?? 0) + 1;
    seen.set(name, times);
    return times === 1 ? name : `${name} #${times}`;
  });
}

/** The position of the one column that a name means, or -1. */
export function columnNamed(names: readonly string[], wanted: string): number {
  const found = columnsNamed(names, wanted);
  return found.length === 1 ? found[0] : -1;
}

function suggestions({ roles }: Analysis, cells: readonly Cell[]): Mapping {
  const names = distinctNames(cells);
  const free = cells.map(labelIn);
  const entries = roles.map(({ name: role, headers = {}, many, isOnlyShown }) => {
    const likely =
      role === LOADINGS
        ? [...names.keys()].filter((column) => LOADING_HEADER.test(names[column]))
        : likelyColumns(free, role, headers, many);
    const found = isOnlyShown ? likely.slice(0, 1) : likely;
    for (const column of found) free[column] = "";
    return [role, found.map((column) => names[column])] as const;
  });
  return Object.fromEntries(entries.filter(([, chosen]) => chosen.length > 0));
}

/** The row that names most of the mapped columns, or failing that most known ones. */
export function findHeader(analysis: Analysis, grid: Grid, mapping: Mapping = {}): Header {
  const wanted = Object.values(mapping)
    .flat()
    .filter((name) => !name.startsWith("#"));
  const namesIn = (cells: readonly Cell[]): number => {
    const names = distinctNames(cells);
    const mapped = wanted.filter((name) => columnNamed(names, name) >= 0).length;
    return mapped * (analysis.roles.length + 1) + Object.keys(suggestions(analysis, cells)).length;
  };
  const top = toGrid(grid.slice(0, HEAD_ROWS), "data");
  const row = top ? Math.max(findLayout(top, { namesIn }).header, 0) : 0;
  return { row, names: distinctNames(grid[row] ?? []) };
}

/** Why these columns will not do for the role. `ranges` are the names of those that may stand in for it. */
export function roleFault(
  { required, many, unless = [] }: Role,
  chosen: readonly string[] = [],
  ranges: readonly string[] = [],
): Text | undefined {
  if (required && chosen.length === 0 && !unless.some((name) => ranges.includes(name)))
    return { en: "It needs a column. Choose one.", ja: "列を選んでください。" };
  if (many || chosen.length <= 1) return undefined;
  const [first, second] = chosen.map(quote);
  return {
    en: `It could be ${first} or ${second}. Choose one.`,
    ja: `${first} と ${second} が候補です。どちらかを選んでください。`,
  };
}

/** The mapping that the headers suggest. Rivals for one role are all kept, so that the user has to choose. */
export function suggestMapping(analysis: Analysis, grid: Grid): Mapping {
  return suggestions(analysis, grid[findHeader(analysis, grid).row] ?? []);
}
