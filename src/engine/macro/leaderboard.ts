import { exp, log } from "../numerics/elementary";

/** Below this share of y's variance, what a model leaves unexplained is rounding error, and the smaller model wins. */
const EXACT_FIT = 1e-13;

export interface Entry {
  /** The model's candidates, ascending. */
  terms: number[];
  /** The share of y's variance that the model leaves. */
  unexplained: number;
  /** Rises with the Schwarz criterion: that share times a penalty per term. */
  score: number;
}

/** The best models seen so far, best first. */
export class Leaderboard {
  readonly entries: Entry[] = [];
  /** The score to beat. */
  private cutoff = Infinity;
  private readonly penalties: Float64Array;

  constructor(
    private readonly places: number,
    periods: number,
    mostTerms: number,
  ) {
    this.penalties = Float64Array.from({ length: mostTerms + 1 }, (_, size) => exp((size * log(periods)) / periods));
  }

  /** A model of this size gets a place only if it leaves less than this share of the variance unexplained. */
  toBeat(size: number): number {
    const share = this.cutoff / this.penalties[size];
    return share > EXACT_FIT * (1 + 4 * Number.EPSILON) ? share : -Infinity;
  }

  enter(model: readonly number[], unexplained: number): void {
    const { entries, places } = this;
    const terms = model.toSorted((a, b) => a - b);
    const isSame = (entry: Entry): boolean =>
      entry.terms.length === terms.length && entry.terms.every((term, i) => term === terms[i]);
    if (entries.some(isSame)) return;
    entries.push({ terms, unexplained, score: Math.max(unexplained, EXACT_FIT) * this.penalties[terms.length] });
    entries.sort((a, b) => a.score - b.score).splice(places);
    if (entries.length === places) this.cutoff = entries[places - 1].score;
  }
}
