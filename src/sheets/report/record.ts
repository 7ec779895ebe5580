import { isBlank, type Grid, type PercentRun } from "../../cells/grid";
import { isWord } from "../../cells/parse/names";
import { findLayout } from "../../cells/table/layout";
import { count } from "../../core/format";
import type { Language } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Format } from "../../excel/workbook";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { settingLook, settingText } from "../../models/labels";
import { compareRuns } from "../../models/run-record";
import type { FinishedRun } from "../../runs/finished-run";
import { describeRange, describeSource, heldRange, isOneValue } from "../../runs/ranges";
import { describeTally } from "../../runs/tally";
import { Block, type Content, type Section } from "../layout/content";
import { facts, paragraph, type Fact } from "../layout/text";
import { inPairs, PANEL_COLUMNS } from "./panels";

const FIGURES = PANEL_COLUMNS - 1;

/** A wide table is cut into panels, each with the rows' labels, so that no column lies in the gap or off the paper. */
function cellSections(cells: Grid, percent: readonly PercentRun[] = []): Section[] {
  const isLabelled = isBlank(cells[0][0]) || cells.slice(1).some(([first]) => isWord(first));
  const { header } = findLayout(cells);
  const columns = [...cells[0].keys()].slice(Number(isLabelled));
  const panels = Array.from({ length: Math.max(Math.ceil(columns.length / FIGURES), 1) }, (_, n): Section => {
    const shown = [isLabelled ? 0 : -1, ...columns.slice(n * FIGURES, (n + 1) * FIGURES)];
    const formats: Format[] = header >= 0 ? [{ region: region(header, 0, 1, shown.length), style: "header" }] : [];
    for (const [column, from, to] of percent.filter(([column]) => shown.includes(column)))
      formats.push({ region: region(from, shown.indexOf(column), to - from), numberFormat: "0.00#%" });
    // A model holds plain values only.
    const rows = cells.map((row) => shown.map((column) => (row[column] ?? null) as Content));
    return { parts: [new Block(rows, formats)] };
  });
  return inPairs(panels).map((pair, position) => ({ ...pair, tight: position === 0 }));
}

function rangeSections({ model }: FinishedRun): Section[] {
  const given = findAnalysis(model.function).ranges.filter(({ name }) => name in model.ranges);
  return given.flatMap(({ name, label }): Section[] => {
    const cells = model.ranges[name];
    const described = describeRange(heldRange(model, name));
    if (isOneValue(cells))
      return [{ heading: label, parts: [facts([[{ en: "One value for all", ja: "一律の値" }, described]])] }];
    return [{ heading: label, parts: [] }, paragraph(described, "note"), ...cellSections(cells, model.percent?.[name])];
  });
}

/** All that an auditor or another desk needs to run it again, apart from the data. */
export function recordSections(run: FinishedRun, language: Language): Section[] {
  const { model, record, reference, tally } = run;
  const identity: Fact[] = [
    [{ en: "Model", ja: "モデル" }, model.name],
    [{ en: "Function", ja: "関数" }, record.function],
    [{ en: "Yoshin version", ja: "Yoshin のバージョン" }, record.yoshin],
    [{ en: "Finished (UTC)", ja: "完了日時（UTC）" }, record.finished.slice(0, 19).replace("T", " ")],
    [{ en: "Fingerprint", ja: "フィンガープリント" }, shortFingerprint(record.fingerprint)],
  ];
  if (model.source) {
    identity.push(
      [{ en: "Data", ja: "データ" }, describeSource(model.source)],
      [{ en: "Rows", ja: "行数" }, tally ? describeTally(tally) : count(record.rows)],
    );
  }
  const sections: Section[] = [{ heading: { en: "Audit record", ja: "実行記録" }, parts: [facts(identity)] }];
  if (reference) {
    const { verdict, causes, figures } = compareRuns(reference, record);
    const day = reference.finished.slice(0, 10);
    sections.push(
      { heading: { en: `Against the run of ${day}`, ja: `${day} の実行との照合` }, parts: [] },
      ...[verdict, ...causes, ...figures].map((text) => paragraph(text)),
    );
  }
  const settings = Object.entries(record.settings).map(([name, value]): Fact => [
    settingLook(record, name).label,
    settingText(record, name, value, language),
  ]);
  sections.push({ heading: { en: "Settings", ja: "設定" }, parts: [facts(settings)] });
  const mapped = findAnalysis(record.function)
    .roles.filter(({ name }) => name in model.columns)
    .map(({ name, label }): Fact => [label, model.columns[name].join(", ")]);
  if (mapped.length > 0) sections.push({ heading: { en: "Columns", ja: "列の対応" }, parts: [facts(mapped)] });
  return [...sections, ...rangeSections(run)];
}

/** Below the title: what the report is of, and whatever its reader must know before trusting it. */
export function headSections(
  { record }: FinishedRun,
  warnings: readonly string[],
  language: Language,
  unit?: string,
): Section[] {
  const day = new Date(record.finished).toLocaleDateString(language === "en" ? "en-GB" : "ja", { dateStyle: "long" });
  const runOn = { en: `Run on ${day}`, ja: `${day} 実行` };
  const about = [findAnalysis(record.function).label[language], runOn[language], unit];
  return [paragraph(about.filter(Boolean).join(" · "), "note"), ...warnings.map((text) => paragraph(text, "result"))];
}
