// What no test can show without Excel, tried in the user's own. It reads no cell but those of its scratch sheets.
import { unpack, type Grid } from "../../cells/grid";
import { InputError, messageOf } from "../../core/input-error";
import type { Text } from "../../core/text";
import { YOSHIN_VERSION } from "../../models/run-record";
import { asAllowed, batch, batchesOn, rangeOf, refusalOf } from "../batch";
import { drawChart } from "../draw-chart";
import type { ExcelWorkbook } from "../excel-workbook";
import { onFailure } from "../failure";
import { pageLayout } from "../page-layout";
import type { PaneHost, SelfTestReport } from "../pane-host";
import type { Region } from "../workbook";
import {
  formulaChecks,
  INPUT_SHEET,
  NAMED_REGION,
  OTHER_SHEET,
  passes,
  PINNED,
  SPILL,
  TABLE_REGION,
  TEXTS,
  type FormulaCheck,
} from "./formula-checks";

const SHEET_NAME = "Yoshin self-test";
const PATIENCE_MILLISECONDS = 60_000;
const POLL_MILLISECONDS = 300;
/** What a cell shows before Excel calculates it, and until its function answers. */
const BUSY = /^0?$|^#(BUSY|GETTING_DATA|ビジー)/;

type Host = Pick<PaneHost, "runtime" | "language"> & { workbook: ExcelWorkbook };
type Outcome = SelfTestReport["checks"][number];

function must(holds: boolean, instead: unknown): void {
  if (!holds) throw new Error(JSON.stringify(instead));
}

async function checkFormulas({ workbook }: Host, sheet: string, checks: readonly FormulaCheck[]): Promise<Outcome[]> {
  const refusals: InputError[] = [];
  const stopListening = onFailure((error) => error instanceof InputError && refusals.push(error));
  const isKnownLanguage = /^(en|ja)/i.test(Office.context.displayLanguage);
  const area = { sheet, row: 0, column: 0, rows: SPILL.rows * checks.length, columns: SPILL.columns };
  try {
    // One by one, so that a formula that Excel does not accept fails its own check only.
    const rejections: (string | undefined)[] = [];
    for (const [at, { formula }] of checks.entries()) {
      const blocks = [{ row: at * SPILL.rows, column: 0, cells: [[{ formula }]] }];
      rejections.push(await refusalOf(workbook.write(sheet, { blocks })));
    }
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      const cells = unpack(await workbook.read(area));
      const shown = checks.map((_, at) => cells.slice(at * SPILL.rows));
      const isBusy = shown.map(
        ([[first]], at) => !rejections[at] && (first === 0 || (typeof first === "string" && BUSY.test(first))),
      );
      // In a language whose word for it we do not know, only a pass shows that the wait is over.
      const isOver = isKnownLanguage
        ? !isBusy.includes(true)
        : checks.every((one, at) => rejections[at] || passes(one, shown[at], refusals));
      if (!isOver && Date.now() < deadline) continue;
      return checks.map((check, at) => {
        if (!isBusy[at] && passes(check, shown[at], refusals)) return { name: check.name };
        const rows = "argument" in check.expected ? 1 : check.expected.length;
        const seen = shown[at].slice(0, rows).map((line) => line.filter((cell) => cell !== ""));
        return { name: check.name, failure: `${check.formula} → ${rejections[at] ?? JSON.stringify(seen)}` };
      });
    }
  } finally {
    stopListening();
  }
}

/** The formulas, with the table, the name and the second sheet that some of them refer to. */
async function checkFormulasWithPlaces(host: Host, sheet: string): Promise<Outcome[]> {
  const { workbook } = host;
  const [table, name] = ["Table", "Range"].map((kind) => `YoshinSelfTest${kind}_${Date.now()}`);
  const otherSheet = await workbook.addSheet({ name: SHEET_NAME, ...OTHER_SHEET });
  try {
    // If Excel refuses one, the formula that needs it fails.
    await refusalOf(batchesOn(sheet)((one) => (one.tables.add(rangeOf(one, TABLE_REGION), true).name = table)));
    await refusalOf(workbook.defineName(name, { sheet, ...NAMED_REGION }));
    return await checkFormulas(host, sheet, formulaChecks({ table, name, sheet: otherSheet }));
  } finally {
    await refusalOf(workbook.defineName(name, undefined));
    await workbook.removeSheet(otherSheet);
  }
}

const cells = (column: number, rows: number, columns = 1): Region => ({ row: 0, column, rows, columns });

/** Each throws if it fails. */
const OTHER_CHECKS: { name: Text; check: (host: Host, sheet: string) => Promise<void> }[] = [
  {
    name: { en: "Workers give a simulation's pinned digits", ja: "ワーカーでのシミュレーション結果が全桁一致" },
    async check({ runtime }) {
      const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
      const { result } = await runtime.run("PORTFOLIO.SIMULATE", [PINNED.loans, null, PINNED.options], { signal });
      const row = (result as Grid).find(([measure]) => measure === PINNED.row[0]);
      must(row?.[1] === PINNED.row[1], row);
    },
  },
  {
    name: { en: "Text stays text", ja: "文字列を文字列のまま書き込む" },
    async check({ workbook }, sheet) {
      const read = unpack(await workbook.read({ sheet, ...TEXTS.region }));
      must(JSON.stringify(read) === JSON.stringify(TEXTS.cells), read);
    },
  },
  {
    name: { en: "Charts", ja: "グラフ" },
    async check({ language }, sheet) {
      const series = ["a", "b"].map((name) => ({ name, values: cells(4, 3) }));
      const chart = {
        title: "Yoshin",
        xTitle: "x",
        yTitle: "y",
        yFormat: "0",
        x: cells(6, 3),
        series,
        at: cells(23, 12, 6),
      };
      const reasons = await drawChart(batchesOn(sheet), { ...chart, type: "bar" }, language);
      reasons.push(...(await drawChart(batchesOn(sheet), { ...chart, type: "scatter", logarithmicY: true }, language)));
      const steps = [
        { ...series[0], role: "gap" as const },
        { ...series[1], role: "total" as const, labelFormat: "+0" },
      ];
      const waterfall = { ...chart, type: "waterfall" as const, series: steps, yLeast: 0 };
      reasons.push(...(await drawChart(batchesOn(sheet), waterfall, language)));
      must(reasons.length === 0, reasons);
    },
  },
  {
    name: { en: "Page layout", ja: "ページ レイアウト" },
    async check(_, sheet) {
      const print = {
        area: cells(0, 40, 9),
        breaksAbove: [20],
        titleRows: cells(0, 1),
        landscape: true,
        footer: "R&D",
      };
      const reasons = await asAllowed(
        batchesOn(sheet),
        pageLayout({ blocks: [], print, gridlines: false, frozenRows: 1 }),
      );
      must(reasons.length === 0, reasons);
      const { orientation, zoom } = await batchesOn(sheet)(async (laidOut) => {
        const layout = laidOut.pageLayout.load("orientation,zoom");
        await laidOut.context.sync();
        return { orientation: String(layout.orientation), zoom: layout.zoom };
      });
      // One page wide and any number tall: a report that is squeezed onto one page cannot be read.
      must(orientation === "Landscape" && zoom.horizontalFitToPages === 1 && !zoom.verticalFitToPages, {
        orientation,
        zoom,
      });
    },
  },
  {
    name: { en: "Named ranges", ja: "名前付き範囲" },
    async check({ workbook }, sheet) {
      const name = `YoshinSelfTest_${Date.now()}`;
      await workbook.defineName(name, { sheet, ...cells(4, 2) });
      try {
        await workbook.defineName(name, { sheet, ...cells(4, 3) });
        const area = (await workbook.names()).find((one) => one.name === name)?.area;
        must(area?.rows === 3 && area.column === 4, area ?? null);
      } finally {
        await workbook.defineName(name, undefined);
      }
    },
  },
  {
    name: { en: "Settings", ja: "ブックの設定" },
    async check({ workbook }) {
      const [key, text] = ["yoshin.self-test", '{"与信":"a\\b"}'];
      await workbook.saveSetting(key, text);
      try {
        const kept = (await workbook.settings())[key];
        must(kept === text, kept ?? null);
      } finally {
        await workbook.saveSetting(key, undefined);
      }
    },
  },
];

function environment(): string[] {
  const { diagnostics, displayLanguage } = Office.context;
  const excel = `Excel ${diagnostics?.version ?? ""} ${String(diagnostics?.platform)} ${displayLanguage}`;
  return [`Yoshin ${YOSHIN_VERSION}`, excel, navigator.userAgent];
}

export async function selfTest(host: Host): Promise<SelfTestReport> {
  const { workbook, language } = host;
  const failed = (name: Text, error: unknown): Outcome => ({ name, failure: messageOf(error, language) });
  const shownBefore = await batch(async (context) => {
    const active = context.workbook.worksheets.getActiveWorksheet().load("id");
    await context.sync();
    return active.id;
  });
  const sheet = await workbook.addSheet({ name: SHEET_NAME, ...INPUT_SHEET });
  const checks = await checkFormulasWithPlaces(host, sheet).catch((error) => [
    failed({ en: "Formulas", ja: "数式" }, error),
  ]);
  const attempt = async (name: Text, work: Promise<unknown>): Promise<number> =>
    checks.push(
      await work.then(
        () => ({ name }),
        (error) => failed(name, error),
      ),
    );
  for (const { name, check } of OTHER_CHECKS) await attempt(name, check(host, sheet));
  const tidied = workbook.removeSheet(sheet).then(() => batchesOn(shownBefore)((before) => before.activate()));
  await attempt({ en: "The test's sheets are removed", ja: "テスト用シートの削除" }, tidied);
  return { environment: environment(), checks };
}
