import type { Grid } from "../../cells/grid";

/** Twelve synthetic years with one recession: default rate, its factor, GDP growth, unemployment and the short rate. */
const HISTORY: Grid = [
  ["default_rate", "factor", "growth", "unemployment", "short_rate"],
  [0.012, 0.55, 0.024, 0.045, 0.02],
  [0.009, 1.19, 0.031, 0.043, 0.025],
  [0.014, 0.2, 0.018, 0.044, 0.035],
  [0.026, -1.3, -0.004, 0.052, 0.03],
  [0.034, -2, -0.022, 0.068, 0.01],
  [0.021, -0.77, 0.015, 0.066, 0.005],
  [0.016, -0.11, 0.019, 0.06, 0.005],
  [0.011, 0.75, 0.026, 0.053, 0.01],
  [0.013, 0.37, 0.012, 0.05, 0.015],
  [0.008, 1.45, 0.033, 0.044, 0.015],
  [0.015, 0.04, 0.016, 0.046, 0.03],
  [0.018, -0.39, 0.009, 0.049, 0.025],
];

function columns(from: number, to = from + 1): Grid {
  return HISTORY.map((row) => row.slice(from, to));
}

export const EXAMPLE = {
  rates: columns(0),
  factor: columns(1),
  regressors: columns(2, 4),
  candidates: columns(2, 5),
};
