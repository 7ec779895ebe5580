import { dot } from "../../numerics/statistics";
import { thresholdScale } from "./copula";

/** Independent standard normals set a scenario: one per column of the root, then one for the t copula's scale. */
export interface ScoreSpace {
  root: Float64Array[];
  dof: number | undefined;
}

export function dimensionOf({ root, dof }: ScoreSpace): number {
  return root[0].length + Number(dof !== undefined);
}

export function factorsAt(
  { root }: ScoreSpace,
  scores: Float64Array,
  factors: Float64Array = new Float64Array(root.length),
): Float64Array {
  for (let factor = 0; factor < root.length; factor++) factors[factor] = dot(root[factor], scores);
  return factors;
}

export function scaleAt({ dof }: ScoreSpace, lastScore: number): number {
  return dof === undefined ? 1 : thresholdScale(lastScore, dof);
}
