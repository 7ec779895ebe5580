// The stresses, the room to lend and the provisions. Each gives sections that are kept on one page, or none.
import { joined, type Text } from "../../core/text";
import type { Headline } from "../../runs/finished-run";
import { provisionsBy, totalProvision, type ProvisionTotal } from "../../runs/inquiries";
import type { Money } from "../../runs/money";
import {
  BLANK_GROUP,
  figuresBesideBase,
  headlineOf,
  notesOf,
  shownChange,
  stressedRunsOf,
  type Simulation,
} from "../../runs/simulation";
import {
  BASE,
  describeLending,
  describeLoans,
  describeProvisionTerms,
  describeStress,
  LENDING_TERMS,
  ON_PAIRED_SCENARIOS,
  stageLabel,
  TERM_LABELS,
} from "../../runs/wording";
import type { Content, Section, Words } from "../layout/content";
import { tableOfRows } from "../layout/rows";
import { paragraph } from "../layout/text";
import { amounts, changes, COUNT, EXPOSURE, LOANS, SHARE, signed, TOTAL, UL_CHANGE } from "./columns";
import { inPairs, PANEL_COLUMNS } from "./panels";

/** The left panel and the gap, for labels that are sentences. */
const LONG_LABELS = { labelColumns: PANEL_COLUMNS + 1 };

/** The notes of several answers, each once. */
function footnotes(...notes: Text[]): Section[] {
  const distinct = [...new Map(notes.map((note) => [note.en, note])).values()];
  return distinct.length > 0 ? [paragraph(joined(...distinct), "note")] : [];
}

export function stressSections(run: Simulation, money: Money): Section[] {
  const stressed = stressedRunsOf(run);
  if (stressed.length === 0) return [];
  const base = headlineOf(run);
  const { capital } = run.report ?? {};
  const figuresOf = ({ exposure, el, ul, es }: Headline): number[] =>
    [exposure, el, es, ul].map((amount) => money.of(amount));
  const rows = stressed.map((each) => {
    const { stress, paired } = each.stressed;
    const figures = figuresBesideBase(each);
    const change = shownChange(each, base, ({ ul }) => ul, money);
    const relative = base.ul ? change / money.of(base.ul) : null;
    const label = joined(describeStress(stress), paired && { en: "*", ja: " *" });
    return [label, ...figuresOf(figures), change, capital ? figures.ul / capital : relative];
  });
  const share = capital
    ? { header: { en: "Usage", ja: "使用率" }, numberFormat: SHARE }
    : { header: { en: "in %", ja: "増減率" }, numberFormat: signed(SHARE) };
  const table = tableOfRows(
    [
      { header: { en: "Shock", ja: "シナリオ" } },
      ...amounts(money, EXPOSURE, "EL", "ES", "UL"),
      ...changes(money, UL_CHANGE),
      share,
    ],
    [{ cells: [BASE, ...figuresOf(base), null, capital ? base.ul / capital : null], style: "total" }, ...rows],
    LONG_LABELS,
  );
  const isAnyPaired = stressed.some((each) => each.stressed.paired);
  const footnote = isAnyPaired ? [joined({ en: "*", ja: "* " }, ON_PAIRED_SCENARIOS)] : [];
  const notes = stressed.flatMap((each) => {
    const name = describeStress(each.stressed.stress);
    const named = (note: Text): Text => ({ en: `(${name.en}) ${note.en}`, ja: `（${name.ja}）${note.ja}` });
    return notesOf(each, run).main.map((note) => (stressed.length > 1 ? named(note) : note));
  });
  return [{ heading: { en: "Stresses", ja: "ストレステスト" }, parts: [table] }, ...footnotes(...footnote, ...notes)];
}

export function lendingSections(run: Simulation, money: Money): Section[] {
  const deals = (run.inquiries?.deals ?? []).flatMap(({ question, answer }) => (answer ? [{ question, answer }] : []));
  if (deals.length === 0) return [];
  const { ul } = headlineOf(run);
  const lines = deals.map(({ question, answer }) => {
    const name = describeLoans(question.borrower);
    const { en, ja } = joined(...describeLending(question, answer, ul, money), ...answer.notes);
    return paragraph({ en: `${name.en}: ${en}`, ja: `${name.ja}：${ja}` });
  });
  return [{ heading: { en: "Room to lend", ja: "与信余力" }, parts: [] }, ...lines, ...footnotes(LENDING_TERMS)];
}

export function provisionSections({ inquiries }: Simulation, money: Money): Section[] {
  const { question, answer } = inquiries?.provisions ?? {};
  if (!question || !answer) return [];
  const cellsOf = (label: Words, stages: string | null, { loans, exposure, ecl }: ProvisionTotal): Content[] => [
    label,
    stages,
    loans,
    money.of(exposure),
    money.of(ecl),
    exposure ? ecl / exposure : null,
  ];
  const section = (heading: Text, headers: [Text, Text | null], rows: Content[][]): Section => {
    const columns = [
      { header: headers[0] },
      { header: headers[1], align: "right" as const },
      { header: LOANS, numberFormat: COUNT },
      ...amounts(money, EXPOSURE, { en: "Provision", ja: "引当額" }),
      { header: { en: "Rate", ja: "引当率" }, numberFormat: "0.00%" },
    ];
    return {
      heading,
      parts: [
        tableOfRows(columns, [...rows, { cells: cellsOf(TOTAL, null, totalProvision(answer.rows)), style: "total" }]),
      ],
    };
  };
  const { stage, class: kind } = TERM_LABELS;
  const byStage = provisionsBy(answer, "stage").map(([number, total]) => cellsOf(stageLabel(number), null, total));
  const byClass = answer.rows.map((row) => cellsOf(row.class || BLANK_GROUP, String(row.stage), row));
  return [
    ...inPairs([
      section({ en: "Provisions by stage", ja: "引当（ステージ別）" }, [stage, null], byStage),
      ...(question.columns.class === undefined
        ? []
        : [section({ en: "Provisions by class", ja: "引当（区分別）" }, [kind, stage], byClass)]),
    ]),
    ...footnotes(...describeProvisionTerms(question), ...answer.notes),
  ];
}

/** A question without an answer is named, so that no reader takes the report for complete. */
export function unansweredWarnings({ inquiries = {} }: Simulation): Text[] {
  const { movement, stresses = [], deals = [], provisions } = inquiries;
  const named = [
    { ...movement, name: movement && { en: "The movement", ja: "前回からの増減" } },
    ...stresses.map((inquiry) => ({ ...inquiry, name: describeStress(inquiry.question) })),
    ...deals.map((inquiry) => ({ ...inquiry, name: describeLoans(inquiry.question.borrower) })),
    { ...provisions, name: provisions && { en: "Provisions", ja: "引当" } },
  ];
  return named.flatMap(({ name, answer, refusal }) =>
    name && !answer ? [joined({ en: `Not calculated: ${name.en}.`, ja: `未計算：${name.ja}。` }, refusal)] : [],
  );
}
