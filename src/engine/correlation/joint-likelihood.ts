import type { Objective } from "../numerics/bfgs";
import { log } from "../numerics/elementary";
import { SQRT_TWO_PI } from "../numerics/normal";
import { tabledExp } from "../numerics/tabled-exp";
import { sum } from "../numerics/statistics";
import { cohortOf, type Cohort } from "./cohort";
import { CohortLikelihood } from "./cohort-likelihood";
import type { Counts } from "./counts";
import { FactorGrid, FULL_DEPTH, type FactorCurve } from "./factor-grid";
import { HIGHEST_VARIANCE, precisions, WIDEST_MEAN } from "./mle";

/** Gauss and Hermite's eight nodes, in deviations of a bell, and their weights over the bell's height there. */
const BELL = [
  [0.5390798113513751, 1.0812286757719958],
  [1.636519042435108, 1.1213158598987083],
  [2.8024858612875416, 1.2257732914241637],
  [4.1445471861258945, 1.5159381479120402],
].flatMap(([offset, width]) => [-offset, offset].map((position) => ({ position, width })));
/** If a deviation of the factor moves no group's probit by more than this, that rule is as accurate as the grid. */
const NARROW = 0.015;

interface Member {
  group: number;
  cohort: Cohort;
  /** The group's own, which holds its results at the latest factor. */
  likelihood: CohortLikelihood;
}

/** One period's log-likelihood given the common factor, with each group's own factor integrated out. */
class GivenCommonFactor implements FactorCurve {
  value = NaN;
  slope = NaN;
  curvature = NaN;
  members: Member[] = [];
  loadings: readonly number[] = [];
  means: readonly number[] = [];
  /** The weights of the common factor and of a group's own. */
  common = NaN;
  own = NaN;

  at(factor: number): void {
    const { loadings, means, common, own } = this;
    this.value = this.slope = this.curvature = 0;
    for (const { group, cohort, likelihood } of this.members) {
      const loading = loadings[group];
      const shared = common * loading;
      likelihood.nearLast(cohort, means[group] + shared * factor, own * loading);
      this.value += likelihood.value;
      this.slope += shared * likelihood.slope;
      this.curvature += shared * shared * likelihood.curvature;
    }
  }

  /** The mode, were each cohort's likelihood a bell. */
  likelyFactor(): number {
    let [pull, precision] = [0, 1];
    for (const { group, cohort } of this.members) {
      const shared = this.common * this.loadings[group];
      const weight = shared / (1 / cohort.information + (this.own * this.loadings[group]) ** 2);
      pull += weight * (cohort.probit - this.means[group]);
      precision += weight * shared;
    }
    return pull / precision;
  }
}

/**
 * The log-likelihood of several groups together, without the binomial coefficients. A point holds each group's
 * loading, then each group's mean probit, and in the two-level model (Hashimoto 2008, equations 3-5) the common
 * factor's share. Without that the share is 1, which is the single-index model of equation 15.
 */
export class JointLikelihood implements Objective {
  readonly lower: number[];
  readonly upper: number[];
  private readonly periods: Member[][];
  private readonly cohorts: Cohort[][];
  private readonly given = new GivenCommonFactor();
  private readonly grid = new FactorGrid();

  constructor(
    groups: readonly Counts[],
    private readonly twoLevel: boolean,
  ) {
    const likelihoods = groups.map(() => new CohortLikelihood());
    this.periods = groups[0].obligors.map((_, t) =>
      groups.flatMap(({ defaults, obligors }, group) =>
        obligors[t] > 0 ? [{ group, cohort: cohortOf(defaults[t], obligors[t]), likelihood: likelihoods[group] }] : [],
      ),
    );
    this.cohorts = groups.map(() => []);
    for (const { group, cohort } of this.periods.flat()) this.cohorts[group].push(cohort);
    const bounds = (loading: number, mean: number, share: number): number[] => [
      ...groups.map(() => loading),
      ...groups.map(() => mean),
      ...(twoLevel ? [share] : []),
    ];
    this.lower = bounds(0, -WIDEST_MEAN, 0);
    this.upper = bounds(Math.sqrt(HIGHEST_VARIANCE), WIDEST_MEAN, 1);
  }

  evaluate(point: readonly number[], gradient: number[]): number {
    const { given } = this;
    const groups = this.cohorts.length;
    const share = this.shareAt(point);
    given.loadings = point.slice(0, groups);
    given.means = point.slice(groups, 2 * groups);
    given.common = Math.sqrt(share);
    given.own = Math.sqrt(1 - share);
    const total = new Float64Array(2 * groups + 1);
    const weighted = new Float64Array(total.length);
    let value = 0;
    for (const members of this.periods) {
      given.members = members;
      const mass = this.integrate(weighted.fill(0));
      value += this.grid.peak + log(mass / SQRT_TWO_PI);
      for (let i = 0; i < total.length; i++) total[i] += weighted[i] / mass;
    }
    for (let i = 0; i < point.length; i++) gradient[i] = total[i];
    return value;
  }

  variances(point: readonly number[]): number[] {
    const share = this.shareAt(point);
    const each = this.cohorts.map((cohorts, k) => precisions(cohorts, (1 - share) * point[k] ** 2));
    const ofMeans = each.map((values) => 1 / sum(values));
    // The strongest group stands in for the common factor, and the others show how closely they follow it.
    const signals = each.map((values, k) => sum(values.map((precision) => (precision * point[k] ** 2) ** 2 / 2)));
    const ofShare = sum(signals.sort((a, b) => b - a).slice(1));
    return [...ofMeans, ...ofMeans, ...(this.twoLevel ? [1 / (1 + ofShare)] : [])];
  }

  shareAt(point: readonly number[]): number {
    return this.twoLevel ? point[point.length - 1] : 1;
  }

  /** Adds one period's gradient, times the mass that it returns, to `weighted`. */
  private integrate(weighted: Float64Array): number {
    const { given, grid } = this;
    grid.findMode(given, given.likelyFactor());
    const deviation = 1 / Math.sqrt(grid.precision);
    let mass = 0;
    if (given.common * Math.max(...given.loadings) * deviation <= NARROW) {
      for (const { position, width } of BELL) {
        mass += this.addNode(weighted, grid.mode + position * deviation, width * deviation);
      }
    } else {
      grid.spread(given, FULL_DEPTH);
      for (let node = 0; node < grid.count; node++)
        mass += this.addNode(weighted, grid.first + node * grid.step, grid.step);
    }
    return mass;
  }

  /** The same for one value of the common factor, which stands for a stretch of this width. */
  private addNode(weighted: Float64Array, x: number, width: number): number {
    const { given } = this;
    const { loadings, common, own } = given;
    const groups = loadings.length;
    given.at(x);
    const weight = width * tabledExp(given.value - 0.5 * x * x - this.grid.peak);
    let pull = 0;
    let squares = 0;
    for (const { group, likelihood } of given.members) {
      const { slope, curvature } = likelihood;
      const loading = loadings[group];
      weighted[group] += weight * (common * x * slope + own * own * loading * (curvature + slope * slope));
      weighted[groups + group] += weight * slope;
      pull += loading * slope;
      squares += loading * slope * loading * slope;
    }
    // The share is the covariance of every two groups' factors, so its derivative sums over pairs (Price's theorem).
    weighted[2 * groups] += (weight * (pull * pull - squares)) / 2;
    return weight;
  }
}
