import { isBlank, type Grid, type PercentRun } from "../../cells/grid";
import { isWord } from "../../cells/parse/names";
import { findLayout } from "../../cells/table/layout";
import { count, dateAndTime, dayOf } from "../../core/format";
import type { Language, Text } from "../../core/text";
import { region } from "../../excel/addresses";
import type { Format } from "../../excel/workbook";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { settingLook, settingText } from "../../models/labels";
import type { Model } from "../../models/schema";
import type { FinishedRun } from "../../runs/finished-run";
import { describeRangeOf, describeSource, isOneValue } from "../../runs/ranges";
import { isSimulation } from "../../runs/simulation";
import { describeTally } from "../../runs/tally";
import { checkedAgainst } from "../../runs/verdict";
import { describeAsOf, describePrevious, describeStress } from "../../runs/wording";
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

function rangeSections(run: FinishedRun): Section[] {
  const { model } = run;
  const given = findAnalysis(model.function).ranges.filter(({ name }) => name in model.ranges);
  return given.flatMap(({ name, label }): Section[] => {
    const cells = model.ranges[name];
    const described = describeRangeOf(run, name);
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
    [{ en: "Function", ja: "関数" }, `${findAnalysis(record.function).label[language]} (${record.function})`],
    [{ en: "Yoshin version", ja: "Yoshin のバージョン" }, record.yoshin],
    [{ en: "Finished", ja: "完了日時" }, dateAndTime(record.finished, language, { withZone: true })],
    [{ en: "Fingerprint", ja: "フィンガープリント" }, shortFingerprint(record.fingerprint)],
  ];
  if (model.source) {
    identity.push(
      [{ en: "Data", ja: "データ" }, describeSource(model.source)],
      [{ en: "Rows", ja: "行数" }, tally ? describeTally(tally) : count(record.rows)],
    );
  }
  if (run.stressed) identity.push([{ en: "Stress", ja: "ストレス" }, describeStress(run.stressed.stress)]);
  const sections: Section[] = [{ heading: { en: "Audit record", ja: "実行記録" }, parts: [facts(identity)] }];
  if (reference) {
    const { verdict, causes, figures } = checkedAgainst(reference, run, language);
    const day = dayOf(reference.finished, language);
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

/** A name that only repeats the data's file or sheet says nothing to a committee. The audit record has it. */
function givenName({ name, source }: Model): string | undefined {
  return source && describeSource(source).startsWith(name) ? undefined : name;
}

/** What the report is of. */
export function aboutLine(run: FinishedRun, language: Language, unit?: string): string {
  const { asOf, model, record, inquiries } = run;
  const movement = inquiries?.movement;
  const previous = movement?.answer && describePrevious(movement.question, language);
  const ranOn = dayOf(record.finished, language);
  const parts = [
    isSimulation(run) ? givenName(model) : findAnalysis(record.function).label[language],
    (asOf === undefined ? { en: `Run on ${ranOn}`, ja: `${ranOn} 実行` } : describeAsOf(asOf))[language],
    previous && { en: `Previous: ${previous}`, ja: `前回：${previous}` }[language],
    unit,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Below the title: what the report is of, and whatever its reader must know before trusting it. */
export function headSections(
  run: FinishedRun,
  warnings: readonly Text[],
  language: Language,
  unit?: string,
): Section[] {
  return [paragraph(aboutLine(run, language, unit), "note"), ...warnings.map((text) => paragraph(text, "result"))];
}
