import { readFileSync } from "node:fs";
import { asCsv, loanBook, SECTORS } from "./books.mjs";
import { beside, paneOpener, savedModels } from "./suite";

const open = paneOpener();
const LOANS = loanBook(60).with(0, ["Ref", "Desk", "Drawn", "PD", "LGD", "Asset correlation"]);
const VERSION_1 = readFileSync("test/models/fixtures/version-1.yoshin.json", "utf8");
const IMPORT = "Import a model file";

/** A desk that has corrected the columns, changed the settings and run. */
async function firstDesk() {
  const pane = await open({ sheets: { Loans: LOANS, Sectors: SECTORS } });
  await pane.useSelection("Loans", "A1");
  await pane.choose("Exposure", "Drawn");
  await pane.choose("Sector", "Desk");
  await pane.useSelection("Sectors", "A1", "Sector correlations");
  await pane.fill("Scenarios", 4000);
  await pane.fill("Seed", 42);
  await pane.click("More settings");
  await pane.choose("Copula", "t");
  await pane.fill("Degrees of freedom", 5);
  await pane.run();
  await pane.tab("Models");
  await pane.fill("Model name", "Q4 book");
  return pane;
}

test("a model exported in one profile gives identical digits in another, or says what differs", async () => {
  const first = await firstDesk();
  const withoutData = await first.exportModel();
  await first.role("checkbox", "Include the data, with all its columns").check();
  const withData = await first.exportModel();
  const { result } = JSON.parse(withData).lastRun;
  expect([JSON.parse(withoutData).data, JSON.parse(withData).data]).toEqual([undefined, LOANS]);

  const second = await open();
  await second.tab("Models");
  await second.upload(IMPORT, "Q4 book.yoshin.json", withData);
  await second.run();
  await second.sees("Identical: the same inputs gave the same digits.");
  expect(await second.result()).toEqual(result);

  await second.upload(IMPORT, "Q4 book.yoshin.json", withoutData);
  await second.sees("The model needs the columns");
  await second.upload("File", "loans.csv", asCsv(LOANS.map((row) => row.toReversed())));
  await second.sees("loans.csv");
  await second.run();
  await second.sees("Identical");

  await second.tab("Run");
  await second.upload("File", "newer.csv", asCsv(LOANS.with(9, LOANS[9].with(3, 0.2))));
  await second.sees("newer.csv");
  await second.fill("Seed", 43);
  await second.run();
  expect(await second.text()).toMatch(
    /The inputs differ, and so do the results[^]*Seed: 42 → 43\s+PD: the values differ\s+Expected loss: /,
  );
  await second.click("Write report");
  await second.sees("The report is on");
  expect(beside(second.workbook.sheets.at(-1), "PD: the values differ")).toBeDefined();
});

test("a saved model and a report travel in the workbook, and nothing is replaced or deleted unasked", async () => {
  const first = await firstDesk();
  const readOnly = first.excel.keepRefusing("add", { message: "The workbook is read-only." });
  await first.click("Save in workbook");
  expect(await first.sees("The model was not saved")).toContain("read-only");
  readOnly.finish();
  await first.click("Save in workbook");
  await first.role("group", "Q4 book").waitFor();
  await first.tab("Results");
  await first.click("Write report");
  await first.sees("The report is on");

  const second = await open({ workbook: first.workbook });
  for (const name of ["Yoshin report", "Q4 book"]) {
    await second.tab("Models");
    await second.click("Open", second.role("group", name));
    await second.run();
    await second.sees("Identical");
  }
  const before = savedModels(second);
  await second.tab("Models");
  await second.click("Save in workbook");
  await second.click("Keep it");
  await second.click("Delete", second.role("group", "Q4 book"));
  await second.click("Keep it");
  expect(savedModels(second)).toEqual(before);
  await second.click("Delete", second.role("group", "Q4 book"));
  await second.click("Delete", second.page.getByRole("alertdialog"));
  await second.sees("No model is saved here yet");
  expect(Object.keys(savedModels(second))).toEqual(["yoshin.report.Yoshin report"]);
});

test("a version-1 file runs, and a damaged or newer model is refused and changes nothing", async () => {
  const pane = await open();
  const newer = VERSION_1.replace('"version": 1', '"version": 4');
  pane.workbook.settings.set("yoshin.model.From the future", newer);
  await pane.tab("Models");
  expect(await pane.role("group", "From the future").innerText()).toContain("A newer Yoshin saved this model");
  await pane.upload(IMPORT, "old.json", VERSION_1);
  await pane.run();
  await pane.sees(/Checked against the model's run/);

  const before = await pane.exportModel();
  await pane.upload(IMPORT, "cut.json", VERSION_1.slice(0, 300));
  await pane.sees(/cut.json: The model is damaged/);
  await pane.upload(IMPORT, "newer.json", newer);
  await pane.sees(/newer.json: A newer Yoshin saved this model/);
  expect(await pane.exportModel()).toBe(before);
  expect(Object.values(savedModels(pane))).toEqual([newer]);
});

test("on a Mac nothing is said to be downloaded: a model and a set travel by copy and paste", async () => {
  const mac = await open({ platform: "Mac", sheets: { Sectors: SECTORS } });
  const copied = async () => {
    const text = await mac.page.getByRole("dialog").getByRole("textbox").inputValue();
    expect(await mac.page.getByText("in your downloads").count()).toBe(0);
    await mac.click("Copy");
    await mac.sees(/Copied\.|The text is selected/);
    await mac.click("Close");
    return text;
  };
  await mac.tab("Models");
  await mac.fill("Model name", "From the Mac");
  await mac.click("Export");
  const model = await copied();
  await mac.click("Parameter sets");
  await mac.click("New set");
  for (const [label, text] of Object.entries({ Name: "Group", Owner: "Risk", "As of": "2025-03-31" }))
    await mac.page.getByLabel(label, { exact: true }).fill(text);
  mac.workbook.select("Sectors", "B2");
  await mac.click("Add selection");
  await mac.sees("Sectors!A1");
  await mac.click("Publish");
  const set = await copied();

  const other = await open({ sheets: { Loans: loanBook(60) } });
  const paste = async (text) => {
    await other.click("Paste a file's text");
    await other.page.getByRole("dialog").getByRole("textbox").fill(text);
    await other.click("Import");
  };
  await other.tab("Models");
  await paste(model);
  await other.role("button", "Close the model").waitFor();
  await other.tab("Models");
  await other.click("Parameter sets");
  await paste(set);
  await other.sees("Group, revision 1 is on the sheet");

  // A run takes its range from the set, and its report says so.
  await other.tab("Run");
  await other.useSelection("Loans", "A1");
  const picker = other.role("combobox", "From a parameter set", other.role("region", "Sector correlations"));
  await picker.selectOption({ label: "Group, revision 1: Sectors" });
  await other.role("group", "Group, revision 1: Sectors").waitFor();
  await other.fill("Scenarios", 2000);
  await other.run();
  await other.click("Write report");
  await other.sees("The report is on");
  expect(JSON.stringify(other.workbook.sheets.map((sheet) => sheet.values()))).toContain("Group, revision 1: Sectors");
});
