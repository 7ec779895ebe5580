// Each inquiry is answered by the worksheet functions, with the run's own settings, so its figures are those of a formula.
import type { Argument, PackedGrid, ResultCell, ResultGrid } from "../cells/grid";
import { InputError } from "../core/input-error";
import type { Note } from "../core/note";
import type { Text } from "../core/text";
import { sum } from "../engine/numerics/statistics";
import { ROW } from "../functions/book/listing";
import { BOOK_OPTIONS } from "../functions/book/parameters";
import type { RunOptions } from "../jobs/pass";
import type { RunResult } from "../jobs/runtime";
import { findAnalysis } from "../models/analyses";
import { rangeArgument } from "../models/call";
import { digestOf } from "../models/fingerprint";
import { inPaneWords } from "../models/labels";
import { recordRun, SHOCKS } from "../models/run-record";
import type { Deal, LoansLabelled, Model, ProvisionTerms, RunRecord, Stress } from "../models/schema";
import type { Book, BorrowerLabels } from "./books";
import type { FinishedRun } from "./finished-run";
import { groupTables } from "./groups";
import {
  changeOf,
  type Lending,
  type Movement,
  type Mover,
  type Previous,
  type Provisions,
  type Step,
  type StressedResult,
} from "./inquiries";
import { haveOneUnit, OTHER_UNITS } from "./money";
import { withRanges } from "./ranges";
import { measuresOf, type Simulation } from "./simulation";

/** What answers need of their host, which decides on which threads the work is done. */
export interface Calculator {
  run(id: string, args: Argument[], options?: Pick<RunOptions, "details">): Promise<RunResult>;
  /** Of the data that is kept under an id. */
  book(model: Model, extract: string, stress?: Stress): Promise<Book>;
  borrowers(book: PackedGrid, key: string, wanted: string[]): Promise<(BorrowerLabels | undefined)[]>;
  provisions(model: Model, extract: string, terms: ProvisionTerms, asOf?: number): Promise<Provisions>;
}

/** The one analysis whose losses the functions behind the inquiries share. */
export const ASKABLE = "PORTFOLIO.SIMULATE";

/** A run whose data was kept. */
export type Askable = Simulation & { extract: string };

/** Of the borrowers whose UL rose, and as many of those whose UL fell. */
const MOVERS_KEPT = 8;

export function isAskable(run: Simulation): run is Askable {
  return run.extract !== undefined && run.model.function === ASKABLE && !run.stressed;
}

/** The column by which a borrower is named, if the run has one. */
export function borrowerRole({ columns }: Model): LoansLabelled["role"] | undefined {
  return (["obligor", "id"] as const).find((role) => role in columns);
}

/** A book has its loans' values already, and `by` changes no figure but the stand-alone VaRs. */
function optionsFor({ settings }: Model, more: Record<string, ResultCell> = {}): ResultGrid {
  const ofSimulation = Object.entries(settings).filter(([name]) => !(name in BOOK_OPTIONS) && name !== "by");
  return [...ofSimulation, ...Object.entries(more)];
}

function recordsOf({ result }: RunResult): Record<string, ResultCell>[] {
  const [header, ...rows] = result as ResultGrid;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

function stepsOf(explained: RunResult): Step[] {
  return recordsOf(explained).map(
    ({ step, loans, exposure, el, ul, es }) => ({ step, loans, exposure, el, ul, es }) as Step,
  );
}

/** Each once, and none that the run itself has given. */
function newNotes({ details, record }: Simulation, notes: readonly Note[]): Text[] {
  const distinct = [...new Map(notes.map((note) => [note.en, note])).values()];
  return distinct
    .filter(({ en }) => !details.notes?.some((known) => known.en === en))
    .map((note) => inPaneWords(note, findAnalysis(record.function)));
}

/** A change of fewer standard errors than this could be a third off, or of the wrong sign. */
const FEWEST_ERRORS_APART = 6;

function isHiddenByErrors(base: RunRecord, stressed: RunRecord): boolean {
  const before = measuresOf(base).ul;
  const after = measuresOf(stressed).ul;
  const error = Math.sqrt(before.se * before.se + after.se * after.se);
  return Math.abs(after.value - before.value) < FEWEST_ERRORS_APART * error;
}

/** The steps of `PORTFOLIO.EXPLAIN` from the base to the stressed book, without its row of sampling. */
async function pairedChange(run: Askable, stressed: Book, calculator: Calculator): Promise<StressedResult["paired"]> {
  const { model } = run;
  const base = await calculator.book(model, run.extract);
  // The two books have the same rows, whether or not the loans have ids.
  const args = [base.rows, stressed.rows, rangeArgument(model, "sectors"), optionsFor(model, { id: ROW })];
  const steps = stepsOf(await calculator.run("PORTFOLIO.EXPLAIN", args)).slice(1, -2);
  return { ul: sum(steps.map(({ ul }) => ul)), es: sum(steps.map(({ es }) => es)) };
}

export async function stressedResultOf(run: Askable, stress: Stress, calculator: Calculator): Promise<StressedResult> {
  const { model, record } = run;
  const book = await calculator.book(model, run.extract, stress);
  const args = [book.rows, rangeArgument(model, "sectors"), optionsFor(model)];
  const { result, details } = await calculator.run(model.function, args, { details: true });
  if (!details?.loans) throw new Error("The simulation gave no details.");
  const shocks = await digestOf([stress.loans?.role, stress.loans?.label, stress.effects]);
  const fingerprint = await digestOf([record.fingerprint, shocks]);
  const inputs = {
    function: record.function,
    settings: record.settings,
    rows: record.rows,
    inputs: { ...record.inputs, [SHOCKS.name]: shocks },
    fingerprint,
  };
  const stressed = recordRun(inputs, result as ResultGrid);
  return {
    record: stressed,
    paired: isHiddenByErrors(record, stressed) ? await pairedChange(run, book, calculator) : undefined,
    details: { ...details, loans: undefined, notes: [...(details.notes ?? []), ...book.notes] },
    tables: groupTables({ ...details.loans, labels: book.labels }),
  };
}

export async function lendingOf(
  run: Askable,
  { borrower, limit, amount }: Deal,
  calculator: Calculator,
): Promise<Lending> {
  const { model } = run;
  const book = await calculator.book(model, run.extract);
  const deals = {
    rows: [
      [borrower.role, "ead"],
      // The room does not depend on the amount, and a name beside a 0 would be read as a heading.
      [borrower.label, amount || 1],
    ],
    percent: [],
  };
  const ran = await calculator.run("PORTFOLIO.WHATIF", [
    book.rows,
    deals,
    rangeArgument(model, "sectors"),
    optionsFor(model, { limit }),
  ]);
  // The note on a broken limit quotes UL in the data's unit. `describeLending` says the same in the report's.
  const notes = (ran.notes?.flat() ?? []).filter(({ code }) => code !== "limit-broken");
  // With one value for all loans in the book, a name that has left it would be priced as a new one.
  if (notes.some(({ code }) => code === "new-obligor")) throw new InputError("deals", NOT_IN_BOOK);
  const [{ headroom, el, ul }] = recordsOf(ran);
  return {
    headroom: headroom === "" ? undefined : Number(headroom),
    el: Number(el),
    ul: Number(ul),
    notes: newNotes(run, notes),
  };
}

const NOT_IN_BOOK = { en: "This borrower is not in the data.", ja: "この債務者はデータにありません。" };

const NO_IDS = {
  en: "Loans are matched by their ids. Choose the column Loan ID on the Run tab, and run again.",
  ja: "債権は ID で対応づけます。「実行」タブで「債権 ID」の列を選び、もう一度実行してください。",
};

const NOT_EARLIER = {
  en: "It is dated later than this run's data. Choose an earlier one, or run the later extract and compare that.",
  ja: "この実行のデータより後の日付です。前の時点のものを選ぶか、後の明細を実行してから比較してください。",
};

function moverOf(row: Record<string, ResultCell>): Mover {
  return {
    name: String(row.name),
    exposureBefore: Number(row.exposure_before),
    exposureAfter: Number(row.exposure_after),
    ulBefore: Number(row.ul_before),
    ulAfter: Number(row.ul_after),
  };
}

const RESTATED = {
  en: "The previous figures are simulated again with this run's settings, such as its confidence and scenarios, so they differ from that run's own.",
  ja: "前回の値は、今回の設定（信頼水準、シナリオ数など）で計算し直したため、前回の実行結果とは異なります。",
};

/** No book grows or shrinks so much between two reports, while units differ by 100 times or more. */
const LIKELY_OTHER_UNIT = 50;
const FAR_APART = {
  en: `One book's exposure is over ${LIKELY_OTHER_UNIT} times the other's, so they seem to be in different units. Give both in the same.`,
  ja: `エクスポージャーに ${LIKELY_OTHER_UNIT} 倍を超える差があり、金額の単位が異なるようです。同じ単位にそろえてください。`,
};

/** Why the two cannot be compared, as far as their dates and units tell. A book has neither, so the function cannot see it. */
export function mismatchWith({ asOf, report }: FinishedRun, previous: Previous): Text | undefined {
  if ((previous.asOf ?? -Infinity) > (asOf ?? Infinity)) return NOT_EARLIER;
  return haveOneUnit(report, previous) ? undefined : OTHER_UNITS;
}

/** Each book is made with its own model, so a change of LGD or of the master scale is a step like any other. */
export async function movementOf(run: Askable, previous: Previous, calculator: Calculator): Promise<Movement> {
  const { model } = run;
  const earlier = previous.run?.model ?? withRanges(model, previous.tables);
  if (!("id" in model.columns && "id" in earlier.columns)) throw new InputError("before", NO_IDS);
  const mismatch = mismatchWith(run, previous);
  if (mismatch) throw new InputError("before", mismatch);
  const before = await calculator.book(earlier, previous.extract);
  const after = await calculator.book(model, run.extract);
  const sectors = rangeArgument(earlier, "sectors");
  // Left out, it would be the opening book's. One factor for all is a correlation of 1.
  const sectorsAfter = rangeArgument(model, "sectors") ?? (sectors && 1);
  const explain = (more?: Record<string, string>): Promise<RunResult> =>
    calculator.run("PORTFOLIO.EXPLAIN", [before.rows, after.rows, sectors, optionsFor(model, more), sectorsAfter]);
  const moversBy = async (by: string): Promise<Mover[]> => recordsOf(await explain({ by })).map(moverOf);

  const explained = await explain();
  const steps = stepsOf(explained);
  const exposures = [steps[0].exposure, steps[steps.length - 1].exposure];
  if (Math.max(...exposures) > LIKELY_OTHER_UNIT * Math.min(...exposures)) throw new InputError("before", FAR_APART);
  const key = borrowerRole(model) ?? "id";
  const all = await moversBy(key);
  const kept = new Set(
    [1, -1].flatMap((sign) => all.filter((mover) => Math.sign(changeOf(mover)) === sign).slice(0, MOVERS_KEPT)),
  );
  const movers = all.filter((mover) => kept.has(mover));
  const ids = movers.map(({ name }) => name);
  const then = await calculator.borrowers(before.rows, key, ids);
  const now = await calculator.borrowers(after.rows, key, ids);
  const isRestated = previous.run !== undefined && previous.run.ul !== steps[0].ul;
  return {
    steps,
    borrowers: movers.map((mover, at) => ({
      ...mover,
      fullName: now[at]?.fullName ?? then[at]?.fullName,
      gradeBefore: then[at]?.grade,
      gradeAfter: now[at]?.grade,
    })),
    sectors: "sector" in model.columns && "sector" in earlier.columns ? await moversBy("sector") : [],
    notes: [...newNotes(run, explained.notes?.flat() ?? []), ...(isRestated ? [RESTATED] : [])],
  };
}
