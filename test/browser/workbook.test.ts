import { buildSync } from "esbuild";
import { unpack } from "../../src/cells/grid";
import { openExcel, startHost } from "../host/index.mjs";

// The add-in hands its workbook to the pane alone, so the page runs this in place of its own script.
const ADAPTER = buildSync({
  stdin: {
    contents: `import { excelHost } from "./src/excel/excel-host"; window.ready = excelHost().then((host) => { window.host = host; });`,
    resolveDir: process.cwd(),
  },
  bundle: true,
  write: false,
}).outputFiles[0].text;

let host, excel, book;
beforeAll(async () => {
  host = await startHost();
  await open();
});
afterAll(() => host.close());

async function open(options = {}) {
  await excel?.page.context().close();
  const prepare = (page) =>
    page.route("**/addin/main.js", (route) => route.fulfill({ body: ADAPTER, contentType: "text/javascript" }));
  excel = await openExcel(host, { ...options, prepare });
  book = excel.workbook;
  await hostReady();
}

const hostReady = () => excel.page.evaluate(() => window.ready);

/** Arguments and results cross as JSON text, which is far faster than Playwright's own copying. */
async function ask(method, ...args) {
  const call = async ([name, json]) => {
    try {
      return JSON.stringify({ value: await window.host.workbook[name](...JSON.parse(json)) });
    } catch (error) {
      return JSON.stringify({ failure: error.message });
    }
  };
  const { value, failure } = JSON.parse(await excel.page.evaluate(call, [method, JSON.stringify(args)]));
  if (failure) throw new Error(failure);
  return value;
}

const region = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const area = (...bounds) => ({ sheet: "Data", ...region(...bounds) });
const sheetOf = (cells, more = {}) => ({ name: "Report", blocks: [{ row: 0, column: 0, cells }], ...more });
const loans = (count) => Array.from({ length: count }, (_, i) => [`貸出 ${i}`, i * 1.25, 1 / (i + 2), 0.45]);

beforeEach(() => excel.reset());
afterEach(() => expect(excel.problems).toEqual([]));

describe("selection", () => {
  beforeEach(() => book.addSheet("Data", [["Title"]]).set("B3", loans(6)));

  test.each([
    ["one cell stands for its block", "C5", area(2, 1, 6, 4)],
    ["a range is kept as it is", "B3:C20", area(2, 1, 18, 2)],
    ["whole columns end with their data", "B:D", area(0, 1, 8, 3)],
    ["empty whole columns are one row", "H:I", area(0, 7, 1, 2)],
    ["whole rows end with their data", region(2, 0, 2, 16_384), area(2, 0, 2, 5)],
  ])("%s", async (_, selected, expected) => {
    book.select("Data", selected);
    expect(await ask("selection")).toEqual(expected);
  });

  test("one cell stands for its table, without the total row", async () => {
    book.sheet("Data").addTable("Loans", "B3:D8", { showTotals: true });
    book.select("Data", "C5");
    expect(await ask("selection")).toEqual(area(2, 1, 5, 3));
    expect(await ask("tables")).toEqual([{ name: "Loans", area: area(2, 1, 5, 3) }]);
  });

  test("one cell of a spilled result stands for all of it", async () => {
    excel.calculates = true;
    await ask("write", "Data", { blocks: [{ row: 11, column: 1, cells: [[{ formula: '={"a","b";1,2;3,""}' }]] }] });
    excel.calculates = false;
    book.select("Data", "C13");
    expect(await ask("selection")).toEqual(area(11, 1, 3, 2));
  });

  test("a cell on another sheet can be selected", async () => {
    await ask("select", area(4, 2));
    expect(book.selection).toEqual(area(4, 2));
  });
});

describe("read", () => {
  test("gives blanks as empty text and errors by name", async () => {
    book.addSheet("Data", [[1, null, "001", true, { formula: "=NA()", value: "#N/A" }]]);
    expect(unpack(await ask("read", area(0, 0, 1, 5)))).toEqual([[1, "", "001", true, "#N/A"]]);
  });

  test("gives the runs of cells that are formatted as percentages, across chunks", async () => {
    const sheet = book.addSheet("Data", Array(9000).fill(["a", 0.02, 1e6, 45, 0.3]));
    sheet.setNumberFormat("B2:B9000", "0.00%").setNumberFormat("B7", "General").setNumberFormat("D:D", '0"%"');
    sheet.setNumberFormat("E1", "0%");
    const { chunks, percent, stored } = await ask("read", area(0, 0, 9000, 5));
    expect(chunks.length).toBeGreaterThan(1);
    expect(percent).toEqual([
      [1, 1, 6],
      [1, 7, 9000],
      [3, 0, 9000],
      [4, 0, 1],
    ]);
    expect([unpack({ chunks })[8999][3], unpack(stored)[8999][3]]).toEqual([0.45, 45]);
  });

  test("asks for no format where there are only amounts and text", async () => {
    book.addSheet("Data", Array(10).fill(["a", 1e6, 0]));
    expect((await ask("read", area(0, 0, 10, 3))).percent).toEqual([]);
    expect(excel.log).not.toContain("get numberFormat");
  });

  test("writes nothing to read amounts, and reads dates as they are if Excel will not say how it counts", async () => {
    await open();
    const sheet = book.addSheet("Data", [[43_920, 43_920]]);
    excel.writes = 0;
    await ask("read", area(0, 0, 1, 2));
    expect(excel.writes).toBe(0);
    sheet.setNumberFormat("A1", "yyyy/m/d");
    excel.refuse("date");
    expect(unpack(await ask("read", area(0, 0, 1, 2)))).toEqual([[43_920, 43_920]]);
    expect(excel.writes).toBe(1);
  });

  test("counts the dates of a 1904 workbook from 1900, and writes them back as it counts them", async () => {
    book.date1904 = true;
    // 31 March 2024, and an amount that happens to equal its serial.
    book.addSheet("Data", [[43_920, 43_920]]).setNumberFormat("A1", "yyyy/m/d");
    expect(unpack(await ask("read", area(0, 0, 1, 2)))).toEqual([[45_382, 43_920]]);
    const formats = [{ region: region(0, 0), numberFormat: "yyyy-mm-dd" }];
    await ask("addSheet", sheetOf([[45_382, 45_382]], { formats }));
    expect(book.sheet("Report").values()).toEqual([[43_920, 45_382]]);
    expect(excel.log.filter((name) => name === "date")).toHaveLength(1);
    // The page keeps the answer.
    await open();
  });

  test("takes 500,000 rows in payloads well below the limit", async () => {
    const rows = Array.from({ length: 500_000 }, (_, i) => [i, i / 4]);
    book.addSheet("Data", rows);
    const { chunks } = await ask("read", area(0, 0, rows.length, 2));
    expect(`[${chunks.map((chunk) => chunk.slice(1, -1))}]` === JSON.stringify(rows)).toBe(true);
    expect(excel.batches.largestPayload).toBeLessThan(2_000_000);
  });

  test("takes smaller chunks when a response is refused as too large", async () => {
    const rows = Array.from({ length: 300 }, (_, i) => [i, "長".repeat(10_000)]);
    book.addSheet("Data", rows);
    expect(unpack(await ask("read", area(0, 0, 300, 2)))).toEqual(rows);
    expect(excel.batches.largestPayload).toBeGreaterThan(5_000_000);
  });

  test("takes smaller chunks when Excel answers null, and says so when even one row is", async () => {
    book.addSheet("Data", loans(50));
    book.mostCellsRead = 100;
    expect(unpack(await ask("read", area(0, 0, 50, 4)))).toEqual(loans(50));
    book.mostCellsRead = 3;
    await expect(ask("read", area(0, 0, 50, 4))).rejects.toThrow("no values for row 1");
  });

  test("refuses an area past the limit before reading", async () => {
    book.addSheet("Data");
    await expect(ask("read", area(0, 0, 1_000_000, 1000))).rejects.toThrow("above the limit");
    expect(excel.log).not.toContain("get values");
  });
});

describe("addSheet", () => {
  test("keeps text as text and makes formulas of formulas alone", async () => {
    const texts = ["=1+1", "001", "+81", "-x", "1-2", "TRUE", "'quoted", "45%", "1e5"];
    expect(await ask("addSheet", sheetOf([texts, [7, null, { formula: "=SUM(A2)" }]]))).toBe("Report");
    expect(book.sheet("Report").cells("A1:I1")).toEqual([texts]);
    expect(book.sheet("Report").cells("A2:D2")).toEqual([[7, undefined, { formula: "=SUM(A2)", value: 0 }, undefined]]);
    expect(book.selection.sheet).toBe("Report");
  });

  test("the stand-in does lose such text when it is written plainly", async () => {
    await excel.page.evaluate(() =>
      Excel.run(
        async ({ workbook }) =>
          (workbook.worksheets.getItem("Sheet1").getRangeByIndexes(0, 0, 1, 2).values = [["001", "=1+1"]]),
      ),
    );
    expect(book.sheet("Sheet1").cells()).toEqual([[1, { formula: "=1+1", value: 0 }]]);
  });

  test("never touches a sheet of the same name", async () => {
    book.addSheet("report", [["mine"]]);
    expect(await ask("addSheet", sheetOf([[1]]))).toBe("Report (2)");
    expect(book.sheet("report").values()).toEqual([["mine"]]);
    expect(book.sheetNames).toEqual(["Sheet1", "report", "Report (2)"]);
  });

  test("writes more than one payload holds", async () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => [i, "x".repeat(300)]);
    expect(JSON.stringify(rows).length).toBeGreaterThan(5_000_000);
    await ask("addSheet", sheetOf(rows));
    expect(JSON.stringify(book.sheet("Report").values()) === JSON.stringify(rows)).toBe(true);
  });

  test("applies formats and widths, and draws native charts", async () => {
    const [x, first, second, at] = [region(0, 1, 5), region(0, 2, 5), region(0, 3, 5), region(7, 1, 12, 6)];
    const series = [
      { name: "PD", values: first },
      { name: "LGD", values: second },
    ];
    const formats = [
      { region: region(0, 0, 1, 4), style: "header" },
      { region: first, numberFormat: "0.00%" },
    ];
    const charts = [
      { type: "scatter", title: "Tail", x, series, xTitle: "Loss", logarithmicY: true, at },
      { type: "bar", title: "Top", x, series: [series[1]], at },
    ];
    await ask("addSheet", sheetOf(loans(5), { formats, charts, columnWidths: [20] }));
    const sheet = book.sheet("Report");
    expect(sheet.format("C1")).toMatchObject({ bold: true, fill: "#1F4E79", numberFormat: "0.00%" });
    expect(["A1", "B1"].map((cell) => sheet.format(cell).horizontalAlignment)).toEqual([undefined, "Right"]);
    expect(sheet.format("A1").columnWidth).toBe(108.75);
    expect(sheet.charts).toMatchObject([
      {
        type: "XYScatterLinesNoMarkers",
        title: "Tail",
        at,
        series: series.map((one) => ({ ...one, x })),
        categoryAxis: { title: "Loss" },
        valueAxis: { scaleType: "Logarithmic" },
      },
      { type: "BarClustered", series: [{ ...series[1], x }], legend: { visible: false } },
    ]);
  });

  test.each(["set formulas", "set bold", "activate"])("leaves no sheet if %s is refused", async (name) => {
    excel.refuse(name, { message: "No." });
    const content = sheetOf([[1]], { formats: [{ region: region(0, 0), style: "title" }] });
    await expect(ask("addSheet", content)).rejects.toThrow("No.");
    expect(book.sheetNames).toEqual(["Sheet1"]);
  });

  test("sets the page up as far as Excel allows", async () => {
    excel.refuse("set paperSize", { times: Infinity });
    const print = { area: region(0, 0, 90, 6), breaksAbove: [40], titleRows: region(0, 0), footer: "R&D" };
    const formats = [{ region: region(0, 0, 1, 6), wrap: true, align: "left" }];
    await ask(
      "addSheet",
      sheetOf([["A note"]], { print, formats, rowHeights: { 0: 45 }, gridlines: false, frozenRows: 1 }),
    );
    const sheet = book.sheet("Report");
    expect(sheet.layout).toMatchObject({ printArea: print.area, leftFooter: "R&&D", gridlines: false, frozenRows: 1 });
    expect([...sheet.layout.breaks]).toEqual([40]);
    expect(sheet.format("A1")).toMatchObject({ merged: "across", wrapText: true, rowHeight: 45 });
  });

  const cell = region(0, 0);
  const bars = { type: "bar", title: "Top", x: cell, series: [{ name: "a", values: cell }], at: region(0, 1, 5, 5) };

  test("keeps the sheet and the rest of a chart if one of its properties is refused", async () => {
    excel.refuse("set gapWidth", { times: Infinity });
    await ask("addSheet", sheetOf([[1]], { charts: [bars] }));
    expect(book.sheet("Report").charts).toMatchObject([{ title: "Top", categoryAxis: { reversePlotOrder: true } }]);
  });

  const steps = [["gap"], ["total", "#,##0"], ["rise", "+0.0"], ["fall", "-0.0"]].map(
    ([role, labelFormat], column) => ({
      name: role,
      values: region(0, column, 3),
      role,
      labelFormat,
    }),
  );
  const waterfall = { ...bars, type: "waterfall", series: steps, yLeast: 900 };

  test("draws a waterfall as stacked columns, with gaps in the paper's colour and labels on white", async () => {
    await ask("addSheet", sheetOf([[1]], { charts: [waterfall] }));
    const [chart] = book.sheet("Report").charts;
    const labels = (numberFormat) => ({ numberFormat, showValue: true, fill: "#FFFFFF", color: "#333333" });
    expect(chart).toMatchObject({
      type: "ColumnStacked",
      fill: "#FFFFFF",
      displayBlanksAs: "NotPlotted",
      legend: { visible: false },
      valueAxis: { minimum: 900, gridlines: false },
      categoryAxis: { tickLabelSpacing: 1, textOrientation: 0 },
      series: [
        { color: "#FFFFFF", overlap: 100 },
        { color: "#1F4E79", labels: { ...labels("#,##0"), position: "InsideEnd" } },
        { color: "#C0392B", labels: labels("+0.0") },
        { color: "#2E8B57", labels: labels("-0.0") },
      ],
    });
    expect(chart.series[0].hasDataLabels).toBeUndefined();
  });

  test("keeps a waterfall's colours and axis if its labels are refused", async () => {
    excel.refuse("set hasDataLabels", { times: Infinity });
    await ask("addSheet", sheetOf([[1]], { charts: [waterfall] }));
    const [{ series, valueAxis }] = book.sheet("Report").charts;
    expect([series[3].color, series[3].labels, valueAxis.minimum]).toEqual(["#2E8B57", undefined, 900]);
  });

  test("puts a note in the place of a chart whose data are refused, and draws the next", async () => {
    excel.refuse("setXAxisValues", { message: "No." });
    await ask("addSheet", sheetOf([[1]], { charts: [bars, { ...bars, title: "Next" }] }));
    expect(book.sheet("Report").values()).toEqual([[1, 'Excel could not draw the chart "Top": No.']]);
    expect(book.sheet("Report").charts).toMatchObject([{ title: "Next" }]);
  });

  test("names the unfinished sheet if Excel will not remove it either", async () => {
    excel.refuse("set formulas");
    excel.refuse("delete");
    await expect(ask("addSheet", sheetOf([[1]]))).rejects.toThrow('remove the sheet "Yoshin (unfinished)"');
  });
});

test("write clears, then changes the cells it is given and no others", async () => {
  const sheet = book.addSheet("Data", Array(3).fill([1, 2, 3])).setNumberFormat("A1:C3", "0%");
  const blocks = [{ row: 0, column: 0, cells: [["001", null], [{ formula: "=C1" }]] }];
  await ask("write", "Data", { clear: [region(1, 0, 2, 2)], blocks });
  expect(sheet.formulas()).toEqual([
    ["001", "", 3],
    ["=C1", "", 3],
    ["", "", 3],
  ]);
  expect(["A3", "C3"].map((cell) => sheet.format(cell).numberFormat)).toEqual(["General", "0%"]);
});

test("write inserts and deletes cells, and names move with them", async () => {
  const sheet = book
    .addSheet("Data", [
      [1, 2],
      [3, 4],
      [5, 6],
    ])
    .setNumberFormat("A3", "0%");
  await ask("defineName", "Last", area(2, 0));
  const shifts = [
    { region: region(1, 0, 2), to: "down" },
    { region: region(0, 1), to: "up" },
  ];
  await ask("write", "Data", { shifts, blocks: [] });
  expect(sheet.values().map(String)).toEqual(["1,4", ",6", ",", "3,", "5,"]);
  expect(book.named("Last")).toBe("Data!A5");
  expect(await ask("numberFormats", area(4, 0, 1, 2))).toEqual([["0%", "General"]]);
});

test("a name is defined, pointed elsewhere without being deleted, and removed", async () => {
  book.addSheet("Data");
  book.addSheet("Q1'24 A1!");
  const moved = { ...area(1, 26, 9, 2), sheet: "Q1'24 A1!" };
  await ask("defineName", "格付.PD", area(1, 1, 3, 2));
  await ask("defineName", "Lost", area(0, 0));
  await ask("defineName", "格付.pd", moved);
  expect(excel.log).not.toContain("delete");
  await ask("removeSheet", "Data");
  await ask("removeSheet", "Data");
  expect(await ask("names")).toEqual([{ name: "格付.PD", area: moved }, { name: "Lost" }]);
  await ask("defineName", "Lost");
  await ask("defineName", "Never");
  expect(book.names.map(({ name }) => name)).toEqual(["格付.PD"]);
});

test("a transfer that is cancelled half way stops there and leaves nothing", async () => {
  book.addSheet("Data", loans(50_000));
  const outcomes = await excel.page.evaluate(
    async (source) => {
      const cancelled = (begin) => {
        const control = new AbortController();
        let share;
        const onProgress = (done, rows) => control.abort(void (share = done / rows));
        return begin({ signal: control.signal, onProgress }).catch(({ name }) => [name, share < 1]);
      };
      const blocks = [{ row: 0, column: 0, cells: Array(50_000).fill(["x".repeat(40)]) }];
      return [
        await cancelled((transfer) => window.host.workbook.read(source, transfer)),
        await cancelled((transfer) => window.host.workbook.addSheet({ name: "Report", blocks }, transfer)),
      ];
    },
    area(0, 0, 50_000, 4),
  );
  expect(outcomes).toEqual(Array(2).fill(["AbortError", true]));
  expect(book.sheetNames).toEqual(["Sheet1", "Data"]);
});

test.each([false, true])("work waits while a cell is edited (Excel itself can wait: %s)", async (waitsForCellEdit) => {
  await open({ waitsForCellEdit });
  const edit = excel.editCell();
  const written = ask("addSheet", sheetOf([[1]]));
  await edit.held;
  expect(book.sheetNames).toEqual(["Sheet1"]);
  edit.finish();
  expect(await written).toBe("Report");
});

test("a listener hears of an edit", async () => {
  const heard = excel.page.evaluate(() => new Promise((resolve) => window.host.workbook.onChange(() => resolve(true))));
  while (!excel.log.includes("_RegisterDataChangedEvent")) await ask("settings");
  await ask("settings");
  await excel.edit("Sheet1", "A1", [[1]]);
  expect(await heard).toBe(true);
});

test("settings survive a reload, and can be removed", async () => {
  await ask("saveSetting", "model", '{"seed":7}');
  await ask("saveSetting", "other", "x");
  await excel.load();
  await hostReady();
  expect(await ask("settings")).toEqual({ model: '{"seed":7}', other: "x" });
  await ask("saveSetting", "other");
  await ask("saveSetting", "never saved");
  expect(await ask("settings")).toEqual({ model: '{"seed":7}' });
});

describe("reenterFormulas", () => {
  const broken = (formula) => ({ formula, value: "#NAME?" });

  test("enters again only our formulas that show #NAME?", async () => {
    const others = [[broken("=OTHER.FN(1)")], [{ formula: "=IMPLIED.PD(A1)", value: "#VALUE!" }], ["#NAME?"]];
    const sheet = book.addSheet("Data", [[broken("=_xldudf_IMPLIED_PD(B1)")], ...others]);
    const many = book.addSheet("Many", Array(2500).fill([broken("=2*implied.pd(1)")]));
    expect(await ask("reenterFormulas", ["IMPLIED.PD"])).toBe(2501);
    expect(sheet.cells()).toEqual([[{ formula: "=IMPLIED.PD(B1)", value: 0 }], ...others]);
    expect(many.cells("A2500")).toEqual([[{ formula: "=2*IMPLIED.PD(1)", value: 0 }]]);
  });

  test("enters again what can hide a #NAME?, in cells and in names", async () => {
    const hiding = ["=IFERROR(IMPLIED.PD(A9),0)", "=COUNT(IMPLIED.PD(A9))", "=IF(A9,IMPLIED.PD(A9),1)"];
    const sound = ["=2*IMPLIED.PD(A9)", "=IFERROR(A9,0)"];
    const sheet = book.addSheet(
      "Data",
      [...hiding, ...sound].map((formula) => [{ formula, value: 7 }]),
    );
    book.names.push({ name: "BondPd", formula: "=LAMBDA(y,_xldudf_IMPLIED_PD(y))" });
    expect(await ask("reenterFormulas", ["IMPLIED.PD"])).toBe(4);
    expect(sheet.values().flat()).toEqual([0, 0, 0, 7, 7]);
    expect(book.names[0].formula).toBe("=LAMBDA(y,IMPLIED.PD(y))");
  });

  test("fixes the other sheets before it reports a protected one", async () => {
    book.addSheet("Locked", [[broken("=IMPLIED.PD(1)")]]).protected = true;
    const sheet = book.addSheet("Open", [[broken("=IMPLIED.PD(1)")]]);
    await expect(ask("reenterFormulas", ["IMPLIED.PD"])).rejects.toThrow("protected");
    expect(sheet.values()).toEqual([[0]]);
  });
});

test("the pane is told Excel's language and theme, and of a change of theme", async () => {
  await open({ language: "ja", theme: "dark" });
  expect(await excel.page.evaluate(() => [window.host.language, window.host.theme()])).toEqual(["ja", "dark"]);
  const changed = excel.page.evaluate(
    () => new Promise((resolve) => window.host.onThemeChange(() => resolve(window.host.theme()))),
  );
  await excel.setTheme("light");
  // Office.js keeps a theme for five seconds.
  await excel.page.clock.setSystemTime(Date.now() + 5000);
  expect(await changed).toBe("light");
});
