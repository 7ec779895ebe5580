import { loanBook } from "../browser/pane/books.mjs";
import { startWebKit } from "../host/webkit.mjs";
import { Workbook } from "../host/workbook.mjs";
import { byRow, evaluate } from "../support/evaluate";
import { cutTo, PINS } from "../support/pins";
import { xlsx } from "../support/xlsx.mjs";

let host, page;
beforeAll(async () => {
  host = await startWebKit();
  page = host.page;
  process.stdout.write(`WebKitGTK ${host.version}\n`);
});
afterAll(() => host?.close());
afterEach(() => expect(host?.problems.splice(0)).toEqual([]));

describe("the released digits, through office.js for the Mac and the page's workers", () => {
  let results;
  beforeAll(async () => {
    const excel = await host.openExcel({ hidden: true });
    // All at once: one by one, the dispatcher would wait for each.
    results = PINS.map(({ id, args }) => excel.call(id, ...args));
  });

  test.each(PINS.map((pin, at) => ({ ...pin, at })))("$id: $name", async ({ result, at }) => {
    const pinned = Array.isArray(result) ? result : [[result]];
    expect(cutTo(pinned, await results[at])).toEqual(pinned);
  });
});

test("the self-test passes, in a browser that calls its language C", async () => {
  const excel = await host.openExcel();
  excel.calculates = true;
  expect(await page.evaluate(() => Reflect.get(Navigator.prototype, "language", navigator))).toBe("C");
  await page.press("Functions");
  await page.press("Run self-test");
  const report = await page.until(() => document.querySelector("textarea[readonly]")?.value);
  expect(report).toMatch(/^✓ Workers give/m);
  expect(report).not.toContain("✗");
});

test("the pane stores a run, resumes it after a reload with Node's digits, and keeps its result", async () => {
  const loans = loanBook(60);
  const workbook = new Workbook();
  workbook.addSheet("Loans", loans);
  workbook.select("Loans", "A1");
  const excel = await host.openExcel({ workbook });
  await page.press("Use selection");
  await page.sees("All sectors move as one");
  await page.evaluate(() => document.querySelector("input[type=checkbox]").click());
  await page.sees("No problems found");
  // The run stalls after its first block.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    let blocks = 0;
    Worker.prototype.postMessage = function (...message) {
      if (message[0]?.path?.[0] !== "block" || blocks++ === 0) postMessage.apply(this, message);
    };
  });
  const isStored = async (kind) => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open("yoshin"));
    const keys = await settled(database.transaction("records").objectStore("records").getAllKeys());
    database.close();
    return keys.some((key) => key.includes(kind)) || document.body.innerText.includes("storage is blocked");
  };
  await page.press("Run");
  await page.until(isStored, "part");
  expect(await page.shownText()).not.toContain("storage is blocked");

  await excel.load(`${host.url}/addin.html`);
  await page.sees("This run was interrupted");
  await page.press("Resume");
  await page.until(isStored, "loans");
  expect(await page.shownText()).not.toContain("storage is blocked");

  await excel.load(`${host.url}/addin.html`);
  await page.press("Results");
  await page.press("Write report");
  await page.sees("The report is on the new sheet");
  const report = workbook.sheets.at(-1).values();
  const beside = (label) =>
    report.flatMap((row) => (row.includes(label) ? row.slice(row.indexOf(label) + 1) : [])).find((cell) => cell !== "");
  const scenarios = String(beside("Scenarios")).replace(/\D/g, "");
  const { es } = byRow(await evaluate("PORTFOLIO.SIMULATE", loans, null, `scenarios=${scenarios}`));
  expect(beside("ES 99.9%")).toBe(es);
});

test("the playground opens a workbook, calculates it and stores it", async () => {
  await page.goto(host.url);
  await page.until(() => Boolean(window.playground && document.querySelector('input[accept*=".xlsx"]')));
  const file = xlsx({ Data: [[{ value: 0.5, format: '0.00"%"' }, { formula: "PORTFOLIO.EL(100,A1,0.5)" }]] });
  await page.evaluate((bytes) => {
    const input = document.querySelector('input[accept*=".xlsx"]');
    const chosen = new DataTransfer();
    chosen.items.add(new File([new Uint8Array(bytes)], "Book.xlsx"));
    input.files = chosen.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }, Array.from(file));
  const loss = () => window.playground?.book.getSheetByName("Data")?.getRange("B1").getValue();
  expect(await page.until(loss)).toBe(0.25);
  await page.sees("Saved in this browser");
});
