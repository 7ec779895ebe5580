import { unpack } from "../../src/cells/grid";
import { CATALOGUE } from "../../src/functions/catalogue";
import { exampleFormulaOf } from "../../src/functions/documentation";
import { EXAMPLE_SHEETS } from "../../src/sheets/examples";
import { openPlayground, startHost } from "../host/index.mjs";
import { evaluate } from "../support/evaluate";

let host, grid;
beforeAll(async () => {
  host = await startHost();
  grid = await openPlayground(host);
});
afterAll(() => host.close());
afterEach(() => expect(grid.problems).toEqual([]));

const ask = (...args) => grid.ask(...args);
const addSheet = (...args) => grid.addSheet(...args);
const status = () => grid.page.locator("footer[role=status]");
const region = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const near = (value) => expect.closeTo(value, 10);

test("it opens on the example, calculated, with the pane beside it", async () => {
  expect(await grid.settled("D5:D8")).toEqual(Array(4).fill([expect.any(Number)]));
  await grid.page.getByRole("complementary", { name: "Task pane" }).getByRole("button").first().waitFor();
});

test("a typed formula calculates, and again when its input changes", async () => {
  await addSheet("Typed", [[0.03]]);
  await grid.type("B1", "=IMPLIED.PD(A1,0.01,5,0.4)");
  const before = (1 - Math.exp(-0.02 * 5)) / 0.6;
  expect(await grid.settled("B1")).toEqual([[near(before)]]);
  await grid.type("A1", "0.05");
  const after = await grid.settled("B1", ([[pd]]) => pd > before + 0.01);
  expect(after).toEqual([[near((1 - Math.exp(-0.04 * 5)) / 0.6)]]);
});

describe("the list of functions that opens at a pause in typing", () => {
  const suggestion = (name) => grid.page.getByRole("listitem").filter({ hasText: name }).first();
  const formula = () => grid.page.evaluate(() => window.playground.book.getActiveSheet().getRange("A1").getFormula());
  const ARGUMENTS = "100,0.01,0.45,0.2)";

  beforeEach(async () => {
    await addSheet("Paused", [[1]]);
    await grid.edit("A1");
    await grid.page.keyboard.type("=PORTFOLIO.");
    await suggestion("PORTFOLIO.EL").waitFor();
  });

  test("does not replace a name that is then typed out", async () => {
    await grid.page.keyboard.type(`UL(${ARGUMENTS}`);
    await grid.page.keyboard.press("Enter");
    // A second Enter accepts whatever the first left open.
    await grid.page.keyboard.press("Enter");
    expect(await formula()).toBe(`=PORTFOLIO.UL(${ARGUMENTS}`);
  });

  test("completes the name from all that was typed", async () => {
    await grid.page.keyboard.type("U");
    await suggestion("PORTFOLIO.EL").waitFor({ state: "detached" });
    await suggestion("PORTFOLIO.UL").waitFor();
    await grid.page.keyboard.press("Tab");
    await suggestion("PORTFOLIO.UL").waitFor({ state: "detached" });
    await grid.page.keyboard.type(ARGUMENTS);
    await grid.page.keyboard.press("Enter");
    expect(await formula()).toBe(`=PORTFOLIO.UL(${ARGUMENTS}`);
  });
});

test("a table spills, and a skipped argument takes its default", async () => {
  const history = [3, 9, 1, 20].map((defaults) => [defaults, 1000]);
  await addSheet("Spill", [...history, [], [{ formula: "=ASSETCORR.FIT(A1:A4,B1:B4,,0.9)" }]]);
  const columns = [0, 1].map((column) => history.map((row) => [row[column]]));
  const [header, row] = await evaluate("ASSETCORR.FIT", ...columns, null, 0.9);
  expect(await grid.settled("A6:G7")).toEqual([header.slice(0, 7), [expect.anything(), ...row.slice(1, 7).map(near)]]);
});

test("a blank is not taken for zero, and the error's message is shown until it is fixed", async () => {
  await addSheet("Blank", [[100, 0.01, { formula: "=PORTFOLIO.EL(A1:A3,B1:B3,0.5)" }], [200], [300, 0.02]]);
  expect(await grid.settled("C1")).toEqual([["#VALUE!"]]);
  await status()
    .getByText(/^C1 · PORTFOLIO\.EL: pd, row 2: /)
    .waitFor();
  await grid.type("B2", "0.03");
  expect(await grid.settled("C1", ([[el]]) => typeof el === "number")).toEqual([[near(6.5)]]);
  await status().getByText("in a cell").waitFor();
});

test("a long call gives way to an edit, and can be cancelled", async () => {
  await addSheet("Long", [[1_000_000], [{ formula: "=INDEX(ASSETCORR.STUDY(0.1,0.01,10000,100,A1),1,1)" }]]);
  await status().getByText("Calculating ASSETCORR.STUDY").waitFor();
  await grid.type("A1", "10");
  expect(await grid.settled("A2")).toEqual([["method"]]);

  await grid.type("A1", "1000000");
  await status().getByRole("button", { name: "Cancel" }).click();
  await status().getByText("was cancelled").waitFor();
  expect(await grid.values("A2")).toEqual([["#VALUE!"]]);
});

test("the pane's workbook keeps text as text, finds the block around a cell, and reads it", async () => {
  const cells = [
    ["id", "ead"],
    ["001", 5],
    ["=1+1", null],
  ];
  await addSheet("Loans", [[1]]);
  const sheet = await addSheet("Loans", cells);
  expect(sheet).toBe("Loans (2)");
  await ask("select", { sheet, ...region(1, 0) });
  const area = await ask("selection");
  expect(area).toEqual({ sheet, ...region(0, 0, 3, 2) });
  expect(unpack(await ask("read", area))).toEqual(cells.with(2, ["=1+1", ""]));
});

test("one cell of a spilled result stands for all of it, with the cells that touch it", async () => {
  const blocks = [
    { row: 1, column: 1, cells: [["a", "b", "c"], [{ formula: "=SEQUENCE(A9,3)" }]] },
    { row: 1, column: 6, cells: [[{ formula: '={"x","";"","";1,2}' }]] },
    { row: 8, column: 0, cells: [[4]] },
  ];
  const sheet = await ask("addSheet", { name: "Spilled", blocks });
  await grid.settled("B3:D6");
  const around = async (address) => {
    await grid.select(address);
    return ask("selection");
  };
  for (const cell of ["B2", "B3", "C5", "D6"]) expect(await around(cell)).toEqual({ sheet, ...region(1, 1, 5, 3) });
  expect(await around("G2")).toEqual({ sheet, ...region(1, 6, 3, 2) });

  await ask("write", sheet, { blocks: [{ row: 8, column: 0, cells: [[2]] }] });
  await grid.settled("D6", ([[cell]]) => cell === null);
  expect(await around("C4")).toEqual({ sheet, ...region(1, 1, 3, 3) });
  expect(await around("K20")).toEqual({ sheet, ...region(19, 10) });
});

test("functions and the pane see percent formats, and a true 0", async () => {
  const percent = { formats: [{ region: region(1, 1, 2), numberFormat: "0.0%" }] };
  const formulas = ["B", "C"].map((column) => ({ formula: `=PORTFOLIO.EL(A1:A4,${column}1:${column}4,1)` }));
  const cells = [
    ["EAD", "PD (%)", "PD (%)", ...formulas],
    [100, 0.005, 0.5],
    [200, 0.008, 0.8],
    [300, 0, 0],
  ];
  const sheet = await addSheet("Formats", cells, percent);
  expect((await ask("read", { sheet, ...region(0, 1, 4, 2) })).percent).toEqual([[0, 1, 3]]);
  expect(await grid.settled("D1:E1")).toEqual([[near(2.1), near(2.1)]]);
});

test("functions work inside LAMBDA, and what cannot be calculated fails in its own cell", async () => {
  const pd = (rate) => (1 - Math.exp(-(rate - 0.01) * 5)) / 0.6;
  const call = (rate) => `IMPLIED.PD(${rate},0.01,5,0.4)`;
  const formulas = [
    `=MAP({0.02;0.03},LAMBDA(y,${call("y")}))`,
    `=BYROW(A1:A2,LAMBDA(y,${call(call("y/4"))}))`,
    `=PORTFOLIO.EL({1;2},MAP({0.02;0.03},LAMBDA(y,${call("y")})),1)`,
    `=REDUCE(0.02,{1;2},LAMBDA(y,n,${call("y")}))`,
    `=LET(y,0.02,${call("y")})`,
    `=MAP({0.02;"x"},LAMBDA(y,IFERROR(${call("y")},-1)))`,
    `=MAKEARRAY(2,1,LAMBDA(i,j,${call("0.01+i/100")}))`,
    `=MAP({1;2},LAMBDA(y,SUM(MAKEARRAY(2,1,LAMBDA(i,j,i)))))`,
    `=MAP({1;2},LAMBDA(y,${call("0.02+RAND()/100")}))`,
  ];
  await addSheet("Lambda", [formulas.map((formula) => ({ formula }))]);
  const [first, second] = await grid.settled("A1:I2", ([row]) => row.every((cell) => cell !== null));
  const twice = (rate) => pd(pd(rate));
  expect(first).toEqual([
    ...[pd(0.02), twice(pd(0.02) / 4), pd(0.02) + 2 * pd(0.03), twice(0.02), pd(0.02), pd(0.02), pd(0.02)].map(near),
    "#VALUE!",
    "#VALUE!",
  ]);
  expect([second[0], second[5], second[6]]).toEqual([near(pd(0.03)), -1, near(pd(0.03))]);
  await status().getByText("Put RAND and the like in cells of their own").waitFor();
  await grid.type("A4", "=1+1");
  expect(await grid.settled("A4")).toEqual([[2]]);
});

test("a formula that reads spilled cells is up to date, along a chain of spills and through INDEX and MAP", async () => {
  const chain = ["D2", "E2", "C2", "G2", "J1", "F2"].map((cell) => `=SEQUENCE(2)*${cell}`);
  const formulas = ["=B2", ...chain, "=INDEX(B1:B2,2)", "=SUM(MAP(B1:B2,LAMBDA(y,y)))"];
  const sheet = await addSheet("Chain", [[...formulas.map((formula) => ({ formula })), 1]]);
  const doubled = [64, 32, 8, 16, 4, 1, 2, 64, 96];
  expect(await grid.settled("A1:I1")).toEqual([doubled]);
  await ask("write", sheet, { blocks: [{ row: 0, column: 9, cells: [[3]] }] });
  expect(await grid.settled("A1:I1", ([row]) => row[5] === 3)).toEqual([doubled.map((value) => 3 * value)]);
});

test("a chart is drawn in its series' colour", async () => {
  const series = [{ name: "PD", values: region(0, 1, 2) }];
  const chart = { type: "column", title: "PD", x: region(0, 0, 2), series, at: region(3, 1, 14, 6) };
  const cells = [
    ["A", 1],
    ["B", 2],
  ];
  await addSheet("Chart", cells, { charts: [chart] });
  await grid.page.waitForFunction(() => {
    const canvas = document.querySelector("canvas[id^=univer-sheet-main]");
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return pixels.filter((pixel) => pixel === 0xffb56f1f).length > 10_000;
  });
});

test("every function's formula from its help page gives the engine's result", async () => {
  const blocks = [];
  let row = 0;
  for (const declaration of CATALOGUE) {
    const result = await evaluate(declaration.id, ...declaration.example);
    const expected = Array.isArray(result) ? result : [[result]];
    blocks.push({ row, column: 0, cells: [[{ formula: exampleFormulaOf(declaration) }]], expected });
    row += expected.length;
  }
  await ask("addSheet", { name: "All", blocks });
  const rows = await grid.settled(`A1:Z${row}`, (all) => blocks.every((block) => all[block.row][0] !== null));
  const shown = blocks.map(({ row, expected }) => expected.map((line, down) => rows[row + down].slice(0, line.length)));
  // The grid keeps 15 digits.
  const rounded = (results) =>
    results.map((result, position) => [
      CATALOGUE[position].id,
      result.flat().map((cell) => (typeof cell === "number" ? cell.toPrecision(9) : (cell ?? ""))),
    ]);
  expect(rounded(shown)).toEqual(rounded(blocks.map(({ expected }) => expected)));
});

test.each(EXAMPLE_SHEETS.map((example) => [example.title.en, example]))("%s calculates", async (_, example) => {
  const sheet = example.build("en");
  await ask("addSheet", sheet);
  const formulas = sheet.blocks.flatMap(({ row, column, cells }) =>
    cells.flatMap((line, down) =>
      line.flatMap((cell, across) => (cell?.formula ? [[row + down, column + across]] : [])),
    ),
  );
  expect(formulas.length).toBeGreaterThan(0);
  const rows = await grid.settled(undefined, (all) => formulas.every(([row, column]) => all[row]?.[column] != null));
  expect(rows.flat().filter((cell) => /^#[A-Z/0]+[!?]?$/.test(cell))).toEqual([]);
});

test("the theme switches at once, and the language without losing the workbook", async () => {
  await grid.page.context().close();
  grid = await openPlayground(host);
  const { page } = grid;
  await page.getByRole("banner").getByRole("button", { name: "Dark" }).click();
  await page.locator("html.univer-dark").waitFor();

  await addSheet("Mine", [[{ formula: "=IMPLIED.PD({0.03;0.04},0.01,5,0.4)" }]]);
  const spilled = await grid.settled("A1:A2");
  await ask("saveSetting", "model", "kept");
  await grid.loaded(() => page.getByRole("banner").getByRole("button", { name: "日本語" }).click());
  await page.getByRole("banner").getByRole("button", { name: "ライト" }).waitFor();
  expect(await grid.settled("A1")).toEqual([[EXAMPLE_SHEETS[0].build("ja").blocks[0].cells[0][0]]]);
  expect(await ask("settings")).toMatchObject({ model: "kept" });

  await ask("select", { sheet: "Mine", ...region(0, 0) });
  await grid.type("C1", "=IMPLIED.PD(0.03,0.01,5,40)");
  await status().getByText("ください").waitFor();
  expect(await grid.values("A1:A2")).toEqual(spilled);
});

// A browser names a global after each element's id, which a script that waits for the workbook would take for it.
test("scripts find no `playground` until its workbook is open", async () => {
  const lookEarly = () =>
    document.addEventListener("readystatechange", () => (window.foundEarly ??= typeof window.playground));
  const { page } = await openPlayground(host, { prepare: (page) => page.addInitScript(lookEarly) });
  expect(await page.evaluate(() => window.foundEarly)).toBe("undefined");
  await page.context().close();
});
