import type { Setting, Settings } from "../cells/readers/options";
import type { ColumnOption } from "../functions/book/parameters";
import { findFunction } from "../functions/catalogue";
import { optionsOf } from "../functions/documentation";
import type { Analysis } from "./analyses";
import type { SettingValues } from "./schema";

/** The settings whose value is the header of a column. */
export function columnSettingsOf({ settings }: Analysis): string[] {
  return Object.keys(settings).filter((name) => settings[name].namesColumn);
}

function takesCells({ table, roles, ranges }: Analysis, parameter: string): boolean {
  const fromColumns = table ? [table] : roles.map(({ name }) => name);
  return fromColumns.includes(parameter) || ranges.some(({ name }) => name === parameter);
}

/** A model chooses its columns by role, so an option that names a column is no setting, or only as one value for all. */
function inModel([name, option]: [string, Setting]): [string, Setting][] {
  const setting = "inModel" in option ? (option as ColumnOption<unknown>).inModel : option;
  return setting ? [[name, setting]] : [];
}

/** The function's options and its parameters that take one value, as its declaration gives them. */
export function settingsOf(analysis: Analysis): Settings {
  const parameters = Object.entries(findFunction(analysis.id).parameters);
  return Object.fromEntries(
    parameters
      .filter(([name]) => !takesCells(analysis, name))
      .flatMap(([name, parameter]): [string, Setting][] => {
        const options = Object.entries(optionsOf(parameter));
        return options.length > 0 ? options.flatMap(inModel) : [[name, parameter]];
      }),
  );
}

/** With today's defaults written out, a model means the same after a release changes one. */
export function withDefaults(analysis: Analysis, given: SettingValues): SettingValues {
  const values = Object.entries(settingsOf(analysis)).map(([name, setting]) => [name, given[name] ?? setting.default]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined && value !== "")) as SettingValues;
}

export function withoutDefaults(analysis: Analysis, given: SettingValues): SettingValues {
  const settings = settingsOf(analysis);
  return Object.fromEntries(Object.entries(given).filter(([name, value]) => value !== settings[name].default));
}
