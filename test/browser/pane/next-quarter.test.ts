// What one quarter hands on to the next, and what it must not.
import { byRow, evaluate } from "../../support/evaluate";
import { xlsx } from "../../support/xlsx.mjs";
import { quarterlyExtract } from "./books.mjs";
import { paneOpener, reportWords } from "./suite";

const open = paneOpener();
const [SEPTEMBER, DECEMBER, MARCH] = [0, 1, 2].map((quarter) => quarterlyExtract(quarter, 60));

async function load(pane, name, { workbook }) {
  await pane.tab("Run");
  await pane.upload("File", name, xlsx(workbook), "Data");
  await pane.sees(`${name} › 与信明細`);
}

async function firstRun(pane, extract) {
  await load(pane, "first.xlsx", extract);
  await pane.choose("Asset correlation from", "basel");
  for (const [name, text] of Object.entries({ LGD: "45%", CCF: "40%", "One correlation": "50%", Scenarios: 2000 }))
    await pane.fill(name, text);
  await pane.run();
}

test("nothing of the sample is applied to the user's own extract", async () => {
  const pane = await open();
  await pane.click("Try it with sample data");
  await pane.sees("No problems found");
  await pane.fill("Scenarios", 2000);
  await pane.run();
  await pane.untilKept("lastRun");
  await pane.excel.load();
  await pane.sees("No problems found");
  await load(pane, "own.xlsx", DECEMBER);
  expect(await pane.role("textbox", "LGD").inputValue()).toBe("");
  await firstRun(pane, DECEMBER);
  await pane.sees("Give the previous extract or run");
  const options = "rho=basel; lgd=45%; ccf=40%; scenarios=2000";
  expect(byRow(await pane.result()).el).toBe(
    byRow(await evaluate("PORTFOLIO.SIMULATE", DECEMBER.rows, 0.5, options, DECEMBER.scale)).el,
  );
});

test("a master scale in the file that is not the one in use is pointed out, and Start again forgets both", async () => {
  const pane = await open({ sheets: { Scale: MARCH.scale } });
  await pane.useSelection("Scale", "A1", "Look-up table (master scale)");
  await load(pane, "first.xlsx", DECEMBER);
  await pane.sees("first.xlsx › マスタースケール is a look-up table too, and is not used");
  await pane.click("Use it instead");
  expect(await pane.text()).not.toMatch(/Scale!|is not used/);
  await pane.click("Start again");
  await pane.click("Clear", pane.page.getByRole("alertdialog"));
  await pane.sees("From a loan extract to the committee's report");
});

test("the next quarter is compared with the run that was reported, and takes the choices of the latest", async () => {
  const pane = await open();
  await firstRun(pane, SEPTEMBER);
  await pane.fill("Capital", 1000);
  await reportWords(pane);
  await pane.tab("Run");
  await pane.fill("LGD", "90%");
  await pane.run();
  await load(pane, "second.xlsx", DECEMBER);
  await pane.fill("LGD", "50%");
  await pane.run();
  await pane.fill("Capital", 5000);
  expect(await reportWords(pane)).toMatch(/Assumptions changed: LGD 45% → 50%[^]*its run #1\./);

  await pane.choose("Run shown", { label: "#1 first" });
  await pane.fill("Title", "An old one");
  await load(pane, "third.xlsx", MARCH);
  await pane.run();
  expect(await reportWords(pane)).toMatch(/^Credit risk report[^]*the capital of JPY 5,000/);
});

/** An undated book. */
const book = (growth, obligor = "Customer ID") => [
  ["Loan ID", obligor, "EAD", "PD", "LGD", "rho", "Maturity date"],
  ...Array.from({ length: 30 }, (_, at) => [`L${at}`, `C${at % 9}`, (100 + at) * growth, 0.02, 0.4, 0.2, "2030-12-31"]),
];

async function runOnCells(sheets) {
  const pane = await open({ sheets });
  await pane.useSelection("Loans", "A1");
  await pane.fill("Scenarios", 2000);
  await pane.run();
  return pane;
}

test("a previous book in the workbook's cells makes the run stale when it changes, and is read again", async () => {
  const pane = await runOnCells({ Loans: book(2), Before: book(1) });
  await pane.click("Why did it move?");
  await pane.useSelection("Before", "A1");
  await pane.click("Back to the results");
  pane.workbook.sheet("Before").set("A1", book(2));
  expect(await reportWords(pane)).toContain("Stale: Before!A1:G31 changed");
  pane.workbook.sheet("Loans").set("A1", book(3));
  await pane.tab("Run");
  await pane.run();
  expect(await reportWords(pane)).toContain("(50.0%) higher than in Before!A1:G31");
});

test("a column that the last run used and the new data lacks must be settled, after a reload too", async () => {
  const pane = await runOnCells({ Loans: book(1), Next: book(1, "Party") });
  await pane.tab("Run");
  await pane.useSelection("Next", "A1");
  await pane.untilKept("Next");
  await pane.excel.load();
  await pane.sees('It was the column "Customer ID", which this data lacks');
  await pane.choose("Obligor", "");
  await pane.sees("No problems found");
});

test("provisions follow the date that is entered, which holds for the same data", async () => {
  const pane = await runOnCells({ Loans: book(1) });
  await pane.click("Provisions");
  await pane.click("Calculate provisions");
  await pane.sees("enter it under “As of”");
  await pane.click("Back to the results");
  // With half a year left, a loan takes less than a year's loss.
  const exposure = book(1).reduce((sum, row) => sum + (Number(row[2]) || 0), 0);
  const total = async () => Number(/([\d.]+) in all/.exec(await pane.sees(/ in all$/))[1]);
  await pane.fill("As of", "2026-12-31");
  expect(await total()).toBeCloseTo(exposure * 0.02 * 0.4, 1);
  await pane.fill("As of", "2030-07-01");
  const halfYear = exposure * (1 - Math.sqrt(0.98)) * 0.4;
  expect(await total()).toBeCloseTo(halfYear, 0);
  await pane.tab("Run");
  await pane.run();
  expect(await total()).toBeCloseTo(halfYear, 0);
});

test("a maturity that is too far away is refused with the pane's own field as its fix", async () => {
  const loans = book(1);
  const pane = await runOnCells({ Loans: loans.with(3, loans[3].with(6, "2150-12-31")) });
  await pane.fill("As of", "2026-12-31");
  await pane.click("Provisions");
  await pane.click("Calculate provisions");
  expect(await pane.sees("Correct the date")).toMatch(/Maturity, row 4: .* enter a life under “Years if none left”\./);
});

test("rates that are all below 1 are taken for percentages where no loan would pay them", async () => {
  const pane = await runOnCells({ Loans: book(1).map((row, at) => [...row, at === 0 ? "Interest rate" : 0.6]) });
  await pane.click("Provisions");
  expect(await pane.role("checkbox", "A rate of 1.5 means 1.5%").isChecked()).toBe(true);
});

test("another workbook's run says so, and is not checked against this one's cells", async () => {
  const pane = await runOnCells({ Loans: book(1) });
  await pane.untilStored((keys) => keys.some((key) => key.startsWith("result/")));
  const other = await open({ sheets: { Loans: book(2) }, context: pane.page.context() });
  await other.tab("Results");
  await other.sees("This run was made in another workbook");
  const words = await reportWords(other);
  expect(words).toContain("made in another workbook");
  expect(words).not.toContain("Stale");
});
