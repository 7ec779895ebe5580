// The committee's questions to a run, each with its answer. The pane stores these shapes with the run.
import type { Text } from "../core/text";
import { sum } from "../engine/numerics/statistics";
import type { StepName } from "../engine/portfolio/simulation/steps";
import type { Stage } from "../engine/provision/ecl";
import type { SimulationDetails } from "../functions/simulation/details";
import type { Deal, Model, ProvisionTerms, Questions, ReportOptions, RunRecord, Stress } from "../models/schema";
import type { GroupTable } from "./groups";
import type { ModelRanges } from "./ranges";
import type { Snapshot } from "./snapshot";

/** With neither an answer nor a refusal, it has yet to be calculated. */
export interface Inquiry<Question, Answer> {
  question: Question;
  answer?: Answer;
  refusal?: Text;
}

/** The book that a run is compared with. */
export interface Previous extends Pick<ReportOptions, "dataUnit" | "currency"> {
  /** The id under which its data is kept on this machine. */
  extract: string;
  source: string;
  asOf?: number;
  /** An earlier run, whose book keeps the settings and tables that it had then. */
  run?: { number: number; model: Model; ul: number };
  /** Otherwise the later run's model applies, but for the tables that came in the previous extract's file. */
  tables?: ModelRanges;
  /** Of its cells, if it is a range of the workbook. */
  snapshot?: Snapshot;
  /** The pane chose it by its date, and so chooses again for the next run. */
  isAutomatic?: boolean;
}

/** A row of `PORTFOLIO.EXPLAIN`. */
export interface Step {
  step: "opening" | StepName | "sampling" | "closing";
  loans: number;
  exposure: number;
  el: number;
  ul: number;
  es: number;
}

/** A row of `PORTFOLIO.EXPLAIN` by obligor or by sector. */
export interface Mover {
  name: string;
  fullName?: string;
  /** Undefined in a book that lacks the obligor, or has no grades. */
  gradeBefore?: string;
  gradeAfter?: string;
  exposureBefore: number;
  exposureAfter: number;
  ulBefore: number;
  ulAfter: number;
}

export function changeOf({ ulBefore, ulAfter }: Mover): number {
  return ulAfter - ulBefore;
}

export interface Movement {
  steps: Step[];
  /** The largest changes of UL first, whether up or down. */
  borrowers: Mover[];
  sectors: Mover[];
  notes: Text[];
}

export interface StressedResult {
  record: RunRecord;
  details: SimulationDetails;
  tables: GroupTable[];
  /** For a shock so small that the two runs' sampling errors would hide it: its effect on the same scenarios for both. */
  paired?: Pick<Step, "ul" | "es">;
}

/** From `PORTFOLIO.WHATIF`. */
export interface Lending {
  /** Undefined if no amount reaches the limit. */
  headroom?: number;
  /** What the deal's amount would add, if it has one. */
  el: number;
  ul: number;
  notes: Text[];
}

export interface Provision {
  /** "" for a loan without a class. */
  class: string;
  stage: Stage;
  loans: number;
  exposure: number;
  ecl: number;
}

export interface Provisions {
  /** By class from the best down, and then by stage. */
  rows: Provision[];
  notes: Text[];
}

export interface Inquiries {
  movement?: Inquiry<Previous, Movement>;
  stresses?: Inquiry<Stress, StressedResult>[];
  deals?: Inquiry<Deal, Lending>[];
  provisions?: Inquiry<ProvisionTerms, Provisions>;
}

export function isPending({ answer, refusal }: Inquiry<unknown, unknown>): boolean {
  return answer === undefined && refusal === undefined;
}

export function allOf({ movement, stresses = [], deals = [], provisions }: Inquiries = {}): Inquiry<
  unknown,
  unknown
>[] {
  return [movement, ...stresses, ...deals, provisions].filter((inquiry) => inquiry !== undefined);
}

/** The inquiries with one of them replaced, or without it. */
export function replacing(
  { movement, stresses = [], deals = [], provisions }: Inquiries = {},
  old: Inquiry<unknown, unknown>,
  next: Inquiry<unknown, unknown> | undefined,
): Inquiries {
  const among = <Kind>(inquiries: (Kind | undefined)[]): Kind[] =>
    inquiries.flatMap((inquiry) => (inquiry === old ? (next as Kind | undefined) : inquiry) ?? []);
  return {
    movement: among([movement])[0],
    stresses: among(stresses),
    deals: among(deals),
    provisions: among([provisions])[0],
  };
}

/** As a model stores them. The previous book is not among them, since each run has another. */
export function questionsOf({ stresses = [], deals = [], provisions }: Inquiries = {}): Questions | undefined {
  if (stresses.length + deals.length === 0 && !provisions) return undefined;
  return {
    stresses: stresses.map(({ question }) => question),
    deals: deals.map(({ question }) => question),
    provisions: provisions?.question,
  };
}

export function inquiriesFor(
  { stresses = [], deals = [], provisions }: Questions = {},
  previous?: Previous,
): Inquiries {
  return {
    movement: previous && { question: previous },
    stresses: stresses.map((question) => ({ question })),
    deals: deals.map((question) => ({ question })),
    provisions: provisions && { question: provisions },
  };
}

export type ProvisionTotal = Pick<Provision, "loans" | "exposure" | "ecl">;

export function totalProvision(rows: readonly ProvisionTotal[]): ProvisionTotal {
  const totalOf = (figure: keyof ProvisionTotal): number => sum(rows.map((row) => row[figure]));
  return { loans: totalOf("loans"), exposure: totalOf("exposure"), ecl: totalOf("ecl") };
}

/** Totals by class or by stage, in the order of the classes or of the stages. */
export function provisionsBy<Key extends "class" | "stage">(
  { rows }: Provisions,
  key: Key,
): [Provision[Key], ProvisionTotal][] {
  const groups = [...new Set(rows.map((row) => row[key]))];
  if (key === "stage") groups.sort();
  return groups.map((group) => [group, totalProvision(rows.filter((row) => row[key] === group))]);
}
