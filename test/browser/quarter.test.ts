// A quarter's work, from two extracts to the printed pack, in the playground.
import { openPlayground, printedText, startHost } from "../host/index.mjs";
import { evaluate, records } from "../support/evaluate";
import { xlsx } from "../support/xlsx.mjs";
import { quarterlyExtract } from "./pane/books.mjs";
import { Pane } from "./pane/driver.mjs";

const [SEPTEMBER, DECEMBER, MARCH] = [0, 1, 2].map((quarter) => quarterlyExtract(quarter));
const BOOK = "rho=basel; lgd=45%; ccf=40%";
const OPTIONS = `${BOOK}; scenarios=20000`;
/** The extracts are in thousands of yen, and the pack in millions, to one decimal. */
const shown = (amount) =>
  (amount / 1000).toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const numberOf = (text) => Number(text.replaceAll(",", ""));

let host, playground, pane;
beforeAll(async () => {
  host = await startHost();
  playground = await openPlayground(host);
  pane = new Pane(playground, "en");
});
afterAll(() => host.close());
afterEach(() => expect(playground.problems).toEqual([]));

/** Counts as a user would: a file or a list takes one action to open and one to choose, and a field or a button takes one. */
async function actionsOf(steps) {
  for (const [, step] of steps) await step();
  return steps.reduce((total, [actions]) => total + actions, 0);
}

async function writePack() {
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
}

/** The figures that follow a label on a printed page, from its last place there. */
function after(page, label, count) {
  const at = page.lastIndexOf(label);
  return page.slice(at + 1, at + 1 + count);
}

/** That the printed pack has the figures of the formulas, and that its steps add up as printed. */
async function expectPack(before, now) {
  const explained = await evaluate(
    "PORTFOLIO.EXPLAIN",
    before.rows,
    now.rows,
    0.5,
    OPTIONS,
    null,
    before.scale,
    now.scale,
  );
  const steps = Object.fromEntries(records(explained).map((row) => [row.step, row]));
  const [first, second] = await printedText(playground.page);
  for (const [label, measure] of [
    ["Total exposure", "exposure"],
    ["Expected loss", "el"],
    ["Unexpected loss 99.9%", "ul"],
    ["ES 99.9%", "es"],
  ])
    expect(after(first, label, 2)).toEqual([steps.opening, steps.closing].map((book) => shown(book[measure])));
  expect(after(first, "Usage (UL ÷ capital)", 1)).toEqual([`${(steps.closing.ul / 60_000).toFixed(1)}%`]);

  const cells = await playground.values();
  const top = cells.findIndex(([heading]) => heading === "By cause") + 2;
  const table = cells.slice(top, cells.findIndex(([label], row) => row > top && label === "Current") + 1);
  const causes = second.slice(second.indexOf("By cause"), second.lastIndexOf("Current") + 6);
  const printed = Object.fromEntries(
    table.map(([label, loans]) => [
      label,
      after(causes, label, loans ? 5 : 4)
        .slice(-4)
        .map(numberOf),
    ]),
  );
  const labels = {
    Repaid: "repaid",
    Balances: "exposure",
    "Grade changes": "rating",
    "New defaults": "default",
    "New loans": "new",
  };
  for (const [label, step] of Object.entries(labels))
    expect(printed[label]).toEqual(
      ["exposure", "el", "ul", "es"].map((measure) => numberOf(shown(steps[step][measure])) + 0),
    );
  const rows = Object.values(printed);
  rows
    .at(-1)
    .forEach((closing, column) =>
      expect(rows.slice(0, -1).reduce((sum, row) => sum + row[column], 0)).toBeCloseTo(closing, 6),
    );

  const movers = records(
    await evaluate(
      "PORTFOLIO.EXPLAIN",
      before.rows,
      now.rows,
      0.5,
      `${OPTIONS}; by=obligor`,
      null,
      before.scale,
      now.scale,
    ),
  );
  const riser = movers.find(({ change }) => change > 0);
  const name = now.rows.find(([id]) => id === riser.name)[1];
  expect(after(second, name, 3)[2]).toBe(`+${shown(riser.change)}`);

  const stressed = await evaluate(
    "PORTFOLIO.STRESS",
    now.rows,
    [
      ["sector", "notches"],
      ["不動産業", 2],
    ],
    null,
    BOOK,
    now.scale,
  );
  const figures = Object.fromEntries(
    (await evaluate("PORTFOLIO.SIMULATE", stressed, 0.5, "scenarios=20000")).map(([name, value]) => [name, value]),
  );
  expect(after(second, "不動産業: 2 notches down", 4).slice(1)).toEqual(
    [figures.el, figures.es, figures.ul].map(shown),
  );
  return { first: first.join(" "), printed };
}

test("two extracts reach the pack, with the movement and a stress, in twenty actions and without a formula", async () => {
  const actions = await actionsOf([
    [2, () => pane.upload("File", "2026-12.xlsx", xlsx(DECEMBER.workbook), "Data")],
    [2, () => pane.choose("Asset correlation from", "basel")],
    [1, () => pane.fill("LGD", "45%")],
    [1, () => pane.fill("CCF", "40%")],
    [1, () => pane.fill("One correlation", "50%")],
    [1, () => pane.fill("Scenarios", 20_000)],
    [1, () => pane.run()],
    [1, () => pane.fill("Capital", "6,000")],
    [1, () => pane.click("Why did it move?")],
    [2, () => pane.upload("File", "2026-09.xlsx", xlsx(SEPTEMBER.workbook))],
    [1, () => pane.rowsOf("UL, step by step").then(() => pane.click("Back to the results"))],
    [1, () => pane.click("What if?")],
    [2, () => pane.pick("Loans to stress", /^不動産業/)],
    [1, () => pane.fill("Notches down", 2)],
    [1, () => pane.click("Run the stress")],
    [1, writePack],
  ]);
  expect(actions).toBeLessThanOrEqual(20);
  const { first } = await expectPack(SEPTEMBER, DECEMBER);
  expect(first).toContain("As of 31 December 2026 · Previous: 30 September 2026 · Amounts in JPY millions");
  expect(first).not.toMatch(/円(?!\))/);
});

test("after a reload, the next quarter takes five, on its own master scale", async () => {
  await playground.loaded(() => playground.page.reload());
  await pane.sees("2026-12.xlsx › 与信明細");
  const actions = await actionsOf([
    [
      2,
      () =>
        pane
          .upload("File", "2027-03.xlsx", xlsx(MARCH.workbook), "Data")
          .then(() => pane.sees("2027-03.xlsx › マスタースケール")),
    ],
    [1, () => pane.run()],
    [1, writePack],
  ]);
  expect(actions).toBeLessThanOrEqual(5);
  const { first, printed } = await expectPack(DECEMBER, MARCH);
  expect(first).toContain("As of 31 March 2027 · Previous: 31 December 2026");
  expect(printed.PDs[1]).toBeGreaterThan(0);
});

test("a change of language keeps the set-up and the report's choices, and the pane has the pack's unit", async () => {
  await pane.fill("Title", "Risk committee");
  await playground.loaded(() => playground.click("日本語"));
  pane = new Pane(playground, "ja");
  await pane.sees("2027-03.xlsx › 与信明細");
  expect(
    await Promise.all(["LGD", "CCF", "One correlation"].map((name) => pane.role("textbox", name).inputValue())),
  ).toEqual(["45%", "40%", "50%"]);
  await pane.run();
  await pane.click("Write report");
  await pane.role("button", "Dismiss").waitFor();
  const [first] = await printedText(playground.page);
  expect(first.slice(0, 2)).toEqual(["Risk committee", "基準日：2027年3月31日 · 前回：2026年12月31日 · 単位：百万円"]);
  const ul = after(first, "非期待損失（UL） 99.9%", 2)[1];
  expect(await pane.role("group", "非期待損失（UL）").innerText()).toContain(ul);
  expect(await pane.text()).toContain("単位：百万円");
  expect(await pane.text()).not.toMatch(/\d万/);
});
