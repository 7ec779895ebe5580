/** What `PORTFOLIO.SIMULATE` and `PORTFOLIO.MTM` give the pane beside their table. */
export interface SimulationDetails {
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
