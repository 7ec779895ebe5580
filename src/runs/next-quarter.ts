// What a run takes over from the one before it.
import { BOOK_OPTIONS } from "../functions/book/parameters";
import type { Model, Questions, ReportOptions } from "../models/schema";
import { isAskable } from "./answers";
import type { FinishedRun } from "./finished-run";
import type { Previous } from "./inquiries";
import { haveOneUnit } from "./money";
import { describeSource } from "./ranges";
import { isSimulation, measuresOf } from "./simulation";

export interface Choices {
  report: ReportOptions;
  questions?: Questions;
}

/**
 * The user's choices for data whose exposures have this header, and which states this much of its own unit. Amounts follow
 * a change of the stated unit. They are dropped for another currency, and for another column unless both units are known.
 */
export function choicesFor(
  { report = {}, questions }: Pick<Model, "report" | "questions">,
  exposureColumn: string | undefined,
  stated: Pick<ReportOptions, "dataUnit" | "currency">,
): Choices {
  const isSameColumn = (report.exposureColumn ?? exposureColumn) === exposureColumn;
  const isSameCurrency = haveOneUnit({ currency: report.currency }, { currency: stated.currency });
  const ratio = report.dataUnit && stated.dataUnit ? report.dataUnit / stated.dataUnit : isSameColumn ? 1 : undefined;
  if (ratio === undefined || !isSameCurrency) {
    const { title, horizon, tables } = report;
    return {
      report: { title, horizon, tables, exposureColumn, ...stated },
      questions: questions && { ...questions, deals: [] },
    };
  }
  const deals = questions?.deals?.map((deal) => ({
    ...deal,
    limit: deal.limit * ratio,
    amount: deal.amount && deal.amount * ratio,
  }));
  return {
    report: { ...report, capital: report.capital && report.capital * ratio, exposureColumn, ...stated },
    questions: questions && { ...questions, deals },
  };
}

/** A run as the book that a later one is compared with. Undefined if its data was never kept. */
export function asPrevious(run: FinishedRun): Previous | undefined {
  if (!isSimulation(run) || !isAskable(run)) return undefined;
  const { extract, model, number, asOf, report, record } = run;
  return {
    extract,
    source: model.source ? describeSource(model.source) : model.name,
    asOf,
    dataUnit: report?.dataUnit,
    currency: report?.currency,
    run: { number, model, ul: measuresOf(record).ul.value },
  };
}

/** Two such runs differ in how they were simulated, if at all, and no step leads from one to the other. */
export function haveSameBook(...both: [FinishedRun, FinishedRun]): boolean {
  const [first, second] = both.map(({ record: { inputs, settings } }) =>
    JSON.stringify([Object.entries(inputs).sort(), Object.keys(BOOK_OPTIONS).map((name) => settings[name])]),
  );
  return first === second;
}

function byLatestDate(a: FinishedRun, b: FinishedRun): number {
  return (b.asOf ?? 0) - (a.asOf ?? 0);
}

/**
 * The book to compare a new run with, among the earlier runs of its set-up, newest first. The same quarter again keeps
 * the comparison that the user gave it. Otherwise it is the latest quarter before, which only dates can tell, and of
 * that quarter's runs the last that was reported.
 */
export function previousFor(
  { asOf, extract, model }: Pick<FinishedRun, "asOf" | "model" | "extract">,
  earlier: readonly FinishedRun[],
): Previous | undefined {
  const mayKeep = (other: FinishedRun): boolean => {
    if (other.extract === extract) return true;
    if (asOf !== undefined || other.asOf !== undefined) return other.asOf === asOf;
    // Undated data that has changed may be the next quarter's. Only cells that are read again can have kept up with it.
    const isSameSource = JSON.stringify(other.model.source) === JSON.stringify(model.source);
    return isSameSource && other.inquiries?.movement?.question.snapshot !== undefined;
  };
  const given = earlier.find(mayKeep)?.inquiries?.movement?.question;
  if (given && !given.isAutomatic) return given;
  const before = earlier.filter((other) => (other.asOf ?? Infinity) < (asOf ?? -Infinity));
  const [latest] = before
    .sort((a, b) => byLatestDate(a, b) || Number(b.isReported ?? false) - Number(a.isReported ?? false))
    .flatMap((other) => asPrevious(other) ?? []);
  return latest && { ...latest, isAutomatic: true };
}

/** Whether the next run takes its choices from this one: the last of its set-up, or the last of the latest quarter. */
export function passesOnChoices(run: FinishedRun, newestFirst: readonly FinishedRun[]): boolean {
  const ofSetup = newestFirst.filter(({ setupId }) => setupId === run.setupId);
  return [ofSetup, ofSetup.toSorted(byLatestDate)].some(([first]) => first.id === run.id);
}
