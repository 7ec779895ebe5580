import { clamp } from "../../numerics/elementary";
import type { Book } from "../book";
import { expectation, type Node } from "../factor-mesh";
import { remembered } from "../shared-work";
import { commonUnit } from "./common-unit";
import { Enumeration } from "./enumeration";
import { equalLoans } from "./equal-loans";
import type { Accuracy } from "./inversion";
import { solve, type LossModel } from "./loss-model";
import { tailDefaults } from "./tail-defaults";
import { locate } from "./window-search";

export interface TailRisk {
  valueAtRisk: number;
  shortfall: number;
}

/** The tail of the uncertain loss. */
interface Analysis extends TailRisk {
  /** For each lot, the chance that a given loan of it defaults and the outcome is in the tail. */
  tailDefaults(): Float64Array;
}

/** VaR is rounded to the amounts' common unit if it is at most this many of them. */
const MOST_UNITS = 2_000_000;
const TOLERANCE = 1e-4;

function riskAt<Given>(model: LossModel<Given>, nodes: Node<Given>[], loss: number, confidence: number): TailRisk {
  const tailOf = model.tailBeyond(loss);
  const excess = expectation(nodes, (given) => tailOf(given).excess);
  return { valueAtRisk: loss, shortfall: loss + Math.max(excess, 0) / (1 - confidence) };
}

function ofEqualLoans({ lots: { amounts, counts, intercepts, slopes } }: Book, confidence: number): Analysis {
  const model = equalLoans(counts[0], intercepts[0], slopes[0]);
  const { nodes, loss } = solve(model, confidence);
  const { shortfall } = riskAt(model, nodes, loss, confidence);
  return {
    valueAtRisk: amounts[0] * loss,
    shortfall: amounts[0] * shortfall,
    tailDefaults: () => Float64Array.of(((1 - confidence) * shortfall) / counts[0]),
  };
}

function byEnumeration(book: Book, confidence: number): Analysis {
  const model = new Enumeration(book);
  const solution = solve(model, confidence);
  return {
    ...riskAt(model, solution.nodes, solution.loss, confidence),
    tailDefaults: () => model.tailDefaults(solution, confidence),
  };
}

function byInversion(book: Book, confidence: number): Analysis {
  const unit = commonUnit(book.bands, Math.max(book.expected - book.certain, book.bands[0].smallest) / MOST_UNITS);
  const unitAt = (loss: number): number | undefined => (unit && loss <= MOST_UNITS * unit ? unit : undefined);
  const accuracy: Accuracy = {
    tolerance: TOLERANCE,
    mostPanels: 160,
    leeway: (loss) => {
      const unexpected = clamp(Math.abs(book.certain + loss - book.expected), loss / 100, loss);
      return Math.min(TOLERANCE * unexpected, (unitAt(loss) ?? Infinity) / 20);
    },
  };
  const pass = locate(book, confidence, accuracy);
  const { model, nodes, loss, chance } = pass;
  const risk = riskAt(model, nodes, loss, confidence);
  if (nodes.some(({ given }) => given.blurred)) {
    // On an atom the blur's effect is proportional to it, and elsewhere it is slight. So twice the blur shows the effect.
    const wider = model.withBlur(nodes, 2);
    const doubled = riskAt(model, wider, model.quantile(wider, chance), confidence);
    const most = 6 * model.frame.blur;
    risk.valueAtRisk -= clamp(doubled.valueAtRisk - loss, -most, most);
    risk.shortfall -= clamp(doubled.shortfall - risk.shortfall, 0, most);
  }
  const step = model.frame.unit ? undefined : unitAt(loss);
  if (step) risk.valueAtRisk = step * Math.round(risk.valueAtRisk / step);
  return { ...risk, tailDefaults: () => tailDefaults(book, pass, confidence) };
}

export function analyseTail(book: Book, confidence: number): Analysis {
  if (book.bands.length === 0) return { valueAtRisk: 0, shortfall: 0, tailDefaults: () => new Float64Array(0) };
  const analyse = book.lots.counts.length === 1 ? ofEqualLoans : Enumeration.suits(book) ? byEnumeration : byInversion;
  return analyse(book, confidence);
}

/** The figures of the whole loss, from those of its uncertain part. */
export function withCertainLoss(book: Book, { valueAtRisk, shortfall }: TailRisk, confidence: number): TailRisk {
  const { certain, total, loans } = book;
  if (valueAtRisk > 0) {
    const loss = Math.min(valueAtRisk, total);
    return { valueAtRisk: certain + loss, shortfall: certain + clamp(shortfall, loss, total) };
  }
  const expected = loans.pd.reduce((sum, pd, i) => (pd < 1 ? sum + loans.ead[i] * loans.lgd[i] * pd : sum), 0);
  return { valueAtRisk: certain, shortfall: certain + Math.min(expected / (1 - confidence), total) };
}

/** VaR and ES of the one-factor model, within 0.1% for any book. */
export const exactRisk = remembered((book, confidence) =>
  withCertainLoss(book, analyseTail(book, confidence), confidence),
);
