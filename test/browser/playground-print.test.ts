import { readFileSync } from "node:fs";
import { openPlayground, printedPdf, printedText, startHost } from "../host/index.mjs";

let host, grid;
beforeAll(async () => {
  host = await startHost();
  const keep = (text) => sessionStorage.length === 0 && sessionStorage.setItem("yoshin-playground", text);
  const released = readFileSync("test/browser/fixtures/playground-1.json", "utf8");
  grid = await openPlayground(host, { prepare: (page) => page.addInitScript(keep, released) });
});
afterAll(() => host.close());
afterEach(() => expect(grid.problems).toEqual([]));

const region = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const printed = () => printedText(grid.page);
const numbered = (count) => Array.from({ length: count }, (_, row) => [`Row ${row}`]);
const onSheet = (method, ...args) =>
  grid.page.evaluate(([method, args]) => void window.playground.book.getActiveSheet()[method](...args), [method, args]);

const PORTRAIT = [595, 842];
const LANDSCAPE = [842, 595];

/** The size of each page of the PDF, in points. */
async function paper() {
  const boxes = (await printedPdf(grid.page)).toString("latin1").matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g);
  return [...boxes].map(([, ...size]) => size.map(Math.round));
}

/** The attributes of the printed elements of a kind. */
const drawn = (selector) =>
  grid.page.evaluate((selector) => {
    window.dispatchEvent(new Event("beforeprint"));
    const found = [...document.querySelectorAll(`.printout ${selector}`)].map((element) => ({
      ...Object.fromEntries([...element.attributes].map(({ name, value }) => [name, Number(value) || value])),
      text: element.textContent,
    }));
    window.dispatchEvent(new Event("afterprint"));
    return found;
  }, selector);

test("a sheet that the first release stored prints its used range, with what formulas spill", async () => {
  await grid.show("Mine");
  const [, [second]] = await grid.settled("B1:B2");
  const [page, ...others] = await printed();
  expect(page.map(Number)).toContainEqual(expect.closeTo(second, 6));
  expect([page.slice(-2), others]).toEqual([["Mine", "1 / 1"], []]);
});

describe("a sheet with a set-up", () => {
  const NOTE = "A note that is too long for its two columns, and so wraps.";
  const LONG = "A title that runs on over its empty neighbours";
  let pages;

  test("prints its area as it is now, with its formats, breaks and footer", async () => {
    const cells = [["Old"], [LONG], ["Loss", 1234.56, 0.0123], [NOTE], ["与信"], ["Not printed"], ["Grade A", 7]];
    const formats = [
      { region: region(2, 0), style: "header" },
      { region: region(2, 1), numberFormat: "#,##0.0" },
      { region: region(2, 2), numberFormat: "0.00%" },
      { region: region(3, 0, 1, 2), wrap: true },
    ];
    const series = [{ name: "a", values: region(6, 1), labelFormat: "0.0" }];
    const charts = [{ type: "column", title: "Chart", x: region(6, 0), series, at: region(4, 3, 1, 3) }];
    const print = { area: region(0, 0, 5, 6), breaksAbove: [4], footer: "R&D <1>" };
    await grid.addSheet("Report", cells, { formats, charts, print, rowHeights: { 4: 200 } });
    await grid.type("A1", "New title");
    await grid.settled("A1", ([[title]]) => title === "New title");

    pages = await printed();
    const [first, second] = pages;
    expect(first.slice(0, 5)).toEqual(["New title", LONG, "Loss", "1,234.6", "1.23%"]);
    expect(first.slice(5, -2).length).toBeGreaterThan(1);
    expect(first.slice(5, -2).join(" ")).toBe(NOTE);
    expect(first.slice(-2)).toEqual(["R&D <1>", "1 / 2"]);
    expect(second).toEqual(expect.arrayContaining(["与信", "Chart", "Grade A", "7.0", "2 / 2"]));
    expect(second).not.toContain("Not printed");
    expect(await drawn('rect[fill="#1F4E79"]')).toHaveLength(1);
    expect(await paper()).toEqual([PORTRAIT, PORTRAIT]);
  });

  test("its set-up and its chart follow inserted and deleted rows and columns", async () => {
    await onSheet("insertRows", 2, 3);
    await onSheet("insertRows", 9, 1);
    await onSheet("deleteRows", 3, 1);
    await onSheet("insertColumns", 2, 1);
    await onSheet("deleteColumns", 2, 1);
    expect(await grid.settled("A10")).toEqual([["Grade A"]]);
    expect(await printed()).toEqual(pages);
  });

  test("prints the same after a reload, and from a saved file", async () => {
    await grid.page.evaluate(() => window.playground.session.save());
    await grid.loaded(() => grid.page.reload());
    expect(await printed()).toEqual(pages);
    const file = await grid.download("Save .xlsx");
    await grid.loaded(() => grid.upload("Open .xlsx", "Copy.xlsx", file));
    await grid.show("Report");
    expect(await printed()).toEqual(pages);
  });
});

test("a long table flows on under its title row, without hidden rows", async () => {
  const print = { area: region(0, 0, 71), titleRows: region(0, 0), landscape: true };
  await grid.addSheet("Long", [["Name"], ...numbered(70)], { print });
  await onSheet("hideRows", 70, 1);
  const pages = await printed();
  expect(pages.map(([title]) => title)).toEqual(["Name", "Name", "Name"]);
  expect(pages.flatMap((page) => page.slice(1, -2))).toEqual(numbered(69).flat());
  expect(await paper()).toEqual([LANDSCAPE, LANDSCAPE, LANDSCAPE]);
});

test("a chart is not cut by the end of a page, nor a number by its column", async () => {
  const series = [{ name: "a", values: region(0, 1) }];
  const charts = [{ type: "line", title: "Whole", x: region(0, 0), series, at: region(40, 0, 15, 5) }];
  await grid.addSheet("Flow", numbered(40).with(0, ["Row 0", 1234567890]), { charts, columnWidths: [10, 4] });
  const [first, second] = await printed();
  expect(first).toEqual(expect.arrayContaining(["1234567890", "Row 39"]));
  expect([first.includes("Whole"), second.includes("Whole")]).toEqual([false, true]);
});

test("a huge sheet prints its first cells, and each page says so", async () => {
  const blocks = [
    { row: 0, column: 0, cells: [["First"]] },
    { row: 200_000, column: 80, cells: [["Last"]] },
  ];
  await grid.ask("addSheet", { name: "Huge", blocks });
  expect(await printed()).toEqual([["First", expect.stringMatching(/^Only A1:AX1000 is printed/), "Huge", "1 / 1"]]);
});

test("a waterfall labels each bar, starts where it is told, and names every step", async () => {
  const names = ["Changes of exposure", "新規の債務者", ...numbered(9).flat()];
  const bars = [[null, 1000], [1000, null, 200], [1150, null, null, 50], ...Array(8).fill([null, 1150])];
  const series = [["gap"], ["total", "#,##0"], ["rise", "+0.0"], ["fall", "-0.0"]].map(([role, labelFormat], at) => ({
    name: role,
    values: region(0, at + 1, 11),
    role,
    labelFormat,
  }));
  const at = region(12, 0, 15, 10);
  const chart = { type: "waterfall", title: "ES", x: region(0, 0, 11), series, yLeast: 900, yFormat: "0", at };
  const cells = bars.map((row, position) => [names[position], ...row]);
  await grid.addSheet("Steps", cells, { charts: [chart], print: { area: at } });

  const [texts] = await printed();
  expect(texts.filter((text) => /^[+-]|,/.test(text))).toEqual(["1,000", ...Array(8).fill("1,150"), "+200.0", "-50.0"]);
  expect(texts.join("").replaceAll(" ", "")).toContain(names.join("").replaceAll(" ", ""));
  expect(texts).toEqual(expect.arrayContaining(["Changes of", "exposure", "900"]));
  expect(texts).not.toContain("者");
  expect(texts).not.toContain("rise");

  const [[total], [rise], [fall]] = await Promise.all(
    ["#1F4E79", "#C0392B", "#2E8B57"].map((color) => drawn(`rect[fill="${color}"]`)),
  );
  expect([rise.height / total.height, fall.height / total.height]).toEqual([expect.closeTo(2), expect.closeTo(0.5)]);
  expect([rise.y + rise.height, fall.y]).toEqual([expect.closeTo(total.y), expect.closeTo(rise.y)]);
  expect((await drawn("text")).find(({ text }) => text === "+200.0").y).toBeLessThan(rise.y);
});

test("Ctrl+P enters what is being typed before it prints", async () => {
  await grid.addSheet("Typing", [["Old"]]);
  await grid.page.evaluate(() => {
    window.print = () => (window.printedValue = window.playground.book.getActiveSheet().getRange("A1").getValue());
  });
  await grid.type("B1", "1");
  await grid.select("A1");
  await grid.page.keyboard.press("F2");
  await grid.page.waitForFunction(() => window.playground.book.isCellEditing());
  await grid.page.keyboard.type("er");
  await grid.page.keyboard.press("ControlOrMeta+p");
  expect(await (await grid.page.waitForFunction(() => window.printedValue)).jsonValue()).toBe("Older");
});

test("the Print button prints, and fits in the bar of a narrow window in both languages", async () => {
  await grid.page.evaluate(() => (window.print = () => (window.hasPrinted = true)));
  await grid.click("Print");
  await grid.page.waitForFunction(() => window.hasPrinted);
  await grid.page.setViewportSize({ width: 780, height: 800 });
  const overflow = () =>
    grid.page
      .getByRole("banner")
      .first()
      .evaluate((bar) => bar.scrollWidth - bar.clientWidth);
  expect(await overflow()).toBe(0);
  await grid.loaded(() => grid.click("日本語"));
  await grid.page.getByRole("button", { name: "印刷" }).waitFor();
  expect(await overflow()).toBe(0);
});
