import type { InputError, Place } from "../../core/input-error";
import type { Text } from "../../core/text";
import { addressOf } from "../../excel/addresses";
import type { Area } from "../../excel/workbook";
import type { Analysis } from "../../models/analyses";
import { originOf, type Call } from "../../models/call";
import { inPaneWords, settingLook } from "../../models/labels";
import type { Draft } from "./draft";

/** One cause, however many rows share it. */
export interface Fault {
  /** The pane's name for the column, the range or the setting. */
  field?: Text;
  /** Of the first row. */
  text: Text;
  /** Such as "F12" or "Row 12", each with its cells if they are in the workbook. */
  places: { name: Text; area?: Area }[];
}

/** What differs between two messages about one cause: the value, in figures or in quotes. */
const VALUES = /"[^"]*"|-?\d[\d,.]*(e[-+]?\d+)?/g;

export function fieldOf({ argument, field }: Place, analysis: Analysis): Text | undefined {
  const inputs = [...analysis.roles, ...analysis.ranges];
  const input = inputs.find(({ name }) => name === argument) ?? inputs.find(({ name }) => name === field);
  const name = field ?? ([analysis.table, "data", "options"].includes(argument) ? undefined : argument);
  return input?.label ?? (name === undefined ? undefined : settingLook({ function: analysis.id }, name).label);
}

export function placesOf(place: Place, { table, ranges }: Draft, call?: Call): Fault["places"] {
  const origin = call && originOf(call, place);
  if (!origin) return [];
  const source = origin.range ? ranges[origin.range] : table;
  const within = source && "area" in source ? source.area : undefined;
  if (!within) return [{ name: { en: `Row ${origin.row + 1}`, ja: `${origin.row + 1} 行目` } }];
  const area = {
    sheet: within.sheet,
    row: within.row + origin.row,
    column: within.column + (origin.column ?? 0),
    rows: 1,
    columns: origin.column === undefined ? within.columns : 1,
  };
  return [{ name: { en: addressOf(area), ja: addressOf(area) }, area }];
}

/** The errors of a check as the pane lists them: by cause, from the top row down. */
export function faultsOf(errors: readonly InputError[], draft: Draft, call?: Call): Fault[] {
  const faults = new Map<string, Fault>();
  for (const error of errors.toSorted((a, b) => (a.place.row ?? 0) - (b.place.row ?? 0))) {
    const { argument, field, row } = error.place;
    const cause = JSON.stringify([
      argument,
      field,
      row === undefined ? error.text.en : error.text.en.replace(VALUES, ""),
    ]);
    const fault = faults.get(cause) ?? {
      field: fieldOf(error.place, draft.analysis),
      text: inPaneWords(error.text, draft.analysis),
      places: [],
    };
    fault.places.push(...placesOf(error.place, draft, call));
    faults.set(cause, fault);
  }
  return [...faults.values()];
}
