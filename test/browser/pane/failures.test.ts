import { evaluate, runtime } from "../../support/evaluate";
import { loanBook } from "./books.mjs";
import { paneOpener, savedModels } from "./suite";

const open = paneOpener();
/** Enough rows to be sealed on their way to the workers and the storage. */
const LOANS = loanBook(7000);
const FIRST_BLOCKS = 4;

let scenarios, expected;
beforeAll(async () => {
  // The engine sizes its blocks, so it is asked how many scenarios make a few more than are let through.
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 0 && stop.abort(done);
  const endless = [LOANS, null, "scenarios=20000000"];
  const block = await runtime
    .run("PORTFOLIO.SIMULATE", endless, { signal: stop.signal, onProgress })
    .catch((done) => done);
  scenarios = block * (FIRST_BLOCKS + 2);
  expected = await evaluate("PORTFOLIO.SIMULATE", LOANS, null, `scenarios=${scenarios}`);
});

/** A pane whose run is held after its first blocks. */
async function midRun(options = {}) {
  const pane = await open({ sheets: { Loans: LOANS }, ...options });
  await pane.useSelection("Loans", "A1");
  await pane.oneFactor();
  await pane.fill("Scenarios", scenarios);
  await pane.allowBlocks(FIRST_BLOCKS);
  await pane.click("Run");
  await pane.stalled();
  await pane.sees("Estimate so far");
  return pane;
}

const holdsFirstBlocks = (keys) => keys.filter((key) => key.includes("/part/")).length === FIRST_BLOCKS;

async function finish(pane) {
  await pane.allowBlocks(Infinity);
  await pane.click("Resume");
  await pane.finished();
}

test("a run shows its progress, pauses, and resumes to the same digits; a cancelled one leaves no blocks", async () => {
  const pane = await midRun();
  expect(await pane.text()).toMatch(/[\d,]+ of [\d,]+ scenarios\s+About \d+ (s|min) left[^]*VaR 99.9%\s+[\d,.]+\s+± /);
  await pane.role("img", "The estimate and its 95% band, by the number of scenarios.").waitFor();
  await pane.click("Pause");
  await pane.sees("Paused");
  await finish(pane);
  expect(await pane.result()).toEqual(expected);

  await pane.tab("Run");
  await pane.allowBlocks(1);
  await pane.click("Run");
  await pane.untilStored((keys) => keys.some((key) => key.includes("/part/")));
  await pane.click("Cancel");
  await pane.role("button", "Run").waitFor();
  await pane.untilStored((keys) => keys.map((key) => key.split("/")[0]).join() === "extract,loans,result,rows");
});

test("a run survives a reload with its own data, repeats no finished block, and its result survives another", async () => {
  const pane = await midRun();
  await pane.untilStored(holdsFirstBlocks);
  const otherWorkbook = await open({ context: pane.page.context() });
  await otherWorkbook.click("Try it with sample data");
  await otherWorkbook.sees("No problems found");
  await otherWorkbook.page.close();

  pane.workbook.sheet("Loans").set("C2", [[1e6]]);
  await pane.excel.load();
  await pane.sees("This run was interrupted");
  await finish(pane);
  const resumedBlocks = await pane.blocksRun();
  expect(await pane.result()).toEqual(expected);

  pane.workbook.sheet("Loans").set("A1", LOANS);
  await pane.tab("Run");
  await pane.run();
  expect((await pane.blocksRun()) - resumedBlocks).toBe(resumedBlocks + FIRST_BLOCKS);

  await pane.untilStored(
    (keys) =>
      keys.filter((key) => /^(loans|result)/.test(key)).length === 4 && !keys.some((key) => /^(run|of)/.test(key)),
  );
  await pane.excel.load();
  await pane.tab("Results");
  await pane.click("Compare");
  await pane.sees("Identical");
});

test("a run that another release began starts again from its stored data", async () => {
  const pane = await midRun();
  await pane.untilStored(holdsFirstBlocks);
  await pane.page.evaluate(async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const change = (await settled(indexedDB.open("yoshin"))).transaction("records", "readwrite");
    const store = change.objectStore("records");
    for (const key of await settled(store.getAllKeys())) {
      if (key[0] === "run") store.put({ ...(await settled(store.get(key))), yoshin: "0.0.1" }, key);
      if (key[2] === "part") store.put([key[3], "a part of another shape"], key);
    }
    await new Promise((resolve) => (change.oncomplete = resolve));
  });
  await pane.excel.load();
  await pane.sees("under another version of Yoshin");
  await finish(pane);
  expect(await pane.result()).toEqual(expected);
});

test("a worker that dies is replaced, and work that keeps killing workers can be resumed", async () => {
  const pane = await midRun();
  await pane.page.waitForFunction(() => window.gate.killHeld() > 0);
  await pane.sees("A worker stopped, and another took over");
  const killing = await pane.page.evaluate(() => setInterval(window.gate.killHeld, 20));
  await pane.sees("Its finished work is kept");
  await pane.page.evaluate((timer) => clearInterval(timer), killing);
  await finish(pane);
  expect(await pane.result()).toEqual(expected);
});

test("with storage blocked the user is warned, and a run still pauses and finishes", async () => {
  const blockStorage = () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    LockManager.prototype.request = () => Promise.reject(new DOMException("Access is denied.", "SecurityError"));
  };
  const pane = await midRun({ prepare: (page) => page.addInitScript(blockStorage) });
  await pane.sees("Browser storage is blocked or full");
  await pane.click("Pause");
  await finish(pane);
  expect(await pane.result()).toEqual(expected);
});

test("the pane waits out a cell edit, and keeps the results when Excel refuses a read or a write", async () => {
  const pane = await open({ sheets: { Loans: LOANS } });
  const edit = pane.excel.editCell();
  const chosen = pane.useSelection("Loans", "A1");
  await pane.sees("If you are editing a cell");
  edit.finish();
  await chosen;
  await pane.oneFactor();
  await pane.fill("Scenarios", 1000);
  await pane.sees("No problems found");

  const gone = pane.excel.keepRefusing("get values", { message: "The sheet is gone." });
  await pane.click("Run");
  await pane.sees("The sheet is gone.");
  gone.finish();
  await pane.run();

  const sheets = pane.workbook.sheetNames;
  pane.excel.refuse("set formulas", { after: 2, message: "The workbook is protected." });
  await pane.click("Write report");
  expect(await pane.sees("The report was not written")).toContain("The workbook is protected.");
  expect([pane.workbook.sheetNames, savedModels(pane)]).toEqual([sheets, {}]);
  await pane.click("Write report");
  await pane.sees("The report is on the new sheet");
  expect(pane.workbook.sheetNames).toEqual([...sheets, "Yoshin report"]);
});
