import type { DefaultMode, SimulationBook } from "./inputs";
import { boundsOf, sortByGroup, splitIntoBuckets, type Range } from "./buckets";
import { stateLosses, type Risks } from "./risks";

/** The book as the kernel reads it: obligors in bucket order, everything in typed arrays. */
export interface PackedBook {
  /** The obligor at each position. Those that can lose nothing have none. */
  order: Int32Array;
  /** Per position, as in `Risks`. */
  amounts: Float64Array;
  /** Per position: the threshold and `width` slopes, which are its loadings, all over the obligor's own volatility. */
  rows: Float64Array;
  width: number;
  /** Per bucket, the fields of `Bucket` in assembly/state.ts. */
  buckets: Int32Array;
  /** Per bucket, the lowest and highest threshold. */
  bucketBounds: Float64Array;
  /** Per factor that a bucket loads on: the factor, and the lowest and highest slope. */
  terms: Int32Array;
  termBounds: Float64Array;
  /** With random LGD: where each position's loans start, and per loan its amount and beta shapes (0 if it is fixed). */
  loanEnds: Int32Array;
  loans: Float64Array;
  /** For migration: as in `Migration`, with rows per position. No states in default mode. */
  states: number;
  cuts: Float64Array;
  stateLosses: Float64Array;
  lossesPerObligor: boolean;
  factorCount: number;
  sectorCount: number;
}

/** A beta distribution this sharp is a fixed LGD to six digits, and its draws would lose theirs. */
const SHARPEST_BETA = 1e12;

function packLoans(
  { ead, obligorOfLoan, sector }: SimulationBook,
  { lgd, lgdSd }: DefaultMode,
  order: Int32Array,
): Pick<PackedBook, "loanEnds" | "loans"> | undefined {
  if (!lgdSd?.some((sd) => sd > 0)) return undefined;
  const positionOf = new Int32Array(sector.length).fill(-1);
  order.forEach((obligor, position) => (positionOf[obligor] = position));
  const sorted = sortByGroup(obligorOfLoan.map((obligor) => positionOf[obligor]));
  const loans = new Float64Array(3 * sorted.order.length);
  sorted.order.forEach((loan, at) => {
    const mean = lgd[loan];
    const shapes = (mean * (1 - mean)) / lgdSd[loan] ** 2 - 1;
    loans.set(shapes < SHARPEST_BETA ? [ead[loan], mean * shapes, (1 - mean) * shapes] : [ead[loan] * mean], 3 * at);
  });
  return { loanEnds: Int32Array.from([0, ...sorted.ranges.map(({ end }) => end)]), loans };
}

function packStateLosses({ migration }: Risks, order: Int32Array): Float64Array {
  if (!migration?.lossesPerObligor) return migration?.losses ?? new Float64Array();
  const losses = new Float64Array(order.length * migration.states);
  order.forEach((obligor, position) => losses.set(stateLosses(migration, obligor), position * migration.states));
  return losses;
}

function inOrder(values: Float64Array, order: Int32Array): Float64Array {
  return new Float64Array(order.length).map((_, at) => values[order[at]]);
}

export function packBook(book: SimulationBook, risks: Risks, stress: number): { packed: PackedBook; ranges: Range[] } {
  const { sector, factors, mode } = book;
  const { amount, activity, migration } = risks;
  const overVolatility = (values: Float64Array): Float64Array =>
    values.map((value, i) => value / Math.sqrt(1 - factors.rho[i]));
  const threshold = overVolatility(risks.threshold);
  const slopes = factors.loadings.map(overVolatility);

  const gradeOf = (obligor: number): number => migration?.grade[obligor] ?? 0;
  const groups = sortByGroup(
    sector.map((own, i) => (amount[i] > 0 && activity[i] > 0 ? own * (migration?.states ?? 1) + gradeOf(i) : -1)),
  );
  const { order } = groups;
  const ranges = groups.ranges.flatMap((range) => splitIntoBuckets(order, range, activity, slopes, stress));

  const [buckets, bucketBounds, terms, termBounds]: number[][] = [[], [], [], []];
  for (const range of ranges) {
    const first = order[range.start];
    const firstTerm = terms.length;
    const firstFactor = factors.firstFactor[sector[first]];
    const thresholds = boundsOf(threshold, order, range);
    let mixed = thresholds.low < thresholds.high;
    slopes.forEach((values, j) => {
      const { low, high } = boundsOf(values, order, range);
      if (low === 0 && high === 0) return;
      terms.push(firstFactor + j);
      termBounds.push(low, high);
      mixed ||= low < high;
    });
    buckets.push(
      range.start,
      range.end,
      firstTerm,
      terms.length,
      sector[first],
      firstFactor,
      gradeOf(first),
      Number(mixed),
    );
    bucketBounds.push(thresholds.low, thresholds.high);
  }

  const columns = [threshold, ...slopes];
  const rows = new Float64Array(order.length * columns.length);
  columns.forEach((values, column) => {
    for (let at = 0; at < order.length; at++) rows[at * columns.length + column] = values[order[at]];
  });

  const packed = {
    order,
    amounts: inOrder(amount, order),
    rows,
    width: slopes.length,
    buckets: Int32Array.from(buckets),
    bucketBounds: Float64Array.from(bucketBounds),
    terms: Int32Array.from(terms),
    termBounds: Float64Array.from(termBounds),
    ...((mode.kind === "default" ? packLoans(book, mode, order) : undefined) ?? {
      loanEnds: new Int32Array(),
      loans: new Float64Array(),
    }),
    states: migration?.states ?? 0,
    cuts: migration?.cuts ?? new Float64Array(),
    stateLosses: packStateLosses(risks, order),
    lossesPerObligor: migration?.lossesPerObligor ?? false,
    factorCount: factors.root.length,
    sectorCount: factors.firstFactor.length,
  };
  return { packed, ranges };
}
