import { cos } from "../numerics/elementary";
import { groupRows, membersOf, pick } from "./groups";
import type { Lots, Risks } from "./lots";

/** How many cumulants of the loss are kept, and so how many powers of the amounts. */
export const ORDERS = 10;

const CELL = { intercept: 0.5, slope: 0.0625 };
/** The factor values that matter, and how fast a conditional PD's logarithm changes with its distance there. */
const [FACTOR_REACH, GROWTH] = [4, 4];
const INTERPOLATION_ERROR = 1e-8;

/** Chebyshev interpolation over the range of some values. */
class Axis {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  private readonly barycentric: Float64Array;

  constructor(values: Float64Array, growth: number) {
    let [lowest, highest] = [Infinity, -Infinity];
    for (let i = 0; i < values.length; i++) {
      lowest = Math.min(lowest, values[i]);
      highest = Math.max(highest, values[i]);
    }
    const half = (highest - lowest) / 2;
    let order = 1;
    for (let error = growth * half; error > INTERPOLATION_ERROR; error *= (growth * half) / (2 * order)) order++;
    const cosines = Float64Array.from({ length: order }, (_, j) => cos((Math.PI * (j + 0.5)) / order));
    this.nodes = cosines.map((cosine) => lowest + half * (1 + cosine));
    this.barycentric = cosines.map((cosine, j) => (j % 2 ? -1 : 1) * Math.sqrt(1 - cosine * cosine));
    this.weights = new Float64Array(order);
  }

  /** Sets `weights` to each node's share in the value. */
  weigh(value: number): void {
    const { nodes, weights, barycentric } = this;
    let total = 0;
    for (let j = 0; j < nodes.length; j++) total += weights[j] = barycentric[j] / (value - nodes[j] || 1e-200);
    for (let j = 0; j < nodes.length; j++) weights[j] /= total;
  }
}

/** Lots of nearby risk, and the points from `first` on that stand for them. Without axes, the points are their own. */
interface Cell {
  members: Int32Array;
  first: number;
  pointOf: Int32Array;
  axes?: [Axis, Axis];
}

/**
 * A few hundred risks that stand for any number of lots. Whatever is smooth in a loan's PD and correlation is computed
 * at these points alone, so a million different PDs cost no more than a few grades.
 */
export class RiskPoints implements Risks {
  readonly intercepts: Float64Array;
  readonly slopes: Float64Array;
  /** For each point, the sums of (amount / scale) to the powers 1 to ORDERS over the loans that it stands for. */
  readonly powerSums: Float64Array;
  private readonly cells: Cell[] = [];

  constructor(
    lots: Lots,
    readonly scale: number,
  ) {
    const intercepts: number[] = [];
    const slopes: number[] = [];
    const corners = [
      lots.intercepts.map((intercept) => Math.floor(intercept / CELL.intercept)),
      lots.slopes.map((slope) => Math.floor(slope / CELL.slope)),
    ];
    for (const members of membersOf(groupRows(corners))) {
      const own = [pick(lots.intercepts, members), pick(lots.slopes, members)];
      const { groupOf, firsts } = groupRows(own);
      const cell: Cell = { members, first: intercepts.length, pointOf: groupOf };
      const axes: [Axis, Axis] | undefined =
        firsts.length > ORDERS ? [new Axis(own[0], GROWTH), new Axis(own[1], GROWTH * FACTOR_REACH)] : undefined;
      if (axes && axes[0].nodes.length * axes[1].nodes.length < firsts.length) {
        cell.axes = axes;
        for (const intercept of axes[0].nodes) intercepts.push(...axes[1].nodes.map(() => intercept));
        axes[0].nodes.forEach(() => slopes.push(...axes[1].nodes));
      } else {
        intercepts.push(...pick(own[0], firsts));
        slopes.push(...pick(own[1], firsts));
      }
      this.cells.push(cell);
    }
    this.intercepts = Float64Array.from(intercepts);
    this.slopes = Float64Array.from(slopes);
    const sums = (this.powerSums = new Float64Array(intercepts.length * ORDERS));
    this.forEachShare(lots, (lot, point, share) => {
      const size = lots.amounts[lot] / scale;
      let term = share * lots.counts[lot];
      for (let k = 0; k < ORDERS; k++) sums[point * ORDERS + k] += term *= size;
    });
  }

  /** For each lot, the polynomial in amount / scale whose `terms` coefficients are given at each point. */
  atLots(lots: Lots, coefficients: Float64Array, terms: number): Float64Array {
    const values = new Float64Array(lots.amounts.length);
    this.forEachShare(lots, (lot, point, share) => {
      const size = lots.amounts[lot] / this.scale;
      let value = 0;
      for (let k = terms - 1; k >= 0; k--) value = value * size + coefficients[point * terms + k];
      values[lot] += share * value;
    });
    return values;
  }

  private forEachShare(lots: Lots, visit: (lot: number, point: number, share: number) => void): void {
    for (const { members, first, pointOf, axes } of this.cells) {
      for (let m = 0; m < members.length; m++) {
        const lot = members[m];
        if (!axes) {
          visit(lot, first + pointOf[m], 1);
          continue;
        }
        axes[0].weigh(lots.intercepts[lot]);
        axes[1].weigh(lots.slopes[lot]);
        const down = axes[0].weights;
        const across = axes[1].weights;
        let point = first;
        for (let i = 0; i < down.length; i++) {
          for (let j = 0; j < across.length; j++) visit(lot, point++, down[i] * across[j]);
        }
      }
    }
  }
}
