import fc from "fast-check";
import { addressOf, region } from "../../src/excel/addresses";
import { arrange, arrangePage, placeOf } from "../../src/sheets/layout/arrange";
import { Block, formula, formulaText, input, spill, Table } from "../../src/sheets/layout/content";
import { layOut } from "../../src/sheets/layout/layout";
import { fits, rowsLeft } from "../../src/sheets/layout/paper";
import { tableOfRows } from "../../src/sheets/layout/rows";
import { facts, paragraph } from "../../src/sheets/layout/text";
import { Sheet } from "../host/workbook.mjs";
import { cellsIn } from "../support/sheet";

const pageOf = (sections, more = {}) => ({
  name: "Sheet",
  title: { en: "Title", ja: "表題" },
  columnWidths: [20, 20, 20, 20, 20],
  sections,
  ...more,
});
const blockOf = (rows, columns) => new Block(Array.from({ length: rows }, () => Array(columns).fill(1)));
const PAGINATED = { print: { paginated: true } };

function valuesOf({ blocks }) {
  const sheet = new Sheet("laid out");
  for (const { row, column, cells } of blocks) sheet.set(region(row, column, cells.length, cells[0].length), cells);
  return sheet.cells();
}

function formatAt({ formats }, address) {
  const applied = formats.filter(({ region }) => cellsIn(region).flat().includes(address));
  return Object.fromEntries(applied.flatMap(Object.entries).filter(([key, value]) => key !== "region" && value));
}

describe("places", () => {
  test("sections go down and parts go across, with an empty row or column between", () => {
    const blocks = [blockOf(2, 2), blockOf(3, 1), blockOf(1, 1), blockOf(1, 1)];
    const places = arrangePage(
      pageOf([
        { heading: "Heading", notes: ["Note"], parts: [blocks[0], blocks[1]] },
        { parts: [blocks[2]] },
        { parts: [blocks[3]], tight: true },
      ]),
    );
    expect(blocks.map((block) => addressOf(placeOf(places, block)))).toEqual(["A5:B6", "D5:D7", "A9", "A10"]);
  });

  test("a panel is a stack that keeps its width, and what follows is below the taller panel", () => {
    const blocks = [blockOf(1, 1), blockOf(2, 1), blockOf(1, 2), blockOf(1, 1)];
    const left = { columns: 3, sections: [{ parts: [blocks[0]] }, { heading: "Second", parts: [blocks[1]] }] };
    const right = { sections: [{ parts: [blocks[2]] }] };
    const places = arrange([{ parts: [left, right] }, { parts: [blocks[3]] }], { row: 10, column: 1 });
    expect(blocks.map((block) => addressOf(placeOf(places, block)))).toEqual(["B11", "B14:B15", "F11:G11", "B17"]);
    expect(addressOf(places.area)).toBe("B11:G17");
  });

  test("no two parts overlap, however panels are nested", () => {
    const size = fc.integer({ min: 1, max: 4 });
    const { sections } = fc.letrec((tie) => ({
      sections: fc.array(
        fc.record({
          heading: fc.constant("Heading"),
          tight: fc.boolean(),
          parts: fc.array(tie("part"), { maxLength: 3 }),
        }),
        { maxLength: 3 },
      ),
      part: fc.oneof(
        { maxDepth: 2 },
        fc.tuple(size, size).map(([rows, columns]) => blockOf(rows, columns)),
        fc.constant(facts([["Label", 1]])),
        fc.record({ sections: tie("sections"), columns: size }, { requiredKeys: ["sections"] }),
      ),
    }));
    fc.assert(
      fc.property(sections, (stack) => {
        const { placed, area } = arrange(stack, { columns: 6 });
        const taken = placed.flatMap(({ at }) => cellsIn(at).flat());
        expect(new Set(taken).size).toBe(taken.length);
        expect(new Set([...taken, ...cellsIn(area).flat()]).size).toBe(area.rows * area.columns);
      }),
      { seed: 1 },
    );
  });
});

describe("references", () => {
  const data = new Table(2, [input("pd", [0.01, 0.02])]);
  const total = formula`=SUM(${data.body()})`;

  test("a formula may read a table below it, and a spill's cells are left unwritten", () => {
    const parts = [spill(total, 1, ["0%"]), new Block([[formulaText(total)]])];
    const sheet = layOut(pageOf([{ parts }, { parts: [data] }]), "en");
    expect(sheet.blocks.filter(({ row }) => row === 2)).toEqual([
      { row: 2, column: 0, cells: [[{ formula: "=SUM(A7:A8)" }]] },
      { row: 2, column: 2, cells: [[" =SUM(A7:A8)"]] },
    ]);
  });

  test("a table that is on no section is refused", () => {
    expect(() => layOut(pageOf([{ parts: [new Block([[total]])] }]), "en")).toThrow("in no section");
  });

  test("a chart keeps every field, and its data may lie below what is printed", () => {
    const points = blockOf(3, 2);
    const look = { type: "waterfall", xFormat: "0", yFormat: "0%", logarithmicY: true, yLeast: 5 };
    const bar = { role: "rise", labelFormat: "0.0" };
    const series = [{ ...bar, name: { en: "Rise", ja: "増加" }, x: points.body(0), values: points.body(1) }];
    const plot = { ...look, title: "Chart", xTitle: "X", yTitle: "Y", rows: 4, x: points.body(0), series };
    const sheet = layOut(pageOf([{ parts: [plot] }], { workings: [{ parts: [points] }], print: {} }), "ja");
    const x = region(8, 0, 2);
    expect(sheet.charts).toEqual([
      {
        ...look,
        title: "Chart",
        xTitle: "X",
        yTitle: "Y",
        x,
        series: [{ ...bar, name: "増加", x, values: region(8, 1, 2) }],
        at: region(2, 0, 4, 5),
      },
    ]);
    expect(addressOf(sheet.print.area)).toBe("A1:E6");
  });
});

test("a table's labels run on, and a row's or a cell's format goes over the column's", () => {
  const table = tableOfRows(
    [{ header: "Name" }, { header: "EL", numberFormat: "0" }, { header: "ES", numberFormat: "0" }],
    [
      ["plain", 1, null],
      { cells: ["cell", 2, 3], numberFormat: [undefined, undefined, "0%"] },
      { cells: ["row", 4, 5], numberFormat: "0.0", style: "total" },
    ],
    { labelColumns: 2 },
  );
  const sheet = layOut(pageOf([{ parts: [table] }]), "en");
  expect(sheet.blocks.at(-1).cells.slice(0, 2)).toEqual([
    ["Name", null, "EL", "ES"],
    ["plain", null, 1, null],
  ]);
  expect(["D3", "C4", "C5", "D5", "B6", "D6"].map((address) => formatAt(sheet, address))).toEqual([
    { style: "header" },
    { numberFormat: "0" },
    { numberFormat: "0" },
    { numberFormat: "0%" },
    { style: "total" },
    { style: "total", numberFormat: "0.0" },
  ]);
});

describe("printed pages", () => {
  test("wrapped text is as tall as its lines, in the width that it has", () => {
    const text = { en: "x".repeat(150), ja: "あ".repeat(150) };
    const narrow = { columns: 1, sections: [paragraph(text)] };
    const page = pageOf([paragraph(text), { parts: [facts([["x".repeat(50), 1]])] }, { parts: [narrow] }], PAGINATED);
    // With its padding, the first column holds 22 letters, so 150 take seven lines.
    expect(Object.values(layOut(page, "en").rowHeights)).toEqual([26, 30, 15, 45, 15, 105]);
    expect(layOut(page, "ja").rowHeights[1]).toBe(60);
  });

  // 100 characters make a page of 777 points. The title takes 26, which leaves 50 rows of 15.
  test("the rows that are left are those that fit", () => {
    const draft = pageOf([]);
    expect(rowsLeft(draft, "en")).toBe(50);
    expect(fits(draft, [{ parts: [blockOf(49, 1)] }], "en")).toBe(true);
    expect(fits(draft, [{ parts: [blockOf(50, 1)] }], "en")).toBe(false);
  });

  test("a new page breaks above its section, and has all its rows", () => {
    const page = pageOf([{ parts: [blockOf(60, 1)] }, { ...paragraph("Second"), newPage: true }], PAGINATED);
    const sheet = layOut(page, "en");
    expect(sheet.print.breaksAbove).toEqual([62]);
    expect(valuesOf(sheet)[62][0]).toBe("Second");
    expect(rowsLeft(page, "en")).toBe(50);
  });

  test("a long table's header is frozen and repeated", () => {
    const table = blockOf(100, 2);
    const sheet = layOut(pageOf([{ parts: [table] }], { repeatedHeader: table, print: {} }), "en");
    expect(sheet.frozenRows).toBe(3);
    expect(addressOf(sheet.print.titleRows)).toBe("A3:B3");
  });
});
