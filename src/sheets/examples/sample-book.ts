// Synthetic data: a small bank's book, its default history and its rating matrix.

const GRADES = ["A", "BBB", "BB", "B"];
const SECTORS = [
  { name: "Manufacturing", rho: 0.18 },
  { name: "Real estate", rho: 0.24 },
  { name: "Retail", rho: 0.14 },
  { name: "Services", rho: 0.12 },
];
const EXPOSURES = [
  1200, 2650, 430, 780, 950, 1840, 310, 560, 2210, 670, 1420, 240, 880, 3100, 520, 390, 1560, 720, 270, 1130, 640, 1980,
  460, 350, 1750, 590, 830, 210, 410, 1290, 980, 610, 2480, 370, 690, 1040, 540, 1630, 290, 760,
];
const LGDS = [0.45, 0.35, 0.55, 0.45, 0.4, 0.6, 0.25];

export const SAMPLE_MATRIX = [
  ["", ...GRADES, "D"],
  ["A", 0.93, 0.06, 0.007, 0.002, 0.001],
  ["BBB", 0.04, 0.89, 0.055, 0.011, 0.004],
  ["BB", 0.004, 0.07, 0.83, 0.081, 0.015],
  ["B", 0.001, 0.009, 0.09, 0.85, 0.05],
  ["D", 0, 0, 0, 0, 1],
];

/** Value per unit of exposure in each final state. */
export const SAMPLE_VALUES = [
  [...GRADES, "D"],
  [1.01, 1, 0.96, 0.9, 0.55],
];

export const SAMPLE_PORTFOLIO = [
  ["id", "sector", "grade", "ead", "pd", "lgd", "rho"],
  ...EXPOSURES.map((ead, loan) => {
    const sector = SECTORS[loan % SECTORS.length];
    const grade = (loan + Math.floor(loan / 5)) % GRADES.length;
    const pd = SAMPLE_MATRIX[grade + 1][GRADES.length + 1];
    return [`L${101 + loan}`, sector.name, GRADES[grade], ead, pd, LGDS[loan % LGDS.length], sector.rho];
  }),
];

export const SAMPLE_SECTORS = [
  ["", ...SECTORS.map(({ name }) => name)],
  [SECTORS[0].name, 1, 0.5, 0.6, 0.55],
  [SECTORS[1].name, 0.5, 1, 0.45, 0.4],
  [SECTORS[2].name, 0.6, 0.45, 1, 0.65],
  [SECTORS[3].name, 0.55, 0.4, 0.65, 1],
];

const DEFAULTS = [14, 9, 21, 58, 83, 37, 18, 11, 6, 8, 13, 29, 46, 17, 10];

export const SAMPLE_HISTORY = [
  ["year", "defaults", "obligors"],
  ...DEFAULTS.map((defaults, year) => [2005 + year, defaults, 1800 + 25 * year]),
];
