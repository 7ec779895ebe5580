import { byRow, evaluate } from "../../support/evaluate";
import { xlsx } from "../../support/xlsx.mjs";
import { asCsv, bankExtract, loanBook } from "./books.mjs";
import { beside, paneOpener } from "./suite";

const open = paneOpener();
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The extract as an analyst would have to prepare it by hand, with Basel's correlation from the formula itself. */
function byHand({ loans, scale }, ccf) {
  const pdOf = Object.fromEntries(scale);
  const rows = loans.slice(1).map(([obligor, id, sector, grade, drawn, undrawn, lgd]) => {
    const weight = (1 - Math.exp(-50 * pdOf[grade])) / (1 - Math.exp(-50));
    return [id, obligor, sector, drawn + ccf * undrawn, pdOf[grade], lgd / 100, 0.12 * weight + 0.24 * (1 - weight)];
  });
  return [["id", "obligor", "sector", "ead", "pd", "lgd", "rho"], ...rows];
}

test("a bank's 5,000-loan workbook and its master scale reach the report in twelve clicks, with no formula", async () => {
  const extract = bankExtract(5000);
  const pane = await open();
  // A file or a list takes one click to open and one to choose; a field takes one before the typing.
  let clicks = 0;
  const costing = (count, step) => ((clicks += count), step);
  await costing(2, pane.upload("File", "extract.xlsx", xlsx(extract.workbook), "Data"));
  await pane.sees("extract.xlsx › Master scale");
  await costing(2, pane.choose("Asset correlation from", "basel"));
  await costing(1, pane.fill("CCF", "75%"));
  await costing(1, pane.fill("One correlation", "50%"));
  await costing(1, pane.fill("Scenarios", 5000));
  await costing(1, pane.run());
  await costing(1, pane.click("Write report"));
  await pane.sees("The report is on the new sheet");
  expect(clicks).toBeLessThanOrEqual(12);

  const book = byHand(extract, 0.75);
  const expected = byRow(await evaluate("PORTFOLIO.SIMULATE", book, 0.5, "scenarios=5000"));
  const exposure = sum(book.slice(1).map((loan) => loan[3]));
  const report = pane.workbook.sheets.at(-1);
  const words = report.values().flat().join("\n");
  expect(words).toMatch(/Amounts in millions[^]*75% \(the CCF\)[^]*by grade in extract.xlsx › Master scale[^]*Basel/);
  expect(beside(report, "Obligors")).toEqual([3500]);
  expect(beside(report, "Total exposure")[0]).toBeCloseTo(exposure / 1e6, 6);
  expect(beside(report, "Expected loss")[0]).toBeCloseTo(expected.el / 1e6, 6);
  expect(beside(report, "ES 99.9%")[0]).toBeCloseTo(expected.es / 1e6, 4);

  await pane.choose("Report in", "1000");
  await pane.click("Write every loan to a sheet");
  await pane.sees("The loans are on the new sheet");
  const [header, ...rows] = pane.workbook.sheets.at(-1).values().slice(3, -1);
  expect(header).toEqual(["Loan", "Obligor", "Industry", "Rating", "Region", "Exposure", "EL", "UL", "ES", "% of UL"]);
  expect(rows.map((row) => row.slice(0, 3))).toEqual(book.slice(1).map((row) => row.slice(0, 3)));
  expect(sum(rows.map((row) => row[8]))).toBeCloseTo(expected.es / 1000, 2);
});

test("each thing that an extract lacks is one problem in the pane's words, and a matrix is made for its sectors", async () => {
  const extract = bankExtract(300);
  const pane = await open({
    sheets: {
      Sectors: [
        ["", "Retail"],
        ["Retail", 1],
      ],
    },
  });
  const problems = () => pane.role("list", "Problems").getByRole("listitem").allInnerTexts();
  await pane.upload("File", "damaged.xlsx", xlsx(extract.workbook).subarray(0, 5000));
  await pane.sees(/damaged.xlsx: The file is damaged/);
  await pane.upload("File", "loans.csv", asCsv(extract.loans));
  await pane.sees("4 problems to fix");
  expect(await problems()).toEqual(
    [/^PD\s.*look-up table/, /^Asset correlation\s.*Basel/, /^CCF\s/, /^Sector correlations\s.*move as one/].map(
      (text) => expect.stringMatching(text),
    ),
  );

  await pane.upload("File", "scale.csv", asCsv(extract.scale), "Look-up table (master scale)");
  await pane.choose("Asset correlation from", "basel");
  await pane.fill("CCF", "75%");
  await pane.useSelection("Sectors", "A1:B2", "Sector correlations");
  await pane.sees("Manufacturing");
  expect(await problems()).toHaveLength(1);

  await pane.click("Leave out", pane.role("region", "Sector correlations"));
  await pane.fill("One correlation", "0.4");
  await pane.click("New matrix");
  await pane.sees("Yoshin sectors!A4:F9");
  await pane.fill("Scenarios", 2000);
  await pane.run();
  const expected = byRow(await evaluate("PORTFOLIO.SIMULATE", byHand(extract, 0.75), 0.4, "scenarios=2000"));
  expect(byRow(await pane.result()).es / expected.es).toBeCloseTo(1, 6);

  pane.workbook.sheet("Yoshin sectors").set("B6", [[0.6]]);
  await pane.tab("Results");
  await pane.sees("Stale: Yoshin sectors!A4:F9 changed after this run");
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  expect(pane.workbook.sheets.at(-1).values()[2][0]).toMatch(/^Stale: /);
});

test("a messy book gives the clean book's figures", async () => {
  const [header, ...given] = loanBook(60);
  const loans = given.toSorted((a, b) => a[1].localeCompare(b[1]));
  const inPercent = (share) => Number((100 * share).toPrecision(12));
  const totalOf = (label, rows) => ["", label, sum(rows.map((row) => row[2])), "", "", ""];
  const bySector = [...new Set(loans.map((row) => row[1]))].flatMap((sector) => {
    const own = loans.filter((row) => row[1] === sector);
    return [
      ...own.map((row) => row.with(3, inPercent(row[3])).with(4, inPercent(row[4]))),
      totalOf(`${sector} Total`, own),
    ];
  });
  const messy = [
    ["Corporate loans at 31 March"],
    [],
    ["Loan ID", "Industry", "Exposure (USD thousands)", "PD (%)", "LGD (%)", "Asset correlation"],
    ...bySector,
    totalOf("Grand Total", loans),
    ["Note: exposures are net of guarantees."],
  ];
  const pane = await open({ sheets: { Book: messy } });
  await pane.useSelection("Book", `A1:F${messy.length}`);
  await pane.oneFactor();
  await pane.fill("Scenarios", 2000);
  await pane.run();
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  const report = pane.workbook.sheets.at(-1);
  expect(report.values()[1][0]).toContain("Amounts in USD thousands");
  expect(beside(report, "Loans")).toEqual([60]);
  expect(await pane.result()).toEqual(await evaluate("PORTFOLIO.SIMULATE", [header, ...loans], null, "scenarios=2000"));
});
