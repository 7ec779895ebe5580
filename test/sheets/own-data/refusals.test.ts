import { serial } from "../../../src/cells/parse/dates";
import { LANGUAGES } from "../../../src/core/text";
import { dateFormatOf } from "../../../src/sheets/own-data/copy";
import { respelt } from "../../../src/sheets/own-data/day-setting";
import { inFormWords } from "../../../src/sheets/own-data/refusal";
import { TOPICS } from "../../../src/sheets/own-data/sheet";
import { bondTable, macroTable, panelTable, tapeTable } from "../../support/bank-tables.mjs";
import { refusal } from "../../support/evaluate";
import { build, filledIn } from "../../support/own-data";

const [CORRELATION, MACRO, MIGRATION, RECOVERY, IMPLIED] = TOPICS;

const TAPE = tapeTable(120);
const PANEL = panelTable(20, 36);
const FLAGS = [
  ["Year", "Default flag"],
  ...Array.from({ length: 40 }, (_, row) => [2020 + (row % 4), row % 7 === 0 ? "Y" : "N"]),
];
const COUNTS = [
  ["Date", "Firms", "Defaults"],
  ...[3, 9, 4, 1].map((count, k) => [serial(2020 + k, 3, 31), 500, count]),
];
const MONTHS = [
  ["Obligor", "Months since default", "Balance"],
  ...["a", "b"].flatMap((id) => [100, 70, 55, 50].map((balance, k) => [id, 6 * k, balance])),
];
const DATED_BONDS = bondTable().map((row, at) =>
  row.with(2, at === 0 ? "Maturity" : 45_747 + Math.round(365 * row[2])),
);

/** What the form says, or undefined if it builds the sheet. */
async function said(table, topic, given = {}, language = "en") {
  let filled;
  try {
    filled = filledIn(table, topic, given);
    await build(table, topic, { ...given, language });
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return filled ? inFormWords(error, filled.form, filled.choices, language) : error.messageIn(language);
  }
}

describe("a refusal in a form", () => {
  test("names the field, where a cell names the argument", async () => {
    expect(await said(DATED_BONDS, IMPLIED)).toBe(
      "Maturity: These are dates. Enter the day of the quotes under “Valuation date”.",
    );
    expect(await said(DATED_BONDS, IMPLIED, {}, "ja")).toBe(
      "Maturity: 日付が指定されています。「評価日」に利回りの基準日を入力してください。",
    );
    const columns = [1, 2, 3].map((column) => DATED_BONDS.map((row) => [row[column]]));
    expect(await refusal("IMPLIED.CURVE", ...columns)).toMatch(/valuationDate, the fifth argument\.$/);
  });

  test("carries out the engine's remedy with its own field", async () => {
    const left = PANEL.filter(([id, day]) => id !== 1002 || day < PANEL[3][1]);
    expect(await said(left, MIGRATION, { settings: { step: "" } })).toMatch(
      /stop on 30 April 2019, while the panel goes on\. Under “An obligor has a row”, choose/,
    );
  });

  const FORMULA_TALK = [
    /argument|\boption|引数|オプション/i,
    /[A-Z]{4,}\.[A-Z]{2,}|\w=|範囲=|\b[a-z]+[A-Z][a-z]+/,
    // A place that is an argument's name, a day as a formula spells it, or one as a serial number.
    /^[a-z]+\b|where [a-z]+ holds/,
    /(?<!")\d{4}-\d\d-\d\d|period "\d{5}"|Invalid Date/,
  ];
  /** The user's own words aside, a Japanese message has no lower-case English. */
  const hasEnglish = (message) => /\b[a-z]{3,}/.test(message.replace(/^[^:]*:|"[^"]*"|（[^）]*）/g, ""));

  /** Each role given every column, each column spoilt in one cell and in all, too few rows, and bad settings. */
  function mistakesWith(table, topic, settings) {
    const { form, choices } = filledIn(table, topic, { settings });
    const { columns } = choices;
    const all = [...table[0].keys()];
    const spoilt = (column, cell, isSpoilt) => table.map((row, at) => (isSpoilt(at) ? row.with(column, cell) : row));
    const typed = ["", "soon", "1/2/2020", "1950-01-01", "2019-04-30", "2150-01-01", "A", "Normal, NR, D", "X, Y"];
    return [
      ...Object.keys(form.roles).flatMap((role) =>
        all.map((column) => [table, { ...columns, [role]: [column] }, settings]),
      ),
      ...all.flatMap((column) =>
        ["", "x", 0, 1, -5, 999, table[1][column]].flatMap((cell) => [
          [spoilt(column, cell, (at) => at === 2), columns, settings],
          [spoilt(column, cell, (at) => at > 0), columns, settings],
        ]),
      ),
      ...[2, 3, 4].map((rows) => [table.slice(0, rows), columns, settings]),
      ...Object.keys(form.settings ?? {}).flatMap((name) =>
        typed.map((text) => [table, columns, { ...settings, [name]: text }]),
      ),
    ].map(([table, columns, settings]) => ({
      table,
      topic: { ...topic, forms: [form] },
      given: { columns, settings },
    }));
  }

  test.each(
    [
      ["a tape", TAPE, CORRELATION],
      ["flags", FLAGS, CORRELATION],
      ["counts", COUNTS, CORRELATION],
      ["macro series", macroTable(), MACRO],
      ["ratings", PANEL.map((row) => row.slice(0, 3)), MIGRATION],
      ["a panel of balances", PANEL, RECOVERY],
      ["months since default", MONTHS, RECOVERY],
      ["bonds", DATED_BONDS, IMPLIED, { valuation: "2025-03-31" }],
    ].map(([name, table, topic, settings = {}]) => ({ name, table, topic, settings })),
  )(
    "never speaks of formulas, whatever is wrong with $name",
    async ({ table, topic, settings }) => {
      const messages = { en: new Set(), ja: new Set() };
      for (const mistake of mistakesWith(table, topic, settings)) {
        for (const language of LANGUAGES) {
          const message = await said(mistake.table, mistake.topic, mistake.given, language);
          if (message === undefined) break;
          messages[language].add(message);
        }
      }
      expect(messages.en.size).toBeGreaterThan(3);
      const all = [...messages.en, ...messages.ja];
      expect(all.filter((message) => FORMULA_TALK.some((talk) => talk.test(message)))).toEqual([]);
      expect([...messages.ja].filter(hasEnglish)).toEqual([]);
    },
    120_000,
  );
});

describe("a date in a form", () => {
  const SPELLINGS = [
    "2024-03-31",
    "2024/3/31",
    "20240331",
    "31/03/2024",
    "3/31/2024",
    "31 March 2024",
    "Mar 31, 2024",
    "2024年3月31日",
    "２０２４ 年 ３ 月 ３１ 日",
    "令和6年3月31日",
    "R6.3.31",
  ];

  test("is shown one way in each language, and reaches the formula one way", async () => {
    const expected = await build(TAPE, CORRELATION, { settings: { extract: SPELLINGS[0] } });
    for (const extract of SPELLINGS) {
      expect(LANGUAGES.map((language) => respelt(extract, language))).toEqual(["31 March 2024", "2024年3月31日"]);
      expect(await build(TAPE, CORRELATION, { settings: { extract } })).toEqual(expected);
    }
  });

  test("is left as typed, and refused, if it could be two days or none", async () => {
    expect(["3/4/2024", "2024", "soon"].map((typed) => respelt(typed, "en"))).toEqual(["3/4/2024", "2024", "soon"]);
    expect(await said(TAPE, CORRELATION, { settings: { extract: "3/4/2024" } })).toBe(
      'Last period ends: "3/4/2024" could be 3 April 2024 or 4 March 2024. Enter the one that you mean.',
    );
  });

  test("has that spelling in the help of every field that takes one", () => {
    const settings = TOPICS.flatMap(({ forms }) => forms).flatMap(({ settings = {} }) => Object.values(settings));
    const helps = settings.filter(({ day }) => day).map(({ help }) => help);
    const help = { en: expect.stringContaining("31 March 2025"), ja: expect.stringContaining("2025年3月31日") };
    expect(helps).toEqual([help, help]);
  });

  test("is never a bare serial number on the sheet, though its column has a gap or some text", () => {
    expect(dateFormatOf([45_382, "", "2025-03-31"])).toBe("yyyy-mm-dd");
    expect([dateFormatOf([2023, 2024]), dateFormatOf(["2024Q1"])]).toEqual([undefined, undefined]);
  });
});
