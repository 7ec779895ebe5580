import { EXAMPLE_SHEETS } from "../../../src/sheets/examples";
import { paneOpener } from "./suite";

const open = paneOpener();
const formulasOn = (sheet) => sheet.cells().flatMap((row) => row.flatMap((cell) => cell?.formula ?? []));

test("a function is found and explained, and examples go on new sheets", async () => {
  const pane = await open();
  await pane.tab("Functions");
  const search = pane.page.getByRole("searchbox");
  await search.fill("merton");
  await pane.page.getByRole("button", { name: /^IMPLIED.MERTON/ }).click();
  await pane.sees("=IMPLIED.MERTON(equity, equityVol, debt, rate, [drift], [years])");
  await pane.click("Insert example");
  await pane.sees('The example is on the new sheet "IMPLIED.MERTON"');
  expect(formulasOn(pane.workbook.sheet("IMPLIED.MERTON"))).toEqual([expect.stringMatching(/^=IMPLIED.MERTON\(A\d/)]);
  await search.fill("no such thing at all");
  await pane.sees('No function matches "no such thing at all".');
  await pane.click("Browse by topic");
  await pane.sees("Functions by topic");

  await pane.click("The papers, and the whole chain");
  for (const { title, build } of EXAMPLE_SHEETS) {
    await pane.click("Insert example", pane.role("group", title.en));
    await pane.sees(`The example is on the new sheet "${build("en").name}"`);
  }
  const called = formulasOn(pane.workbook.sheet("Yoshin example")).map((formula) => formula.split("(")[0]);
  expect(called).toEqual(["=ASSETCORR.MLE", "=PORTFOLIO.UL", "=IMPLIED.PD", "=RECOVERY.EL"]);
});

test("formulas that show #NAME? are entered again", async () => {
  const broken = (formula) => ({ formula, value: "#NAME?" });
  const pane = await open({ sheets: { Old: [[broken("=IMPLIED.PD(0.03,0.01,5,0.4)"), broken("=THEIRS(1)")]] } });
  await pane.tab("Functions");
  await pane.click("Repair #NAME? formulas");
  await pane.sees("Entered 1 formula again.");
  expect(
    pane.workbook
      .sheet("Old")
      .values()[0]
      .map((value) => value === "#NAME?"),
  ).toEqual([false, true]);
});
