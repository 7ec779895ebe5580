import { CATALOGUE } from "../../src/functions/catalogue";
import { EXAMPLE_SHEETS } from "../../src/sheets/examples";
import { QUESTIONS } from "../../src/sheets/examples/questions";
import { RECOVERY_SAMPLE } from "../../src/sheets/examples/recovery-sample";
import { Table } from "../../src/sheets/layout/content";
import { layOut } from "../../src/sheets/layout/layout";
import { TOPICS } from "../../src/sheets/own-data/sheet";
import { Phrasebook } from "../../src/sheets/warnings";
import { bondTable, macroTable, panelTable, tapeTable } from "../support/bank-tables.mjs";
import { build, calculateBeside, TOP } from "../support/own-data";
import { calculateSheet, cellsIn } from "../support/sheet";

const [CORRELATION, MACRO, MIGRATION, RECOVERY, IMPLIED] = TOPICS;

/** What a Japanese analyst writes in Latin letters too: abbreviations, names, and a function's choice as it is typed. */
const ACCEPTED = new Set([
  ..."PD LGD EAD EL UL ES VaR ECL RWA TTC CF DW GDP JLT II exp".split(" "),
  ..."Yoshin Excel Moody IMES Discussion Paper bounded".split(" "),
  ...CATALOGUE.map(({ id }) => id),
]);
const RATING = /^(A+|B+|C+|[AB]a+)$/;
const wordsIn = (cell) => (typeof cell === "string" ? (cell.match(/[A-Za-z]{2,}([._][A-Za-z]+)*/g) ?? []) : []);

/** The texts that are there to be read: all but the sections of workings. */
function textsOf(sheet, values) {
  const headings = sheet.formats
    .filter(({ style }) => style === "heading")
    .map(({ region }) => ({ row: region.row, text: values.get(cellsIn(region)[0][0]) }));
  const isRead = (address) => {
    const row = Number(address.replace(/\D+/, "")) - 1;
    return row < TOP && !headings.findLast((heading) => heading.row <= row)?.text.startsWith("計算過程");
  };
  const cells = [...values].filter(([address]) => isRead(address)).map(([, value]) => value);
  const charts = sheet.charts.flatMap(({ title, xTitle, series }) => [
    title,
    xTitle,
    ...series.map(({ name }) => name),
  ]);
  const isFormulaShown = (text) => text.startsWith(" =");
  return [sheet.name, ...cells, ...charts].filter((text) => typeof text === "string" && !isFormulaShown(text));
}

/** `own` are the user's cells, whose words the sheet repeats. */
function englishIn(texts, own = []) {
  const theirs = new Set(own.flatMap(wordsIn));
  const isEnglish = (word) => !ACCEPTED.has(word) && !RATING.test(word) && !theirs.has(word);
  return texts.filter((text) => wordsIn(text).some(isEnglish));
}

/** The address of a cell below the first such header. */
function below({ blocks }, header, rows = 1) {
  const { row, column } = blocks.find(({ cells }) => cells[0][0] === header);
  return cellsIn({ row: row + rows, column, rows: 1, columns: 1 })[0][0];
}

test.each([...EXAMPLE_SHEETS.map((example) => [example.title.en, example]), ["of recoveries", RECOVERY_SAMPLE]])(
  "the example %s has no English to read in Japanese",
  async (_, example) => {
    const sheet = example.build("ja");
    expect(englishIn(textsOf(sheet, await calculateSheet(sheet)))).toEqual([]);
  },
);

const counts = (defaults) => [
  ["年", "債務者数", "デフォルト件数"],
  ...defaults.map((count, k) => [2010 + k, 1000, count]),
];
const ONE_WORKOUT = [["債務者", "経過月数", "残高"], ...[100, 70, 55, 50].map((balance, k) => ["甲", 6 * k, balance])];
const PANEL = panelTable(60, 60);
const withoutSector = (row, at) => (at % 5 === 1 ? row.with(1, "") : row);

test.each([
  ["a small tape, of which some loans have no sector", tapeTable(200).map(withoutSector), CORRELATION, "少なめです"],
  ["steady counts", counts([5, 5, 5]), CORRELATION, "資産相関が境界値 0 にあります; 期間が少なめです (3)"],
  ["macro series", macroTable(), MACRO, "ストレス時の PD"],
  ["ratings", PANEL.map((row) => row.slice(0, 3)), MIGRATION, "格付推移行列"],
  ["balances", PANEL, RECOVERY, "回収率"],
  ["one workout", ONE_WORKOUT, RECOVERY, "債務者が 1 先のため"],
  ["bonds", bondTable(), IMPLIED, "イールドカーブ"],
])("nor has the sheet on %s", async (_, table, topic, words) => {
  const sheet = await build(table, topic, { language: "ja" });
  const texts = textsOf(sheet, await calculateBeside(sheet, table));
  expect(englishIn(texts, [...table.flat(), "Bank's data"])).toEqual([]);
  expect(texts.join("\n")).toContain(words);
});

describe("a warning", () => {
  test("comes, in Japanese, when the data changes after the sheet is built", async () => {
    const sheet = await build(counts([3, 9, 20, 4, 1, 7, 15, 2, 6, 11, 30]), CORRELATION, { language: "ja" });
    const warningOn = async (defaults) => (await calculateBeside(sheet, counts(defaults))).get(below(sheet, "注意"));
    expect(await warningOn([3, 9, 20, 4, 1, 7, 15, 2, 6, 11, 30])).toBe("");
    expect(await warningOn([0, 0, 9, 0, 1, 0, 0, 2, 0, 0, 0])).toBe("デフォルト件数が少なめです (12)");
  });

  test("of a deal follows its limit", async () => {
    const sheet = QUESTIONS.build("ja");
    const limit = below({ blocks: sheet.blocks.toReversed() }, "UL の上限");
    const values = await calculateSheet(sheet, { [limit]: 100 });
    expect(values.get(below(sheet, "注意"))).toMatch(/^UL は [\d,.]+ ですでに上限を超えており、[^a-z]+。$/);
  });

  test("keeps the English of what the sheet does not know", async () => {
    const phrasebook = new Phrasebook([{ en: "few periods", ja: "期間が少なめです" }]);
    const notes = new Table(1, [{ header: "note", cells: ["few periods (3); something new"] }]);
    const parts = [notes, new Table(1, [phrasebook.column([notes.cell(0, 0)])]), phrasebook.table];
    const name = { en: "Notes", ja: "注記" };
    const sheet = layOut({ name, title: name, credit: [], columnWidths: [10], sections: [{ parts }] }, "ja");
    expect((await calculateSheet(sheet)).get(below(sheet, "注意"))).toBe("期間が少なめです (3); something new");
  });
});
