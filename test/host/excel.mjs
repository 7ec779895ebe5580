// A stand-in for Excel's native side, under Microsoft's real office.js and the built add-in.
import { EventEmitter, once } from "node:events";
import { Batches } from "./batches.mjs";
import { installBridge } from "./bridge.mjs";
import { workbookObject } from "./object-model.mjs";
import { closedPage } from "./site.mjs";
import { Refusal, Workbook } from "./workbook.mjs";

const LOCALES = { en: "en-US", ja: "ja-JP" };
const BACKGROUNDS = { light: 0xffffff, dark: 0x262626 };
const MESSAGE = { call: 1000, cancel: 1001 };
const CALL_FLAG = { cancelable: 1, allowsErrors: 4 };
const DELAY_FOR_CELL_EDIT = 64;
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** An argument as Excel passes it for a range of any type: always rows, with 0 for a blank. */
function asPassed(argument) {
  if (argument === null || argument === undefined) return null;
  return (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map((cell) => cell ?? 0));
}

class Excel {
  /** The names of all that was done, such as "add", "get values" and "set formulas". */
  log = [];
  #events = new EventEmitter().setMaxListeners(0);
  #refusals = [];
  #editing = false;
  #lastCall = 0;

  constructor(page, problems, workbook, metadata) {
    Object.assign(this, { page, problems, workbook, metadata });
    const dispatcher = {
      _GetEnabledFeatures: () => [],
      notifyActionHandlerReady: () => undefined,
      _SetOsfControlContainerReadyForCustomFunctions: () => void this.#events.emit("ready"),
      setInvocationArrayResults: (results) => results.forEach(([id, ...rest]) => this.#events.emit(id, ...rest)),
    };
    this.batches = new Batches(Object.assign(workbookObject(workbook), dispatcher), (name) => this.#before(name));
  }

  #before(name) {
    this.log.push(name);
    const refusal = this.#refusals.find((one) => one.name === name && one.after-- <= 0 && one.times-- > 0);
    if (refusal) throw new Refusal(refusal.code, refusal.message);
  }

  async answer(request, flags) {
    if (this.#editing && !request.includes("SetInvocationArrayResults")) {
      this.#events.emit("held");
      const refusal = { Code: "InvalidOperationInCellEditMode", Message: "Excel is in cell-editing mode." };
      if (!(flags & DELAY_FOR_CELL_EDIT)) return JSON.stringify({ Results: [], Error: refusal });
      await once(this.#events, "edited");
    }
    return this.batches.answer(request);
  }

  /** Opens or reloads the page, and resolves once functions can be called. */
  async load(url = this.page.url()) {
    await Promise.all([once(this.#events, "ready"), this.page.goto(url, { waitUntil: "commit" })]);
  }

  /** Empties the workbook and forgets what was done, which is far quicker than a new page. */
  reset() {
    Object.assign(this.workbook, new Workbook());
    [this.log, this.#refusals, this.batches.largestPayload] = [[], [], 0];
  }

  /** Refuses an action named as in `log`, `times` times, once `after` of them have passed. */
  refuse(name, { code = "AccessDenied", message = "Excel refused.", after = 0, times = 1 } = {}) {
    this.#refusals.push({ name, code, message, after, times });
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

  /** Office.js takes up to five seconds to notice. */
  async setTheme(theme) {
    const script = `window.excelBackground = ${BACKGROUNDS[theme]}`;
    await this.page.addInitScript(script);
    await this.page.evaluate(script);
  }

  #send(type, message) {
    return this.page.evaluate((messages) => window.fromExcel(messages), [[type, JSON.stringify(message)]]);
  }

  /** Calls a function as its metadata says. `result` resolves to rows of cells, or to `{ error, message }`. */
  start(id, ...args) {
    const { parameters, options } = this.metadata.functions.find((known) => known.id === id);
    const call = ++this.#lastCall;
    const flags =
      (options.cancelable && CALL_FLAG.cancelable) | (this.metadata.allowErrorForDataTypeAny && CALL_FLAG.allowsErrors);
    const answered = once(this.#events, call);
    const sent = this.#send(MESSAGE.call, [call, id, parameters.map((_, at) => asPassed(args[at])), "", flags]);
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
 * `prepare(page)` runs before the page loads, for routes and scripts of a test's own.
 */
export async function openExcel(host, options = {}) {
  const { language = "en", theme = "light", viewport = { width: 350, height: 800 }, url = host.url } = options;
  const { workbook = new Workbook(), waitsForCellEdit = true, prepare } = options;
  const { page, problems } = await closedPage(options.context ?? (await host.browser.newContext()), url);
  const metadata = await (await fetch(`${url}/functions.json`)).json();
  const excel = new Excel(page, problems, workbook, metadata);
  await page.setViewportSize(viewport);
  await page.exposeFunction("toExcel", (request, flags) => excel.answer(request, flags));
  await page.addInitScript(installBridge, { locale: LOCALES[language] ?? language, waitsForCellEdit });
  await excel.setTheme(theme);
  await prepare?.(page);
  await excel.load(`${url}/addin.html`);
  return excel;
}
