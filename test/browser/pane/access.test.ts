import { source as axeSource } from "axe-core";
import { loanBook } from "./books.mjs";
import { paneOpener } from "./suite";

const open = paneOpener();
const LOANS = loanBook(60);

/** Serious findings of axe, and anything wider than the pane. */
async function findings({ page }) {
  await page.evaluate(`window.axe || (() => { ${axeSource} })()`);
  return page.evaluate(async () => {
    const finite = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations < Infinity);
    await Promise.allSettled(finite.map(({ finished }) => finished));
    // Fluent's focus manager sets hidden, focusable sentinels that pass the focus straight on.
    const { violations } = await window.axe.run({ exclude: ["[data-tabster-dummy]"] }, { resultTypes: ["violations"] });
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const parts = document.querySelectorAll("[role=tablist], [role=tabpanel] > * > *");
    return [
      ...serious.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
      ...[...parts].filter((part) => part.scrollWidth > part.clientWidth).map((part) => `too wide: ${part.innerText}`),
    ];
  });
}

test.each([
  ["en", "light"],
  ["ja", "dark"],
])("every view fits 320 pixels and has no serious finding in %s and %s", async (language, theme) => {
  const pane = await open({ language, theme, sheets: { Loans: LOANS, Bad: LOANS.with(3, LOANS[3].with(4, 45)) } });
  const found = [];
  const audit = async () => found.push(...(await findings(pane)));
  await audit();
  await pane.useSelection("Bad", "A1");
  await pane.oneFactor();
  await pane.sees(language === "ja" ? "45% または 0.45 と入力してください。" : "Enter 45% or 0.45.");
  await pane.click("More settings");
  await audit();
  await pane.useSelection("Loans", "A1");
  await pane.fill("Scenarios", 20_000_000);
  await pane.allowBlocks(4);
  await pane.click("Run");
  await pane.sees("Estimate so far");
  await audit();
  await pane.click("Cancel");
  await pane.allowBlocks(Infinity);
  await pane.fill("Scenarios", 2000);
  await pane.run();
  await pane.click("Write report");
  await pane.page
    .getByText(/Yoshin (report|レポート)/)
    .first()
    .waitFor();
  await audit();
  await pane.tab("Models");
  await pane.role("button", "Open").waitFor();
  await audit();
  await pane.click("Open");
  await pane.fill("Scenarios", 1000);
  await pane.run();
  await audit();
  await pane.click("Compare");
  await audit();
  await pane.tab("Run");
  await pane.choose("Analysis", "RECOVERY.FIT");
  await pane.click("Try it with sample data");
  await pane.sees("No problems found");
  await audit();
  await pane.run();
  await audit();
  await pane.tab("Functions");
  await pane.page.getByRole("button", { name: /^ASSETCORR.BOOTSTRAP/ }).click();
  await audit();
  expect(found).toEqual([]);

  const background = await pane.page.evaluate(
    () => getComputedStyle(document.querySelector(".fui-FluentProvider")).backgroundColor,
  );
  expect(background).toBe(theme === "dark" ? "rgb(41, 41, 41)" : "rgb(255, 255, 255)");
});

test.each([
  ["en", "dark"],
  ["ja", "light"],
])("so do the committee's questions, on the sample extract, in %s and %s", async (language, theme) => {
  const pane = await open({ language, theme });
  const found = [];
  const audit = async () => found.push(...(await findings(pane)));
  const ask = async (question, steps) => {
    await pane.click(question);
    await steps();
    await audit();
    await pane.click("Back to the results");
  };
  await pane.click("Try it with sample data");
  await pane.sees("No problems found");
  await pane.click("Loan data on this machine");
  await audit();
  await pane.fill("Scenarios", 4000);
  await pane.run();
  await ask("Why did it move?", () => pane.rowsOf("UL, step by step"));
  await ask("What if?", async () => {
    await pane.fill("Notches down", 1);
    await pane.click("Run the stress");
    await pane.rowsOf("Beside the base");
  });
  await ask("Can we lend more?", async () => {
    await pane.pick("Borrower", /C1\d{3}/);
    await pane.fill("Limit on UL", 100_000);
    await pane.click("Find the room");
    await pane.sees(/^(Up to|あと|No amount|いくら)/);
  });
  await ask("Provisions", async () => {
    await pane.click("Calculate provisions");
    await pane.rowsOf("By stage");
  });
  await audit();
  expect(found).toEqual([]);
});

test("the keyboard alone gets from the data to a report", async () => {
  const pane = await open({ sheets: { Loans: LOANS } });
  const { keyboard } = pane.page;
  const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);
  const tabTo = async (control) => {
    for (let presses = 0; presses < 40 && !(await hasFocus(control)); presses++) await keyboard.press("Tab");
    expect(await hasFocus(control)).toBe(true);
  };
  pane.workbook.select("Loans", "A1");
  await tabTo(pane.role("button", "Use selection").first());
  await keyboard.press("Enter");
  await tabTo(pane.role("checkbox", "All sectors move as one"));
  await keyboard.press("Space");
  await pane.sees("No problems found");
  await tabTo(pane.role("textbox", "Scenarios"));
  await keyboard.type("2000");
  await tabTo(pane.role("button", "Run"));
  await pane.allowBlocks(0);
  await keyboard.press("Enter");
  await pane.stalled();
  await keyboard.press("Enter");
  await pane.sees("Paused");
  await pane.allowBlocks(Infinity);
  await keyboard.press("Enter");
  await pane.finished();
  await pane.role("tab", "Results").and(pane.page.locator(":focus")).waitFor();
  await tabTo(pane.role("button", "What if?"));
  await keyboard.press("Enter");
  await tabTo(pane.role("combobox", "Loans to stress"));
  await keyboard.type("Retail");
  await keyboard.press("Enter");
  await tabTo(pane.role("textbox", "PD times"));
  await keyboard.type("3");
  await tabTo(pane.role("button", "Run the stress"));
  await keyboard.press("Enter");
  await pane.role("table", "Beside the base", pane.role("region", "Retail: PD × 3")).waitFor();
  await tabTo(pane.role("button", "Write report"));
  await keyboard.press("Enter");
  await pane.sees("The report is on");
});
