import type { Note } from "../../core/note";
import type { Text } from "../../core/text";

/** What `PORTFOLIO.SIMULATE` and `PORTFOLIO.MTM` give the pane beside their table. */
export interface SimulationDetails extends Partial<Breakdown> {
  confidence: number;
  /** Bins of equal width from `from` on. Losses past the last bin, far beyond ES, have probability `beyond`. */
  histogram: { from: number; width: number; probabilities: number[]; beyond: number };
  /** The probability of a greater loss, at rising losses. */
  tail: { losses: number[]; probabilities: number[] };
  /** The obligors that add most to ES, largest first. */
  obligors: Contribution[];
  /** Every sector, largest ES first; none if the portfolio has no sectors. Their ES adds up to the portfolio's. */
  sectors: Contribution[];
  obligorCount: number;
}

export interface Contribution {
  /** The obligor, else the loan's id, else its row; or the sector. */
  name: string;
  exposure: number;
  el: number;
  es: number;
}

/** Runs that the first release stored lack all of this. */
export interface Breakdown {
  exposure: number;
  loanCount: number;
  /** Rising: the run's own confidence, and each usual one that enough scenarios reach. */
  levels: Level[];
  loans: LoanContributions;
  /** The result's `note`, in both languages. Release 0.2 stored them without their codes. */
  notes: (Text & Partial<Pick<Note, "code">>)[];
  /** Runs that release 0.2 stored lack this too. */
  borrowers: Borrowers;
}

/** An obligor under its id, with the name and the grade that the portfolio gives it. */
export interface Borrower extends Contribution {
  ul: number;
  fullName?: string;
  grade?: string;
}

/** A loan in default has a certain loss, so it adds much to EL and to ES, and next to nothing to UL. */
export interface Borrowers {
  /** Those that add most to UL, largest first. */
  performing: Borrower[];
  /** Those with the largest EL, largest first. */
  defaulted: Borrower[];
  inDefault: { obligors: number; loans: number; exposure: number; el: number; ul: number; es: number };
}

/** UL is `var` less EL, and has VaR's standard error. */
export interface Level {
  confidence: number;
  var: number;
  varSe: number;
  es: number;
  esSe: number;
}

/** Every loan in the portfolio's order, with the figures of `PORTFOLIO.ALLOCATE`. */
export interface LoanContributions {
  /** The loan's row in the portfolio argument, from 0. */
  rows: Int32Array;
  /** JSON lists, which cross threads at once where a million strings would stall the page. */
  names: string;
  /** Each loan's obligor, if the portfolio has that column. */
  obligors?: string;
  /** Each loan's borrower by name, if the portfolio has that column beside the obligors' ids. */
  fullNames?: string;
  /** 1 for a loan with a PD of 1. Runs that release 0.2 stored lack it. */
  isDefaulted?: Uint8Array;
  exposure: Float64Array;
  el: Float64Array;
  es: Float64Array;
  ul: Float64Array;
}
