import { lendingOf, movementOf, stressedResultOf } from "../../src/runs/answers";
import { estimatesIn } from "../../src/runs/estimates";
import { moneyOf } from "../../src/runs/money";
import { asPrevious } from "../../src/runs/next-quarter";
import { stressedRunsOf } from "../../src/runs/simulation";
import { groupSection } from "../../src/sheets/report/group-table";
import { loansSheet } from "../../src/sheets/report/loans-sheet";
import { reportSheet } from "../../src/sheets/report/report-sheet";
import { bankExtract, quarterlyExtract } from "../browser/pane/books.mjs";
import { LOANS, MODEL } from "../models/books";
import { calculator, finishedRun, quarterRun } from "../runs/calculator";
import { byRow, runtime } from "../support/evaluate";
import { laidOut } from "./laid-out";

/** The rows of the first table under this heading, down to its total. */
function tableUnder(values, heading) {
  const row = values.findIndex((cells) => cells.includes(heading));
  const column = values[row].indexOf(heading);
  const rows = values.slice(row + 2).map((cells) => cells.slice(column, column + 6));
  return rows.slice(0, 1 + rows.findIndex(([name]) => name === "Total"));
}

const extract = bankExtract(400);
const BOOK = extract.loans.map((row, at) => [...row, at === 0 ? "Branch" : `=${at % 90}`]);
const EXTRACT_MODEL = {
  name: "=Book",
  function: "PORTFOLIO.SIMULATE",
  settings: { scenarios: 4000, rho: "basel", ccf: 0.5 },
  columns: Object.fromEntries(
    ["obligor", "id", "sector", "grade", "ead", "undrawn", "lgd"].map((role, at) => [role, [BOOK[0][at]]]),
  ),
  ranges: { lookup: extract.scale, sectors: [["50%"]] },
  sets: { lookup: { set: "Master scale", revision: 3, table: "PD" } },
};
let run;
beforeAll(async () => (run = await finishedRun(EXTRACT_MODEL, BOOK)));

test("every table adds up to the portfolio, and a group's EL is that of its loans", () => {
  const report = { unit: 1000, tables: ["Industry", "Rating", "Region", "Branch"] };
  const values = laidOut(reportSheet({ ...run, report }, "en")).values();
  const { el, ul, es } = byRow(run.record.result);
  for (const heading of ["By sector", "By grade", "By Region", "By Branch"]) {
    const rows = tableUnder(values, heading);
    [run.details.exposure / 1000, el / 1000, es / 1000, ul / 1000, 1].forEach((whole, at) => {
      expect(rows.at(-1)[at + 1]).toBeCloseTo(whole, 5);
      expect(rows.slice(0, -1).reduce((sum, row) => sum + row[at + 1], 0)).toBeCloseTo(whole, 5);
    });
  }
  const borrowers = tableUnder(values, "Borrowers that add most to UL");
  [run.details.exposure / 1000, ul / 1000, 1].forEach((whole, at) => {
    expect(borrowers.at(-1)[at + 3]).toBeCloseTo(whole, 5);
    expect(borrowers.slice(0, -1).reduce((sum, row) => sum + row[at + 3], 0)).toBeCloseTo(whole, 5);
  });
  const pd = Object.fromEntries(extract.scale);
  const northern = BOOK.filter((row) => row[7] === "North").map(
    ([, , , grade, drawn, undrawn, lgd]) => ((drawn + undrawn / 2) * pd[grade] * lgd) / 100,
  );
  expect(tableUnder(values, "By Region").find(([name]) => name === "North")[2]).toBeCloseTo(
    northern.reduce((a, b) => a + b) / 1000,
    6,
  );
  expect(tableUnder(values, "By grade").map(([name]) => name)).toEqual([
    ...extract.scale.slice(1).map(([grade]) => grade),
    "Total",
  ]);
});

test.each(["en", "ja"])(
  "the first page fits on A4 and names the parameter set, however many groups there are, in %s",
  (language) => {
    const sheet = reportSheet({ ...run, report: { tables: ["Branch"] } }, language);
    const [end] = sheet.print.breaksAbove;
    const points = Array.from({ length: end }, (_, row) => sheet.rowHeights[row]).reduce((a, b) => a + b);
    expect(points / (5.25 * sheet.columnWidths.reduce((a, b) => a + b))).toBeLessThan(1.5);
    const words = laidOut(sheet).values().slice(0, end).flat().join("\n");
    expect(words).toMatch(
      language === "en" ? /\d+ others[^]*Master scale, revision 3/ : /その他[^]*Master scale 第 3 版/,
    );
    expect(sheet.charts[0].at.row + sheet.charts[0].at.rows).toBeLessThan(end);
  },
);

test("a wide matrix is printed whole in the record, each figure beside its row's label and under its column's", () => {
  const names = Array.from({ length: 16 }, (_, at) => `S${at}`);
  const figure = (row, column) => -(100 * row + column + 1) / 10_000;
  const sectors = [["", ...names], ...names.map((name, row) => [name, ...names.map((_, at) => figure(row, at))])];
  const sheet = reportSheet({ ...run, model: { ...run.model, ranges: { sectors } } }, "en");
  const printed = laidOut(sheet).values().slice(0, sheet.print.area.rows);
  const isName = (cell) => names.includes(cell);
  const found = printed.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (!(cell < 0 && sheet.columnWidths[column] >= 9)) return [];
      const heading = printed.slice(0, row).findLast((above) => isName(above[column]))[column];
      return [[cells.slice(0, column).findLast(isName), heading, cell]];
    }),
  );
  const expected = names.flatMap((name, row) => names.map((other, at) => [name, other, figure(row, at)]));
  expect(found.sort()).toEqual(expected.sort());
});

test.each([
  ["en", "Amounts in thousands"],
  ["ja", "単位：千円"],
])("the second page names its unit, in %s", (language, unit) => {
  const sheet = reportSheet({ ...run, report: { unit: 1000 } }, language);
  expect(laidOut(sheet).values()[sheet.print.breaksAbove[0]][0]).toContain(unit);
});

test("the user's text stays text in the report and among the loans", () => {
  const arranged = { ...run, report: { tables: ["Branch"], horizon: "=1+1" } };
  for (const { blocks } of [reportSheet(arranged, "en"), loansSheet(arranged, run.loans, "en")]) {
    const cells = blocks.flatMap(({ cells }) => cells.flat());
    expect(cells).toContain("=1");
    expect(cells.filter((cell) => cell?.formula)).toEqual([]);
  }
});

test("a run that the first release stored is reported with what it has", () => {
  const { confidence, histogram, tail, obligors, sectors, obligorCount } = run.details;
  const details = { confidence, histogram, tail, obligors, sectors, obligorCount };
  const [old, now] = [{ model: run.model, record: run.record, details }, run].map((each) =>
    tableUnder(laidOut(reportSheet(each, "en")).values(), "By sector"),
  );
  expect(old).toEqual(now.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell))));
});

test.each([
  [250e9, {}, "ja", "単位：億円", "2,500.00"],
  [250e6, { dataUnit: 1000 }, "ja", "単位：億円", "2,500.00"],
  [250e6, { dataUnit: 1000, unit: 1e6 }, "ja", "単位：百万円", "250,000"],
  [250e9, { currency: "USD" }, "en", "Amounts in USD millions", "250,000"],
  [25_000, { dataUnit: 1e6 }, "en", "Amounts in millions", "25,000.0"],
  [25_000, {}, "en", "Amounts as in the data", "25,000.0"],
])("an exposure of %d with %j is shown in one named unit", (total, options, language, caption, text) => {
  const money = moneyOf(total, options, language);
  expect([money.caption, money.text(total)]).toEqual([caption, text]);
});

test("a bootstrap's table and notes are in Japanese, but for the data's own names", async () => {
  const defaults = [
    ["mean", "Retail"],
    [1, 0],
    [1, 0],
    [1, 0],
  ];
  const obligors = [defaults[0], [50, 9], [50, 9], [50, 9]];
  const { result, notes: values } = await runtime.run("ASSETCORR.BOOTSTRAP", [defaults, obligors, "trials=50"]);
  const { table, notes } = estimatesIn({ record: { function: "ASSETCORR.BOOTSTRAP", result }, notes: values }, "ja");
  expect(table.slice(1).map(([name]) => name)).toEqual(["mean", "Retail"]);
  expect(notes).toHaveLength(2);
  expect([...table[0], ...notes.map((note) => note.split(": ")[1])].join()).not.toMatch(/[a-z]/i);
  expect(values[1].map(({ code }) => code)).toEqual(["no-defaults"]);
  expect(result[1].at(-1)).toMatch(/^rho is on the boundary at 0; few periods \(3\); few defaults \(3\)/);

  const storedWithoutValues = estimatesIn({ record: { function: "ASSETCORR.BOOTSTRAP", result } }, "ja");
  expect(storedWithoutValues.notes[1]).toBe("Retail: not estimated: no defaults");
});

describe("a report's charts draw on numbers and cover no cell", () => {
  const names = [..."ABCDEFGHIJKLMNOPQRST"].with(0, "Industry").with(1, "Property");
  const wide = [["", ...names], ...names.map((name) => [name, ...names.map((other) => (name === other ? 1 : 0.3))])];
  const safe = LOANS.map((row, at) => (at === 0 ? row : row.with(2, 0)));

  test.each([
    ["with a wide matrix", { ...MODEL, ranges: { sectors: wide } }, LOANS],
    ["for a book that cannot lose", MODEL, safe],
  ])("%s", async (_, model, data) => {
    const report = reportSheet(await finishedRun(model, data), "en");
    const sheet = laidOut(report);
    expect(report.charts.length).toBeGreaterThan(0);
    for (const { at, series } of report.charts) {
      expect(sheet.used(at)).toBeUndefined();
      expect(
        series.flatMap(({ values }) => sheet.values(values).flat()).filter((cell) => !Number.isFinite(cell)),
      ).toEqual([]);
    }
    expect(sheet.values().flat().join()).not.toMatch(/NaN|undefined|Infinity/);
  });
});

test("a table by grade that is cut keeps the grades with the most at risk, in their order", () => {
  const rows = [1, 5, 9, 7].map((es, at) => ({ name: `G${at}`, exposure: 10, el: 0, ul: es, es }));
  const [{ cells }] = groupSection({ header: "Grade", role: "grade", rows }, moneyOf(40, {}, "en"), 3).parts;
  expect(cells.slice(1).map(([name, , , es]) => [name.en ?? name, es])).toEqual([
    ["G2", 9],
    ["G3", 7],
    ["2 others", 6],
    ["Total", 22],
  ]);
});

describe("a pack with every question answered", () => {
  const [before, now] = [0, 1].map((quarter) => quarterlyExtract(quarter, 150));
  let pack;
  beforeAll(async () => {
    const [earlier, base] = await Promise.all([before, now].map((extract) => quarterRun(extract, { name: "明細" })));
    const asked = async (answerOf, question) => ({ question, answer: await answerOf(base, question, calculator) });
    const borrower = { role: "obligor", label: now.rows[4][0], fullName: now.rows[4][1] };
    const terms = { columns: { class: "債務者区分", maturity: "最終期日" }, life: 1, stage2: ["要注意先"] };
    const inquiries = {
      movement: await asked(movementOf, asPrevious(earlier)),
      stresses: [
        await asked(stressedResultOf, { effects: { notches: 1 } }),
        await asked(stressedResultOf, { loans: borrower, effects: { lgd_add: 0.05 } }),
      ],
      deals: [await asked(lendingOf, { borrower, limit: 9e6, amount: 1e5 })],
      provisions: await asked((_, question) => calculator.provisions(base.model, now.rows, question, base.asOf), terms),
    };
    pack = { ...base, report: { ...base.report, capital: 1e6, capitalKind: "limit" }, inquiries };
  });

  test.each(["en", "ja"])(
    "has no page that is longer than A4, no cell under a chart and no gap in its words, in %s",
    (language) => {
      for (const each of [pack, ...stressedRunsOf(pack)]) {
        const sheet = reportSheet(each, language);
        const ends = [...sheet.print.breaksAbove, sheet.print.area.rows];
        ends.forEach((end, page) => {
          const top = ends[page - 1] ?? 0;
          const points = Array.from({ length: end - top }, (_, row) => sheet.rowHeights[top + row]).reduce(
            (a, b) => a + b,
          );
          expect(points / (5.25 * sheet.columnWidths.reduce((a, b) => a + b))).toBeLessThan(1.5);
        });
        const cells = laidOut(sheet);
        for (const { at } of sheet.charts) expect(cells.used(at)).toBeUndefined();
        expect(cells.values().flat().join()).not.toMatch(/NaN|undefined|Infinity/);
      }
    },
  );

  test("has the movement and the stresses on its second page", () => {
    const sheet = reportSheet(pack, "en");
    const second = laidOut(sheet)
      .values()
      .slice(...sheet.print.breaksAbove.slice(0, 2));
    expect(second.map(([first]) => first)).toEqual(
      expect.arrayContaining(["Why it moved", "Stresses", "All loans: 1 notch down"]),
    );
  });

  test("shows each stress with a change that is the difference of its figures, however small the shock", () => {
    const values = laidOut(reportSheet(pack, "en")).values();
    const top = values.findIndex(([heading]) => heading === "Stresses") + 2;
    const [base, ...stressed] = values.slice(top, top + 3).map((cells) => cells.filter((cell) => cell !== ""));
    expect(stressed[1][0]).toMatch(/\*$/);
    for (const row of stressed) expect(Number(row[4].toFixed(1)) - Number(base[4].toFixed(1))).toBeCloseTo(row[5], 9);
  });

  test("wraps a name that is too long for its columns, and gives its row the height", () => {
    const fullName = "Northern Consolidated Infrastructure Holdings (Luxembourg) No. 47 Limited";
    const { borrowers } = pack.details;
    const performing = borrowers.performing.with(0, { ...borrowers.performing[0], fullName });
    const sheet = reportSheet({ ...pack, details: { ...pack.details, borrowers: { ...borrowers, performing } } }, "en");
    const row = laidOut(sheet)
      .values()
      .findIndex(([name]) => name === fullName);
    expect(sheet.formats).toContainEqual({ region: { row, column: 0, rows: 1, columns: 2 }, wrap: true });
    expect([sheet.rowHeights[row] >= 30, sheet.rowHeights[row + 1]]).toEqual([true, 15]);
  });

  test("sets the loans in default apart, and says by how much UL exceeds a limit", () => {
    const values = laidOut(reportSheet(pack, "en")).values();
    const inDefault = now.rows.filter((row) => row[5] === 7);
    const el = inDefault.reduce((sum, row) => sum + (0.45 * (row[7] + 0.4 * row[8])) / 1000, 0);
    expect(tableUnder(values, "Borrowers already in default").at(-1)[4]).toBeCloseTo(el, 6);
    expect(tableUnder(values, "By sector").at(-1)[3]).toBeCloseTo(el, 6);
    const ranked = tableUnder(values, "Borrowers that add most to UL").map(([name]) => name);
    expect(inDefault.filter(([, name]) => ranked.includes(name))).toEqual([]);
    expect(values.flat().join()).toMatch(/of the limit of JPY 1,000.0 million, and exceeds it by/);
  });

  test("is all in Japanese on a Japanese sheet, but for the usual initials", () => {
    const sheet = reportSheet(pack, "ja");
    const words = laidOut(sheet).values().slice(0, sheet.print.breaksAbove.at(-1)).flat().join(" ");
    expect([...new Set(words.match(/[A-Za-z]+/g))].sort()).toEqual([
      "CCF",
      "EAD",
      "EL",
      "ES",
      "LGD",
      "PD",
      "UL",
      "VaR",
    ]);
  });
});
