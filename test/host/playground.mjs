import { readFile } from "node:fs/promises";
import { closedPage, PATIENCE_MILLISECONDS } from "./site.mjs";

const CANVAS = "canvas[id^=univer-sheet-main]";
const POLL_MILLISECONDS = 100;

/** The active sheet as the browser prints it. */
export function printedPdf(page) {
  return page.pdf({ preferCSSPageSize: true });
}

/** What the active sheet prints: for each page, the text of each cell, wrapped line and label, and last the page's number. */
export function printedText(page) {
  return page.evaluate(() => {
    window.dispatchEvent(new Event("beforeprint"));
    const pages = [...document.querySelectorAll(".printout > svg")];
    const texts = pages.map((one) => [...one.querySelectorAll("text")].map((text) => text.textContent));
    window.dispatchEvent(new Event("afterprint"));
    return texts;
  });
}

/** Opens the playground in a new tab of `profile`, or in a new profile. `prepare` gets the page before it loads. */
export async function openPlayground(
  host,
  { query = "", viewport = { width: 1400, height: 800 }, profile, prepare } = {},
) {
  const { page, problems } = await closedPage(profile ?? (await host.browser.newContext({ viewport })), host.url);
  await prepare?.(page);

  /** Of the active sheet; of all that is used if no address is given. */
  const values = (address) =>
    page.evaluate((address) => {
      const sheet = window.playground?.book.getActiveSheet();
      return sheet && (address ? sheet.getRange(address) : sheet.getDataRange()).getValues();
    }, address);

  /** Resolves to the values once `wanted` accepts them; by default, once no cell is empty. */
  async function settled(address, wanted = (rows) => rows.flat().every((cell) => cell !== null)) {
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ; await page.waitForTimeout(POLL_MILLISECONDS)) {
      const rows = await values(address);
      if (rows && wanted(rows)) return rows;
      if (Date.now() > deadline) throw new Error(`${address} stays at ${JSON.stringify(rows).slice(0, 200)}`);
    }
  }

  const select = (address) =>
    page.evaluate((address) => void window.playground.book.getActiveSheet().getRange(address).activate(), address);

  const isEditing = () => page.evaluate(() => window.playground.book.isCellEditing());

  /** Opens a cell with all its text selected, so that typing replaces it. */
  async function edit(address) {
    // The grid is drawn some time before it takes keys, so this opens the cell until it is open.
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; !(await isEditing());) {
      if (Date.now() > deadline) throw new Error(`${address} does not open for editing.`);
      await page.locator(CANVAS).click();
      await select(address);
      await page.keyboard.press("F2");
      await page.waitForTimeout(POLL_MILLISECONDS);
    }
    await page.keyboard.press("ControlOrMeta+a");
  }

  /** Types into a cell with the keyboard, as a user does. */
  async function type(address, text) {
    await edit(address);
    await page.keyboard.type(text, { delay: 10 });
    await page.keyboard.press("Enter");
  }

  /** Calls a method of the pane's `Workbook`. Large arguments travel much faster as JSON. */
  const ask = (method, ...args) =>
    page.evaluate(
      ([name, json]) => window.playground.workbook[name](...JSON.parse(json)),
      [method, JSON.stringify(args)],
    );
  const addSheet = (name, cells, more = {}) =>
    ask("addSheet", { name, blocks: [{ row: 0, column: 0, cells }], ...more });
  const show = (name) =>
    page.evaluate(
      (name) => void window.playground.book.setActiveSheet(window.playground.book.getSheetByName(name)),
      name,
    );
  const sheetNames = () => page.evaluate(() => window.playground.book.getSheets().map((sheet) => sheet.getSheetName()));
  const click = (name, within = page) => within.getByRole("button", { name, exact: true }).click();

  async function upload(button, name, content) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(button)]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent("download"), click(button)]);
    return readFile(await file.path());
  }

  /** Resolves once the page that `navigate` leads to shows its workbook. */
  async function loaded(navigate) {
    await Promise.all([page.waitForEvent("load"), navigate()]);
    await page.locator(CANVAS).waitFor();
    await page.waitForFunction(() => window.playground);
  }

  await loaded(() => page.goto(`${host.url}/${query}`));
  return {
    page,
    problems,
    values,
    settled,
    select,
    edit,
    type,
    ask,
    addSheet,
    show,
    sheetNames,
    click,
    upload,
    download,
    loaded,
  };
}
