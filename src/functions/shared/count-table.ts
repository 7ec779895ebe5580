// A table with a row per period and group, as RATING.COHORTS gives it, in place of the two ranges of a history.
import type { Report } from "../../cells/grid";
import { EMPTY, labelIn } from "../../cells/parse/cell";
import { isPeriod } from "../../cells/parse/periods";
import { saysPeriod } from "../../cells/parse/words";
import { COUNT } from "../../cells/readers/domain";
import { FieldTable } from "../../cells/readers/fields";
import { hasFields } from "../../cells/readers/has-fields";
import { namesRows } from "../../cells/table/labels";
import type { Range } from "../../cells/table/range";
import { InputError, type Place, type Refusal } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import { formatNumber, quote } from "../../core/text";
import type { Counts } from "../../engine/correlation/counts";
import { groupsOf, periodsOf } from "./classes";

/** Named groups over the same periods. */
export interface Groups<T> {
  names: string[];
  groups: T[];
  /** Where a period of a group is in the range of defaults or rates. */
  placeOf: (group: number, period: number) => Place;
}

const COUNT_FIELDS = {
  obligors: { named: ["obligorCount"] },
  defaults: { named: ["defaultCount"] },
  period: { named: ["cohort"] },
  group: { named: [["sector", "grade", "group"]] },
} as const;

export const NO_OBLIGORS: Refusal = {
  code: "missing",
  en: "It is missing or empty. Select the numbers of obligors, or give one table with the columns obligors and defaults.",
  ja: "省略されているか空です。債務者数の範囲を選択するか、obligors と defaults の列を持つ表を指定してください。",
};

export const OBLIGORS_TWICE: Refusal = {
  code: "ambiguous",
  en: "The table of counts has the obligors already. Leave this argument empty, keeping its comma.",
  ja: "件数の表に債務者数が含まれています。この引数はカンマを残して空にしてください。",
};

export function tooManyDefaults(defaults: number, obligors: number): Refusal {
  const [many, few] = [formatNumber(defaults), formatNumber(obligors)];
  return {
    code: "out-of-range",
    en: `${many} defaults are more than the ${few} obligors. Check the counts, and that defaults come first.`,
    ja: `デフォルト件数 ${many} が債務者数 ${few} を超えています。件数と、引数の順序（デフォルト件数が先）を確認してください。`,
    remedy: { name: "swap-counts" },
  };
}

export interface CountTable {
  table: FieldTable<keyof typeof COUNT_FIELDS>;
  /** The columns that tell the rows apart, from 0. */
  period: number | undefined;
  group: number | undefined;
}

/** Undefined unless the range has the columns obligors and defaults. Labels count under whatever header they stand. */
export function countTable(range: Range, report: Report): CountTable | undefined {
  if (!hasFields(range, COUNT_FIELDS, ["obligors", "defaults"])) return undefined;
  const table = new FieldTable(range, COUNT_FIELDS, report);
  const counts = [table.columnOf("obligors"), table.columnOf("defaults")];
  // Grades such as R1 and S2 would pass for years of an era.
  const group = table.has("group") ? table.columnOf("group") : undefined;
  const others = table.table.columns.filter((column) => !counts.includes(column) && column !== group);
  const holdsLabels = (column: number): boolean => namesRows(undefined, table.cellsIn(column));
  const holdsPeriods = (column: number): boolean =>
    saysPeriod(table.names[column]) || (holdsLabels(column) && table.cellsIn(column).every(isPeriod));
  const period = table.has("period") ? table.columnOf("period") : others.find(holdsPeriods);
  const varies = (column: number): boolean => new Set(table.cellsIn(column)).size > 1;
  const names = (column: number): boolean =>
    column !== period && holdsLabels(column) && !holdsPeriods(column) && varies(column);
  return { table, period, group: group ?? others.find(names) };
}

function standsTwice(place: Place, period: string): InputError {
  // A serial day is named as a date.
  const name = String(periodsOf([period], 1).names[0]);
  const shown = name === period ? quote(period) : name;
  return new InputError(place, {
    code: "ambiguous",
    en: `The period ${shown} stands twice for one group. Add its rows up, or tell them apart in a column "group".`,
    ja: `同じグループに期間 ${shown} が重複しています。行を合算するか、列 "group" で区別してください。`,
    remedy: { name: "name-groups" },
  });
}

/** A period in which a group has no row, or no obligors, is one that it does not cover. */
export function historyIn({ table, period, group }: CountTable): Groups<Counts> {
  const count = table.rows.length;
  const labelsIn = (column: number | undefined): string[] | undefined =>
    column === undefined ? undefined : table.labels(column, { required: true }).map(labelIn);
  const [groups, periodLabels] = [groupsOf(labelsIn(group), count), labelsIn(period)];
  withinLimit(table.argument, groups.count, LIMITS.groups);
  // Nothing else could say which rows of two groups belong together.
  if (!periodLabels && groups.count > 1) table.columnOf("period");
  const periods = periodLabels ? periodsOf(periodLabels, count) : { count, of: [...table.rows.keys()] };
  withinLimit(table.argument, groups.count * periods.count, LIMITS.cohorts);

  const [defaults, obligors] = (["defaults", "obligors"] as const).map((field) =>
    table.numbersIn(field, COUNT, "missing"),
  );
  const records = groups.names.map(() => new Array<number>(periods.count).fill(-1));
  for (let record = 0; record < count; record++) {
    const [own, t, size] = [records[groups.of[record]], periods.of[record], obligors[record] || 0];
    if (own[t] >= 0) throw standsTwice(table.placeOf(record, period ?? 0), periodLabels?.[record] ?? "");
    if (size > 0 && Number.isNaN(defaults[record])) throw new InputError(table.placeOf(record, "defaults"), EMPTY);
    if (defaults[record] > size)
      throw new InputError(table.placeOf(record, "defaults"), tooManyDefaults(defaults[record], size));
    own[t] = record;
  }
  const pick = (values: Float64Array, own: number[]): number[] => own.map((record) => values[record] || 0);
  return {
    names: groups.names.map(String),
    groups: records.map((own) => ({ defaults: pick(defaults, own), obligors: pick(obligors, own) })),
    placeOf: (k, t) => table.placeOf(records[k][t], "defaults"),
  };
}
