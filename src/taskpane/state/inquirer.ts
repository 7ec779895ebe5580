import { InputError } from "../../core/input-error";
import type { Text } from "../../core/text";
import type { Progress } from "../../jobs/pass";
import { findAnalysis } from "../../models/analyses";
import { inPaneWords } from "../../models/labels";
import type { Deal, ProvisionTerms, ReportOptions, Stress } from "../../models/schema";
import {
  isAskable,
  lendingOf,
  mismatchWith,
  movementOf,
  stressedResultOf,
  type Askable,
  type Calculator,
} from "../../runs/answers";
import type { FinishedRun } from "../../runs/finished-run";
import { allOf, isPending, replacing, type Inquiries, type Inquiry, type Previous } from "../../runs/inquiries";
import { passesOnChoices } from "../../runs/next-quarter";
import { isSimulation } from "../../runs/simulation";
import { TERM_LABELS, WAYS_TO_GIVE_TERMS } from "../../runs/wording";
import { offThread } from "../data/off-thread";
import { causeOf } from "../notices";
import { Store } from "../store";
import { fieldOf } from "./faults";
import type { Services } from "./services";

type AnyInquiry = Inquiry<unknown, unknown>;

interface State {
  /** The one that is being calculated. */
  current?: AnyInquiry;
  progress?: Progress;
}

const MILLISECONDS_PER_FRAME = 120;
const STOPPED: Text = { en: "It was stopped.", ja: "中止しました。" };

/** An error in the pane's words, with the column and the row of the data where it has them. */
function refusalOf(error: unknown, { model }: FinishedRun): Text {
  if (!(error instanceof InputError)) return causeOf(error);
  const analysis = findAnalysis(model.function);
  const { argument, field, row } = error.place;
  const { en, ja } = inPaneWords(error.text, analysis, WAYS_TO_GIVE_TERMS);
  if (row === undefined || ["shocks", "deals"].includes(argument)) return { en, ja };
  // A book turns the pane's column of maturities into its field `years`.
  const term = field === "years" ? "maturity" : field;
  const column = TERM_LABELS[term as keyof typeof TERM_LABELS] ??
    fieldOf(error.place, analysis) ?? { en: "Data", ja: "データ" };
  return { en: `${column.en}, row ${row}: ${en}`, ja: `${column.ja}、${row} 行目: ${ja}` };
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Takes the committee's questions to a run, and answers them one after another. */
export class Inquirer extends Store<State> {
  private queue = Promise.resolve();
  private controller?: AbortController;

  constructor(private readonly services: Services) {
    super({});
  }

  arrange(run: FinishedRun, options: ReportOptions): void {
    this.restate(run, ({ report }) => ({ report: { ...report, ...options } }));
  }

  date(run: FinishedRun, asOf: number | undefined): void {
    this.restate(run, () => ({ asOf }));
  }

  askMovement({ id }: FinishedRun, question: Previous): void {
    this.ask(id, () => ({ movement: { question } }));
  }

  askStress({ id }: FinishedRun, question: Stress): void {
    this.ask(id, ({ stresses = [] }) => ({
      stresses: [...stresses.filter((other) => !isSame(other.question, question)), { question }],
    }));
  }

  askLending({ id }: FinishedRun, question: Deal): void {
    this.ask(id, ({ deals = [] }) => ({
      deals: [...deals.filter((other) => !isSame(other.question.borrower, question.borrower)), { question }],
    }));
  }

  askProvisions({ id }: FinishedRun, question: ProvisionTerms): void {
    this.ask(id, () => ({ provisions: { question } }));
  }

  askAgain(id: string, inquiry: AnyInquiry): void {
    this.ask(id, (inquiries) => replacing(inquiries, inquiry, { question: inquiry.question }));
  }

  withdraw(id: string, inquiry: AnyInquiry): void {
    this.ask(id, (inquiries) => replacing(inquiries, inquiry, undefined));
  }

  stop(): void {
    this.controller?.abort();
  }

  /** Resolves once each of the run's inquiries has an answer or a refusal. */
  answerAll(id: string): Promise<void> {
    this.queue = this.queue.then(async () => {
      while (await this.answerNext(id));
    });
    return this.queue;
  }

  private ask(id: string, change: (inquiries: Inquiries) => Inquiries): void {
    const { current } = this.state;
    const holdsCurrent = (): boolean =>
      allOf(this.services.history.find(id)?.inquiries).some((inquiry) => inquiry === current);
    const held = holdsCurrent();
    this.revise(id, ({ inquiries = {} }) => ({ inquiries: { ...inquiries, ...change(inquiries) } }));
    if (held && !holdsCurrent()) this.stop();
    void this.answerAll(id);
  }

  /** Asks again whatever depended on the date or the unit. A run under a shock has those of its base. */
  private restate({ id, stressed }: FinishedRun, change: (run: FinishedRun) => Partial<FinishedRun>): void {
    const before = this.services.history.find(stressed?.baseId ?? id);
    const after = before && this.revise(before.id, change);
    if (!after) return;
    const { movement, provisions } = after.inquiries ?? {};
    if (movement && mismatchWith(before, movement.question) !== mismatchWith(after, movement.question))
      this.askAgain(after.id, movement);
    if (provisions && before.asOf !== after.asOf) this.askAgain(after.id, provisions);
  }

  private revise(id: string, change: (run: FinishedRun) => Partial<FinishedRun>): FinishedRun | undefined {
    const { history, setup } = this.services;
    const revised = history.revise(id, change);
    if (revised && passesOnChoices(revised, history.state.runs)) setup.noteChoices(revised);
    return revised;
  }

  /** Resolves to whether there was one. */
  private async answerNext(id: string): Promise<boolean> {
    const { history } = this.services;
    const run = history.find(id);
    if (!isSimulation(run) || !isAskable(run)) return false;
    const { signal } = (this.controller = new AbortController());
    const task = this.tasksOf(run, signal).find(({ inquiry }) => isPending(inquiry));
    if (!task) return false;
    const { inquiry, work } = task;
    this.update({ current: inquiry, progress: undefined });
    const outcome = await work().then(
      (answer) => ({ answer }),
      (error: unknown) => ({ refusal: signal.aborted ? STOPPED : refusalOf(error, run) }),
    );
    history.revise(id, ({ inquiries }) => ({ inquiries: replacing(inquiries, inquiry, { ...inquiry, ...outcome }) }));
    this.update({ current: undefined, progress: undefined });
    return true;
  }

  private tasksOf(run: Askable, signal: AbortSignal): { inquiry: AnyInquiry; work: () => Promise<unknown> }[] {
    const { movement, stresses = [], deals = [], provisions } = run.inquiries ?? {};
    const calculator = this.calculator(signal);
    const tasks = <Question>(
      inquiries: (Inquiry<Question, unknown> | undefined)[],
      answer: (run: Askable, question: Question, calculator: Calculator) => Promise<unknown>,
    ) =>
      inquiries.flatMap((inquiry) =>
        inquiry ? [{ inquiry, work: () => answer(run, inquiry.question, calculator) }] : [],
      );
    return [
      ...tasks([movement], movementOf),
      ...tasks(stresses, stressedResultOf),
      ...tasks(deals, lendingOf),
      ...tasks([provisions], (_, terms) => calculator.provisions(run.model, run.extract, terms, run.asOf)),
    ];
  }

  private calculator(signal: AbortSignal): Calculator {
    const { host, extracts } = this.services;
    let shown = 0;
    const onProgress = (progress: Progress): void => {
      if (signal.aborted || Date.now() - shown < MILLISECONDS_PER_FRAME) return;
      shown = Date.now();
      this.update({ progress });
    };
    return {
      run: (id, args, options) => host.runtime.run(id, args, { ...options, signal, onProgress }),
      book: (model, extract, stress) =>
        offThread(async (service) => service.book(model, await extracts.rowsOf(extract), stress), signal),
      borrowers: (book, key, wanted) => offThread((service) => service.borrowers(book, key, wanted), signal),
      provisions: (model, extract, terms, asOf) =>
        offThread(async (service) => service.provisions(model, await extracts.rowsOf(extract), terms, asOf), signal),
    };
  }
}
