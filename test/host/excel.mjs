// A stand-in for Excel's native side, under Microsoft's real office.js and the built add-in.
import { EventEmitter, once } from "node:events";
import { Batches } from "./batches.mjs";
import { installBridge, TRUST_PAGE } from "./bridge.mjs";
import { calculate, passedCells, Reference } from "./calculation.mjs";
import { workbookObject } from "./object-model.mjs";
import { closedPage } from "./site.mjs";
import { Refusal, Workbook } from "./workbook.mjs";

const LOCALES = { en: "en-US", ja: "ja-JP" };
const BACKGROUNDS = { light: 0xffffff, dark: 0x262626 };
/** Each message's category, type and target. */
const MESSAGE = { call: [1, 1000], cancel: [1, 1001], visibility: [65_536, 65_539], change: [65_536, 10, "Workbook"] };
/** Office.js's own switches: split a refused request of results; wait 200 ms between them, not 500. */
const FEATURES = [1, 2];
const CALL_FLAG = { cancelable: 1, allowsErrors: 4 };
const BATCH_FLAG = { writes: 1, delayForCellEdit: 64 };
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** An argument as Excel passes it: for a range of any type always rows, with 0 for a blank; else as text. */
function asPassed(argument, { type, dimensionality }, workbook) {
  if (argument === null || argument === undefined) return null;
  const place = argument instanceof Reference && workbook.locate(argument.address);
  const rows = Array.isArray(argument) ? argument : [[argument]];
  if (type === "any") return place ? passedCells(place) : rows.map((row) => row.map((cell) => cell ?? 0));
  const texts = (place ? place.sheet.values(place.region) : rows).map((row) => row.map((cell) => String(cell ?? "")));
  return dimensionality === "matrix" ? texts : texts[0][0];
}

export class Excel {
  /** The names of all that was done, such as "add", "get values" and "set formulas". */
  log = [];
  /** Whether formulas that are written get calculated, and whether their results spill. */
  calculates = false;
  spills = true;
  /** A call on more cells gives #CALC!, as is reported of the web. */
  mostCellsPassed = Infinity;
  /** Counts the batches that office.js marked as writes, each of which may clear Undo. */
  writes = 0;
  /** Whether a function may ask for the date system: by default, if its help speaks of dates. */
  takesDates = ({ parameters }) => parameters.some(({ description }) => /\bdates?\b/i.test(description));
  /** The metadata of each function that has not yet answered, by its call. */
  #running = new Map();
  #hang;
  #outbox = [];
  #sending;
  #events = new EventEmitter().setMaxListeners(0);
  #refusals = [];
  #editing = false;
  #lastCall = 0;

  constructor(page, problems, workbook, metadata, hidden) {
    Object.assign(this, { page, problems, workbook, metadata, hidden });
    const dispatcher = {
      _GetEnabledFeatures: () => FEATURES,
      notifyActionHandlerReady: () => undefined,
      _SetOsfControlContainerReadyForCustomFunctions: () => void this.#events.emit("ready"),
      setInvocationArrayResults: (results) => results.forEach(([id, ...rest]) => this.#events.emit(id, ...rest)),
    };
    const entered = (...place) => this.calculates && calculate(this, ...place).catch(() => undefined);
    this.batches = new Batches(Object.assign(workbookObject(workbook), dispatcher), (name) => this.#before(name));
    this.batches.after = () => workbook.entered.splice(0).forEach((place) => entered(...place));
  }

  #before(name) {
    this.log.push(name);
    const refusal = this.#refusals.find((one) => one.name === name && one.after-- <= 0 && one.times-- > 0);
    if (refusal) throw new Refusal(refusal.code, refusal.message);
  }

  /** An open pane may write while functions run, but it has no cause to call a worksheet function then. */
  #mayWrite(request) {
    this.writes++;
    const running = [...this.#running.values()];
    const mayBeFromFunction = running.length > 0 && (this.hidden || request.includes('"Functions"'));
    return !mayBeFromFunction || running.some(this.takesDates);
  }

  async answer(request, flags) {
    const isResults = request.includes("SetInvocationArrayResults");
    if (flags & BATCH_FLAG.writes && !isResults && !this.#mayWrite(request)) {
      this.problems.push(`A write from ${[...this.#running.values()].map(({ id }) => id)}, which takes no dates`);
      return JSON.stringify({ Results: [], Error: { Code: "AccessDenied", Message: "A function may not write." } });
    }
    if (this.#hang && !isResults) {
      this.#hang.batches++;
      await once(this.#events, "answering");
    }
    if (this.#editing && !isResults) {
      this.#events.emit("held");
      const refusal = { Code: "InvalidOperationInCellEditMode", Message: "Excel is in cell-editing mode." };
      if (!(flags & BATCH_FLAG.delayForCellEdit)) return JSON.stringify({ Results: [], Error: refusal });
      await once(this.#events, "edited");
    }
    return this.batches.answer(request);
  }

  /** Opens or reloads the page, and resolves once functions can be called. */
  async load(url = this.page.url()) {
    this.#running.clear();
    await Promise.all([once(this.#events, "ready"), this.page.goto(url, { waitUntil: "commit" })]);
  }

  /** Empties the workbook and forgets what was done, which is far quicker than a new page. */
  reset() {
    Object.assign(this.workbook, new Workbook());
    [this.log, this.#refusals, this.batches.largestPayload] = [[], [], 0];
    this.writes = 0;
  }

  /** Refuses an action named as in `log`, `times` times, once `after` of them have passed. */
  refuse(name, { code = "AccessDenied", message = "Excel refused.", after = 0, times = 1 } = {}) {
    this.#refusals.push({ name, code, message, after, times });
  }

  /**
   * Refuses an action until `finish()`. An open pane also reads and writes on its own timers, which would use up a
   * refusal that is counted.
   */
  keepRefusing(name, options) {
    this.refuse(name, { ...options, times: Infinity });
    const refusal = this.#refusals.at(-1);
    return { finish: () => void (refusal.times = 0) };
  }

  /** Enters cell-edit mode. `held` resolves when a batch has met it, and `finish()` leaves it. */
  editCell() {
    this.#editing = true;
    const finish = () => {
      this.#editing = false;
      this.#events.emit("edited");
    };
    return { held: once(this.#events, "held"), finish };
  }

  /** Answers no batch until `finish()`, and counts them. Results of functions still arrive. */
  hang() {
    const finish = () => {
      this.#hang = undefined;
      this.#events.emit("answering");
    };
    return (this.#hang = { batches: 0, finish });
  }

  /** Where the add-in's page is: on the web, in a frame. */
  get frame() {
    return (
      this.page
        .mainFrame()
        .childFrames()
        .find((frame) => frame.url().includes("addin.html")) ?? this.page.mainFrame()
    );
  }

  /** Opens the pane of a page that was loaded `hidden`. */
  showPane() {
    this.hidden = false;
    return this.#send(MESSAGE.visibility, { visibility: "Visible" });
  }

  /** Stores cells as a user's edit does, which listeners hear of. */
  edit(sheet, address, rows) {
    this.workbook.sheet(sheet).set(address, rows);
    return this.#send(MESSAGE.change, {
      address,
      worksheetId: this.workbook.sheet(sheet).id,
      changeType: "RangeEdited",
    });
  }

  /** Office.js takes up to five seconds to notice. */
  async setTheme(theme) {
    const script = `window.excelBackground = ${BACKGROUNDS[theme]}`;
    await this.page.addInitScript(script);
    await this.page.evaluate(script);
  }

  /** As in Excel, the messages of one moment go together. */
  #send([category, type, target = ""], message) {
    this.#outbox.push([category, type, target, JSON.stringify(message)]);
    return (this.#sending ??= Promise.resolve().then(() => {
      this.#sending = undefined;
      return this.page.evaluate((json) => window.fromExcel(JSON.parse(json)), JSON.stringify(this.#outbox.splice(0)));
    }));
  }

  /** Calls a function as its metadata says, on values or on a `Reference`. `result` resolves to rows of cells, or to `{ error, message }`. */
  start(id, ...args) {
    const described = this.metadata.functions.find((known) => known.id === id);
    const { parameters, options } = described;
    const call = ++this.#lastCall;
    const flags =
      (options.cancelable && CALL_FLAG.cancelable) | (this.metadata.allowErrorForDataTypeAny && CALL_FLAG.allowsErrors);
    const passed = parameters.map((parameter, at) => asPassed(args[at], parameter, this.workbook));
    if (passed.some((one) => Array.isArray(one) && one.length * one[0].length > this.mostCellsPassed)) {
      return { result: Promise.resolve({ error: "#CALC!" }) };
    }
    const addresses = options.requiresParameterAddresses ? parameters.map((_, at) => args[at]?.address ?? "") : null;
    this.#running.set(call, described);
    const answered = once(this.#events, call).finally(() => this.#running.delete(call));
    const sent = this.#send(MESSAGE.call, [call, id, passed, "", flags, addresses]);
    const result = Promise.all([answered, sent]).then(([[succeeded, value, code]]) =>
      succeeded ? value : { error: ERRORS[code] ?? "#VALUE!", message: value },
    );
    return { result, cancel: () => sent.then(() => this.#send(MESSAGE.cancel, { invocationId: call })) };
  }

  call(id, ...args) {
    return this.start(id, ...args).result;
  }
}

/**
 * Opens the add-in in a new browser profile, or in `context`. `host` comes from `startHost`.
 * `platform` is "Windows", "Mac" or "Web". `prepare(page)` runs before the page loads, for routes and scripts of a test's own.
 */
export async function openExcel(host, options = {}) {
  const { language = "en", theme = "light", viewport = { width: 350, height: 800 }, url = host.url } = options;
  const { workbook = new Workbook(), waitsForCellEdit = true, platform = "Windows", hidden = false, prepare } = options;
  const { page, problems } = await closedPage(options.context ?? (await host.browser.newContext()), url);
  const metadata = await (await fetch(`${url}/functions.json`)).json();
  const excel = new Excel(page, problems, workbook, metadata, hidden);
  await page.setViewportSize(viewport);
  await page.exposeFunction("toExcel", (request, flags) => excel.answer(request, flags));
  await page.addInitScript(installBridge, {
    platform,
    locale: LOCALES[language] ?? language,
    waitsForCellEdit,
    hidden,
  });
  await excel.setTheme(theme);
  await prepare?.(page);
  await excel.load(platform === "Web" ? await webHost(page, `${url}/addin.html`) : `${url}/addin.html`);
  return excel;
}

/** Office.js wants a host on HTTPS. This one is not on its list, and exists only as the browser's answer to itself. */
async function webHost(page, addin) {
  const address = `https://${new URL(addin).host}/excel`;
  const serve = (body) => (route) => route.fulfill({ body, contentType: "text/html" });
  // As the user answers the browser's prompt. Browsers before version 142 have neither it nor the permission.
  await page
    .context()
    .grantPermissions(["local-network-access"])
    .catch(() => undefined);
  await page.route(address, serve("<!doctype html>"));
  await page.route("**/AgaveErrorUX/index.html", serve(TRUST_PAGE));
  return `${address}#${addin}`;
}
