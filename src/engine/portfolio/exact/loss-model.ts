import { clamp } from "../../numerics/elementary";
import { FactorMesh, type Node } from "../factor-mesh";

/** What lies beyond a loss: the chance of losing more, and the expected amount by which it is exceeded. */
export interface Tail {
  chance: number;
  excess: number;
}

/** A way to hold the distribution of the loss given the factor, under which defaults are independent. */
export interface LossModel<Given> {
  correlated: boolean;
  /** The relative error to allow in an integral over the factor. */
  tolerance: number;
  /** Probabilities that differ by less than this share count as equal. */
  slack: number;
  mostPanels: number;
  givenAt(factor: number): Given;
  tailBeyond(loss: number): (given: Given) => Tail;
  /** The smallest loss that is exceeded with no more than this chance. */
  quantile(nodes: readonly Node<Given>[], chance: number): number;
  /** The losses between which the quantile must be shown to lie, the first excluded. */
  bracket(loss: number): [number, number];
}

export interface Solution<Given> {
  nodes: Node<Given>[];
  /** The chance that the quantile was sought for: 1 - confidence, and the slack. */
  chance: number;
  loss: number;
}

/** Finds VaR, adding factor nodes until their error can no longer move it out of its bracket. */
export function solve<Given>(model: LossModel<Given>, confidence: number): Solution<Given> {
  const lesser = Math.min(confidence, 1 - confidence);
  const slack = model.slack * lesser + Number.EPSILON;
  const chance = 1 - confidence + slack;
  const mesh = new FactorMesh((factor) => model.givenAt(factor), model.correlated, model.mostPanels);
  for (;;) {
    const { nodes } = mesh;
    const loss = model.quantile(nodes, chance);
    const [below, above] = model.bracket(loss).map((end) => model.tailBeyond(end));
    const margin = (beyond: number): number =>
      Math.max(Math.min(Math.abs(beyond - chance), 10 * model.tolerance * lesser), slack / 2);
    const refined = mesh.refine(
      (given) => {
        const tail = above(given);
        return [below(given).chance, tail.chance, tail.excess];
      },
      ([first, second, excess]) => [margin(first), margin(second), model.tolerance * (excess + 0.01 * chance * loss)],
    );
    if (!refined) return { nodes, chance, loss };
  }
}

/** The first whole number from `lowest` to `highest` that is enough, or `highest`. */
export function firstEnough(lowest: number, highest: number, isEnough: (value: number) => boolean): number {
  while (lowest < highest) {
    const middle = Math.floor((lowest + highest) / 2);
    if (isEnough(middle)) highest = middle;
    else lowest = middle + 1;
  }
  return lowest;
}

/** The share of the probability at VaR itself that belongs to the tail, given the chances just below and at VaR. */
export function shareOfAtom(confidence: number, below: number, at: number): number {
  return below > at ? clamp((1 - confidence - at) / (below - at), 0, 1) : 0;
}
