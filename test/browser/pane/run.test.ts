import {
  SAMPLE_HISTORY,
  SAMPLE_MATRIX,
  SAMPLE_PORTFOLIO,
  SAMPLE_SECTORS,
  SAMPLE_VALUES,
} from "../../../src/sheets/examples/sample-book";
import { byRow, evaluate } from "../../support/evaluate";
import { asCsv, loanBook, SECTORS } from "./books.mjs";
import { beside, paneOpener } from "./suite";

const open = paneOpener();
const LOANS = loanBook(60);
const simulate = (loans, options, sectors = null) => evaluate("PORTFOLIO.SIMULATE", loans, sectors, options);
/** As the pane shows the amounts of a book of some 20,000. */
const shown = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

test("a range is simulated, shown, compared and reported on a new sheet", async () => {
  const loans = LOANS.map((row, at) =>
    at === 1 || at === 2 ? [["=1+1", "001"][at - 1], row[1], 9000, 0.05, ...row.slice(4)] : row,
  );
  const pane = await open({ sheets: { Loans: loans, Sectors: SECTORS, "Yoshin report": [["Mine"]] } });
  await pane.useSelection("Loans", "C7");
  await pane.useSelection("Sectors", "B2", "Sector correlations");
  await pane.fill("Scenarios", "5,000");
  await pane.run();

  const expected = await simulate(loans, "scenarios=5000", SECTORS);
  const { var: valueAtRisk, es } = byRow(expected);
  expect(await pane.role("group", "VaR 99.9%").innerText()).toContain(shown(valueAtRisk));
  await pane.role("img", "The probability of each loss, with EL, VaR and ES.").hover();
  await pane.sees(/^Loss from [\d,.]+ to [\d,.]+: /);
  await pane.click("Tail");
  await pane.role("img", "The probability of a greater loss, on a log scale.").waitFor();
  const contributors = () => pane.role("table", "Top contributors").getByRole("rowheader").allInnerTexts();
  expect((await contributors()).slice(0, 2).sort()).toEqual(["001", "=1+1"]);
  await pane.choose("Contributions by", "Industry");
  expect((await contributors()).sort()).toEqual(SECTORS[0].slice(1));

  await pane.click("Write report");
  await pane.sees(/The report is on the new sheet/);
  const [mine, report] = pane.workbook.sheets.slice(-2);
  expect([mine.values(), pane.workbook.sheet("Loans").values()]).toEqual([[["Mine"]], loans]);
  expect([beside(report, "VaR 99.9%")[0], beside(report, "ES 99.9%")[0]]).toEqual([valueAtRisk, es]);
  expect(report.cells().flat()).toEqual(expect.arrayContaining(["=1+1", "001"]));
  expect(report.charts).toHaveLength(2);
  expect(await pane.text()).toContain(
    `Yoshin ${beside(report, "Yoshin version")[0]} · Fingerprint ${beside(report, "Fingerprint")[0]}`,
  );
  expect([beside(report, "Model")[0], beside(report, "Seed")[0], beside(report, "Asset correlation")[0]]).toEqual([
    "Loans",
    "1",
    "Asset correlation",
  ]);

  // An edit in the sheet counts in the next run, without choosing the range again.
  pane.workbook.sheet("Loans").set("C2", [[18_000]]);
  await pane.page.evaluate(() => window.dispatchEvent(new Event("focus")));
  await pane.sees("Stale: Loans!A1:F61 changed after this run");
  await pane.tab("Run");
  await pane.run();
  expect(await pane.text()).not.toContain("Stale");
  await pane.click("Compare");
  await pane.sees("Exposure: the values differ");
  const edited = await simulate(pane.workbook.sheet("Loans").values(), "scenarios=5000", SECTORS);
  const row = pane.role("table", "Side by side").getByRole("row", { name: /^VaR/ });
  expect((await row.getByRole("cell").allInnerTexts()).slice(0, 2)).toEqual(
    [valueAtRisk, byRow(edited).var].map(shown),
  );
  expect(await pane.result()).toEqual(edited);
});

test("every bad row is listed before the run, a click selects its cell, and the mapping can be corrected", async () => {
  const pane = await open({ sheets: { Book: [["Loans at 31 March"]] } });
  const sheet = pane.workbook.sheet("Book").set("C3", LOANS.with(0, LOANS[0].with(2, "Book value")));
  sheet
    .set("G5", [[45]])
    .set("F9", [["n/a"]])
    .set("E40", [[{ formula: "=1/0", value: "#DIV/0!" }]]);
  await pane.useSelection("Book", "C3:H62");
  await pane.sees("The row below the data's range is not empty");
  await pane.useSelection("Book", "C3:H63");
  await pane.oneFactor();
  await pane.sees("1 problem to fix");
  expect(await pane.role("combobox", "Sector").inputValue()).toBe("Industry");
  await pane.choose("Exposure", "Book value");
  await pane.click("Run");
  await pane.sees("Fix the problems listed");
  const problems = pane.role("list", "Problems").getByRole("button");
  expect(await problems.allInnerTexts()).toEqual([
    expect.stringMatching(/^G5 · LGD\s+45 is above 1/),
    expect.stringMatching(/^F9 · PD/),
    expect.stringMatching(/^E40 · Exposure\s+The cell holds the error #DIV\/0!/),
  ]);
  await problems.nth(1).click();
  sheet.set("C4", LOANS.slice(1));
  await pane.click("Check again");
  await pane.sees("No problems found");
  expect(pane.workbook.selection).toEqual({ sheet: "Book", row: 8, column: 5, rows: 1, columns: 1 });

  await pane.fill("Seed", "one");
  await pane.role("textbox", "Seed").and(pane.page.locator("[aria-invalid=true]")).waitFor();
  await pane.fill("Seed", 3);
  await pane.choose("Sector", "");
  await pane.fill("Scenarios", 1000);
  await pane.sees("No problems found");
  sheet.set("C64", [LOANS[1]]);
  await pane.run();
  await pane.sees("The row below the data's range is not empty");
  expect(await pane.result()).toEqual(
    await simulate(
      LOANS.map((row) => row.toSpliced(1, 1)),
      "scenarios=1000; seed=3",
    ),
  );
});

test("a table is followed as it grows, and a run stops at a target precision or says that it did not", async () => {
  const pane = await open({ sheets: { Data: LOANS } });
  const { tables } = pane.workbook.sheet("Data").addTable("Book", "A1:F41");
  await pane.click("Table");
  await pane.role("menuitem", "Book").click();
  await pane.sees("40 rows");
  await pane.oneFactor();
  tables[0].region.rows = LOANS.length;
  await pane.choose("Stop at", "precision");
  await pane.fill("Target error", "2%");
  await pane.run();
  expect(await pane.result()).toEqual(await simulate(LOANS, "precision=2%"));

  await pane.tab("Run");
  await pane.fill("Target error", "0.001%");
  await pane.fill("Scenarios at most", 500);
  await pane.run();
  await pane.sees(/above the target of 0.001%/);
});

test("a file is read, with a question where it is unclear and a cause where it is broken", async () => {
  const pane = await open();
  await pane.upload("File", "broken.csv", 'ead,pd\n1,"0.1\n');
  await pane.sees(/broken.csv, row 2: A quoted field does not end/);
  const rows = [
    ["ead", "pd", "lgd", "rho"],
    ["1,250", "1%", "45%", "20%"],
    ["2,500", "2%", "45%", "20%"],
  ];
  await pane.upload("File", "unclear.csv", asCsv(rows, ";"));
  await pane.choose("Decimal mark", ",");
  await pane.fill("Scenarios", 1000);
  await pane.run();
  expect(byRow(await pane.result()).el).toBeCloseTo(0.45 * (1.25 * 0.01 + 2.5 * 0.02), 12);
});

test("mark-to-market, the bootstraps and the study run on the sample data and are reported", async () => {
  const pane = await open();
  const run = async (id, setting, value, withSample = true) => {
    await pane.tab("Run");
    await pane.choose("Analysis", id);
    if (withSample) {
      await pane.click("Try it with sample data");
      await pane.sees("No problems found");
    }
    await pane.fill(setting, value);
    await pane.run();
    await pane.click("Write report");
    await pane.sees(/The report is on/);
    expect(pane.workbook.sheets.at(-1).charts.length).toBeGreaterThan(0);
    return pane.result();
  };
  const columnsOf = (rows, ...columns) => rows.map((row) => columns.map((column) => row[column]));

  expect(await run("PORTFOLIO.MTM", "Scenarios", 2000)).toEqual(
    await evaluate("PORTFOLIO.MTM", SAMPLE_PORTFOLIO, SAMPLE_MATRIX, SAMPLE_VALUES, SAMPLE_SECTORS, "scenarios=2000"),
  );
  expect(await run("ASSETCORR.BOOTSTRAP", "Trials", 50)).toEqual(
    await evaluate("ASSETCORR.BOOTSTRAP", columnsOf(SAMPLE_HISTORY, 1), columnsOf(SAMPLE_HISTORY, 2), "trials=50"),
  );
  expect(await run("ASSETCORR.STUDY", "Trials", 50, false)).toEqual(
    await evaluate("ASSETCORR.STUDY", 0.1, 0.01, 1000, 10, 50),
  );
  const fitted = await run("RECOVERY.FIT", "Trials", 50);
  const workouts = pane.workbook.sheet("Yoshin recoveries").values().slice(3);
  const columns = [[0], [1], [2], [3, 4]].map((picked) => columnsOf(workouts, ...picked));
  expect(fitted).toEqual(await evaluate("RECOVERY.FIT", ...columns, "trials=50"));

  // Each analysis kept its own data meanwhile.
  await pane.tab("Run");
  await pane.choose("Analysis", "PORTFOLIO.MTM");
  await pane.sees("40 rows");
});
