// A model's small ranges and its data's source: what they hold, and how they are named to people.
import type { PercentRun } from "../cells/grid";
import { numberIn } from "../cells/parse/cell";
import { count, counted, percent } from "../core/format";
import type { Text } from "../core/text";
import { describeArea } from "../excel/addresses";
import type { Model, SetReference, Source, StoredGrid } from "../models/schema";
import { describeSet } from "../sets/reference";
import type { FinishedRun } from "./finished-run";

export interface HeldRange {
  cells: StoredGrid;
  percent?: readonly PercentRun[];
  /** Where it came from, for people to read. A number typed in the pane has none. */
  origin?: string;
  set?: SetReference;
}

export type ModelRanges = Pick<Model, "ranges" | "percent" | "origins" | "sets">;

/** As a model stores them: by value, with their formats and where they came from. */
export function storedRanges(ranges: Record<string, HeldRange>): ModelRanges {
  const each = <T>(part: (range: HeldRange) => T | undefined): Record<string, T> | undefined => {
    const entries = Object.entries(ranges).flatMap(([name, range]) => (part(range) ? [[name, part(range)]] : []));
    return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, T>) : undefined;
  };
  return {
    ranges: each(({ cells }) => cells) ?? {},
    percent: each((range) => range.percent?.slice()),
    origins: each(({ origin }) => origin),
    sets: each(({ set }) => set),
  };
}

export function heldRange({ ranges, percent, origins, sets }: ModelRanges, name: string): HeldRange {
  return { cells: ranges[name], percent: percent?.[name], origin: origins?.[name], set: sets?.[name] };
}

/** The model with these ranges in place of its own of the same names. */
export function withRanges(model: Model, others: ModelRanges = { ranges: {} }): Model {
  const held = (from: ModelRanges): [string, HeldRange][] =>
    Object.keys(from.ranges).map((name) => [name, heldRange(from, name)]);
  return { ...model, ...storedRanges(Object.fromEntries([...held(model), ...held(others)])) };
}

export function isOneValue(cells: StoredGrid | undefined): boolean {
  return cells?.length === 1 && cells[0].length === 1;
}

export function describeSource(source: Source): string {
  if ("file" in source) return source.worksheet === undefined ? source.file : `${source.file} › ${source.worksheet}`;
  return "table" in source ? source.table : describeArea(source);
}

/** Its parameter set and revision, or its place, or its one value. */
export function describeRange({ cells, set, origin }: HeldRange): Text {
  const value = isOneValue(cells) ? numberIn(cells[0][0]) : undefined;
  const source = set ? describeSet(set) : origin === undefined ? undefined : { en: origin, ja: origin };
  if (value === undefined) return source ?? { en: "the table held in the model", ja: "モデルに保存された表" };
  const shown = percent(value, 6);
  return source ? { en: `${shown} (${source.en})`, ja: `${shown}（${source.ja}）` } : { en: shown, ja: shown };
}

/** A range as a run used it. Values that came stored in a model are never cited as if they had been read. */
export function describeRangeOf({ model, stored }: Pick<FinishedRun, "model" | "stored">, name: string): Text {
  const { en, ja } = describeRange(heldRange(model, name));
  return stored?.[name] ? { en: `the values stored from ${en}`, ja: `${ja} の保存値` } : { en, ja };
}

/** One for each stored range that had fallen behind its source when the run began. */
export function storedWarnings({ model, stored = {} }: Pick<FinishedRun, "model" | "stored">): Text[] {
  return Object.entries(stored).flatMap(([name, { differences, newerRevision }]) => {
    const { en, ja } = describeRange(heldRange(model, name));
    const used = { en: `The run used the values stored from ${en}.`, ja: `${ja} の保存値で計算しました。` };
    if (newerRevision !== undefined)
      return [
        { en: `${used.en} There is a revision ${newerRevision}.`, ja: `${used.ja}第 ${newerRevision} 版があります。` },
      ];
    if (!differences) return [];
    return [
      {
        en: `${used.en} The source now differs in ${counted(differences, "cell")}.`,
        ja: `${used.ja}現在の値とは ${count(differences)} セル異なります。`,
      },
    ];
  });
}
