import { cos } from "./elementary";

export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The Gauss-Legendre rule on [-1, 1], nodes ascending, by Newton's method on the Legendre polynomial. */
export function gaussLegendre(order: number): Rule {
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let i = 0; i < order; i++) {
    let x = -cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [below, value] = [1, x];
      for (let k = 2; k <= order; k++) [below, value] = [value, ((2 * k - 1) * x * value - (k - 1) * below) / k];
      slope = (order * (x * value - below)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[i] = x;
    weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

export function applyRule({ nodes, weights }: Rule, f: (x: number) => number, lower: number, upper: number): number {
  const middle = (lower + upper) / 2;
  const half = (upper - lower) / 2;
  let total = 0;
  for (let i = 0; i < nodes.length; i++) total += weights[i] * f(middle + half * nodes[i]);
  return total * half;
}

const PANEL = gaussLegendre(10);
const MOST_HALVINGS = 2000;

/** The integral of a smooth function that keeps its sign, halving each panel until its halves agree with it. */
export function integrate(f: (x: number) => number, lower: number, upper: number, relativeTolerance = 1e-12): number {
  let total = applyRule(PANEL, f, lower, upper);
  const open = [{ from: lower, to: upper, area: total }];
  for (let count = 0; count < open.length; count++) {
    if (count > MOST_HALVINGS) throw new RangeError(`The integral over [${lower}, ${upper}] does not settle.`);
    const { from, to, area } = open[count];
    const middle = (from + to) / 2;
    const left = applyRule(PANEL, f, from, middle);
    const right = applyRule(PANEL, f, middle, to);
    const change = left + right - area;
    total += change;
    if (Math.abs(change) > relativeTolerance * Math.abs(total) + 1e-300) {
      open.push({ from, to: middle, area: left }, { from: middle, to, area: right });
    }
  }
  return total;
}
