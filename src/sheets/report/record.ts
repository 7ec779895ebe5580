import { isBlank, type Grid, type PercentRun } from "../../cells/grid";
import { isWord } from "../../cells/parse/names";
import { findLayout } from "../../cells/table/layout";
import { count } from "../../core/format";
import type { Text } from "../../core/text";
import { region } from "../../excel/addresses";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { settingLook, settingText } from "../../models/labels";
import { compareRuns } from "../../models/run-record";
import type { FinishedRun } from "../../runs/finished-run";
import { describeRange, describeSource, heldRange, isOneValue } from "../../runs/ranges";
import { describeTally } from "../../runs/tally";
import { PANEL_COLUMNS, type ReportPage } from "../layout/report-page";
import type { SheetWriter } from "../layout/sheet-writer";

const FIGURES = PANEL_COLUMNS - 1;

/** A wide table is cut into panels, each with the rows' labels, so that no column lies in the gap or off the paper. */
function writeCells(page: ReportPage, cells: Grid, percent: readonly PercentRun[] = []): void {
  const isLabelled = isBlank(cells[0][0]) || cells.slice(1).some(([first]) => isWord(first));
  const { header } = findLayout(cells);
  const columns = [...cells[0].keys()].slice(Number(isLabelled));
  const panels = Array.from({ length: Math.max(Math.ceil(columns.length / FIGURES), 1) }, (_, n) => {
    const shown = [isLabelled ? 0 : -1, ...columns.slice(n * FIGURES, (n + 1) * FIGURES)];
    return (panel: SheetWriter): void => {
      if (n >= 2) panel.row++;
      const table = panel.cells(cells.map((row) => shown.map((column) => row[column] ?? null)));
      if (header >= 0) panel.format({ ...table, row: table.row + header, rows: 1 }, { style: "header" });
      for (const [column, from, to] of percent.filter(([column]) => shown.includes(column)))
        panel.format(region(table.row + from, table.column + shown.indexOf(column), to - from), {
          numberFormat: "0.00#%",
        });
    };
  });
  for (let at = 0; at < panels.length; at += 2) page.sideBySide(...panels.slice(at, at + 2));
}

function writeRanges(page: ReportPage, { model }: FinishedRun): void {
  for (const { name, label } of findAnalysis(model.function).ranges.filter((range) => range.name in model.ranges)) {
    page.heading(label);
    const [cells, described] = [model.ranges[name], page.t(describeRange(heldRange(model, name)))];
    if (isOneValue(cells)) page.facts([[{ en: "One value for all", ja: "一律の値" }, described]]);
    else {
      page.paragraph(described, "note");
      writeCells(page, cells, model.percent?.[name]);
    }
  }
}

/** All that an auditor or another desk needs to run it again, apart from the data. */
export function writeRecord(page: ReportPage, run: FinishedRun): void {
  const { model, record, reference, tally } = run;
  const { t, language } = page;
  const data: [Text, string][] = model.source
    ? [
        [{ en: "Data", ja: "データ" }, describeSource(model.source)],
        [{ en: "Rows", ja: "行数" }, tally ? t(describeTally(tally)) : count(record.rows)],
      ]
    : [];
  page.heading({ en: "Audit record", ja: "実行記録" });
  page.facts([
    [{ en: "Model", ja: "モデル" }, model.name],
    [{ en: "Function", ja: "関数" }, record.function],
    [{ en: "Yoshin version", ja: "Yoshin のバージョン" }, record.yoshin],
    [{ en: "Finished (UTC)", ja: "完了日時（UTC）" }, record.finished.slice(0, 19).replace("T", " ")],
    [{ en: "Fingerprint", ja: "フィンガープリント" }, shortFingerprint(record.fingerprint)],
    ...data,
  ]);
  if (reference) {
    const { verdict, causes, figures } = compareRuns(reference, record);
    const day = reference.finished.slice(0, 10);
    page.heading({ en: `Against the run of ${day}`, ja: `${day} の実行との照合` });
    for (const text of [verdict, ...causes, ...figures]) page.paragraph(t(text));
  }
  page.heading({ en: "Settings", ja: "設定" });
  page.facts(
    Object.entries(record.settings).map(([name, value]) => [
      settingLook(record, name).label,
      settingText(record, name, value, language),
    ]),
  );
  const mapped = findAnalysis(record.function).roles.filter(({ name }) => name in model.columns);
  if (mapped.length > 0) {
    page.heading({ en: "Columns", ja: "列の対応" });
    page.facts(mapped.map(({ name, label }) => [label, model.columns[name].join(", ")]));
  }
  writeRanges(page, run);
}

/** The title, what the report is of, and whatever its reader must know before trusting it. */
export function writeHead(
  page: ReportPage,
  { model, record }: FinishedRun,
  warnings: readonly string[],
  unit?: string,
): void {
  const day = new Date(record.finished).toLocaleDateString(page.language === "en" ? "en-GB" : "ja", {
    dateStyle: "long",
  });
  page.title(model.name);
  const parts = [page.t(findAnalysis(record.function).label), page.t({ en: `Run on ${day}`, ja: `${day} 実行` }), unit];
  page.paragraph(parts.filter(Boolean).join(" · "), "note");
  for (const warning of warnings) page.paragraph(warning, "result");
}
