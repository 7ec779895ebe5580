// Takes the manual's pictures of the pane, on synthetic data, from the built add-in in the test host.
import { loanBook, SECTORS } from "../test/browser/pane/books.mjs";
import { openPane } from "../test/browser/pane/driver.mjs";
import { startHost } from "../test/host/index.mjs";
import { inProject } from "../test/host/project.mjs";

const VIEWPORT = { width: 320, height: 700 };
const SCALE = 1.5;
const JAPANESE_HEADER = ["案件番号", "業種", "与信残高", "PD", "LGD", "資産相関"];
const JAPANESE_SECTORS = ["", "製造業", "不動産業", "小売業", "サービス業", "運輸業"];
const MODEL_NAME = { en: "Corporate book, Q4", ja: "法人向け与信 第4四半期" };

function sheetsIn(language) {
  const translated = (rows) => rows.map((row) => row.map((cell) => JAPANESE_SECTORS[SECTORS[0].indexOf(cell)] ?? cell));
  const loans = language === "ja" ? translated(loanBook(2000)).with(0, JAPANESE_HEADER) : loanBook(2000);
  return { Loans: loans, Sectors: language === "ja" ? translated(SECTORS) : SECTORS };
}

/** Sets the pictures side by side in one file. */
async function save(context, name, pictures) {
  const page = await context.newPage();
  const style = `width: ${VIEWPORT.width}px; border: 1px solid #bbb`;
  const images = pictures.map((png) => `<img style="${style}" src="data:image/png;base64,${png.toString("base64")}">`);
  await page.setContent(`<div style="display: flex; gap: 12px; width: max-content">${images.join("")}</div>`);
  await page.locator("div").screenshot({ path: inProject(`docs/images/${name}.png`), omitBackground: true });
  await page.close();
}

async function photograph(host, language) {
  const context = await host.browser.newContext({ deviceScaleFactor: SCALE });
  const sheets = sheetsIn(language);
  const pane = await openPane(host, { language, context, viewport: VIEWPORT, sheets });
  const { page } = pane;
  const picture = async () => {
    await page.mouse.move(0, 0);
    await page.evaluate("document.activeElement.blur()");
    await page.waitForTimeout(600);
    return page.screenshot({ animations: "disabled" });
  };

  pane.workbook
    .sheet("Loans")
    .set("E5", [[45]])
    .set("D118", [["n/a"]]);
  await pane.useSelection("Loans", "A1");
  await pane.role("list", "Problems").waitFor();
  const setup = await picture();
  pane.workbook.sheet("Loans").set("A1", sheets.Loans);
  await pane.useSelection("Sectors", "A1", "Sector correlations");
  await pane.fill("Scenarios", "500,000");
  await pane.allowBlocks(15);
  await pane.click("Run");
  await pane.stalled();
  const running = await picture();
  await pane.allowBlocks(Infinity);
  await pane.finished();
  await save(context, `pane-run.${language}`, [setup, running, await picture()]);

  await pane.tab("Models");
  await pane.fill("Model name", MODEL_NAME[language]);
  await pane.click("Save in workbook");
  await pane.role("button", "Open").waitFor();
  await pane.click("Dismiss");
  const models = await picture();
  await pane.click("Open");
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

const host = await startHost();
try {
  for (const language of ["en", "ja"]) await photograph(host, language);
} finally {
  await host.close();
}
