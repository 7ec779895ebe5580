// The sample portfolios of Ieda, Marumo and Yoshiba (2000), IMES Discussion Paper 2000-J-5. Amounts are in 100 million yen.

/** Figure 8: the PD of grades 1 to 7. */
export const GRADE_PDS = [0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/** Figure 9: the default correlation within each grade. */
export const GRADE_DEFAULT_CORRELATIONS = [0.001, 0.005, 0.01, 0.01, 0.015, 0.017, 0.02];

const FIGURE_12 = [
  [0.001],
  [0.0004, 0.005],
  [0.0003, 0.0035, 0.01],
  [0.0002, 0.0025, 0.0071, 0.01],
  [0.0001, 0.0016, 0.0046, 0.0064, 0.015],
  [0.0001, 0.0012, 0.0033, 0.0047, 0.0109, 0.017],
  [0.0001, 0.0009, 0.0025, 0.0035, 0.0082, 0.0127, 0.02],
];

/** Figure 12: default correlations between grades, as a full matrix. */
export const DEFAULT_CORRELATION_MATRIX = FIGURE_12.map((_, k) =>
  FIGURE_12.map((_, l) => FIGURE_12[Math.max(k, l)][Math.min(k, l)]),
);

const LOANS = { a: 100, b: 500, c: 1000 };
const TOTAL = 1000;

/** Figure 10: the relative size of loan `i` of `n`. */
const SHAPES = {
  1: () => 1,
  2: (i) => (i === 0 ? 100 : 1),
  3: (i, n) => (i < n / 10 ? 100 : 1),
  // The paper drew these at random and does not print them; these are the exponential's evenly spaced quantiles.
  4: (i, n) => -Math.log(1 - (i + 0.5) / n),
  // The printed amounts are 1 : 5 : 10, though the label says otherwise.
  5: (i, n) => (i < n / 2 ? 1 : i < (9 * n) / 10 ? 5 : 10),
  6: (i, n) => 1.5 ** Math.floor((5 * i) / n),
};

/** Figure 10: the exposures of sub-portfolio "1a" to "6c", which add up to 1,000. */
export function subPortfolio(name) {
  const n = LOANS[name[1].toLowerCase()];
  const sizes = Array.from({ length: n }, (_, i) => SHAPES[name[0]](i, n));
  const total = sizes.reduce((a, b) => a + b);
  return sizes.map((size) => (TOTAL * size) / total);
}

/** Figure 11: sample portfolio "1A" to "6B", the same sub-portfolio in each of the seven grades. */
export function samplePortfolio(name) {
  return GRADE_PDS.flatMap((pd, k) => subPortfolio(name).map((ead) => ({ ead, pd, grade: k + 1 })));
}
