import { count } from "../../core/format";
import type { Text } from "../../core/text";
import type { Borrower } from "../../functions/simulation/details";
import type { Headline } from "../../runs/finished-run";
import { totalOf } from "../../runs/groups";
import type { Money } from "../../runs/money";
import { headlineOf, topBorrowers, type Simulation } from "../../runs/simulation";
import { borrowerName } from "../../runs/wording";
import type { Content, Section, Words } from "../layout/content";
import { tableOfRows } from "../layout/rows";
import { amounts, BORROWER, EXPOSURE, GRADE, others, SHARE, SHARE_OF_UL, TOTAL } from "./columns";

/** Borrowers by one measure, of which only the largest are known. */
export interface Ranking {
  heading: Text;
  measure: "ul" | "el";
  largest: readonly Borrower[];
  /** How many there are, and what they all add up to. */
  obligors: number;
  total: Headline;
  /** The whole book's figure, of which each has a share. */
  whole: number;
}

/** By UL, and apart from them by EL those that are in default. */
export function rankingsOf(run: Simulation): Ranking[] {
  const { borrowers, obligorCount } = run.details;
  const book = headlineOf(run);
  const { inDefault = { obligors: 0, exposure: 0, el: 0, ul: 0, es: 0 }, defaulted = [] } = borrowers ?? {};
  const performing: Ranking = {
    heading: { en: "Borrowers that add most to UL", ja: "UL への寄与が大きい債務者" },
    measure: "ul",
    largest: topBorrowers(run),
    obligors: obligorCount - inDefault.obligors,
    total: { ...book, exposure: book.exposure - inDefault.exposure, ul: book.ul - inDefault.ul },
    whole: book.ul,
  };
  const heading = { en: "Borrowers already in default", ja: "デフォルト済みの債務者" };
  const apart: Ranking = {
    heading,
    measure: "el",
    largest: defaulted,
    obligors: inDefault.obligors,
    total: inDefault,
    whole: book.el,
  };
  return [performing, apart].filter(({ obligors }) => obligors > 0);
}

/** At most `most` rows and their total. All other borrowers share the last row. */
export function rankingSection(
  { heading, measure, largest, obligors, total, whole }: Ranking,
  money: Money,
  most = Infinity,
): Section {
  const shown = obligors <= Math.min(most, largest.length) ? largest : largest.slice(0, most - 1);
  const listed = totalOf("", shown);
  const cellsOf = (label: Words, grade: string | undefined, exposure: number, figure: number): Content[] => [
    label,
    grade ?? null,
    Number.isNaN(exposure) ? null : money.of(exposure),
    money.of(figure),
    whole ? figure / whole : null,
  ];
  const rest = cellsOf(
    others(count(obligors - shown.length)),
    undefined,
    total.exposure - listed.exposure,
    total[measure] - listed[measure],
  );
  const table = tableOfRows(
    [
      { header: BORROWER },
      { header: largest.some(({ grade }) => grade) ? GRADE : null, align: "right" },
      ...amounts(money, EXPOSURE, measure.toUpperCase()),
      { header: measure === "ul" ? SHARE_OF_UL : { en: "% of EL", ja: "EL 比" }, numberFormat: SHARE },
    ],
    [
      ...shown.map((borrower) =>
        cellsOf(borrowerName(borrower, largest), borrower.grade, borrower.exposure, borrower[measure]),
      ),
      ...(shown.length < obligors ? [rest] : []),
      { cells: cellsOf(TOTAL, undefined, total.exposure, total[measure]), style: "total" },
    ],
    { labelColumns: 2 },
  );
  return { heading, parts: [table] };
}
