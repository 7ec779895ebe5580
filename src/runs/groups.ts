import { bestFirst } from "../functions/shared/rating-order";
import type { LoanContributions } from "../functions/simulation/details";

/** A column that sorts the loans into groups, such as a sector, a branch or a product. */
export interface LabelColumn {
  header: string;
  role?: string;
  names: string[];
  /** Each row's position in `names`. */
  codes: Uint16Array;
}

export interface Figures {
  /** "" for the loans whose cell is empty. */
  name: string;
  exposure: number;
  el: number;
  ul: number;
  es: number;
}

/** The loans' contributions, totalled by the values of one column. */
export interface GroupTable extends Pick<LabelColumn, "header" | "role"> {
  rows: Figures[];
}

/** Every loan of a run, with its labels by row of the data. */
export interface Loans extends LoanContributions {
  labels: LabelColumn[];
}

const AMOUNTS = ["exposure", "el", "ul", "es"] as const;

export function totalOf(name: string, rows: readonly Figures[]): Figures {
  const total = { name, exposure: 0, el: 0, ul: 0, es: 0 };
  for (const row of rows) for (const amount of AMOUNTS) total[amount] += row[amount];
  return total;
}

/** Agency grades and numbered grades in their own order, and any others by their rate of expected loss. */
function inGradeOrder(grades: Figures[]): Figures[] {
  const stems = new Set(grades.map(({ name }) => /^(\D*)\d/.exec(name.normalize("NFKC"))?.[1]));
  const rate = ({ el, exposure }: Figures): number => el / exposure || 0;
  if (stems.size === 1 && !stems.has(undefined))
    return grades.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const byRate = grades.toSorted((a, b) => rate(a) - rate(b));
  return bestFirst(
    byRate.map(({ name }) => name),
    "grade",
  ).map((position) => byRate[position]);
}

/** Grades from the best down, and other groups with the largest ES first. A column that hardly groups has no table. */
export function groupTables(loans: Loans): GroupTable[] {
  return loans.labels.flatMap(({ header, role, names, codes }) => {
    const groups = new Map<number, Figures>();
    loans.rows.forEach((row, loan) => {
      let group = groups.get(codes[row]);
      if (!group) groups.set(codes[row], (group = totalOf(names[codes[row]], [])));
      group.exposure += loans.exposure[loan];
      group.el += loans.el[loan];
      group.ul += loans.ul[loan];
      group.es += loans.es[loan];
    });
    if (!role && (groups.size < 2 || groups.size > loans.rows.length / 2)) return [];
    const rows = [...groups.values()];
    return [{ header, role, rows: role === "grade" ? inGradeOrder(rows) : rows.sort((a, b) => b.es - a.es) }];
  });
}
