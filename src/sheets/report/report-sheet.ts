import type { Language, Text } from "../../core/text";
import type { NewSheet } from "../../excel/workbook";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { resultLook } from "../../models/labels";
import { estimatesIn } from "../../runs/estimates";
import type { FinishedRun } from "../../runs/finished-run";
import { intervalsOf } from "../../runs/intervals";
import { storedWarnings } from "../../runs/ranges";
import { isSimulation } from "../../runs/simulation";
import { runName } from "../../runs/wording";
import type { Page, Plot, Section } from "../layout/content";
import { layOut } from "../layout/layout";
import { tableOfRows } from "../layout/rows";
import { paragraph } from "../layout/text";
import { panelWidths } from "./panels";
import { headSections, recordSections } from "./record";
import { simulationReport } from "./simulation-report";

const CHART_ROWS = 17;
const FEWEST_COLUMNS = 6;

function estimatesReport(run: FinishedRun, warnings: Text[], language: Language): Omit<Page, "name"> {
  const { table: cells, notes } = estimatesIn(run, language);
  const [headers, ...rows] = cells;
  const formatOf = (column: number): string =>
    resultLook(run.record, String(run.record.result[0][column])).numberFormat ?? "0.0000";
  const table = tableOfRows(
    headers.map((header, column) => ({ header, numberFormat: column === 0 ? undefined : formatOf(column) })),
    rows,
  );
  const sections: Section[] = [
    ...headSections(run, warnings, language),
    { heading: { en: "Results", ja: "結果" }, parts: [table] },
    ...notes.map((note) => paragraph(note, "note")),
  ];
  const intervals = intervalsOf(run.record);
  if (intervals) {
    const plot: Plot = {
      type: "column",
      rows: CHART_ROWS,
      title: findAnalysis(run.record.function).label,
      x: table.body(0),
      series: intervals.columns.map((column) => ({ name: String(headers[column]), values: table.body(column) })),
      yFormat: "0.00",
    };
    sections.push({ parts: [plot] });
  }
  return {
    title: run.model.name,
    columnWidths: panelWidths({ name: 22, figure: 14 }, Math.max(headers.length, FEWEST_COLUMNS)),
    sections: [...sections, ...recordSections(run, language)],
  };
}

/** `doubts` say how the workbook's cells differ from those that the run read. */
export function reportSheet(run: FinishedRun, language: Language, doubts: readonly Text[] = []): NewSheet {
  const warnings = [...doubts, ...storedWarnings(run)];
  const page = isSimulation(run) ? simulationReport(run, warnings, language) : estimatesReport(run, warnings, language);
  const footer = `Yoshin ${run.record.yoshin} · ${shortFingerprint(run.record.fingerprint)}`;
  const name = run.stressed ? runName(run, language) : { en: "Yoshin report", ja: "Yoshin レポート" };
  return layOut({ ...page, name, gridlines: false, print: { paginated: true, footer } }, language);
}
