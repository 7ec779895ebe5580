import { labelIn } from "../../cells/parse/cell";
import { pick, sum } from "../../engine/numerics/statistics";
import type { Grouping } from "../../engine/portfolio/simulation/inputs";
import { expectedLosses } from "../../engine/portfolio/simulation/risks";
import type { LoanTable } from "../book/loan-table";
import type { NamedBook } from "../book/simulation-book";
import type { Borrower, Borrowers, Contribution, LoanContributions, SimulationDetails } from "./details";
import type { SortedLoans } from "./run";

/** Groups of the sorted loans. Names are a JSON list, which crosses threads at once where a million strings would stall the page. */
export type NamedGroups = Grouping & { names: string };

/** Who holds the losses. */
export interface Holders {
  /** In the portfolio's order. */
  labels: Pick<LoanContributions, "rows" | "names" | "obligors" | "fullNames" | "isDefaulted">;
  loanOrder: Int32Array;
  /** In the sorted order. */
  exposure: Float64Array;
  el: Float64Array;
  obligors: NamedGroups;
  sectors: NamedGroups;
  /** Each obligor's first loan in the portfolio's order. */
  firstLoans: Int32Array;
  /** A JSON list of the loans' grades, if the portfolio has them. */
  grades?: string;
}

const TOP_OBLIGORS = 100;
const TOP_BORROWERS = 20;

export function totalsBy({ ofLoan, count }: Grouping, figures: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  for (let loan = 0; loan < ofLoan.length && count > 0; loan++) totals[ofLoan[loan]] += figures[loan];
  return totals;
}

/** UL is shared out in proportion to ES less EL, since contributions to VaR itself rest on too few scenarios. */
export function sharesOfUl(es: Float64Array, el: Float64Array, ul: number): Float64Array {
  const excesses = es.map((share, loan) => share - el[loan]);
  const total = sum(excesses);
  return excesses.map((excess) => (total === 0 ? 0 : (ul * excess) / total));
}

export function holdersOf(table: LoanTable, named: NamedBook, { book, loanOrder }: SortedLoans): Holders {
  const { loans } = named;
  const { obligorOfLoan, mode } = named.book;
  const names = named.obligorNames();
  const hasFullNames = table.has("name") && !table.claimsOn("obligor").includes(table.claimsOn("name")[0]);
  return {
    labels: {
      rows: Int32Array.from(table.rows),
      names: JSON.stringify(named.loanNames()),
      obligors: table.has("obligor")
        ? JSON.stringify(Array.from(obligorOfLoan, (obligor) => names[obligor]))
        : undefined,
      fullNames: hasFullNames ? JSON.stringify(loans.labels("name")) : undefined,
      isDefaulted: Uint8Array.from(obligorOfLoan, (obligor) =>
        Number(mode.kind === "default" && mode.pd[obligor] === 1),
      ),
    },
    firstLoans: Int32Array.from(names, (_, obligor) => loans.obligors.firstLoanOf(obligor)),
    grades: table.has("grade") ? JSON.stringify(table.peek(table.claimsOn("grade")[0]).map(labelIn)) : undefined,
    loanOrder,
    exposure: book.ead,
    el: expectedLosses(book),
    obligors: {
      ofLoan: loanOrder.map((loan) => obligorOfLoan[loan]),
      count: names.length,
      names: JSON.stringify(names),
    },
    sectors: {
      ofLoan: book.obligorOfLoan.map((obligor) => book.sector[obligor]),
      count: named.sectorNames.length,
      names: JSON.stringify(named.sectorNames),
    },
  };
}

/** Largest first, without sorting all the places. Those at -Infinity are left out. */
function placesOfLargest(values: Float64Array, most: number): number[] {
  const least = Math.max(values.toSorted().at(-most) ?? -Infinity, -Number.MAX_VALUE);
  return [...values.keys()]
    .filter((place) => values[place] >= least)
    .sort((a, b) => values[b] - values[a])
    .slice(0, most);
}

function largest(groups: NamedGroups, holders: Holders, shares: Float64Array, most: number): Contribution[] {
  const [exposure, el, es] = [holders.exposure, holders.el, shares].map((figures) => totalsBy(groups, figures));
  const names = JSON.parse(groups.names) as string[];
  return placesOfLargest(es, most).map((group) => ({
    name: names[group],
    exposure: exposure[group],
    el: el[group],
    es: es[group],
  }));
}

/** `shares` are each sorted loan's, of ES and of UL. */
function borrowersOf(holders: Holders, shares: { es: Float64Array; ul: Float64Array }): Borrowers {
  const { obligors, labels, firstLoans, grades } = holders;
  const [exposure, el, es, ul] = [holders.exposure, holders.el, shares.es, shares.ul].map((figures) =>
    totalsBy(obligors, figures),
  );
  const [ids, fullNames, gradeOfLoan] = [obligors.names, labels.fullNames, grades].map(
    (list) => JSON.parse(list ?? "[]") as string[],
  );
  const isDefaulted = (obligor: number): boolean => labels.isDefaulted?.[firstLoans[obligor]] === 1;
  const largestBy = (figures: Float64Array, inDefault: boolean): Borrower[] => {
    const ranked = figures.map((figure, obligor) => (isDefaulted(obligor) === inDefault ? figure : -Infinity));
    return placesOfLargest(ranked, TOP_BORROWERS).map((obligor) => ({
      name: ids[obligor],
      fullName: fullNames[firstLoans[obligor]] || undefined,
      grade: gradeOfLoan[firstLoans[obligor]] || undefined,
      exposure: exposure[obligor],
      el: el[obligor],
      es: es[obligor],
      ul: ul[obligor],
    }));
  };
  const inDefault = (figures: Float64Array): number => sum(figures.filter((_, obligor) => isDefaulted(obligor)));
  return {
    performing: largestBy(ul, false),
    defaulted: largestBy(el, true),
    inDefault: {
      obligors: firstLoans.filter((_, obligor) => isDefaulted(obligor)).length,
      loans: sum(labels.isDefaulted ?? []),
      exposure: inDefault(exposure),
      el: inDefault(el),
      ul: inDefault(ul),
      es: inDefault(es),
    },
  };
}

/** From each sorted loan's share of ES. */
export function contributionsOf(
  holders: Holders,
  shares: Float64Array,
  totalUl: number,
): Pick<SimulationDetails, "obligors" | "sectors" | "obligorCount" | "loans" | "loanCount" | "exposure" | "borrowers"> {
  const { labels, loanOrder, obligors, sectors } = holders;
  const placeOfLoan = new Int32Array(loanOrder.length);
  loanOrder.forEach((loan, place) => (placeOfLoan[loan] = place));
  const ulShares = sharesOfUl(shares, holders.el, totalUl);
  const [exposure, el, es, ul] = [holders.exposure, holders.el, shares, ulShares].map((figures) =>
    pick(figures, placeOfLoan),
  );
  return {
    obligors: largest(obligors, holders, shares, TOP_OBLIGORS),
    sectors: largest(sectors, holders, shares, sectors.count),
    borrowers: borrowersOf(holders, { es: shares, ul: ulShares }),
    obligorCount: obligors.count,
    loans: { ...labels, exposure, el, es, ul },
    loanCount: es.length,
    exposure: sum(holders.exposure),
  };
}
