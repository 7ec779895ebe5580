import { isBlank, toGrid, type Argument, type Grid, type Selection } from "../cells/grid";
import { anySpelling } from "../cells/parse/spelling";
import type { Setting } from "../cells/readers/options";
import { InputError, type Place } from "../core/input-error";
import { quote } from "../core/text";
import { LOADING_HEADER } from "../functions/book/fields";
import { findFunction } from "../functions/catalogue";
import { optionsOf } from "../functions/documentation";
import { LOADINGS, type Role } from "../functions/pane-offer";
import { findAnalysis, type Analysis } from "./analyses";
import { digestOf, fingerprintOf, materialSettings, meaningsOf } from "./fingerprint";
import { lookupKeyColumns } from "./lookups";
import { columnNamed, findHeader, roleFault, suggestMapping, type Header } from "./mapping";
import type { Mapping, Model, RunRecord } from "./schema";
import { columnSettingsOf, withDefaults, withoutDefaults } from "./settings";

/** What a run was given, as its record keeps it. */
export type Inputs = Pick<RunRecord, "function" | "settings" | "rows" | "inputs" | "fingerprint">;

export interface Call {
  id: string;
  /** Rows keep their numbers, so a fault's row is the row of the data. */
  args: Argument[];
  inputs: Inputs;
  /** For each role, the positions from 0 of its columns in the data. */
  positions: Record<string, number[]>;
}

interface Table {
  data: Selection["table"];
  grid: Grid;
  header: Header;
  positions: Call["positions"];
  /** What the call names the columns that settings name. */
  named: Record<string, string>;
}

const DATA = "data";
/** The columns that look-up tables go by, where they have no other role. They keep their headers. */
export const LOOKUP_KEYS: Role = { name: "keys", label: { en: "Look-up columns", ja: "対応表のキー列" } };

/** A column that a setting names goes by that setting's name in the call, unless it has a role. */
function settingRolesOf(analysis: Analysis): Role[] {
  return columnSettingsOf(analysis).map((name) => ({ name, label: analysis.settings[name].label }));
}

function positionsOf(
  { roles }: Analysis,
  mapping: Mapping,
  { names }: Header,
  ranges: readonly string[],
): Call["positions"] {
  const used = new Set<number>();
  const positionOf = (role: string, name: string): number => {
    const position = columnNamed(names, name);
    if (position >= 0 && !used.has(position)) {
      used.add(position);
      return position;
    }
    throw new InputError(
      { argument: DATA, field: role },
      position < 0
        ? {
            code: "missing",
            en: `There is no column ${quote(name)}. Rename the column, or choose another in the model.`,
            ja: `${quote(name)} という列がありません。列名を変更するか、モデルで別の列を選んでください。`,
          }
        : {
            code: "ambiguous",
            en: `The column ${quote(name)} is chosen twice. Choose another.`,
            ja: `列 ${quote(name)} が重複して選ばれています。別の列を選んでください。`,
          },
    );
  };
  const entries = roles.map((role) => {
    const chosen = mapping[role.name] ?? [];
    const fault = roleFault(role, chosen, ranges);
    if (fault) throw new InputError({ argument: DATA, field: role.name }, fault);
    return [role.name, chosen.map((name) => positionOf(role.name, name))] as const;
  });
  return Object.fromEntries(entries.filter(([, positions]) => positions.length > 0));
}

/** For a model that names no columns. A column without effect is left out, so that it cannot change the fingerprint. */
function mappingByHeader(analysis: Analysis, { ranges, settings }: Model, grid: Grid): Mapping {
  const suggested = suggestMapping(analysis, grid);
  const isGiven = (name: string): boolean => name in ranges || name in settings || name in suggested;
  const inUse = analysis.roles.filter(({ name, onlyWith }) => name in suggested && (onlyWith?.some(isGiven) ?? true));
  return Object.fromEntries(inUse.map(({ name }) => [name, suggested[name]]));
}

function tableOf(analysis: Analysis, model: Model, data: Argument): Table {
  const grid = toGrid(data, DATA);
  if (!grid) {
    throw new InputError(DATA, {
      code: "missing",
      en: "There is no data. Choose a range or a file that has some.",
      ja: "データがありません。データのある範囲またはファイルを選んでください。",
    });
  }
  const mapping = Object.keys(model.columns).length > 0 ? model.columns : mappingByHeader(analysis, model, grid);
  const header = findHeader(analysis, grid, mapping);
  const positions = positionsOf(analysis, mapping, header, Object.keys(model.ranges));
  const named: Table["named"] = {};
  for (const setting of columnSettingsOf(analysis)) {
    const column = columnNamed(header.names, String(model.settings[setting] ?? ""));
    if (column < 0) continue;
    named[setting] = Object.keys(positions).find((role) => positions[role][0] === column) ?? setting;
    if (named[setting] === setting) positions[setting] = [column];
  }
  const used = Object.values(positions).flat();
  const keys = lookupKeyColumns(model, grid, header.names).filter((column) => !used.includes(column));
  if (keys.length > 0) positions[LOOKUP_KEYS.name] = keys;
  return { data: data as Selection["table"], grid, header, positions, named };
}

/** What the function is to call a column: its role, a loading's factor, or the group that its header names. */
function nameFor({ table }: Analysis, { name, besideGroup }: Role, given: string): string {
  if (name === LOADINGS) return LOADING_HEADER.test(given) ? given : `w_${given}`;
  if (name === LOOKUP_KEYS.name) return given;
  if (table) return name;
  if (!besideGroup) return given;
  const group = given.replace(new RegExp(anySpelling(...besideGroup), "i"), "");
  return group.replace(/^[\s_:・(（]+|[\s_:・)）]+$/g, "") || given;
}

/** The roles' columns. The whole table goes along, so that its units, totals and periods are read as in a formula. */
function selectionOf(analysis: Analysis, { data, header, positions }: Table, roles: readonly Role[]): Selection | null {
  const chosen = roles.flatMap((role) =>
    (positions[role.name] ?? []).map((column) => ({ column, name: nameFor(analysis, role, header.names[column]) })),
  );
  return chosen.length > 0 ? { table: data, header: header.row, chosen } : null;
}

async function digestsOf(
  { roles }: Analysis,
  table: Table | undefined,
  ranges: Model["ranges"],
): Promise<Pick<Inputs, "rows" | "inputs">> {
  const inputs: Inputs["inputs"] = {};
  for (const [name, grid] of Object.entries(ranges)) inputs[name] = await digestOf(grid.map(meaningsOf));
  if (!table) return { rows: 0, inputs };
  const material = Object.entries(table.positions).filter(
    ([name]) => !roles.find((role) => role.name === name)?.isOnlyShown,
  );
  const used = material.flatMap(([, columns]) => columns);
  const body = table.grid.filter((cells, row) => row > table.header.row && used.some((at) => !isBlank(cells[at])));
  for (const [role, columns] of material)
    inputs[role] = await digestOf(columns.map((column) => meaningsOf(body.map((cells) => cells[column]))));
  return { rows: body.length, inputs };
}

function argumentsOf(analysis: Analysis, model: Model, table: Table | undefined): Record<string, Argument> {
  const settings = withDefaults(analysis, model.settings);
  const argumentOf = (name: string, parameter: Setting): Argument => {
    if (table && name === analysis.table)
      return selectionOf(analysis, table, [...analysis.roles, ...settingRolesOf(analysis), LOOKUP_KEYS]);
    const role = analysis.table ? undefined : analysis.roles.find((known) => known.name === name);
    if (table && role) return selectionOf(analysis, table, [role]);
    if (name in model.ranges) return rangeArgument(model, name);
    const options = Object.keys(optionsOf(parameter));
    if (options.length === 0) return settings[name] ?? null;
    return options.filter((key) => key in settings).map((key) => [key, table?.named[key] ?? settings[key]]);
  };
  const parameters = Object.entries(findFunction(analysis.id).parameters);
  return Object.fromEntries(parameters.map(([name, parameter]) => [name, argumentOf(name, parameter)]));
}

/** One of a model's ranges as a function takes it; null if the model lacks it. */
export function rangeArgument({ ranges, percent }: Model, name: string): Argument {
  return name in ranges ? { rows: ranges[name], percent: percent?.[name] } : null;
}

/** The arguments of a model's call by their names, for another function to take some of them. */
export function namedArguments(model: Model, data: Argument): Record<string, Argument> {
  const analysis = findAnalysis(model.function);
  return argumentsOf(analysis, model, tableOf(analysis, model, data));
}

/** The call that a model makes of its data. It unpacks the data, so a page leaves it to a worker. */
export async function prepareCall(model: Model, data?: Argument): Promise<Call> {
  const analysis = findAnalysis(model.function);
  const { id } = analysis;
  const table = analysis.roles.length > 0 ? tableOf(analysis, model, data) : undefined;
  const settings = materialSettings(withDefaults(analysis, model.settings));
  const { rows, inputs } = await digestsOf(analysis, table, model.ranges);
  const fingerprint = await fingerprintOf(id, withoutDefaults(analysis, settings), inputs);
  return {
    id,
    args: Object.values(argumentsOf(analysis, model, table)),
    inputs: { function: id, settings, rows, inputs, fingerprint },
    positions: table?.positions ?? {},
  };
}

/** A cell of the data or of one of the model's ranges, from 0. A fault of a whole row has no column. */
export interface Origin {
  range?: string;
  row: number;
  column?: number;
}

/** The cell behind a fault in a call. */
export function originOf({ id, positions }: Call, { argument, field, row, column }: Place): Origin | undefined {
  if (row === undefined) return undefined;
  const { table, ranges } = findAnalysis(id);
  const at = column === undefined ? undefined : column - 1;
  if (ranges.some(({ name }) => name === argument)) return { range: argument, row: row - 1, column: at };
  if (argument === table) return { row: row - 1, column: at ?? positions[field ?? ""]?.[0] };
  return argument in positions ? { row: row - 1, column: at ?? positions[argument][0] } : undefined;
}
