import * as z from "zod/mini";
import { InputError } from "../core/input-error";
import type { Workbook } from "../excel/workbook";
import { name, position } from "../models/schema";
import { parseStored, storedText, type FileKind } from "../models/stored-file";
import { factsOf, factsSchema, fingerprint, type ParameterSet, type Table } from "./schema";
import { isSameName, nameKey } from "./set-file";

/** A workbook setting is named by one of these and the set's name. */
const PREFIXES = { imported: "yoshin.set.", published: "yoshin.published." };
export type RecordKind = keyof typeof PREFIXES;

/** Excel allows 255 characters; this leaves room for a number. */
const LONGEST_DEFINED_NAME = 240;

const recordSchema = z.extend(factsSchema, {
  /** The defined name of the block of facts and checks. A set that was published from here has none. */
  about: z.optional(z.string()),
  /** `range` is the table's defined name, and `numbers` how many of its cells were numbers. */
  tables: z.array(z.strictObject({ name, range: z.string(), fingerprint, numbers: position })),
});

/** What a workbook knows of a set. The values are in its cells alone. */
export type SetRecord = z.infer<typeof recordSchema>;

const RECORD: FileKind<SetRecord> = {
  format: "yoshin-set-record",
  noun: { en: "parameter set", ja: "パラメーターセット" },
  migrations: [],
  schema: recordSchema,
};

function keyOf(kind: RecordKind, set: string): string {
  return PREFIXES[kind] + nameKey(set);
}

/** Refuses a record that this release cannot read, so that it is never written over. */
export async function readRecord(workbook: Workbook, kind: RecordKind, set: string): Promise<SetRecord | undefined> {
  const text = (await workbook.settings())[keyOf(kind, set)];
  return text === undefined ? undefined : parseStored(RECORD, text, set);
}

export function recordsIn(settings: Record<string, string>, kind: RecordKind): (SetRecord | InputError)[] {
  const keys = Object.keys(settings).filter((key) => key.startsWith(PREFIXES[kind]));
  return keys.sort().map((key) => {
    try {
      return parseStored(RECORD, settings[key], key.slice(PREFIXES[kind].length));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
}

export function saveRecord(workbook: Workbook, kind: RecordKind, record: SetRecord): Promise<void> {
  return workbook.saveSetting(keyOf(kind, record.name), storedText(RECORD, record));
}

export function removeRecord(workbook: Workbook, kind: RecordKind, set: string): Promise<void> {
  return workbook.saveSetting(keyOf(kind, set), undefined);
}

/** The fingerprint takes an empty cell for a 0. This tells them apart. */
export function numbersIn({ cells }: Pick<Table, "cells">): number {
  return cells.flat().filter((cell) => typeof cell === "number").length;
}

/** Gives out names that Excel allows and that differ from `taken` and from each other. */
export function nameGiver(taken: readonly string[]): (...words: string[]) => string {
  const used = new Set(taken.map(nameKey));
  return (...words) => {
    const plain = words.map(
      (word) =>
        word
          .normalize("NFKC")
          .match(/(?:(?=[\0-\uffff])[\p{L}\p{Nd}])+/gu)
          ?.join("_") ?? "x",
    );
    // A name may start neither with a digit nor as a cell's address does.
    const stem = plain
      .join("_")
      .replace(/^(?=\d|r?c\d|r\d|(rc?|c)_)/i, "_")
      .slice(0, LONGEST_DEFINED_NAME);
    for (let number = 1; ; number++) {
      const free = number === 1 ? stem : `${stem}_${number}`;
      if (used.size < used.add(nameKey(free)).size) return free;
    }
  };
}

/** A table keeps the defined name that it had in the earlier record, so that formulas go on using it. */
export async function recordOf(
  workbook: Workbook,
  kind: RecordKind,
  set: ParameterSet,
  earlier: SetRecord | undefined,
): Promise<SetRecord> {
  const kept = earlier?.tables ?? [];
  const defined = (await workbook.names()).map(({ name }) => name);
  const give = nameGiver([...defined, ...kept.map(({ range }) => range), earlier?.about ?? ""]);
  const suffix = kind === "published" ? ["source"] : [];
  const tables = set.tables.map((table) => ({
    name: table.name,
    range: kept.find(({ name }) => isSameName(name, table.name))?.range ?? give(set.name, table.name, ...suffix),
    fingerprint: table.fingerprint,
    numbers: numbersIn(table),
  }));
  return {
    ...factsOf(set),
    about: kind === "imported" ? (earlier?.about ?? give(set.name, "about")) : undefined,
    tables,
  };
}
