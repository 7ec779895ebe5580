import type { Language, Text } from "../core/text";
import type { Borrower, Contribution, Level, SimulationDetails } from "../functions/simulation/details";
import { findAnalysis } from "../models/analyses";
import { inPaneWords } from "../models/labels";
import type { RunRecord } from "../models/schema";
import type { FinishedRun, Headline } from "./finished-run";
import type { Figures, GroupTable } from "./groups";
import { moneyOf, type Money } from "./money";

export type Simulation = FinishedRun & { details: SimulationDetails };

export function isSimulation(run: FinishedRun | undefined): run is Simulation {
  return run?.details !== undefined;
}

export interface Measure {
  value: number;
  /** 0 for a figure that is exact. */
  se: number;
}

/** The rows of a simulation's table that have a value. */
export function measuresOf({ result }: RunRecord): Record<string, Measure> {
  return Object.fromEntries(
    result
      .slice(1)
      .flatMap(([name, value, se]) => (typeof value === "number" ? [[name, { value, se: Number(se) || 0 }]] : [])),
  );
}

export function binMiddles({ histogram: { from, width, probabilities } }: SimulationDetails): number[] {
  return probabilities.map((_, bin) => from + (bin + 0.5) * width);
}

export const FROM_ELSEWHERE: Text = {
  en: "This run was made in another workbook, so the cells that it names are not this workbook's.",
  ja: "この実行は別のブックで行われたもので、記載のセルはこのブックのものではありません。",
};

export function staleText(places: readonly string[]): Text {
  return {
    en: `Stale: ${places.join(" and ")} changed after this run. Run again for current figures.`,
    ja: `この結果は最新ではありません。実行後に ${places.join("、")} が変更されています。もう一度実行してください。`,
  };
}

/** Runs that the first release stored know their own level only. */
export function levelsOf({ details, record }: Simulation): Level[] {
  const { var: valueAtRisk, es } = measuresOf(record);
  const own = { var: valueAtRisk.value, varSe: valueAtRisk.se, es: es.value, esSe: es.se };
  return details.levels ?? [{ confidence: details.confidence, ...own }];
}

/** They know their exposure only if it can be added up from the sectors or from all the obligors. */
export function exposureOf({ details: { exposure, sectors, obligors, obligorCount } }: Simulation): number | undefined {
  const whole = sectors.length > 0 ? sectors : obligors.length === obligorCount ? obligors : undefined;
  return exposure ?? whole?.reduce((sum, part) => sum + part.exposure, 0);
}

/** UL is shared out in proportion to ES less EL, as `PORTFOLIO.ALLOCATE` does. */
function withUl(parts: readonly Contribution[], record: RunRecord): Figures[] {
  const { el, ul, es } = measuresOf(record);
  const ulPerExcess = es.value === el.value ? 0 : ul.value / (es.value - el.value);
  return parts.map((part) => ({ ...part, ul: (part.es - part.el) * ulPerExcess }));
}

export function tablesOf({ tables, details, record, model }: Simulation): GroupTable[] {
  if (tables || details.sectors.length === 0) return tables ?? [];
  return [{ header: model.columns.sector?.[0] ?? "sector", role: "sector", rows: withUl(details.sectors, record) }];
}

/** What the groups of a table are called. */
export function groupingOf({ header, role }: GroupTable): Text {
  if (role === "sector") return { en: "Sector", ja: "業種" };
  return role === "grade" ? { en: "Grade", ja: "格付" } : { en: header, ja: header };
}

export const BLANK_GROUP: Text = { en: "(blank)", ja: "（空欄）" };

/** The exposure is NaN if a run of the first release does not know it. */
export function headlineOf(run: Simulation): Headline {
  const { el, ul, es } = measuresOf(run.record);
  return { exposure: exposureOf(run) ?? NaN, el: el.value, ul: ul.value, es: es.value };
}

/** The one unit of a run's amounts, in the pane and in its report. A run under a shock has that of its base. */
export function moneyFor(run: Simulation, language: Language): Money {
  const { exposure, es } = run.stressed?.base ?? headlineOf(run);
  return moneyOf(Number.isNaN(exposure) ? es : exposure, run.report ?? {}, language);
}

/** Those that add most to UL. A run that release 0.2 stored knows the largest by ES, and not which are in default. */
export function topBorrowers({ details, record }: Pick<Simulation, "details" | "record">): Borrower[] {
  return details.borrowers?.performing ?? withUl(details.obligors, record).sort((a, b) => b.ul - a.ul);
}

export type StressedRun = Simulation & Required<Pick<FinishedRun, "stressed">>;

const STRESSED_RUNS = new WeakMap<FinishedRun, StressedRun[]>();

/** Each answered stress as a run of its own, with the base's data and choices. The same run gives the same objects. */
export function stressedRunsOf(base: FinishedRun): StressedRun[] {
  const known = STRESSED_RUNS.get(base);
  if (known) return known;
  const runs = (base.inquiries?.stresses ?? []).flatMap(({ question: stress, answer }) => {
    if (!answer || !isSimulation(base)) return [];
    const { paired, ...result } = answer;
    const id = `${base.id} ${answer.record.fingerprint}`;
    return [
      {
        ...base,
        ...result,
        id,
        reference: undefined,
        inquiries: undefined,
        stressed: { baseId: base.id, base: headlineOf(base), stress, paired },
      },
    ];
  });
  STRESSED_RUNS.set(base, runs);
  return runs;
}

/** Sector and grade, unless the user has chosen. A run under a shock has no other tables. */
export function chosenTables(run: Simulation): GroupTable[] {
  const chosen = run.stressed ? undefined : run.report?.tables;
  return tablesOf(run).filter(({ header, role }) => (chosen ? chosen.includes(header) : role));
}

/** As they stand beside the base. A small shock's are the base's plus its effect on paired scenarios, which is far more precise. */
export function figuresBesideBase(run: Simulation): Headline {
  const { base, paired } = run.stressed ?? {};
  return { ...headlineOf(run), ...(base && paired && { ul: base.ul + paired.ul, es: base.es + paired.es }) };
}

/** A figure's change from a stressed run's base or from the previous book: the difference of the two as they are shown. */
export function shownChange(
  run: Simulation,
  before: Headline,
  figureOf: (figures: Headline) => number,
  money: Money,
): number {
  return money.rounded(figureOf(figuresBesideBase(run))) - money.rounded(figureOf(before));
}

/**
 * The run's notes in the pane's words, without those that `base` has too. A doubt about the stand-alone VaRs alone bears
 * on no headline figure, so it is kept apart, with its fix.
 */
export function notesOf({ details, record }: Simulation, base?: Simulation): { main: Text[]; onStandalone: Text[] } {
  const notes = (details.notes ?? []).filter(({ en }) => !base?.details.notes?.some((known) => known.en === en));
  const hasOtherDoubt = notes.some(({ code }) => code === "thin-tail" || code === "missed-mean");
  const isApart = ({ code }: (typeof notes)[number]): boolean =>
    code === "thin-group-tail" || (code === "more-scenarios" && !hasOtherDoubt);
  const reworded = (some: typeof notes): Text[] => some.map((note) => inPaneWords(note, findAnalysis(record.function)));
  return { main: reworded(notes.filter((note) => !isApart(note))), onStandalone: reworded(notes.filter(isApart)) };
}
