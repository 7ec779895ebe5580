import { clamp } from "../../numerics/elementary";
import { sum } from "../../numerics/statistics";
import type { SimulationBook, SimulationSettings } from "./inputs";
import { sketchBook } from "./loss-sketch";
import { packBook, type PackedBook } from "./packed-book";
import { risksOf } from "./risks";
import type { ScoreSpace } from "./scores";
import { chooseShifts, type Shift } from "./shifts";

/** Everything that a thread needs to run any scenario. It is plain data. */
export interface SimulationPlan {
  settings: SimulationSettings;
  book: PackedBook;
  space: ScoreSpace;
  /** None under plain sampling. */
  shifts: Shift[];
  /** Exact. */
  el: number;
  /** Scenarios are stratified in runs of this many. The runs are independent, so their spread gives the standard errors. */
  replicate: number;
  /** How many scenarios also keep their loss by sector. */
  sectorScenarios: number;
  /** A whole number of replicates that takes some tens of milliseconds. */
  block: number;
}

const LARGEST_REPLICATE = 256;
const FEWEST_REPLICATES = 32;
/** Bounds the memory for the sectors' own VaR at 64 MB. */
const MOST_SECTOR_LOSSES = 8_000_000;
/** Shifted scenarios hold about this many times the usual number of defaults. */
const SHIFTED_STRESS = 5;
const NANOSECONDS = { block: 30e6, scenario: 150, bucket: 30, score: 60, rootEntry: 1, default: 4, otherEvent: 30 };

function scenarioNanoseconds(
  { bucketBounds, loans, states }: PackedBook,
  { root }: ScoreSpace,
  events: number,
): number {
  const perEvent = states > 0 || loans.length > 0 ? NANOSECONDS.otherEvent : NANOSECONDS.default;
  const perScore = NANOSECONDS.score + NANOSECONDS.rootEntry * root.length;
  return (
    NANOSECONDS.scenario +
    (NANOSECONDS.bucket * bucketBounds.length) / 2 +
    perScore * root[0].length +
    perEvent * events
  );
}

export function planSimulation(
  source: SimulationBook,
  settings: SimulationSettings,
): { plan: SimulationPlan; elByObligor: Float64Array } {
  const { scenarios, sampling, confidence, dof } = settings;
  const risks = risksOf(source, dof);
  const stress = sampling === "importance" ? SHIFTED_STRESS : 1;
  const { packed: book, ranges } = packBook(source, risks, stress);
  const space = { root: source.factors.root.map((row) => Float64Array.from(row)), dof };
  const shifts =
    sampling === "importance" ? chooseShifts(space, sketchBook(source, risks, book, ranges), confidence) : [];

  const replicate = clamp(Math.floor(scenarios / FEWEST_REPLICATES), 1, LARGEST_REPLICATE);
  const inReplicates = (count: number): number => Math.max(1, Math.floor(count / replicate)) * replicate;
  const events = Math.min(stress * sum(risks.activity), book.order.length);
  const plan = {
    settings,
    book,
    space,
    shifts,
    el: sum(risks.el),
    replicate,
    sectorScenarios: book.sectorCount > 1 ? inReplicates(MOST_SECTOR_LOSSES / book.sectorCount) : 0,
    block: inReplicates(NANOSECONDS.block / scenarioNanoseconds(book, space, events)),
  };
  return { plan, elByObligor: risks.el };
}
