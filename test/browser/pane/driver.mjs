// Works the pane as a user does, by roles and names. The tests, the benchmark and the screenshots share it.
import { readFile } from "node:fs/promises";
import { openExcel, Workbook } from "../../host/index.mjs";

const JAPANESE = {
  Run: "実行",
  Results: "結果",
  Functions: "関数",
  Models: "モデル",
  Analysis: "分析",
  Scenarios: "シナリオ数",
  Seed: "シード",
  Cancel: "中止",
  Compare: "比較",
  Dismiss: "閉じる",
  Open: "開く",
  Export: "エクスポート",
  "Use selection": "選択範囲を使う",
  "Sector correlations": "業種間の相関",
  "Try it with sample data": "サンプルデータで試す",
  "No problems found": "問題はありません",
  "Write report": "レポート作成",
  "Model name": "モデル名",
  "Save in workbook": "ブックに保存",
  "Estimate so far": "現在の推定値",
  "More settings": "詳細設定",
  Copula: "コピュラ",
  "Degrees of freedom": "自由度",
  Problems: "問題の一覧",
  "Look-up table (master scale)": "対応表（マスタースケール）",
  Data: "データ",
  File: "ファイル",
  "Asset correlation from": "資産相関の決め方",
  "One correlation": "一律の相関",
  "All sectors move as one": "全業種が完全に連動する",
  "Amount covered": "保全額",
  Title: "表題",
  Capital: "配賦資本",
  "Why did it move?": "なぜ増減したか",
  "UL, step by step": "UL の増減要因",
  "What if?": "ストレスをかけると",
  "Loans to stress": "対象の債権",
  "Notches down": "格下げ（ノッチ）",
  "Run the stress": "ストレスを計算",
  "Beside the base": "ストレス前との比較",
  "Can we lend more?": "追加で貸せるか",
  Borrower: "債務者",
  "Limit on UL": "UL の上限",
  "Amount asked for": "申込額",
  "Find the room": "余力を計算",
  Provisions: "引当",
  "In stage 2": "ステージ 2",
  "Calculate provisions": "引当を計算",
  "By stage": "ステージ別",
  "Back to the results": "結果に戻る",
  "Loan data on this machine": "この端末に残る債権データ",
  "Top contributors": "寄与度の上位",
};

export class Pane {
  constructor(excel, language) {
    Object.assign(this, { excel, language, page: excel.page, workbook: excel.workbook });
  }

  /** Controls are named in English, whatever the pane's language. */
  role(role, name, within = this.page) {
    return within.getByRole(role, { name: (this.language === "ja" && JAPANESE[name]) || name, exact: true });
  }

  click(name, within) {
    return this.role("button", name, within).first().click();
  }

  tab(name) {
    return this.role("tab", name).click();
  }

  fill(name, text) {
    return this.role("textbox", name).fill(String(text));
  }

  choose(name, value) {
    return this.role("combobox", name).selectOption(value);
  }

  /** For loans in sectors that are to have no correlations. */
  oneFactor() {
    return this.role("checkbox", "All sectors move as one").check();
  }

  /** Opens a list of loans or of classes, and takes the first entry that matches. */
  async pick(name, entry, role = "option") {
    await this.role("combobox", name).click();
    await this.page.getByRole(role, { name: entry }).first().click();
  }

  /** The text of each cell of a table, without its header. */
  async rowsOf(table) {
    await this.role("table", table).first().waitFor();
    return this.role("table", table)
      .first()
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  /** The keys in the pane's storage, joined by slashes. */
  storedKeys() {
    return this.page.evaluate(async () => {
      const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await settled(indexedDB.open("yoshin"));
      const keys = await settled(database.transaction("records").objectStore("records").getAllKeys());
      database.close();
      return keys.map((key) => key.join("/"));
    });
  }

  async untilStored(isEnough) {
    while (!isEnough(await this.storedKeys())) await this.page.waitForTimeout(50);
  }

  /** Resolves once the set-up in the workbook holds the text. */
  async untilKept(text) {
    while (!this.workbook.settings.get("yoshin.setup")?.includes(text)) await this.page.waitForTimeout(50);
  }

  /** Waits for the text, and resolves to all of the element that holds it. */
  async sees(text) {
    const wanted = (this.language === "ja" && JAPANESE[text]) || text;
    return this.page.getByText(wanted).filter({ visible: true }).first().innerText();
  }

  /** The text of the tab that shows. */
  text() {
    return this.page.getByRole("tabpanel").innerText();
  }

  async useSelection(sheet, address, section) {
    this.workbook.select(sheet, address);
    await this.click("Use selection", section && this.role("region", section));
    await this.sees(new RegExp([`${sheet}!`, ...this.workbook.sheet(sheet).tables.map(({ name }) => name)].join("|")));
  }

  async chooseFile(button, file, section) {
    const within = section && this.role("region", section);
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button, within)]);
    await chooser.setFiles(file);
  }

  upload(button, name, content, section) {
    return this.chooseFile(
      button,
      { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) },
      section,
    );
  }

  finished() {
    return this.role("button", "Write report").waitFor();
  }

  async run() {
    await this.click("Run");
    await this.finished();
  }

  /** Resolves to the text of the model file. */
  async exportModel() {
    await this.tab("Models");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click("Export")]);
    return readFile(await download.path(), "utf8");
  }

  /** The last run's table, with all its digits. */
  async result() {
    return JSON.parse(await this.exportModel()).lastRun.result;
  }

  /** From now on, only so many more blocks of a job reach the workers. Infinity lets the held ones go too. */
  allowBlocks(count) {
    return this.page.evaluate((allowed) => window.gate.allow(allowed), count);
  }

  /** Resolves, once a block is being held, to how many have been let through since the page loaded. */
  async stalled() {
    await this.page.waitForFunction(() => window.gate.held.length > 0);
    return this.blocksRun();
  }

  blocksRun() {
    return this.page.evaluate(() => window.gate.passed);
  }

  close() {
    return this.page.context().close();
  }
}

/** Runs in the page. It holds a run in the middle, where a clock would make a test depend on the machine's speed. */
function installGate() {
  const { postMessage } = Worker.prototype;
  const gate = (window.gate = { allowed: Infinity, passed: 0, held: [] });
  gate.allow = (count) => {
    gate.allowed = count;
    for (const { worker, message } of gate.held.splice(0)) worker.postMessage(...message);
  };
  // The page can only notice the end of a worker that has said "locked".
  gate.killHeld = () => {
    const doomed = gate.held.filter(({ worker }) => worker.isWatched);
    gate.held = gate.held.filter((held) => !doomed.includes(held));
    for (const { worker } of doomed) worker.terminate();
    return doomed.length;
  };
  Worker.prototype.postMessage = function (...message) {
    this.onmessage ??= ({ data }) => (this.isWatched ||= data === "locked");
    if (message[0]?.path?.[0] === "block") {
      if (gate.allowed-- <= 0) return void gate.held.push({ worker: this, message });
      gate.passed++;
    }
    postMessage.apply(this, message);
  };
}

/** Opens the add-in on a workbook with these sheets, each given as rows. The other options are `openExcel`'s. */
export async function openPane(host, { sheets = {}, workbook = new Workbook(), ...options } = {}) {
  for (const [name, rows] of Object.entries(sheets)) workbook.addSheet(name, rows);
  const prepare = async (page) => {
    await page.addInitScript(installGate);
    await options.prepare?.(page);
  };
  const excel = await openExcel(host, { viewport: { width: 320, height: 720 }, workbook, ...options, prepare });
  const pane = new Pane(excel, options.language ?? "en");
  await pane.role("tab", "Run").waitFor();
  return pane;
}
