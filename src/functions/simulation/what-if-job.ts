import { raise, type Report } from "../../cells/grid";
import { notedTable } from "../../cells/results";
import type { Range } from "../../cells/table/range";
import { LIMITS, withinLimit } from "../../core/limits";
import type { Note } from "../../core/note";
import { DealPricer, type DealEffect, type DealsPlan } from "../../engine/portfolio/simulation/deals";
import { FEWEST_EFFECTIVE } from "../../engine/portfolio/simulation/estimators";
import type { Grouping, SimulationSettings } from "../../engine/portfolio/simulation/inputs";
import { doubtsOf, tailMeasures } from "../../engine/portfolio/simulation/measures";
import type { Sample } from "../../engine/portfolio/simulation/scenarios";
import { firstEquals } from "../../engine/portfolio/simulation/sorted-book";
import { recordEveryLoss, splitRecords } from "../../engine/portfolio/simulation/standalone";
import { readBook, type NamedBook } from "../book/simulation-book";
import type { Estimate, Outcome, Schedule } from "../declaration";
import { readDeals, type NamedDeals } from "./deals";
import { limitBroken, NO_LIMIT, notesOn, thinChange } from "./doubts";
import { inLine, rowsOn } from "./lines";
import { settingsOf } from "./parameters";
import {
  planRun,
  planSharedRun,
  runMembers,
  sampleOf,
  sortLoans,
  type Part,
  type Run,
  type RunArguments,
  type SortedLoans,
} from "./run";

type Arguments = RunArguments & { deals: Range; options: { limit: number | undefined } };

interface Plan extends Run {
  named: NamedDeals;
  /** For each obligor that the deals name, the group whose losses are recorded for it. */
  groupOfObligor: number[];
  settings: SimulationSettings;
  limit: number | undefined;
  /** For the second pass, in which the units are the deals: what it needs, and the book's own UL. */
  second?: DealsPlan & { ul: number };
}

/** A block of deals reads about this many scenarios in all. */
const SCENARIOS_PER_BLOCK = 400_000;

/** A run to a precision stops at the most scenarios for which the named obligors' losses can be kept. */
function withinRecords(options: Arguments["options"], obligors: number): Arguments["options"] {
  const { scenarios } = settingsOf(options);
  const most = Math.floor(LIMITS.dealScenarios.most / obligors);
  if (scenarios > most && options.scenarios === undefined && options.precision !== undefined)
    return { ...options, scenarios: most };
  withinLimit({ argument: "options", field: "scenarios" }, obligors * scenarios, LIMITS.dealScenarios);
  return options;
}

function read(
  values: Arguments,
  report: Report,
): { book: NamedBook; deals: NamedDeals; options: Arguments["options"] } {
  const book = readBook(values, report);
  const deals = readDeals(book, values, report);
  return { book, deals, options: withinRecords(values.options, deals.obligors.length) };
}

/** Which of several equal obligors stands where depends on the order of the rows, so the first stands for them all. */
function toRecord(
  { book, obligorOrder }: SortedLoans,
  obligors: number[],
): { grouping: Grouping; groupOfObligor: number[] } {
  const firsts = firstEquals(book);
  const standIns = new Int32Array(firsts.length);
  obligorOrder.forEach((obligor, position) => (standIns[obligor] = firsts[position]));
  const groups = new Map(
    [...new Set(obligors.map((obligor) => standIns[obligor]))].map((position, group) => [position, group]),
  );
  return {
    grouping: { ofLoan: book.obligorOfLoan.map((position) => groups.get(position) ?? -1), count: groups.size },
    groupOfObligor: obligors.map((obligor) => groups.get(standIns[obligor]) as number),
  };
}

function resultOf({ named, notes, simulation }: Plan, ul: number, effects: DealEffect[]): Outcome<Plan> {
  const { deals, names, lines } = named;
  const el = (deal: number): number => deals[deal].ead * deals[deal].lgd * deals[deal].pd + 0;
  const notesOf = (deal: number): (Note | false)[] => [
    ...named.notes[deal],
    ...(effects[deal].effective < FEWEST_EFFECTIVE ? thinChange(simulation) : []),
    effects[deal].headroom === Infinity && NO_LIMIT,
    effects[deal].headroom === -Infinity && limitBroken(ul),
  ];
  return notedTable(rowsOn(lines), {
    name: inLine((deal) => names[deal]),
    exposure: inLine((deal) => deals[deal].ead),
    el: inLine(el),
    ul: inLine((deal) => effects[deal].var.value - el(deal)),
    es: inLine((deal) => effects[deal].es.value),
    ul_se: inLine((deal) => effects[deal].var.se),
    es_se: inLine((deal) => effects[deal].es.se),
    headroom: inLine((deal) => {
      const { headroom } = effects[deal];
      return headroom === Infinity ? undefined : headroom === -Infinity ? 0 : headroom;
    }),
    note: (deal, line) => [...(deal === undefined ? [] : notesOf(deal)), ...(line === 0 ? notes : [])],
  });
}

export const whatIfJob = {
  check: read,

  plan(values: Arguments): Plan {
    const { book, deals, options } = read(values, raise);
    const loans = sortLoans(book);
    const { grouping, groupOfObligor } = toRecord(loans, deals.obligors);
    const run =
      grouping.count === 0
        ? planSharedRun(loans, options)
        : planRun(loans, options, { record: (plan) => recordEveryLoss(plan, grouping) });
    return { ...run, named: deals, groupOfObligor, settings: settingsOf(options), limit: options.limit };
  },

  schedule(plan: Plan): Schedule {
    const { second, threads } = plan;
    if (!second) return runMembers.schedule(plan);
    const perBlock = Math.ceil(SCENARIOS_PER_BLOCK / second.sample.count);
    return { units: second.deals.length, perBlock, unit: { en: "deals", ja: "件の案件" }, threads };
  },

  start(plan: Plan): (from: number, to: number) => Part | DealEffect[] {
    if (!plan.second) return runMembers.start(plan);
    const pricer = new DealPricer(plan.simulation, plan.second);
    return (from, to) => Array.from({ length: to - from }, (_, k) => pricer.effectOf(from + k));
  },

  estimate(plan: Plan, parts: (Part | DealEffect[])[]): Estimate | undefined {
    return plan.second ? undefined : runMembers.estimate(plan, parts as Part[]);
  },

  finish(plan: Plan, parts: (Part | DealEffect[])[]): Outcome<Plan> {
    const { simulation, standalone, named, settings, limit, second } = plan;
    if (second) return resultOf(plan, second.ul, (parts as DealEffect[][]).flat());
    const sample = sampleOf(plan, parts as Part[]);
    const tail = tailMeasures(simulation, sample, simulation.confidence);
    const byGroup =
      standalone && named.obligors.length > 0
        ? splitRecords(parts as Sample[], standalone.groups, sample.weights, sample.count, sample.replicate)
        : [];
    const recorded = plan.groupOfObligor.map((group) => byGroup[group]);
    return {
      next: {
        ...plan,
        standalone: undefined,
        notes: [...notesOn(doubtsOf(simulation, sample, tail), simulation), ...plan.notes],
        second: { deals: named.deals, sample, recorded, settings, limit, ul: tail.var.value - simulation.el },
      },
    };
  },
};
