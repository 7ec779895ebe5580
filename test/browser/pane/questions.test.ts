import { byRow, evaluate, records } from "../../support/evaluate";
import { xlsx } from "../../support/xlsx.mjs";
import { quarterlyExtract } from "./books.mjs";
import { paneOpener, savedModels } from "./suite";

const open = paneOpener();
const [SEPTEMBER, DECEMBER] = [0, 1].map((quarter) => quarterlyExtract(quarter, 120));
const BOOK = "rho=basel; lgd=45%; ccf=40%; secured=保全額";
const OPTIONS = `${BOOK}; scenarios=5000`;
const shown = (amount) =>
  (amount / 1000).toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

async function runOn(pane, { workbook }, file) {
  await pane.tab("Run");
  await pane.upload("File", file, xlsx(workbook), "Data");
  await pane.sees(`${file} › マスタースケール`);
  await pane.choose("Asset correlation from", "basel");
  await pane.choose("Amount covered", "保全額");
  for (const [name, typed] of Object.entries({ LGD: "45%", CCF: "40%", "One correlation": "50%", Scenarios: 5000 }))
    await pane.fill(name, typed);
  await pane.run();
}

async function openAndRun() {
  const pane = await open();
  await runOn(pane, DECEMBER, "december.xlsx");
  return pane;
}

test("borrowers are ranked by UL under their names, and those in default stand apart", async () => {
  const pane = await openAndRun();
  const shares = records(
    await evaluate("PORTFOLIO.ALLOCATE", DECEMBER.rows, 0.5, `${OPTIONS}; by=取引先名`, DECEMBER.scale),
  );
  const largest = (rows, measure) =>
    rows.toSorted((a, b) => b[measure] - a[measure]).map((row) => [row.name, shown(row[measure])]);
  const listed = async (table) => (await pane.rowsOf(table)).map(([name, , figure]) => [name, figure]);
  expect(await listed("Top contributors")).toEqual(largest(shares, "ul").slice(0, 10));
  const defaulted = shares.filter(({ name }) => DECEMBER.rows.some((row) => row[1] === name && row[5] === 7));
  expect(await listed("Already in default")).toEqual(largest(defaulted, "el").slice(0, 5));
});

test("a stress is a run and a report of its own, named for the shock, and its model asks for it again", async () => {
  const pane = await openAndRun();
  await pane.click("What if?");
  await pane.pick("Loans to stress", /^Grade 4/);
  await pane.fill("Cover down by", "30");
  await pane.sees("Enter 30% or 0.3.");
  await pane.fill("Cover down by", "30%");
  await pane.fill("Notches down", 2);
  await pane.click("Run the stress");
  const shocks = [
    ["grade", "notches", "secured_times"],
    [4, 2, 0.7],
  ];
  const stressed = await evaluate("PORTFOLIO.STRESS", DECEMBER.rows, shocks, null, BOOK, DECEMBER.scale);
  const { ul } = byRow(await evaluate("PORTFOLIO.SIMULATE", stressed, 0.5, "scenarios=5000"));
  expect((await pane.rowsOf("Beside the base"))[0][2]).toBe(shown(ul));

  const name = "Grade 4: 2 notches down, cover down 30%";
  await pane.click("Open its run");
  expect(await pane.role("combobox", "Run shown").locator(":checked").innerText()).toBe(`#1 ${name}`);
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  const report = pane.workbook.sheets.at(-1);
  expect([report.name, report.values()[0][0]]).toEqual([
    expect.stringMatching(/^Grade 4 +2 notches down/),
    `Credit risk report – ${name}`,
  ]);
  expect(JSON.parse(Object.values(savedModels(pane))[0]).questions.stresses).toEqual([
    { loans: { role: "grade", label: "4" }, effects: { notches: 2, secured_times: 0.7 } },
  ]);
});

test("the room to lend and the provisions are the formulas', and go into the report", async () => {
  const pane = await openAndRun();
  const [id, name] = DECEMBER.rows.find((row) => row[5] === 4);
  const { ul } = byRow(await evaluate("PORTFOLIO.SIMULATE", DECEMBER.rows, 0.5, OPTIONS, DECEMBER.scale));
  const limit = Math.ceil(1.1 * (ul / 1000));
  await pane.click("Can we lend more?");
  await pane.role("combobox", "Borrower").fill(name.slice(3));
  await pane.page.getByRole("option", { name }).click();
  await pane.fill("Limit on UL", limit);
  await pane.click("Find the room");
  const deals = [
    ["obligor", "ead"],
    [id, 0],
  ];
  const [{ headroom }] = records(
    await evaluate("PORTFOLIO.WHATIF", DECEMBER.rows, deals, 0.5, `${OPTIONS}; limit=${1000 * limit}`, DECEMBER.scale),
  );
  const room = `Up to JPY ${shown(headroom)} million more`;
  await pane.sees(room);

  await pane.click("Back to the results");
  await pane.click("Provisions");
  await pane.pick("In stage 2", "要注意先", "menuitemcheckbox");
  await pane.page.keyboard.press("Escape");
  await pane.click("Calculate provisions");
  const staged = DECEMBER.rows.map((row, at) =>
    row.length < 12 ? row : [...row, at === 3 ? "stage" : row[6] === "要注意先" ? 2 : ""],
  );
  const byStage = byRow(
    await evaluate("PORTFOLIO.ECL", staged, null, null, `${BOOK}; rate=金利 (%); by=stage`, DECEMBER.scale),
    "ecl",
  );
  expect((await pane.rowsOf("By stage")).slice(0, 3).map((row) => row[2])).toEqual(
    [1, 2, 3].map((stage) => shown(byStage[stage])),
  );
  expect((await pane.rowsOf("By class")).map(([kind]) => kind)).toEqual([
    "正常先",
    "要注意先",
    "要管理先",
    "破綻懸念先",
  ]);

  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  expect(pane.workbook.sheets.at(-1).values().flat().join("\n")).toMatch(
    new RegExp(`${room}[^]*Provisions by stage[^]*In stage 2: 要注意先`),
  );
});

test("Compare names the differing columns once and leads to the steps; a later book is refused as the previous one", async () => {
  const pane = await openAndRun();
  await runOn(pane, SEPTEMBER, "september.xlsx");
  await pane.click("Compare");
  expect((await pane.text()).match(/the values differ/g)).toHaveLength(1);
  await pane.click("Explain the change");
  await pane.sees("It is dated later than this run's data");
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  expect(pane.workbook.sheets.at(-1).values()[2][0]).toMatch(/^Not calculated: The movement. It is dated later/);

  await pane.click("Back to the results");
  await pane.choose("Run shown", { label: "#1 december" });
  await pane.click("Why did it move?");
  await pane.choose("An earlier run", { label: "#2 30 September 2026" });
  const steps = byRow(
    await evaluate("PORTFOLIO.EXPLAIN", SEPTEMBER.rows, DECEMBER.rows, 0.5, OPTIONS, null, DECEMBER.scale),
    "ul",
  );
  const rows = await pane.rowsOf("UL, step by step");
  expect([rows[0][2], rows.at(-1)[2]]).toEqual([steps.opening, steps.closing].map(shown));
});

test("a second look-up table goes by a column that has no other use", async () => {
  const lgds = [
    ["店番", "LGD"],
    ["002", 0.3],
    ["104", 0.5],
    ["301", 0.7],
  ];
  const pane = await open({ sheets: { LGD: lgds } });
  await pane.upload("File", "december.xlsx", xlsx(DECEMBER.workbook), "Data");
  await pane.click("Add another look-up table");
  await pane.useSelection("LGD", "A1", "Second look-up table");
  await pane.choose("Asset correlation from", "basel");
  for (const [name, typed] of Object.entries({ CCF: "0%", "One correlation": "50%", Scenarios: 2000 }))
    await pane.fill(name, typed);
  await pane.run();
  const book = await evaluate("PORTFOLIO.BOOK", DECEMBER.rows, "rho=basel; ccf=0%", DECEMBER.scale, lgds);
  const expected = byRow(await evaluate("PORTFOLIO.SIMULATE", book, 0.5, "scenarios=2000"));
  expect(byRow(await pane.result())).toMatchObject({ el: expected.el, ul: expected.ul });
  await pane.tab("Results");
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  expect(pane.workbook.sheets.at(-1).values().flat().join()).toContain("LGD is looked up in LGD!A1:B4");
});
