import { readFileSync } from "node:fs";
import { readWorkbook } from "../../src/cells/files/workbook";
import { unpack } from "../../src/cells/grid";
import { openPlayground, startHost } from "../host/index.mjs";
import { xlsx } from "../support/xlsx.mjs";

let host, grid;
beforeAll(async () => (host = await startHost()));
afterAll(() => host.close());
afterEach(() => expect(grid.problems).toEqual([]));

const region = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const read = async (sheet, ...place) => unpack(await grid.ask("read", { sheet, ...region(...place) }));
const sees = (text) => grid.page.getByText(text).waitFor();
const saved = () => sees("Saved in this browser");
const pd = (rate) => expect.closeTo((1 - Math.exp(-(rate - 0.01) * 5)) / 0.6, 10);

// What the first release kept in the tab. Every later release must open it, so it is never regenerated.
const RELEASED = readFileSync("test/browser/fixtures/playground-1.json", "utf8");
const LOANS = Array.from({ length: 30_000 }, (_, row) => [`00${row}`, "Retail", 1000 + row, 1 / (row + 3), 0.45]);

test("what the first release kept opens, and with 30,000 more rows outlives the tab", async () => {
  const keep = (text) => sessionStorage.length === 0 && sessionStorage.setItem("yoshin-playground", text);
  grid = await openPlayground(host, { prepare: (page) => page.addInitScript(keep, RELEASED) });
  await saved();
  await grid.addSheet("Gone", [[1]]);
  await grid.addSheet("Loans", LOANS);
  await grid.ask("defineName", "Rates", { sheet: "Mine", ...region(0, 0, 2) });
  await saved();
  await grid.ask("removeSheet", "Gone");
  await grid.show("Mine");
  await grid.type("A1", "0.05");
  await grid.settled("A1", ([[rate]]) => rate === 0.05);
  await saved();

  const profile = grid.page.context();
  await grid.page.close();
  grid = await openPlayground(host, { profile });
  expect((await grid.sheetNames()).slice(1)).toEqual(["Mine", "Loans"]);
  expect(await grid.settled("B1:B2")).toEqual([[pd(0.05)], [pd(0.04)]]);
  expect(JSON.stringify(await read("Loans", 0, 0, LOANS.length, 5))).toBe(JSON.stringify(LOANS));
  expect(await grid.ask("settings")).toEqual({ "yoshin.model.Kept": "text" });
  expect(await grid.ask("names")).toEqual([{ name: "Rates", area: { sheet: "Mine", ...region(0, 0, 2) } }]);
  await grid.ask("removeSheet", "Loans");
});

test("a second tab never writes over the first", async () => {
  const first = grid;
  grid = await openPlayground(host, { profile: first.page.context() });
  await sees('"Workbook" is open in another tab');
  await grid.addSheet("Second", [[2]]);
  await saved();
  await first.page.close();
  await grid.click("Workbook (2)");
  await grid.loaded(() => grid.page.getByRole("menuitem", { name: /^Workbook/ }).click());
  expect((await grid.sheetNames()).slice(1)).toEqual(["Mine"]);
});

test("a workbook saved as .xlsx opens with its text, formulas, names, formats, looks and models", async () => {
  const texts = ["=1+1", "001", " 与信 ", "#N/A", "a_x0041_\nb", "TRUE"];
  const formulas = ["=MAP(Rates,LAMBDA(y,IMPLIED.PD(y,0.01,5,0.4)))", "=1/3", "=1>0", "=1/0"];
  const formats = [
    { region: region(0, 0, 1, 2), style: "header" },
    { region: region(1, 0, 2), numberFormat: "0.0%" },
  ];
  await grid.addSheet("It's", [texts, formulas.map((formula) => ({ formula }))], { formats });
  await grid.settled("A2:D2");
  const shown = await read("It's", 0, 0, 3, 6);
  expect(shown.slice(0, 2)).toEqual([texts, [pd(0.05), 1 / 3, true, "#DIV/0!", "", ""]]);
  const file = await grid.download("Save .xlsx");
  const stored = (await readWorkbook(new Uint8Array(file), "file")).find(({ name }) => name === "It's");
  expect(stored).toMatchObject({ rows: shown, percent: [[0, 1, 3]] });

  await grid.loaded(() => grid.upload("Open .xlsx", "Copy.xlsx", file));
  expect((await grid.sheetNames()).slice(1)).toEqual(["Mine", "It's"]);
  await grid.show("It's");
  await grid.settled("A2:D2");
  expect(await read("It's", 0, 0, 3, 6)).toEqual(shown);
  expect(await grid.ask("numberFormats", { sheet: "It's", ...region(2, 0) })).toEqual([["0.0%"]]);
  expect(await grid.ask("settings")).toEqual({ "yoshin.model.Kept": "text" });
  expect(await grid.page.evaluate(() => window.playground.book.getActiveSheet().getRange("B1").getBackground())).toBe(
    "#1F4E79",
  );
  await grid.ask("write", "Mine", { blocks: [{ row: 1, column: 0, cells: [[0.02]] }] });
  await grid.settled("A3", ([[value]]) => value < 0.1);
});

test("filled formulas, @, functions passed by name and rates as shown calculate as in Excel", async () => {
  const filled = (si, formula = "") => ({ xml: `><f t="shared" si="${si}">${formula}</f><v>0</v>` });
  const array = (formula) => ({ xml: `><f t="array" ref="A1">${formula}</f><v>0</v>` });
  const rate = (value) => ({ value, format: '0.00"%"' });
  const Data = [
    ["B1", 1, 10, rate(0.5), filled(0, 'IF(A1="B1",2,5)')],
    ["B1", 2, 20, rate(0.25), filled(0)],
    ["B2", 3, 30, "", filled(0)],
  ];
  const Results = [
    [filled(0, "SUM(Data!B:B)"), filled(0), array("SUM(_xlfn.BYROW(Data!B1:C3,_xleta.MAX))")],
    [
      array("-_xlfn.SINGLE(Amounts)"),
      { formula: "-Amounts*Data!B1:B3", value: 0 },
      { formula: "PORTFOLIO.EL(100,Data!D1:D2,1)" },
    ],
  ];
  const file = xlsx({ Results, Data }, { names: { Amounts: "Data!$C$1:$C$3" } });
  await grid.loaded(() => grid.upload("Open .xlsx", "Filled.xlsx", file));
  await grid.settled("A1:C2");
  expect(await read("Results", 0, 0, 2, 3)).toEqual([
    [6, 60, 60],
    [-20, -40, 0.75],
  ]);
  expect(await read("Data", 0, 3, 3, 2)).toEqual([
    [0.005, 2],
    [0.0025, 2],
    ["", 5],
  ]);
});

test("a file from Excel opens with its dates and stored function names, and a damaged one changes nothing", async () => {
  const cells = [
    { value: 44285, format: 14 },
    { value: 9, formula: "_xldudf_IMPLIED_PD(0.03,0.01,5,0.4)" },
    { value: 7, formula: "SUM(Loans[EAD])" },
    { formula: "SUM(Loans[PD])" },
  ];
  const file = xlsx({ Data: [cells] }, { from1904: true });
  await grid.upload("Open .xlsx", "cut.xlsx", file.subarray(0, 500));
  await sees(/^cut.xlsx: /);
  await grid.click("Close");
  await grid.upload("Open .xlsx", "Book.xlsx", file);
  await sees("They will open as the values that Excel last showed (2 in all).");
  await grid.loaded(() => grid.click("Open .xlsx", grid.page.getByRole("alertdialog")));
  await grid.settled("A1:C1");
  expect(await read("Data", 0, 0, 1, 4)).toEqual([[45747, pd(0.03), 7, "#N/A"]]);
  await grid.page.context().close();
});

test("a setting written at the last moment outlives a reload or a change of language, which ask nothing", async () => {
  grid = await openPlayground(host);
  const asked = [];
  grid.page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  // The browser asks only on a page that has been used.
  await grid.click("Dark");
  const writeOn = (event, value) =>
    grid.page.evaluate(
      ([event, value]) => {
        const write = () => void window.playground.workbook.saveSetting("set-up", value);
        window.addEventListener(event, write, { capture: true });
      },
      [event, value],
    );

  for (const event of ["pagehide", "beforeunload"]) {
    await writeOn(event, event);
    await grid.loaded(() => grid.page.reload());
    expect(await grid.ask("settings")).toEqual({ "set-up": event });
    await saved();
  }
  await writeOn("pagehide", undefined);
  await grid.loaded(() => grid.click("日本語"));
  expect(await grid.ask("settings")).toEqual({});
  await writeOn("click", "click");
  await grid.loaded(() => grid.click("English"));
  expect(await grid.ask("settings")).toEqual({ "set-up": "click" });
  expect(asked).toEqual([]);
});

test("a setting stays with its workbook, and does not bring back one that was deleted", async () => {
  const first = grid;
  grid = await openPlayground(host, { profile: first.page.context() });
  expect(await grid.ask("settings")).toEqual({});
  await grid.ask("saveSetting", "set-up", "second");
  await grid.page.evaluate(() => {
    const { session, workbook } = window.playground;
    const leave = session.switchTo.bind(session);
    session.switchTo = (id) => workbook.saveSetting("set-up", "late").then(() => leave(id));
  });
  await grid.loaded(() => grid.page.evaluate(() => void window.playground.session.remove()));
  expect(await grid.ask("settings")).toEqual({});
  expect(await grid.page.evaluate(() => window.playground.session.shelf.covers())).toHaveLength(1);

  await first.loaded(() => first.page.reload());
  expect(await first.ask("settings")).toEqual({ "set-up": "click" });
  await grid.page.context().close();
});

test("blocked storage is said at once, and a reload asks first and keeps the work", async () => {
  const block = () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
  };
  grid = await openPlayground(host, { prepare: (page) => page.addInitScript(block) });
  await grid.type("H1", "42");
  await sees("Not saved: browser storage is blocked or full.");
  const asked = [];
  grid.page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await grid.loaded(() => grid.page.reload());
  expect([asked, await grid.settled("H1")]).toEqual([["beforeunload"], [[42]]]);
});
