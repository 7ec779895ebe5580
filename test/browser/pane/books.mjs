// Synthetic data for the pane's tests, benchmark and screenshots.
import { gradedPortfolio } from "../../bench/portfolios.mjs";

export const SECTORS = [
  ["", "Manufacturing", "Real estate", "Retail", "Services", "Transport"],
  ["Manufacturing", 1, 0.5, 0.6, 0.55, 0.7],
  ["Real estate", 0.5, 1, 0.45, 0.4, 0.35],
  ["Retail", 0.6, 0.45, 1, 0.65, 0.5],
  ["Services", 0.55, 0.4, 0.65, 1, 0.5],
  ["Transport", 0.7, 0.35, 0.5, 0.5, 1],
];

/** Sectors by their position, in unequal shares. */
const MIX = [1, 2, 1, 3, 2, 4, 1, 5, 2, 3, 1];

/** Under headers that an analyst might use, with exposures in thousands. */
export function loanBook(count) {
  const loans = gradedPortfolio("b", count).map(({ ead, pd, lgd, rho }, loan) => {
    const sector = SECTORS[0][MIX[loan % MIX.length]];
    return [`L${10_001 + loan}`, sector, Math.round(ead / 10) / 100, pd, lgd, rho];
  });
  return [["Loan ID", "Industry", "Exposure", "PD", "LGD", "Asset correlation"], ...loans];
}

export function asCsv(rows, delimiter = ",") {
  return rows.map((row) => row.join(delimiter)).join("\r\n");
}
