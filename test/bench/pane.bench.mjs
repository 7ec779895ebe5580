// The longest that the page's thread is busy while the pane works through 500,000 loans, under the real office.js.
import { execFileSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { xlsx } from "../support/xlsx.mjs";
import { asCsv, bankExtract, loanBook, quarterlyExtract, SECTORS } from "../browser/pane/books.mjs";
import { openPane } from "../browser/pane/driver.mjs";
import { startHost } from "../host/index.mjs";
import { inProject } from "../host/project.mjs";
import { report } from "./measure.mjs";

const ROWS = 500_000;
const WORKBOOK_ROWS = 200_000;
const QUARTER_BORROWERS = 50_000;
const SCENARIOS = 10_000;
const GOAL = { atMost: 200 };
const PATIENCE = 900_000;

/** In milliseconds of the thread's own CPU time, which other work on the machine does not lengthen. */
function longestTask({ traceEvents }) {
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const pages = traceEvents.filter(({ name, args }) => name === "thread_name" && args.name === "CrRendererMain");
  const threads = new Set(pages.map(threadOf));
  const tasks = traceEvents.filter((event) => event.tdur && threads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error("The trace holds no task of the page.");
  return tasks.reduce((longest, { tdur }) => Math.max(longest, tdur), 0) / 1000;
}

async function measure({ page }, what, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel"] });
  const started = performance.now();
  await work();
  report(`${what}: time`, (performance.now() - started) / 1000, "s");
  await page.waitForTimeout(500);
  report(`${what}: longest task`, longestTask(JSON.parse(await browser.stopTracing())), "ms", GOAL);
}

/** A page cannot see its workers' memory, so the same reader is measured in a process of its own. */
function peakMegabytes(workbook) {
  const tellPeak = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
  const words = [
    "--import",
    tellPeak,
    inProject("bin/yoshin.js"),
    "PORTFOLIO.EL",
    `${workbook}#Loans!Outstanding`,
    "1%",
    "45%",
  ];
  return Number(execFileSync(process.execPath, words, { encoding: "utf8" }).trim().split("\n").at(-1)) / 1024;
}

/** A large bank's quarter, at the pane's usual 100,000 scenarios. */
async function measureQuarter(host, folder) {
  const files = [];
  for (const quarter of [0, 1]) {
    files.push(join(folder, `quarter-${quarter}.xlsx`));
    await writeFile(files[quarter], xlsx(quarterlyExtract(quarter, QUARTER_BORROWERS).workbook));
  }
  const pane = await openPane(host);
  pane.page.setDefaultTimeout(PATIENCE);
  const step = (what, work) => measure(pane, `${QUARTER_BORROWERS.toLocaleString("en-US")} borrowers, ${what}`, work);
  await step("from the file to the results", async () => {
    await pane.chooseFile("File", files[1], "Data");
    await pane.choose("Asset correlation from", "basel");
    for (const [name, text] of Object.entries({ LGD: "45%", CCF: "40%", "One correlation": "50%" }))
      await pane.fill(name, text);
    await pane.run();
  });
  await step("the movement", async () => {
    await pane.click("Why did it move?");
    await pane.chooseFile("File", files[0]);
    await pane.rowsOf("UL, step by step");
  });
  await step("a stress", async () => {
    await pane.click("Back to the results");
    await pane.click("What if?");
    await pane.pick("Loans to stress", /^不動産業/);
    await pane.fill("Notches down", 2);
    await pane.click("Run the stress");
    await pane.rowsOf("Beside the base");
  });
  await step("the pack", async () => {
    await pane.click("Write report");
    await pane.sees("The report is on the new sheet");
  });
  await pane.close();
}

export default async function () {
  const [host, folder] = await Promise.all([startHost(), mkdtemp(join(tmpdir(), "yoshin-"))]);
  try {
    await measureQuarter(host, folder);
    const loans = loanBook(ROWS);
    const pane = await openPane(host, { sheets: { Loans: loans, Sectors: SECTORS } });
    pane.page.setDefaultTimeout(PATIENCE);
    await pane.useSelection("Sectors", "A1", "Sector correlations");
    await pane.fill("Scenarios", SCENARIOS);
    await measure(pane, "500,000 rows in a sheet, to the report", async () => {
      await pane.useSelection("Loans", `A1:F${ROWS + 1}`);
      await pane.run();
      await pane.click("Write report");
      await pane.sees("The report is on the new sheet");
    });
    report("Largest exchange with Excel", pane.excel.batches.largestPayload / 1e6, "MB", { atMost: 5 });

    const file = join(folder, "loans.csv");
    await writeFile(file, asCsv(loans));
    await pane.tab("Run");
    await measure(pane, "500,000 rows in a CSV file, to the results", async () => {
      await pane.chooseFile("File", file);
      await pane.sees("loans.csv");
      await pane.run();
    });
    await pane.click("Compare");
    await pane.sees("Identical");

    const workbook = join(folder, "extract.xlsx");
    await writeFile(workbook, xlsx(bankExtract(WORKBOOK_ROWS).workbook));
    await pane.tab("Run");
    await measure(pane, "200,000 rows of 8 columns in an .xlsx file, read", async () => {
      await pane.chooseFile("File", workbook);
      await pane.sees("200,000 rows");
    });
    report("The same file on the command line: peak memory", peakMegabytes(workbook), "MB");
  } finally {
    await Promise.all([host.close(), rm(folder, { recursive: true })]);
  }
}
