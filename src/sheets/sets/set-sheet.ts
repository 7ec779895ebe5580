import type { Language, Text } from "../../core/text";
import { addressOf, region } from "../../excel/addresses";
import type { NewSheet, Region, SheetCell, Workbook } from "../../excel/workbook";
import { fingerprint } from "../../functions/yoshin/fingerprint";
import { hasHeader } from "../../sets/formats";
import type { Facts, ParameterSet, Table } from "../../sets/schema";
import { saveRecord, type SetRecord } from "../../sets/set-record";
import { SheetWriter } from "../layout/sheet-writer";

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
export function writeAbout(writer: SheetWriter, record: SetRecord, language: Language): Region {
  const t = (word: keyof typeof WORDS): string => WORDS[word][language];
  const verdict = (test: string): SheetCell => ({ formula: `=IF(${test},"${t("same")}","${t("edited")}")` });
  const top = writer.row;
  writer.line(record.name, "title");
  writer.line(t("intro"), "note");
  const facts = writer.cells((["revision", "owner", "asOf", "note"] as const).map((fact) => [t(fact), record[fact]]));
  const { column } = facts;
  writer.format(region(facts.row, column + 1), { align: "left" });
  const checks = region(writer.row + 3, column + 1, record.tables.length);
  const overall = writer.cells([
    [t("check"), verdict(`SUMPRODUCT(--(${addressOf(checks)}="${t("same")}"))=${checks.rows}`)],
  ]);
  writer.format(region(overall.row, column + 1), { style: "result" });
  writer.row++;
  writer.table([
    [t("range"), t("check"), t("fingerprint")],
    ...record.tables.map(({ range, fingerprint: published, numbers }, at) => [
      range,
      verdict(
        `AND(${fingerprint.id}(${range})=${addressOf(region(checks.row + at, column + 2))},COUNT(${range})=${numbers})`,
      ),
      published,
    ]),
  ]);
  return region(top, column, writer.row - top, ABOUT_COLUMNS);
}

export function writeTable(writer: SheetWriter, { cells, formats }: Table): Region {
  const rows = cells.map((line) =>
    line.map((cell) => (typeof cell === "boolean" ? { formula: cell ? "=TRUE()" : "=FALSE()" } : cell)),
  );
  const table = hasHeader(cells) ? writer.table(rows) : writer.cells(rows);
  for (const [column, from, to, numberFormat] of formats)
    writer.format(region(table.row + from, table.column + column, to - from), { numberFormat });
  return table;
}

export function columnWidths(record: SetRecord, tables: readonly Table[]): number[] {
  const { least, most, others } = COLUMN_WIDTHS;
  // A Japanese character is two wide.
  const longest = Math.max(least, ...record.tables.map(({ range }) => range.replace(/[^\0-\xff]/g, "xx").length + 2));
  const count = Math.max(ABOUT_COLUMNS, ...tables.map(({ cells }) => cells[0].length));
  return Array.from({ length: count }, (_, column) => [Math.min(longest, most), others, others + 6][column] ?? others);
}

export function contentIn({ blocks, formats }: SheetWriter): Pick<NewSheet, "blocks" | "formats"> {
  return { blocks, formats };
}

/** Writes the set on a new sheet, and points the record's names at it. If that fails, the workbook is as it was. */
export async function addSetSheet(
  workbook: Workbook,
  set: ParameterSet,
  record: SetRecord,
  language: Language,
): Promise<string> {
  const about = new SheetWriter();
  const places = new Map([[record.about ?? "", writeAbout(about, record, language)]]);
  const tables = new SheetWriter(0, about.row);
  set.tables.forEach((table, at) => {
    tables.heading(table.name);
    places.set(record.tables[at].range, writeTable(tables, table));
  });
  const earlier = await workbook.names();
  const widths = columnWidths(record, set.tables);
  const sheet = await workbook.addSheet({ name: set.name, ...contentIn(tables), columnWidths: widths });
  try {
    for (const [name, place] of places) await workbook.defineName(name, { sheet, ...place });
    // Last, since its formulas use the names.
    await workbook.write(sheet, contentIn(about));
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
