import { inLikelyOrder, isKnownScale } from "../functions/shared/rating-order";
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
  /** The part of EL that is on loans in default. Runs that release 0.2 stored lack it. */
  defaultedEl?: number;
}

/** The loans' contributions, totalled by the values of one column. */
export interface GroupTable extends Pick<LabelColumn, "header" | "role"> {
  rows: Figures[];
}

/** Every loan of a run, with its labels by row of the data. */
export interface Loans extends LoanContributions {
  labels: LabelColumn[];
}

const AMOUNTS = ["exposure", "el", "ul", "es", "defaultedEl"] as const;

export function totalOf(name: string, rows: readonly Figures[]): Required<Figures> {
  const total = { name, exposure: 0, el: 0, ul: 0, es: 0, defaultedEl: 0 };
  for (const row of rows) for (const amount of AMOUNTS) total[amount] += row[amount] ?? 0;
  return total;
}

/** Agency grades, classes of debtors and numbered grades in their own order, and any others by their rate of expected loss. */
export function inGradeOrder<Group extends Pick<Figures, "name" | "exposure" | "el">>(grades: Group[]): Group[] {
  const stems = new Set(grades.map(({ name }) => /^(\D*)\d/.exec(name.normalize("NFKC"))?.[1]));
  const rate = ({ el, exposure }: Group): number => el / exposure || 0;
  if (stems.size === 1 && !stems.has(undefined))
    return grades.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const names = grades.map(({ name }) => name);
  if (!isKnownScale(names)) return grades.toSorted((a, b) => rate(a) - rate(b));
  const order = inLikelyOrder(names);
  return grades.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
}

/** Grades from the best down, and other groups with the largest UL first. A column that hardly groups has no table. */
export function groupTables(loans: Loans): GroupTable[] {
  return loans.labels.flatMap(({ header, role, names, codes }) => {
    const groups = new Map<number, Required<Figures>>();
    loans.rows.forEach((row, loan) => {
      let group = groups.get(codes[row]);
      if (!group) groups.set(codes[row], (group = totalOf(names[codes[row]], [])));
      group.exposure += loans.exposure[loan];
      group.el += loans.el[loan];
      group.ul += loans.ul[loan];
      group.es += loans.es[loan];
      if (loans.isDefaulted?.[loan]) group.defaultedEl += loans.el[loan];
    });
    if (!role && (groups.size < 2 || groups.size > loans.rows.length / 2)) return [];
    const rows = [...groups.values()];
    return [{ header, role, rows: role === "grade" ? inGradeOrder(rows) : rows.sort((a, b) => b.ul - a.ul) }];
  });
}
