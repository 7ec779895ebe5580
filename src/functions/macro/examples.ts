import type { Grid } from "../../cells/grid";

/** Twelve synthetic years with one recession: default rate, its factor, GDP growth, unemployment and the short rate. */
const HISTORY: Grid = [
  ["default_rate", "factor", "growth", "unemployment", "short_rate"],
  [0.012, 0.54, 0.024, 0.045, 0.02],
  [0.009, 1.17, 0.031, 0.043, 0.025],
  [0.014, 0.19, 0.018, 0.044, 0.035],
  [0.026, -1.28, -0.004, 0.052, 0.03],
  [0.034, -1.97, -0.022, 0.068, 0.01],
  [0.021, -0.76, 0.015, 0.066, 0.005],
  [0.016, -0.11, 0.019, 0.06, 0.005],
  [0.011, 0.74, 0.026, 0.053, 0.01],
  [0.013, 0.36, 0.012, 0.05, 0.015],
  [0.008, 1.42, 0.033, 0.044, 0.015],
  [0.015, 0.04, 0.016, 0.046, 0.03],
  [0.018, -0.38, 0.009, 0.049, 0.025],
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
