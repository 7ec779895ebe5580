import { raise, type ResultGrid } from "../../cells/grid";
import { table } from "../../cells/results";
import { LIMITS, withinLimit } from "../../core/limits";
import type { Note } from "../../core/note";
import { allocationBook, type AllocationBook } from "../../engine/portfolio/simulation/allocation/plan";
import { doubtsOf, tailMeasures } from "../../engine/portfolio/simulation/measures";
import { expectedLosses } from "../../engine/portfolio/simulation/risks";
import { readBook, type NamedBook } from "../book/simulation-book";
import type { Outcome } from "../declaration";
import { sharesOfUl, totalsBy, type NamedGroups } from "./contributions";
import { notesOn, THIN_ROW } from "./doubts";
import { inLine, rowsOn } from "./lines";
import { settingsOf, type SimulationOptions } from "./parameters";
import {
  allocationPass,
  planSharedRun,
  runMembers,
  sampleOf,
  sharesOf,
  sortLoans,
  type Part,
  type Run,
  type RunArguments,
} from "./run";

export interface AllocationRun extends Run {
  /** The loans, or the groups of `by`, in the portfolio's order. */
  rows: NamedGroups;
  /** Per sorted loan. */
  exposure: Float64Array;
  el: Float64Array;
  /** For the first pass. */
  toAllocate?: AllocationBook;
  /** For the second. */
  found?: { ul: number; es: number };
}

/** Per row. */
export interface Allocated extends Record<"exposure" | "el" | "es" | "se" | "ul", Float64Array> {
  /** A JSON list. */
  names: string;
  /** On the whole run. */
  notes: Note[];
}

interface Plan extends AllocationRun {
  /** Each row's line of the result below the header. */
  lines: Int32Array;
}

const COLUMNS = 7;
/** A share whose error is more than this part of it rests on a few scenarios, and so does that error. */
const THINNEST = 0.2;

export function planAllocationRun(named: NamedBook, options: SimulationOptions): AllocationRun {
  const { by } = named;
  const loans = sortLoans(named);
  const { book, loanOrder } = loans;
  const run = planSharedRun(loans, options);
  const names = by?.names ?? named.loanNames();
  return {
    ...run,
    rows: {
      ofLoan: by ? loanOrder.map((loan) => by.ofLoan[loan]) : loanOrder,
      count: names.length,
      names: JSON.stringify(names),
    },
    exposure: book.ead,
    el: expectedLosses(book),
    toAllocate: allocationBook(book, run.simulation, settingsOf(options)),
  };
}

/** After the first pass, the plan of the second; after that, the figures. */
export function finishAllocation<Given extends AllocationRun>(plan: Given, parts: Part[]): { next: Given } | Allocated {
  const { simulation, allocation, found, rows, notes } = plan;
  if (allocation && found) {
    const shares = sharesOf(allocation, parts, found.es);
    const perLoan = [plan.exposure, plan.el, shares.es, sharesOfUl(shares.es, plan.el, found.ul)];
    const [exposure, el, es, ul] = perLoan.map((figures) => totalsBy(rows, figures));
    return { names: rows.names, exposure, el, es, se: shares.errorsBy(rows), ul, notes };
  }
  const sample = sampleOf(plan, parts);
  const tail = tailMeasures(simulation, sample, simulation.confidence);
  return {
    next: {
      ...plan,
      ...allocationPass(plan, plan.toAllocate as AllocationBook, sample, tail.var.value),
      toAllocate: undefined,
      notes: [...notesOn(doubtsOf(simulation, sample, tail), simulation), ...notes],
      found: { ul: tail.var.value - simulation.el, es: tail.es.value },
    },
  };
}

function allocationTable({ names, exposure, el, es, se, ul, notes }: Allocated, lines: Int32Array): ResultGrid {
  const of = <Value>(values: ArrayLike<Value>): ReturnType<typeof inLine<Value>> => inLine((row) => values[row]);
  const isThin = (row: number): boolean => el[row] > 0 && se[row] >= THINNEST * es[row];
  return table(rowsOn(lines), {
    name: of(JSON.parse(names) as string[]),
    exposure: of(exposure),
    el: of(el),
    es: of(es),
    se: of(se),
    ul: of(ul),
    note: (row, line) => [row !== undefined && isThin(row) && THIN_ROW, ...(line === 0 ? notes : [])],
  });
}

export const allocationJob = {
  ...runMembers,

  plan(values: RunArguments): Plan {
    const named = readBook(values, raise);
    const lines = named.by ? Int32Array.from(named.by.names.keys()) : named.loanLines;
    withinLimit("portfolio", lines.length * COLUMNS, LIMITS.resultCells);
    return { ...planAllocationRun(named, values.options), lines };
  },

  finish(plan: Plan, parts: Part[]): Outcome<Plan> {
    const outcome = finishAllocation(plan, parts);
    return "next" in outcome ? outcome : { result: allocationTable(outcome, plan.lines) };
  },
};
