import { PROBABILITY } from "../../../src/cells/readers/domain";
import { LANGUAGES } from "../../../src/core/text";
import { Copy } from "../../../src/sheets/own-data/copy";
import { TOPICS } from "../../../src/sheets/own-data/sheet";
import { Source } from "../../../src/sheets/own-data/source";
import { likeliestChoice } from "../../../src/sheets/own-data/topic";
import { bondTable, CLASSES, macroTable, panelTable, tapeTable, YIELD_LINES } from "../../support/bank-tables.mjs";
import { expectClose } from "../../support/close";
import { CURVE } from "../../support/credit-histories.mjs";
import { byRow, down, evaluate, records } from "../../support/evaluate";
import { build, calculateBeside, TOP } from "../../support/own-data";
import { cellsIn } from "../../support/sheet";

const [CORRELATION, MACRO, MIGRATION, RECOVERY, IMPLIED] = TOPICS;
const columnOf = (table, column) => table.map((row) => [row[column]]);

/** `under` gives the cells below a heading or a header. `edits` go by address. */
async function calculated(table, topic, { edits, ...options } = {}) {
  const sheet = await build(table, topic, options);
  const values = await calculateBeside(sheet, table, edits);
  const read = (region) => cellsIn(region).map((line) => line.map((address) => values.get(address)));
  const under = (text, rows, columns = 1, skip = 0) => {
    const { row, column } = sheet.blocks.find(({ cells }) => cells[0][0] === text);
    return read({ row: row + 1 + skip, column, rows, columns });
  };
  const drawn = sheet.charts.map(({ x, series }) => ({
    x: read(x).flat(),
    series: series.map(({ values }) => read(values).flat()),
  }));
  for (const { x, series } of drawn) expect(series).toEqual(series.map(() => x.map(() => expect.any(Number))));
  return { under, drawn };
}

const TAPE = tapeTable(900);
const PANEL = panelTable(150, 60);

test.each([
  [TAPE, CORRELATION],
  [macroTable(), MACRO],
  [PANEL.slice(0, 1500).map((row) => row.slice(0, 3)), MIGRATION],
  [PANEL.slice(0, 3500), RECOVERY],
  [bondTable(), IMPLIED],
])("table %# suggests its own sheet, which has the same formulas in both languages", async (table, topic) => {
  const area = { sheet: "Data", row: 0, column: 0, rows: table.length, columns: table[0].length };
  expect(likeliestChoice(new Source(area, { chunks: [JSON.stringify(table)] }), TOPICS).topic.title).toEqual(
    topic.title,
  );
  const [en, ja] = await Promise.all(LANGUAGES.map((language) => build(table, topic, { language })));
  const formulas = ({ blocks }) => blocks.flatMap(({ cells }) => cells.flat().flatMap((cell) => cell.formula ?? []));
  expect(formulas(ja)).toEqual(formulas(en));
  expect(ja.blocks[0].cells[0][0]).toBe(topic.title.ja);
});

describe("asset correlation", () => {
  let counts, fit;
  beforeAll(async () => {
    counts = await evaluate("RATING.COHORTS", ...[2, 3, 4, 1].map((column) => columnOf(TAPE, column)));
    fit = records(await evaluate("ASSETCORR.FIT", counts));
  });
  const flags = () =>
    records(counts).flatMap(({ period, group, obligors, defaults }) =>
      Array.from({ length: obligors }, (_, k) => [group, period, k < defaults ? "Y" : "N"]),
    );

  test.each([
    ["a tape", () => TAPE],
    ["flags", () => [["業種", "基準日", "デフォルト"], ...flags()]],
    [
      "counts",
      () => [
        ["Year", "Sector", "Firms", "Defaults"],
        ...counts.slice(1).map(([day, ...rest]) => [Number(day.slice(0, 4)), ...rest.slice(0, 3)]),
        ["Total", "", 1, 1],
      ],
    ],
  ])("comes from %s", async (_, table) => {
    const { under, drawn } = await calculated(table(), CORRELATION);
    const expected = fit.map(({ group, periods, pd, rho, lower, upper }) => [group, periods, pd, rho, lower, upper]);
    expect(under("Group", 3, 6)).toEqual(expected);
    expect(drawn[0].series.flat()).toEqual(records(counts).map(({ rate }) => rate));
  });

  test("takes the user's choice of columns, and names a bad cell by its place on the sheet", async () => {
    const { under } = await calculated(TAPE, CORRELATION, {
      columns: { group: [] },
      settings: { extract: "2024-03-31" },
    });
    const all = await evaluate(
      "RATING.COHORTS",
      ...[2, 3, 4].map((column) => columnOf(TAPE, column)),
      null,
      "end=2024-03-31",
    );
    expect(under("Asset corr.", 1)).toEqual([[await evaluate("ASSETCORR.MLE", all)]]);
    await expect(build(TAPE.with(7, TAPE[7].with(2, "soon")), CORRELATION)).rejects.toThrow(
      `Disbursed, row ${TOP + 8}: "soon"`,
    );
  });
});

test("the macro sheet sorts the periods, converts the percentages, and follows a scenario", async () => {
  const table = macroTable();
  const history = table.slice(1).reverse();
  const [rates, x] = [down(history.map((row) => row[2] / 100)), history.map((row) => [row[1], row[3]])];
  const y = await evaluate("MACRO.FACTOR", rates);
  const { pd, rho } = records(await evaluate("MACRO.STEPS", rates)).at(-1);
  const { under, drawn } = await calculated(table, MACRO);
  expect(drawn[0].x).toEqual(history.map(([quarter]) => quarter));
  expectClose(drawn[0].series[0], y, { abs: 1e-12 });
  expectClose(under("Coefficient", 3), Object.values(byRow(await evaluate("MACRO.REGRESS", y, x), "estimate")), {
    abs: 1e-10,
  });
  expectClose(under("Factor", 3).slice(1), [-1, -2], { abs: 0.02 });
  expect(under("GDP growth", 1)).toEqual([[table[1][1]]]);

  const { row } = (await build(table, MACRO)).blocks.find(({ cells }) => cells[0][0] === "GDP growth");
  const edited = await calculated(table, MACRO, { edits: { [`B${row + 2}`]: -3, [`C${row + 2}`]: 0.5 } });
  const [stressed] = records(await evaluate("MACRO.STRESS", y, x, [[-3, 0.5]], pd, rho));
  expectClose(edited.under("PD", 1), [stressed.pd_expected], { rel: 1e-10 });
});

test("a linked rate of 0 keeps its column's unit, for when it is edited", () => {
  const table = [
    ["Year", "Yield (%)"],
    [2020, 0],
    [2021, 1.5],
  ];
  const area = { sheet: "Data", row: 0, column: 0, rows: 3, columns: 2 };
  const source = new Source(area, { chunks: [JSON.stringify(table)], percent: [] });
  const { cells } = new Copy(source, []).linked({ column: 1, domain: PROBABILITY });
  expect(cells.map(({ parts }) => parts.at(-1))).toEqual(["/100", "/100"]);
});

test("a link to a number that only shows a % sign divides it", () => {
  const packed = (rate) => ({
    chunks: [
      JSON.stringify([
        ["Year", "Yield"],
        [2020, rate],
      ]),
    ],
  });
  const area = { sheet: "Data", row: 0, column: 0, rows: 2, columns: 2 };
  const copy = new Copy(new Source(area, { ...packed(0.015), percent: [[1, 1, 2]], stored: packed(1.5) }), []);
  const links = [{ column: 1, domain: PROBABILITY }, { column: 1 }].map((wanted) => copy.linked(wanted).cells[0]);
  expect(links.map(({ parts }) => parts.at(-1))).toEqual(["/100", "/100"]);
});

test("the transition matrix finds the scale, the default ratings and the monthly snapshots", async () => {
  const { under, drawn } = await calculated(PANEL, MIGRATION);
  const options = "step=1; expiry=1; cures=ignore; firstDefault=Doubtful";
  const matrix = await evaluate(
    "MIGRATION.ESTIMATE",
    ...[0, 1, 2].map((column) => columnOf(PANEL, column)),
    [CLASSES],
    options,
  );
  expect(under("From \\ to", 4, 5)).toEqual(matrix.map((row, k) => [CLASSES[k], ...row]));
  expectClose(
    drawn[0].series[0],
    matrix.slice(0, 2).map((row) => row[2] + row[3]),
    { rel: 1e-12 },
  );
  await expect(build(PANEL, MIGRATION, { settings: { scale: "Normal, Doubtful, Bankrupt" } })).rejects.toThrow(
    /^Rating, row \d+: .*Watch/,
  );
});

test("the transition matrix shows what stands behind each row, and marks doubtful PDs", async () => {
  const defaults = { AAA: 0, AA: 2, A: 1, BBB: 3 };
  const rows = Object.entries(defaults).flatMap(([rating, count]) =>
    Array.from({ length: 10 }, (_, i) => [
      [`${rating}${i}`, "2022-12-31", rating],
      [`${rating}${i}`, "2023-06-30", rating],
      [`${rating}${i}`, "2023-12-31", i < count ? "D" : rating],
    ]).flat(),
  );
  const settings = { scale: "AAA, AA, A, BBB, BB, D" };
  const { under } = await calculated([["Obligor", "Date", "Rating"], ...rows], MIGRATION, { settings });
  expect([under("Obligor-years", 5, 2), under("Warning", 5).map(([text]) => text.split(":")[0])]).toEqual([
    [
      [10, 0],
      [10, 2],
      [10, 1],
      [10, 3],
      [0, 0],
    ],
    ["No default seen", "", "Out of order", "", "No obligors"],
  ]);
});

test("the recovery curve comes back from a panel, and from months since default", async () => {
  const { under, drawn } = await calculated(PANEL, RECOVERY);
  const [speed, ...terms] = under("Estimate", 3).flat();
  expectClose(speed, CURVE[0], { abs: 0.02 });
  expectClose(terms, CURVE.slice(1, 3), { abs: 0.15, rel: 0.15 });
  expectClose(drawn[0].series[1], drawn[0].series[0], { abs: 0.01 });

  const owed = (month) => 100 * (1 - 0.6 * (1 - Math.exp(-0.1 * month)));
  const paths = ["a", "b"].flatMap((id) => [0, 6, 12, 24].map((month) => [id, month, owed(month)]));
  const exact = await calculated([["Obligor", "Months since default", "Balance"], ...paths], RECOVERY);
  expectClose(
    exact.under("6 months", 1, 5),
    [6, 12, 24, 36, Infinity].map((month) => 1 - owed(month) / 100),
    { abs: 1e-6 },
  );
});

describe("implied PD", () => {
  const yieldOf = (rating, year) => (YIELD_LINES[rating][0] + YIELD_LINES[rating][1] * year) / 100;
  const pds = (rating, riskFree) =>
    Array.from({ length: 10 }, (_, t) => (1 - Math.exp((riskFree(t + 1) - yieldOf(rating, t + 1)) * (t + 1))) / 0.6);

  test("is the spread over the government's line, by rating in order", async () => {
    const rows = (await calculated(bondTable(), IMPLIED)).under("Rating \\ years", 4, 11);
    expect(rows.map(([rating]) => rating)).toEqual(["AA", "A", "BBB", "BB"]);
    for (const [rating, ...own] of rows)
      expectClose(
        own,
        pds(rating, (year) => yieldOf("JGB", year)),
        { abs: 1e-9 },
      );
  });

  test("takes dates of maturity with a valuation date", async () => {
    const dated = bondTable().map((row, at) =>
      row.with(2, at === 0 ? "Maturity" : 45_747 + Math.round(365.25 * row[2])),
    );
    const [[, ...own]] = (await calculated(dated, IMPLIED, { settings: { valuation: "2025-03-31" } })).under(
      "Rating \\ years",
      1,
      11,
    );
    expectClose(
      own,
      pds("AA", (year) => yieldOf("JGB", year)),
      { rel: 0.002 },
    );
  });

  test("asks for a flat yield where there is no government bond", async () => {
    const rated = bondTable().filter(([, rating]) => rating !== "JGB");
    await expect(build(rated, IMPLIED)).rejects.toThrow(/^Risk-free yield: /);
    const [[, ...own]] = (await calculated(rated, IMPLIED, { settings: { flat: "0.5%" } })).under(
      "Rating \\ years",
      1,
      11,
    );
    expectClose(
      own,
      pds("AA", () => 0.005),
      { abs: 1e-9 },
    );
  });
});
