import type { Leaderboard } from "./leaderboard";

/** A candidate with less than this share of its variance left by the model's other terms is collinear with them. */
const COLLINEAR = 1e-10;
/** A bound skips a candidate with less than `SPANNED` left, and is not trusted past one with less than `RELIABLE`. */
const SPANNED = 1e-14;
const RELIABLE = 1e-8;
/** Keeps a bound below the truth in spite of rounding. */
const BOUND_MARGIN = 1e-7;
/** What a visit to a model costs beyond its arithmetic, in multiplications. */
const VISIT_COST = 30;

/** +1 or -1 for a coefficient that must have that sign, 0 for a free one. */
export type Sign = -1 | 0 | 1;

function subsetCount(candidates: number, most: number): number {
  let count = 1;
  for (let size = 1; size <= Math.min(most, candidates / 2); size++) count *= (candidates + 1 - size) / size;
  return count;
}

/**
 * Searches subsets of regressors depth first, by branch and bound, and enters those with the right signs on a board.
 * Each term taken is eliminated from the correlation matrix, so a model costs a few multiplications whatever the
 * length of the history. Effort is counted in multiplications, not time, so every machine stops at the same model.
 */
export class SubsetSearch {
  /** What is left to spend. */
  effort = 0;
  /** For each depth, the covariances that the terms taken so far leave unexplained. y is the last row and column. */
  private readonly partial: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly slopes: Float64Array;
  private readonly model: number[] = [];
  private readonly width: number;
  private readonly y: number;

  /** `correlations` holds the candidates and then y, row after row. */
  constructor(
    correlations: Float64Array,
    private readonly signs: readonly Sign[],
    mostTerms: number,
    private readonly board: Leaderboard,
  ) {
    this.y = signs.length;
    this.width = signs.length + 1;
    this.partial = Array.from({ length: mostTerms + 1 }, () => correlations.slice());
    this.scratch = correlations.slice();
    this.slopes = new Float64Array(mostTerms);
  }

  /** Covers every model of `base` and further terms, up to `most` in all. False if the effort ran out first. */
  extend(base: readonly number[], most: number): boolean {
    let open = [...this.signs.keys()];
    this.model.length = 0;
    for (const term of base) {
      if (this.partial[this.model.length][term * this.width + term] < COLLINEAR) return true;
      open = open.filter((other) => other !== term);
      this.take(term, open, 0);
    }
    return this.visit(open, 0, most);
  }

  /** Covers the models that add candidates from `open[from]` on to the present one. */
  private visit(open: readonly number[], from: number, most: number): boolean {
    const size = this.model.length;
    this.tryEach(open, from);
    const count = open.length - from;
    if (most - size < 2 || count < 2) return true;

    // Bounds cost a decomposition, which only pays above a large subtree.
    const bounded = subsetCount(count, most - size) * VISIT_COST > count * count * count;
    const order = bounded ? this.strongestFirst(open.slice(from)) : open;
    const bounds = bounded ? this.bounds(order) : undefined;
    for (let next = bounded ? 0 : from; next < order.length - 1; next++) {
      if (this.effort < 0) return false;
      while (most >= size + 2 && (bounds?.[next] ?? 0) >= this.board.toBeat(most)) most--;
      if (most < size + 2) break;
      const term = order[next];
      if (this.partial[size][term * this.width + term] < COLLINEAR) continue;
      this.take(term, order, next + 1, most === size + 2);
      const covered = this.visit(order, next + 1, most);
      this.model.pop();
      if (!covered) return false;
    }
    return true;
  }

  /** Offers the board each model with one more term. */
  private tryEach(open: readonly number[], from: number): void {
    const { model, width, y, board } = this;
    const matrix = this.partial[model.length];
    const unexplained = matrix[y * width + y];
    const gainNeeded = unexplained - board.toBeat(model.length + 1);
    this.effort -= VISIT_COST + 2 * (open.length - from);
    for (let i = from; i < open.length; i++) {
      const term = open[i];
      const variance = matrix[term * width + term];
      const withY = matrix[y * width + term];
      if (withY * withY <= gainNeeded * variance || variance < COLLINEAR || withY * this.signs[term] < 0) continue;
      if (!this.signsHold(term, withY / variance)) continue;
      board.enter([...model, term], unexplained - (withY * withY) / variance);
      this.effort -= VISIT_COST * VISIT_COST;
    }
  }

  /** Whether the model's terms keep their signs beside a last one with this slope, by back substitution. */
  private signsHold(last: number, lastSlope: number): boolean {
    const { model, width, y, slopes } = this;
    for (let depth = model.length - 1; depth >= 0; depth--) {
      const matrix = this.partial[depth];
      const term = model[depth];
      let rest = matrix[y * width + term] - lastSlope * matrix[term * width + last];
      for (let later = depth + 1; later < model.length; later++)
        rest -= slopes[later] * matrix[term * width + model[later]];
      this.effort -= 6 + model.length - depth;
      if (rest * this.signs[term] < 0) return false;
      slopes[depth] = rest / matrix[term * width + term];
    }
    return true;
  }

  /** Adds a term to the model. Before the `last` term, the candidates' covariances with each other are not needed. */
  private take(term: number, open: readonly number[], from: number, last = false): void {
    const depth = this.model.push(term);
    this.eliminate(this.partial[depth - 1], this.partial[depth], term, open, from, last);
  }

  /** Writes to `target` what `term` leaves unexplained of y and of the candidates from `open[from]` on. */
  private eliminate(
    source: Float64Array,
    target: Float64Array,
    term: number,
    open: readonly number[],
    from: number,
    diagonalOnly: boolean,
  ): void {
    const { width, y } = this;
    const [termRow, yRow] = [term * width, y * width];
    const precision = 1 / source[termRow + term];
    const withY = source[yRow + term];
    target[yRow + y] = source[yRow + y] - withY * withY * precision;
    for (let i = from; i < open.length; i++) {
      const first = open[i];
      const row = first * width;
      const weight = source[termRow + first] * precision;
      target[yRow + first] = source[yRow + first] - weight * withY;
      target[row + first] = source[row + first] - weight * source[termRow + first];
      if (diagonalOnly) continue;
      for (let j = i + 1; j < open.length; j++) {
        const second = open[j];
        target[row + second] = target[second * width + first] =
          source[row + second] - weight * source[termRow + second];
      }
    }
    const count = open.length - from;
    this.effort -= diagonalOnly ? 2 * count : count * (count + 2);
  }

  /** Later branches then lack the strong candidates, which gives them high bounds. */
  private strongestFirst(open: number[]): number[] {
    const { width, y } = this;
    const matrix = this.partial[this.model.length];
    const gain = (term: number): number =>
      matrix[y * width + term] ** 2 / Math.max(matrix[term * width + term], COLLINEAR);
    this.effort -= VISIT_COST * open.length;
    return open.sort((a, b) => gain(b) - gain(a));
  }

  /** For each position, what stays unexplained with every candidate from there on. No subset of them does better. */
  private bounds(order: readonly number[]): number[] {
    const { width, y, scratch } = this;
    const reversed = order.toReversed();
    const bounds = order.map(() => 0);
    let matrix = this.partial[this.model.length];
    for (const [i, term] of reversed.entries()) {
      const variance = matrix[term * width + term];
      if (variance >= RELIABLE) {
        this.eliminate(matrix, scratch, term, reversed, i + 1, false);
        matrix = scratch;
      } else if (Math.abs(variance) > SPANNED) break;
      bounds[order.length - 1 - i] = matrix[y * width + y] - BOUND_MARGIN;
    }
    return bounds;
  }
}
