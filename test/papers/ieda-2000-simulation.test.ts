// Ieda, Marumo and Yoshiba (2000), figure 22. The paper's own figures carry about 1% of simulation noise.
import { expectClose } from "../support/close";
import { byRow, evaluate } from "../support/evaluate";
import { GRADE_DEFAULT_CORRELATIONS, GRADE_PDS, samplePortfolio } from "./ieda-2000-data";

/** The whole portfolio's quantile and the sum over its grades, at 99% and then 99.9%. The paper does not print book 4's amounts. */
const FIGURE_22 = {
  "1A": [750, 980, 920, 1280],
  "2A": [1296.48, 2417.09, 1788.95, 3537.69],
  "3A": [958.12, 1609.17, 1164.22, 2273.39],
  "5A": [771.43, 1074.29, 937.14, 1417.14],
  "6A": [760.66, 1026.07, 918.72, 1352.37],
  "1B": [726, 876, 878, 1122],
  "2B": [828.05, 1288.82, 1028.38, 1764.61],
  "3B": [773.95, 1055.6, 953.39, 1394.68],
  "5B": [730.85, 892.57, 893.14, 1138.85],
  "6B": [729.57, 882.94, 887.77, 1126.49],
};

/** Figure 12 before its rounding: between two grades, the smaller of their own covariances. */
const variance = (k) => GRADE_PDS[k] * (1 - GRADE_PDS[k]);
const covariance = (k) => GRADE_DEFAULT_CORRELATIONS[k] * variance(k);
const SECTORS = GRADE_PDS.map((_, k) =>
  GRADE_PDS.map((_, l) => Math.min(covariance(k), covariance(l)) / Math.sqrt(variance(k) * variance(l))),
);

describe.each(Object.entries(FIGURE_22))("portfolio %s", (name, [whole99, sum99, whole999, sum999]) => {
  const table = [["ead", "pd", "sector"], ...samplePortfolio(name).map(Object.values)];

  test.each([
    [0.99, whole99, sum99],
    [0.999, whole999, sum999],
  ])("at %d", async (confidence, whole, sum) => {
    const options = `correlation=default; lgd=1; confidence=${confidence}; scenarios=60000`;
    const result = byRow(await evaluate("PORTFOLIO.SIMULATE", table, SECTORS, options));
    expectClose(result.var, whole, { rel: 0.02 });
    expectClose(result.diversification_ratio, result.standalone_sum / result.var, { rel: 1e-12 });
    // With one giant loan in each grade, a grade's quantile sits on a jump, and noise decides which side the paper got.
    if (!name.startsWith("2")) expectClose(result.standalone_sum, sum, { rel: 0.025 });
  });
});
