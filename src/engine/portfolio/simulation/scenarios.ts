import { clamp, exp } from "../../numerics/elementary";
import { normalQuantile } from "../../numerics/normal";
import { Random } from "../../numerics/random";
import { dot } from "../../numerics/statistics";
import type { SimulationPlan } from "./plan";
import { dimensionOf, factorsAt, scaleAt } from "./scores";
import { Sweep } from "./sweep";

/** A block of scenarios. */
export interface Sample {
  losses: Float64Array;
  /** Likelihood ratios; none under plain sampling. */
  weights?: Float64Array;
  /** Sector by sector, for the block's scenarios among the plan's first `sectorScenarios`. */
  sectorLosses: Float64Array;
}

/** Keeps a stratified uniform off 0 and 1 after rounding. */
const EDGE = 1e-15;

/** Runs scenarios by number. Each has its own random stream, so any one can be run again alone. */
export class Simulator {
  private readonly random: Random;
  private readonly sweep: Sweep;
  private readonly scores: Float64Array;

  constructor(private readonly plan: SimulationPlan) {
    this.random = new Random(plan.settings.seed);
    this.sweep = new Sweep(plan.book);
    this.scores = new Float64Array(dimensionOf(plan.space));
  }

  sample(from: number, to: number): Sample {
    const { shifts, sectorScenarios, book } = this.plan;
    const { sectorLosses: latest } = this.sweep;
    const recorded = clamp(sectorScenarios - from, 0, to - from);
    const losses = new Float64Array(to - from);
    const weights = shifts.length > 0 ? new Float64Array(to - from) : undefined;
    const sectorLosses = new Float64Array(recorded * book.sectorCount);
    for (let i = 0; i < losses.length; i++) {
      losses[i] = this.run(from + i);
      if (weights) weights[i] = this.likelihoodRatio();
      if (i < recorded)
        for (let sector = 0; sector < latest.length; sector++) sectorLosses[sector * recorded + i] = latest[sector];
    }
    return { losses, weights, sectorLosses };
  }

  /** The weighted sum of each position's losses over these scenarios. */
  attribute(scenarios: Int32Array, weights: Float64Array): Float64Array {
    const totals = new Float64Array(this.plan.book.order.length);
    scenarios.forEach((scenario, i) => {
      this.run(scenario);
      this.sweep.addLosses(totals, weights[i]);
    });
    return totals;
  }

  private run(scenario: number): number {
    const { random, scores, sweep } = this;
    const { space, shifts } = this.plan;
    random.startStream(scenario);
    for (let k = 0; k < scores.length; k++) scores[k] = random.normal();
    if (shifts.length > 0) this.shiftScores(scenario);
    factorsAt(space, scores, sweep.factors);
    return sweep.run(random, scaleAt(space, scores[scores.length - 1]));
  }

  /** One stratified uniform picks the shift and the place along it, so each replicate covers the mixture evenly. */
  private shiftScores(scenario: number): void {
    const { shifts, replicate, settings } = this.plan;
    const stratum = scenario % replicate;
    const strata = Math.min(replicate, settings.scenarios - (scenario - stratum));
    let place = (stratum + this.random.uniform()) / strata;
    let chosen = 0;
    while (chosen + 1 < shifts.length && place >= shifts[chosen].share) place -= shifts[chosen++].share;
    const { share, direction, distance } = shifts[chosen];
    const move = distance + normalQuantile(clamp(place / share, EDGE, 1 - EDGE)) - dot(direction, this.scores);
    for (let k = 0; k < direction.length; k++) this.scores[k] += move * direction[k];
  }

  /** Of the last scenario: its density in the model over its density in the whole mixture. */
  private likelihoodRatio(): number {
    let mixture = 0;
    for (const { share, direction, distance } of this.plan.shifts) {
      mixture += distance === 0 ? share : share * exp(distance * (dot(direction, this.scores) - distance / 2));
    }
    return 1 / mixture;
  }
}
