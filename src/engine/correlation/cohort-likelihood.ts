import { exp, log } from "../numerics/elementary";
import { SQRT_TWO_PI } from "../numerics/normal";
import { BinomialProbit, cohortOf, type Cohort } from "./cohort";
import { FactorGrid, type FactorCurve } from "./factor-grid";

/** A cohort's log-likelihood given the factor, when the probit of its PD is `mean + loading * factor`. */
class GivenFactor implements FactorCurve {
  value = NaN;
  slope = NaN;
  curvature = NaN;
  cohort = cohortOf(0, 1);
  mean = NaN;
  loading = NaN;
  readonly binomial = new BinomialProbit();

  at(factor: number): void {
    const { binomial, loading } = this;
    binomial.at(this.cohort, this.mean + loading * factor);
    this.value = binomial.value;
    this.slope = loading * binomial.slope;
    this.curvature = loading * loading * binomial.curvature;
  }
}

/** Above this loading, dividing by it costs no digits that matter. */
const SAFE_LOADING = 0.1;

/**
 * A cohort's log-likelihood with a normal factor integrated out, and its two derivatives in `mean`: one period of
 * Hashimoto (2008), equation 15. There, mean = threshold / √(1 - rho) and loading² = rho / (1 - rho).
 */
export class CohortLikelihood {
  value = NaN;
  slope = NaN;
  curvature = NaN;
  private readonly given = new GivenFactor();
  private readonly grid = new FactorGrid();

  /** The derivative in loading², by the heat equation. Unlike that in the loading, it does not vanish at rho = 0. */
  get varianceSlope(): number {
    return (this.curvature + this.slope * this.slope) / 2;
  }

  at(cohort: Cohort, mean: number, loading: number, depth: number): void {
    if (loading > 0) return this.integrate(cohort, mean, loading, depth);
    const { binomial } = this.given;
    binomial.at(cohort, mean);
    this.value = binomial.value;
    this.slope = binomial.slope;
    this.curvature = binomial.curvature;
  }

  private integrate(cohort: Cohort, mean: number, loading: number, depth: number): void {
    const { given, grid } = this;
    const { binomial } = given;
    given.cohort = cohort;
    given.mean = mean;
    given.loading = loading;
    const pull = loading * cohort.information;
    grid.place(given, (pull * (cohort.probit - mean)) / (1 + pull * loading), depth);

    // The derivatives are moments of either the factor or the binomial's slope. The first cancel badly at a small
    // loading, the second in a large cohort.
    const byFactor = loading > SAFE_LOADING || grid.precision > 2;
    const { first, step, count, peak } = grid;
    let mass = 0;
    let total = 0;
    let squares = 0;
    for (let node = 0; node < count; node++) {
      const x = first + node * step;
      binomial.at(cohort, mean + loading * x);
      const weight = exp(binomial.value - 0.5 * x * x - peak);
      const score = byFactor ? x : binomial.slope;
      mass += weight;
      total += weight * score;
      squares += weight * (score * score + (byFactor ? -1 : binomial.curvature));
    }
    const unit = byFactor ? loading : 1;
    this.value = peak + log((mass * step) / SQRT_TWO_PI);
    this.slope = total / mass / unit;
    this.curvature = squares / mass / (unit * unit) - this.slope * this.slope;
  }
}
