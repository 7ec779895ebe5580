import type { Language } from "../../core/text";
import type { NewSheet } from "../../excel/workbook";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { resultLook } from "../../models/labels";
import { estimatesIn } from "../../runs/estimates";
import type { FinishedRun } from "../../runs/finished-run";
import { intervalsOf } from "../../runs/intervals";
import { isSimulation, staleText } from "../../runs/simulation";
import { ReportPage } from "../layout/report-page";
import { bodyColumn } from "../layout/sheet-writer";
import { writeHead, writeRecord } from "./record";
import { simulationReport } from "./simulation-report";

const CHART_ROWS = 17;
const FEWEST_COLUMNS = 6;

function estimatesReport(run: FinishedRun, warnings: string[], language: Language): ReportPage {
  const { table: rows, notes } = estimatesIn(run, language);
  const [header] = rows;
  const page = new ReportPage(language, { name: 22, figure: 14 }, Math.max(header.length, FEWEST_COLUMNS));
  writeHead(page, run, warnings);
  page.heading({ en: "Results", ja: "結果" });
  const formatOf = (column: number): string =>
    resultLook(run.record, String(run.record.result[0][column])).numberFormat ?? "0.0000";
  const table = page.main.table(
    rows,
    header.map((_, column) => (column === 0 ? undefined : formatOf(column))),
  );
  for (const note of notes) page.paragraph(note, "note");
  const intervals = intervalsOf(run.record);
  if (intervals) {
    page.draw({
      type: "column",
      at: page.room(CHART_ROWS),
      title: findAnalysis(run.record.function).label[language],
      x: bodyColumn(table, 0),
      series: intervals.columns.map((column) => ({ name: String(header[column]), values: bodyColumn(table, column) })),
      yFormat: "0.00",
    });
  }
  writeRecord(page, run);
  return page;
}

/** `changed` are the places whose cells have changed since the run. */
export function reportSheet(run: FinishedRun, language: Language, changed: readonly string[] = []): NewSheet {
  const warnings = changed.length > 0 ? [staleText(changed)[language]] : [];
  const page = isSimulation(run) ? simulationReport(run, warnings, language) : estimatesReport(run, warnings, language);
  const footer = `Yoshin ${run.record.yoshin} · ${shortFingerprint(run.record.fingerprint)}`;
  return page.sheet({ en: "Yoshin report", ja: "Yoshin レポート" }, footer);
}
