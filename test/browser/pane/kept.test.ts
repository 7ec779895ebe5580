// What the workbook and the machine keep, and that none of it passes for more than it is.
import { readFileSync } from "node:fs";
import { byRow, evaluate } from "../../support/evaluate";
import { xlsx } from "../../support/xlsx.mjs";
import { bankExtract } from "./books.mjs";
import { beside, paneOpener, reportWords } from "./suite";

const open = paneOpener();
const { loans, scale, workbook } = bankExtract(60);
const OPTIONS = "rho=basel; ccf=40%; scenarios=2000";

async function setUp(pane) {
  await pane.choose("Asset correlation from", "basel");
  await pane.fill("CCF", "40%");
  await pane.fill("One correlation", "50%");
  await pane.fill("Scenarios", 2000);
}

test("an opened model says that its values are stored, shows where the cells differ, and offers them", async () => {
  const pane = await open({ sheets: { Loans: loans, "Bob's scale": scale } });
  await pane.useSelection("Loans", "A1");
  await pane.useSelection("Bob's scale", "A1", "Look-up table (master scale)");
  await setUp(pane);
  await pane.run();
  await pane.tab("Models");
  await pane.click("Save in workbook");
  await pane.click("Open");
  await pane.sees("A run uses these stored values. Their source holds the same.");
  expect(await pane.role("textbox", "CCF").inputValue()).toBe("40%");

  pane.workbook.sheet("Bob's scale").set("B6", [[0.03]]);
  await pane.page.evaluate(() => window.dispatchEvent(new Event("focus")));
  await pane.sees("BB · PD: 0.012 → 0.03");
  await pane.run();
  expect(await pane.text()).toMatch(
    /values stored from Bob's scale!A1:B8. The source now differs in 1 cell[^]*Identical/,
  );
  expect(await reportWords(pane)).toMatch(
    /now differs in 1 cell[^]*PD is looked up by grade in the values stored from Bob's scale!A1:B8/,
  );

  await pane.tab("Run");
  await pane.click("Use the current values");
  await pane.run();
  expect(await reportWords(pane)).not.toContain("stored from");
  expect(byRow(await pane.result()).el).toBe(
    byRow(await evaluate("PORTFOLIO.SIMULATE", loans, 0.5, OPTIONS, scale.with(5, ["BB", 0.03]))).el,
  );
});

test("a reload keeps each analysis's set-up, faults and all, and writes nothing by itself", async () => {
  const pane = await open({ sheets: { Loans: loans, Scale: scale } });
  await pane.useSelection("Loans", "A1");
  await pane.useSelection("Scale", "A1", "Look-up table (master scale)");
  await setUp(pane);
  await pane.choose("Analysis", "ASSETCORR.STUDY");
  await pane.fill("Trials", "many");
  await pane.untilKept("many");

  pane.excel.keepRefusing("add", { message: "Nothing was to be written." });
  await pane.excel.load();
  await pane.role("textbox", "Trials").and(pane.page.locator("[value=many]")).waitFor();
  await pane.page.waitForTimeout(1000);
  expect(await pane.page.getByText("Nothing was to be written").count()).toBe(0);
  await pane.choose("Analysis", "PORTFOLIO.SIMULATE");
  await pane.sees("The Run tab could not be kept in the workbook");

  // Its look-up table is still read from the cells.
  pane.workbook.sheet("Scale").set("B6", [[0.03]]);
  await pane.run();
  expect(byRow(await pane.result()).el).toBe(
    byRow(await evaluate("PORTFOLIO.SIMULATE", loans, 0.5, OPTIONS, scale.with(5, ["BB", 0.03]))).el,
  );
});

test("the workbook holds no loan, the pane lists what the machine holds, and removing it leaves nothing", async () => {
  const pane = await open();
  await pane.upload("File", "extract.xlsx", xlsx(workbook), "Data");
  await setUp(pane);
  await pane.run();
  await pane.untilKept("lastRun");
  expect([...pane.workbook.settings.values()].join()).not.toMatch(/C10\d{3}|F100\d{3}/);

  const elsewhere = await open({ workbook: pane.workbook });
  await elsewhere.sees("The model needs the columns");
  expect(await elsewhere.role("textbox", "CCF").inputValue()).toBe("40%");

  await pane.tab("Run");
  await pane.sees("1 extract and 1 result.");
  await pane.click("Loan data on this machine");
  await pane.click("Remove this copy");
  await pane.tab("Results");
  await pane.click("What if?");
  await pane.sees("This run's data is no longer on this machine");
  await pane.tab("Run");
  await pane.click("Remove all loan data");
  await pane.click("Remove", pane.page.getByRole("alertdialog"));
  await pane.fill("Seed", 77);
  await pane.untilKept('"77"');
  expect(await pane.storedKeys()).toEqual([]);
});

// Fixtures are what each format first wrote. Every later release must read them, so they are never regenerated.
const fixture = (name) => readFileSync(`test/browser/fixtures/${name}`, "utf8");

test("a set-up of format 1 opens whole, and one of a newer format is left as it is", async () => {
  const text = fixture("setup-1.json");
  const pane = await open({ sheets: { Loans: loans, Scale: scale } });
  pane.workbook.settings.set("yoshin.setup", text);
  await pane.excel.load();
  await pane.sees("No problems found");
  await pane.run();
  expect(await reportWords(pane)).toMatch(/^Risk committee[^]*Retail: 1 notch down/);
  expect(await pane.result()).toEqual(await evaluate("PORTFOLIO.SIMULATE", loans, "50%", OPTIONS, scale));

  const newer = text.replace('"version": 1', '"version": 2');
  const other = await open({ sheets: { Loans: loans } });
  other.workbook.settings.set("yoshin.setup", newer);
  await other.excel.load();
  await other.sees("A newer Yoshin saved this set-up");
  await other.useSelection("Loans", "A1");
  await other.sees("problems to fix");
  await other.page.waitForTimeout(1000);
  expect(other.workbook.settings.get("yoshin.setup")).toBe(newer);
});

test("what release 0.2 kept in the browser and in the workbook opens whole", async () => {
  const { sheets, settings, records } = JSON.parse(fixture("pane-0.2.json"));
  const pane = await open({ sheets });
  // A pane that is still starting would take up the unfinished run before the reload.
  const address = pane.page.url();
  await pane.page.goto(new URL("functions.json", address).href);
  for (const [key, text] of Object.entries(settings)) pane.workbook.settings.set(key, text);
  await pane.page.evaluate(async (json) => {
    const revive = (_, value) => (value?.typed ? window[value.typed].from(value.values) : value);
    const request = indexedDB.open("yoshin", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("records");
    await new Promise((resolve) => (request.onsuccess = resolve));
    const change = request.result.transaction("records", "readwrite");
    for (const [key, value] of JSON.parse(json, revive)) change.objectStore("records").put(value, key);
    await new Promise((resolve) => (change.oncomplete = resolve));
  }, JSON.stringify(records));
  await pane.excel.load(address);
  await pane.sees("under another version of Yoshin");

  const { record } = records.find(([[kind]]) => kind === "result")[1];
  await pane.tab("Results");
  expect(await reportWords(pane)).toContain("Amounts in USD thousands");
  expect(beside(pane.workbook.sheets.at(-1), "Expected loss")[0]).toBe(byRow(record.result).el / 1000);
  await pane.click("Write every loan to a sheet");
  await pane.sees("The loans are on the new sheet");
  expect(
    pane.workbook.sheets
      .at(-1)
      .values()
      .slice(4, -1)
      .map(([id]) => id),
  ).toEqual(sheets.Loans.slice(1).map((row) => row[1]));

  await pane.tab("Run");
  await pane.click("Resume");
  await pane.finished();
  expect(await pane.result()).toEqual(
    await evaluate("PORTFOLIO.SIMULATE", sheets.Loans, null, `${OPTIONS}; seed=2`, sheets.Scale),
  );
  await pane.click("Open", pane.role("group", "Yoshin report"));
  await pane.run();
  await pane.sees("The result agrees within sampling error");
});
