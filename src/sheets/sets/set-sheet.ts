import type { Language, Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Format, Workbook } from "../../excel/workbook";
import { fingerprint } from "../../functions/yoshin/fingerprint";
import { hasHeader } from "../../sets/formats";
import type { Facts, ParameterSet, Table as SetTable } from "../../sets/schema";
import { saveRecord, type SetRecord } from "../../sets/set-record";
import { arrange, placeOf } from "../layout/arrange";
import { Block, formula, Table, type Formula, type Section } from "../layout/content";
import { render } from "../layout/render";
import { titleLines } from "../layout/text";

const ABOUT_COLUMNS = 3;
const COLUMN_WIDTHS = { least: 24, most: 48, others: 14 };

export const FACT_LABELS: Record<keyof Facts, Text> = {
  name: { en: "Name", ja: "名前" },
  revision: { en: "Revision", ja: "版" },
  owner: { en: "Owner", ja: "所管" },
  asOf: { en: "As of", ja: "基準日" },
  note: { en: "Note", ja: "注記" },
};

const WORDS = {
  ...FACT_LABELS,
  intro: {
    en: "Parameter set. Use its tables in formulas by the names below. A new revision updates them in place.",
    ja: "パラメーターセット。数式では下の名前で表を参照してください。新しい版は同じ場所に反映されます。",
  },
  check: { en: "Check", ja: "照合" },
  range: { en: "Name in formulas", ja: "数式で使う名前" },
  fingerprint: { en: "Fingerprint", ja: "フィンガープリント" },
  same: { en: "As published", ja: "発行時のまま" },
  edited: { en: "EDITED", ja: "編集あり" },
} satisfies Record<string, Text>;

/** The set's facts, then a live check of each table. */
export function aboutSections(record: SetRecord, language: Language): Section[] {
  const same = WORDS.same[language];
  const edited = WORDS.edited[language];
  const verdict = (test: Formula): Formula => ({ parts: ["=IF(", ...test.parts, `,"${same}","${edited}")`] });
  const checkOf = (row: number, table: Table): Formula => {
    const { range, numbers } = record.tables[row];
    return verdict(formula`AND(${fingerprint.id}(${range})=${table.cell(row, 2)},COUNT(${range})=${numbers})`);
  };
  const checks = new Table(record.tables.length, [
    { header: WORDS.range, cells: record.tables.map((table) => table.range) },
    { header: WORDS.check, cells: checkOf },
    { header: WORDS.fingerprint, cells: record.tables.map((table) => table.fingerprint) },
  ]);
  const facts = (["revision", "owner", "asOf", "note"] as const).map((fact) => [WORDS[fact], record[fact]]);
  const overall = [WORDS.check, verdict(formula`SUMPRODUCT(--(${checks.body(1)}="${same}"))=${checks.rows}`)];
  const summary = new Block(
    [...facts, overall],
    [
      { region: region(0, 1), align: "left" },
      { region: region(facts.length, 1), style: "result" },
    ],
  );
  return [...titleLines(record.name, [WORDS.intro]), { parts: [summary], tight: true }, { parts: [checks] }];
}

export function tableBlock({ cells, formats }: SetTable): Block {
  const rows = cells.map((line) =>
    line.map((cell) => (typeof cell === "boolean" ? formula`=${cell ? "TRUE" : "FALSE"}()` : cell)),
  );
  const header: Format[] = hasHeader(cells) ? [{ region: region(0, 0, 1, cells[0].length), style: "header" }] : [];
  const numbers = formats.map(([column, from, to, numberFormat]) => ({
    region: region(from, column, to - from),
    numberFormat,
  }));
  return new Block(rows, [...header, ...numbers]);
}

export function columnWidths(record: SetRecord, tables: readonly SetTable[]): number[] {
  const { least, most, others } = COLUMN_WIDTHS;
  // A Japanese character is two wide.
  const longest = Math.max(least, ...record.tables.map(({ range }) => range.replace(/[^\0-\xff]/g, "xx").length + 2));
  const count = Math.max(ABOUT_COLUMNS, ...tables.map(({ cells }) => cells[0].length));
  return Array.from({ length: count }, (_, column) => [Math.min(longest, most), others, others + 6][column] ?? others);
}

/** Writes the set on a new sheet, and points the record's names at it. If that fails, the workbook is as it was. */
export async function addSetSheet(
  workbook: Workbook,
  set: ParameterSet,
  record: SetRecord,
  language: Language,
): Promise<string> {
  const about = arrange(aboutSections(record, language));
  const blocks = set.tables.map(tableBlock);
  const sections = set.tables.map(({ name }, at) => ({ heading: name, parts: [blocks[at]] }));
  const tables = arrange(sections, { row: about.area.rows + 1 });
  const places = new Map([[record.about ?? "", about.area]]);
  blocks.forEach((block, at) => places.set(record.tables[at].range, placeOf(tables, block)));
  const earlier = await workbook.names();
  const widths = columnWidths(record, set.tables);
  const sheet = await workbook.addSheet({ name: set.name, ...render(tables, language), columnWidths: widths });
  try {
    for (const [name, place] of places) await workbook.defineName(name, { sheet, ...place });
    // Last, since its formulas use the names.
    await workbook.write(sheet, render(about, language));
    await saveRecord(workbook, "imported", record);
    return sheet;
  } catch (error) {
    const undo = async (): Promise<void> => {
      for (const name of places.keys()) await workbook.defineName(name, earlier.find((one) => one.name === name)?.area);
      await workbook.removeSheet(sheet);
    };
    // The first failure is the one to report.
    await undo().catch(() => undefined);
    throw error;
  }
}
