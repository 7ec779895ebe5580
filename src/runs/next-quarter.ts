// What a run takes over from the one before it.
import type { Model, Questions, ReportOptions } from "../models/schema";
import { isAskable } from "./answers";
import type { FinishedRun } from "./finished-run";
import type { Previous } from "./inquiries";
import { describeSource } from "./ranges";
import { isSimulation, measuresOf } from "./simulation";

export interface Choices {
  report: ReportOptions;
  questions?: Questions;
}

/**
 * The user's choices for data whose exposures have this header, and which states this much of its own unit. Amounts follow
 * a change of the stated unit. Those that were given for another column are dropped, unless both units are known.
 */
export function choicesFor(
  { report = {}, questions }: Pick<Model, "report" | "questions">,
  exposureColumn: string | undefined,
  stated: Pick<ReportOptions, "dataUnit" | "currency">,
): Choices {
  const isSameColumn = (report.exposureColumn ?? exposureColumn) === exposureColumn;
  const isSameCurrency = (stated.currency ?? report.currency) === (report.currency ?? stated.currency);
  const ratio = report.dataUnit && stated.dataUnit ? report.dataUnit / stated.dataUnit : isSameColumn ? 1 : undefined;
  if (ratio === undefined || (!isSameColumn && !isSameCurrency)) {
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

/**
 * The book to compare a new run with, given the last run of the same set-up. Data of a later date is the next quarter.
 * Otherwise it is the same quarter again, and keeps its comparison; without dates, only while its source is the same.
 */
export function previousFor(
  run: Pick<FinishedRun, "asOf" | "model" | "extract">,
  last: FinishedRun | undefined,
): Previous | undefined {
  if (!last) return undefined;
  const compared = last.inquiries?.movement?.question;
  if (run.extract === last.extract) return compared;
  if (run.asOf !== undefined && last.asOf !== undefined) {
    if (run.asOf > last.asOf) return asPrevious(last);
    return run.asOf === last.asOf ? compared : undefined;
  }
  const isSameSource = JSON.stringify(run.model.source) === JSON.stringify(last.model.source);
  return isSameSource ? compared : undefined;
}
