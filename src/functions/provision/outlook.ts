// Each loan's chances of default over its life: from a transition matrix, from curves, or from its own PD.
import type { Cell } from "../../cells/grid";
import { EMPTY, labelIn, numberIn } from "../../cells/parse/cell";
import { PROBABILITY } from "../../cells/readers/domain";
import { findLabels } from "../../cells/table/join";
import { InputError, type Refusal } from "../../core/input-error";
import { quote } from "../../core/text";
import { covariance } from "../../engine/numerics/statistics";
import type { Scenario } from "../../engine/provision/ecl";
import { marginalPdsOfCurve } from "../../engine/provision/pd-curves";
import { baselCorrelations, type LoanBook } from "../book/loan-book";
import { BASEL } from "../book/parameters";
import { stagesOf } from "../book/terms";
import { unknownLabels } from "../book/unknown-labels";
import { namesDefault } from "./default-states";

export interface Outlook {
  /** Per loan; 1 for one that is in default. */
  oneYearPd: Float64Array;
  /** Each label's place on the scale, best first, in notches; NaN where it is empty or at fault. */
  ranksOf: (field: "grade" | "origination_grade") => Float64Array;
  /** Makes the function that gives a performing loan's probability of a first default in each of at least so many years. */
  marginals(
    rho: Float64Array,
    scenarios: readonly Scenario[],
    longest: number,
  ): (loan: number, years: number) => Float64Array;
}

/** The readable PDs of a column that only marks defaults. Its unit is in doubt only if a 1 or a 100 stands in it. */
function readablePds(book: LoanBook): Float64Array | undefined {
  const { table } = book;
  const read = (): Float64Array => table.numbersIn("pd", PROBABILITY, "missing");
  const whole = table.attempt(read);
  if (!(whole instanceof InputError)) return whole;
  const mayMarkDefault = (cell: Cell): boolean => [1, 100].includes(numberIn(cell) ?? NaN);
  const isNeeded = table.claimsOn("pd").some((column) => table.peek(column).some(mayMarkDefault));
  const pds = isNeeded ? table.attempt(() => table.reportingTo(raiseUnlessText, read)) : undefined;
  if (pds instanceof InputError) throw pds;
  const { en, ja } = whole.text;
  const note = {
    code: "column-unread",
    en: `Not every cell of the pd column can be read, and those that cannot mark no default. ${en}`,
    ja: `pd 列に読み取れないセルがあり、それらはデフォルトの判定に使いません。${ja}`,
  };
  book.note(note, "unused");
  return pds;
}

function raiseUnlessText(fault: InputError): void {
  if (fault.code !== "unreadable") throw fault;
}

/** What the book itself says of default, where a matrix or curves give the PDs. */
export interface OwnDefaults {
  /** NaN where there is none. */
  pdOf: (loan: number) => number;
  /** Whether a PD of 1 or stage 3 settles the loan's loss, so that it needs no grade. */
  isSettled: (loan: number) => boolean;
}

export const PD_MARKS_DEFAULT = {
  code: "pd-marks-default",
  en: "The loans' own PDs are used only to find defaults, which have a PD of 1.",
  ja: "債権の PD は、デフォルト（PD が 1）の判定にだけ使います。",
};

export function ownDefaults(book: LoanBook): OwnDefaults {
  const isColumn = book.table.has("pd") && book.options.pd === undefined;
  const pd = isColumn ? readablePds(book) : book.gives("pd") ? book.pd() : undefined;
  if (pd) book.note(PD_MARKS_DEFAULT);
  const inStageThree = book.inStageThree();
  return { pdOf: (loan) => pd?.[loan] ?? NaN, isSettled: (loan) => pd?.[loan] === 1 || inStageThree?.[loan] === true };
}

/** A column's labels. Only a loan whose loss is settled may have none. */
export function labelsUnlessSettled(book: LoanBook, field: "grade" | number, { isSettled }: OwnDefaults): string[] {
  const labels = book.table.labels(field, { required: false }).map(labelIn);
  labels.forEach((label, loan) => {
    if (label === "" && !isSettled(loan)) book.report(new InputError(book.placeOf(loan, field), EMPTY));
  });
  return labels;
}

export function asRanks(positions: ArrayLike<number>, rankOf = (position: number): number => position): Float64Array {
  return new Float64Array(positions).map((position) => (position < 0 ? NaN : rankOf(position)));
}

/** Most loans share their curve and correlation with many others. A book of PDs that all differ is not worth remembering. */
const MOST_REMEMBERED_CURVES = 10_000;

export function curveMarginals(
  keyOf: ArrayLike<number>,
  curveOf: (key: number) => readonly number[],
): Outlook["marginals"] {
  return (rho, scenarios) => {
    const known = new Map<number, { rho: number; marginal: Float64Array }>();
    return (loan, years) => {
      const key = keyOf[loan];
      const last = known.get(key);
      if (last?.rho === rho[loan] && last.marginal.length >= years) return last.marginal;
      const marginal = marginalPdsOfCurve(curveOf(key), rho[loan], scenarios, years);
      if (last ?? known.size < MOST_REMEMBERED_CURVES) known.set(key, { rho: rho[loan], marginal });
      return marginal;
    };
  };
}

const NO_SCALE: Refusal = {
  code: "missing",
  en: "Stages from origination_grade need the order of the grades. Give the master scale, a table of PD by grade, as lookup; or give a stage column.",
  ja: "origination_grade によるステージ判定には格付の序列が必要です。格付別 PD の表を lookup に指定するか、stage 列を用意してください。",
};

/** Places on the look-up table's scale. Without one, grades that are whole numbers count for themselves, if the higher are the riskier. */
export function ranksOnScale(book: LoanBook, field: "grade" | "origination_grade"): Float64Array {
  const labels = book.labels(field) ?? book.table.labelTexts(field);
  const lookup = book.lookupFor("pd");
  const scale = lookup?.scaleFor(book.table, (loan) => book.pd()[loan] < 1);
  if (!lookup || !scale) {
    const numbers = Float64Array.from(labels, (label) => (label === "" ? NaN : Number(label)));
    const areNumbered = numbers.every((value, loan) => Number.isInteger(value) || labels[loan] === "");
    const grades = book.labels("grade") ?? [];
    const graded = [...grades.keys()].filter((loan) => grades[loan] !== "");
    const pd = book.gives("pd") ? book.pd() : undefined;
    const rises =
      pd &&
      covariance(
        graded.map((loan) => Number(grades[loan])),
        graded.map((loan) => pd[loan]),
      ) > 0;
    if (areNumbered && rises && labels.every((label, loan) => label !== "" || field !== "grade" || pd[loan] === 1))
      return numbers;
    throw new InputError("lookup", NO_SCALE);
  }
  book.useLookup(lookup, "pd");
  const { ladders, rowOfLoan, grades } = scale;
  const distinct = [...new Set(labels)];
  const rungsOn = (ladder: readonly number[]): Map<string, number> => {
    const found = findLabels(
      distinct,
      ladder.map((row) => labelIn(grades[row])),
    );
    return new Map(distinct.map((label, at) => [label, found[at]]));
  };
  const rungs = new Map([...new Set(ladders)].map((ladder) => [ladder, rungsOn(ladder)]));
  const positions = labels.map((label, loan) => rungs.get(ladders[rowOfLoan[loan]])?.get(label) ?? -1);
  const fault = unknownLabels(
    labels.length,
    (loan) => (positions[loan] < 0 && rowOfLoan[loan] >= 0 && labels[loan] !== "" ? labels[loan] : undefined),
    (loan) => book.placeOf(loan, field),
    { en: "grade of the look-up table", ja: "対応表の格付" },
    { en: "Correct the spelling, or add it to that table.", ja: "綴りを直すか、対応表に追加してください。" },
  );
  if (fault) book.report(fault);
  return asRanks(positions);
}

/** A grade whose name says default, on a loan that neither a PD of 1 nor a stage puts there. With a PD of 0 it is refused. */
function checkDefaultGrades(book: LoanBook, pd: Float64Array): void {
  const [column] = book.table.claimsOn("grade");
  if (column === undefined) return;
  const grades = book.table.peek(column);
  const scale = [...new Set(grades)].map(labelIn);
  const named = new Set([...new Set(grades)].filter((grade) => namesDefault(labelIn(grade), scale)));
  const stages = stagesOf(book);
  const open = [...grades.keys()].filter(
    (loan) => named.has(grades[loan]) && pd[loan] < 1 && stages[loan] === undefined,
  );
  if (open.length === 0) return;
  const names = [...new Set(open.map((loan) => quote(labelIn(grades[loan]))))].join(", ");
  const text = {
    en: `Loans graded ${names} have a PD below 1, so they are not in default here. If they are, give them a PD of 1 or stage 3.`,
    ja: `格付 ${names} の債権は PD が 1 未満のため、デフォルト扱いになりません。デフォルトなら PD を 1 またはステージを 3 にしてください。`,
  };
  const riskless = open.find((loan) => pd[loan] === 0);
  if (riskless === undefined) book.note({ code: "default-grade-performs", ...text });
  else book.report(new InputError(book.placeOf(riskless, book.sourced("pd").key), { code: "mismatch", ...text }));
}

/** Each loan's PD holds every year. */
export function ownOutlook(book: LoanBook): Outlook {
  const pd = book.pd();
  book.note({
    code: "pd-every-year",
    en: "Each loan's PD holds every year, and a PD of 1 counts as default.",
    ja: "各債権の PD が毎年続くものとし、PD が 1 の債権をデフォルトとみなします。",
  });
  checkDefaultGrades(book, pd);
  return {
    oneYearPd: pd,
    ranksOf: (field) => ranksOnScale(book, field),
    marginals: curveMarginals(pd, (value) => [value]),
  };
}

const NO_RHO: Refusal = {
  code: "missing",
  en: 'Scenarios need an asset correlation. Add an option such as "rho=0.12", or a rho column.',
  ja: 'シナリオには資産相関が必要です。"rho=0.12" のようにオプションを追加するか、rho 列を用意してください。',
};

/** How far a factor moves each loan's PD. The option goes ahead of a column, which may be there for capital. */
export function scenarioCorrelations(book: LoanBook, { oneYearPd }: Outlook): Float64Array {
  const { rho } = book.options;
  if (!book.gives("rho")) throw new InputError({ argument: "options", field: "rho" }, NO_RHO);
  if (typeof rho !== "number" && rho !== BASEL) return book.rho();
  if (book.table.has("rho")) {
    const note = {
      code: "column-unused",
      en: "The rho column is not used, as the option gives it.",
      ja: "オプションで指定されているため、rho 列は使われません。",
    };
    book.note(note, "unused");
  }
  return rho === BASEL
    ? baselCorrelations(book.gives("pd") ? book.pd() : oneYearPd)
    : new Float64Array(book.count).fill(rho);
}
