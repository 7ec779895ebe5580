// Takes the manual's pictures of the pane, on synthetic data, from the built add-in in the test host.
// The report is printed by the playground, since the test host draws no sheets.
import { bankExtract } from "../test/browser/pane/books.mjs";
import { openPane, Pane } from "../test/browser/pane/driver.mjs";
import { openPlayground, startHost } from "../test/host/index.mjs";
import { inProject } from "../test/host/project.mjs";
import { xlsx } from "../test/support/xlsx.mjs";

const VIEWPORT = { width: 320, height: 700 };
const SCALE = 1.5;
const A4 = { width: 840, height: 1250 };
const PAGE_WIDTH = 640;
const CAPITAL = { en: "10,000", ja: "100" };
const LOANS = 5000;
const MODEL_NAME = { en: "Corporate book, Q4", ja: "法人向け与信 第4四半期" };

/** From the file to a draft that is ready to run. */
async function setUp(pane, language) {
  await pane.upload("File", `${MODEL_NAME[language]}.xlsx`, xlsx(bankExtract(LOANS, language).workbook), "Data");
  await pane.choose("Asset correlation from", "basel");
  await pane.fill("CCF", "75%");
  await pane.fill("One correlation", "50%");
  await pane.sees("No problems found");
}

/** Sets the pictures side by side in one file. */
async function save(context, name, pictures, width = VIEWPORT.width) {
  const page = await context.newPage();
  const style = `width: ${width}px; border: 1px solid #bbb`;
  const images = pictures.map((png) => `<img style="${style}" src="data:image/png;base64,${png.toString("base64")}">`);
  await page.setContent(`<div style="display: flex; gap: 12px; width: max-content">${images.join("")}</div>`);
  await page.locator("div").screenshot({ path: inProject(`docs/images/${name}.png`), omitBackground: true });
  await page.close();
}

async function pictureOf(page) {
  await page.mouse.move(0, 0);
  await page.evaluate("document.activeElement.blur()");
  await page.waitForTimeout(600);
  return page.screenshot({ animations: "disabled" });
}

async function photograph(host, language) {
  const context = await host.browser.newContext({ deviceScaleFactor: SCALE });
  const pane = await openPane(host, { language, context, viewport: VIEWPORT });
  const { page } = pane;
  const picture = () => pictureOf(page);

  const first = await picture();
  await setUp(pane, language);
  const scrollTo = (control) => control.evaluate((element) => element.scrollIntoView());
  await scrollTo(pane.role("region", "Analysis"));
  const data = await picture();
  await scrollTo(pane.role("region", "Look-up table (master scale)"));
  const assumptions = await picture();
  await pane.run();
  await save(context, `pane-run.${language}`, [first, data, assumptions]);

  await pane.tab("Models");
  await pane.fill("Model name", MODEL_NAME[language]);
  await pane.click("Save in workbook");
  await pane.role("button", "Open").waitFor();
  await pane.click("Dismiss");
  const models = await picture();
  await pane.click("Open");
  await setUp(pane, language);
  await pane.run();
  const identical = await picture();
  await pane.tab("Run");
  await pane.click("More settings");
  await pane.choose("Copula", "t");
  await pane.fill("Degrees of freedom", 10);
  await pane.run();
  await save(context, `pane-models.${language}`, [models, identical, await picture()]);

  await pane.excel.setTheme("dark");
  await pane.excel.load();
  await pane.tab("Results");
  await pane.click("Compare");
  const compared = await picture();
  await pane.tab("Run");
  await pane.choose("Analysis", "ASSETCORR.STUDY");
  await pane.run();
  const study = await picture();
  await pane.tab("Functions");
  await page.getByRole("searchbox").fill("UL");
  await page.getByRole("button", { name: /^PORTFOLIO.UL/ }).click();
  await save(context, `pane-dark.${language}`, [compared, study, await picture()]);
  await context.close();
}

/** Runs the sample extract and asks each question. `seen` is called while each answer shows. */
async function askAll(pane, language, seen = () => undefined) {
  const ask = async (question, steps) => {
    await pane.click(question);
    await steps();
    await seen();
    await pane.click("Back to the results");
  };
  await pane.click("Try it with sample data");
  await pane.sees("No problems found");
  await pane.run();
  await pane.fill("Capital", CAPITAL[language]);
  await ask("Why did it move?", () => pane.rowsOf("UL, step by step"));
  await ask("What if?", async () => {
    await pane.pick("Loans to stress", /^(Real estate|不動産業)/);
    await pane.fill("Notches down", 2);
    await pane.click("Run the stress");
    await pane.rowsOf("Beside the base");
  });
  await ask("Can we lend more?", async () => {
    await pane.pick("Borrower", /C1\d{3}/);
    await pane.click("Find the room");
    await pane.sees(/^(Up to|あと) /);
  });
  await ask("Provisions", async () => {
    for (const kind of [/Watch|要注意先/, /Substandard|要管理先/]) {
      await pane.pick("In stage 2", kind, "menuitemcheckbox");
      await pane.page.keyboard.press("Escape");
    }
    await pane.click("Calculate provisions");
    await pane.rowsOf("By stage");
    await pane.role("table", "By stage").evaluate((element) => element.scrollIntoView());
  });
}

async function photographQuestions(host, language) {
  const context = await host.browser.newContext({ deviceScaleFactor: SCALE });
  const pane = await openPane(host, { language, context, viewport: VIEWPORT });
  const answers = [];
  await askAll(pane, language, async () => answers.push(await pictureOf(pane.page)));
  await save(context, `pane-results.${language}`, [await pictureOf(pane.page), ...answers.slice(0, 2)]);
  await save(context, `pane-questions.${language}`, answers.slice(2));
  await context.close();
}

async function photographReport(host, language) {
  const profile = await host.browser.newContext({ deviceScaleFactor: SCALE, viewport: { width: 1400, height: 1200 } });
  const { page } = await openPlayground(host, { query: `?lang=${language}`, profile });
  const pane = new Pane({ page }, language);
  await askAll(pane, language);
  await pane.click("Write report");
  await pane.role("button", "Dismiss").waitFor();
  await page.evaluate("window.dispatchEvent(new Event('beforeprint'))");
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize(A4);
  const pages = await page.locator(".printout > svg").all();
  await save(profile, `report.${language}`, [await pages[0].screenshot(), await pages[1].screenshot()], PAGE_WIDTH);
  await profile.close();
}

const host = await startHost();
try {
  for (const take of [photographReport, photographQuestions, photograph])
    for (const language of ["ja", "en"]) await take(host, language);
} finally {
  await host.close();
}
