// A loan's terms, which provisions and risk weights need: its life, rate, repayment, stage and Basel class.
import type { Cell } from "../../cells/grid";
import { labelIn } from "../../cells/parse/cell";
import { normalizeName } from "../../cells/parse/spelling";
import { currencyIn, magnitudeIn } from "../../cells/parse/units";
import { says } from "../../cells/parse/words";
import { InputError, type Place } from "../../core/input-error";
import { formatNumber, quote } from "../../core/text";
import { maximum } from "../../engine/numerics/statistics";
import { REPAYMENTS, type Repayment, type Stage } from "../../engine/provision/ecl";
import { EXPOSURE_CLASSES, type ExposureClass } from "../../engine/regulatory/basel";
import { IN_MILLIONS } from "../shared/basel-parameters";
import { LOAN_DOMAINS, type BookField } from "./fields";
import type { LoanBook } from "./loan-book";
import { isValueForAll } from "./loan-table";
import { holdsDates, yearsToDates } from "./maturity";

/** The field whose column tells the loans' lives, if any does. Either may hold years or dates. */
export function lifeField({ table }: LoanBook): "years" | "maturity" | undefined {
  if (table.isStated("maturity")) return "maturity";
  return table.has("years") ? "years" : table.has("maturity") ? "maturity" : undefined;
}

export function givesYears(book: LoanBook): boolean {
  return lifeField(book) !== undefined || book.options.years !== undefined;
}

/** Years to maturity: 0 for a loan that is past it, and NaN for one that has none, unless the option `life` is given. */
export function yearsOf(book: LoanBook): Float64Array {
  const { table, options } = book;
  return book.once("years", () => {
    if (options.years !== undefined && options.maturity !== undefined) {
      throw new InputError("options", {
        code: "ambiguous",
        en: "Both years and maturity give the loans' lives. Remove one.",
        ja: "years と maturity の両方が残存期間を指定しています。一方を削除してください。",
      });
    }
    const field = lifeField(book) ?? "years";
    const years =
      book.numberForAll("years") ??
      (holdsDates(table, field) ? yearsToDates(book, field) : table.numbersIn(field, LOAN_DOMAINS.years, "missing"));
    return years.map((left) => (left > 0 ? left : (options.life ?? Math.max(left, 0))));
  });
}

/** Few loans pay more, while many pay under 1% and are listed in percent without saying so. */
export const HIGHEST_USUAL_RATE = 0.4;

function noteHighRates(book: LoanBook, rates: Float64Array): void {
  const { table } = book;
  const highest = maximum(rates);
  if (!(highest > HIGHEST_USUAL_RATE) || table.table.unitOf(table.columnOf("rate"))) return;
  const shown = formatNumber(100 * highest);
  const advice = table.advice(`rate=${table.headerOf("rate")} (%)`);
  book.note({
    code: "high-rate",
    en: `Rates are read as fractions, and reach ${shown}%. If they are in percent, ${advice.en}.`,
    ja: `金利は小数として読み取っており、最大 ${shown}% になります。パーセント単位なら、${advice.ja}。`,
  });
}

/** Effective annual interest rates; undefined if nothing gives them. */
export function ratesOf(book: LoanBook): Float64Array | undefined {
  const forAll = book.numberForAll("rate");
  if (forAll ?? !book.table.has("rate")) return forAll;
  const rates = book.table.numbersIn("rate", LOAN_DOMAINS.rate);
  noteHighRates(book, rates);
  return rates;
}

/** Annual sales in millions of euros; 0 where there is no figure. */
export function salesOf({ table }: LoanBook): Float64Array | undefined {
  if (!table.has("sales")) return undefined;
  const header = table.headerOf("sales");
  if ((magnitudeIn(header) ?? 1e6) !== 1e6 || (currencyIn(header)?.key ?? "euro") !== "euro")
    throw new InputError({ argument: table.argument, field: "sales" }, { code: "mismatch", ...IN_MILLIONS });
  return table.numbersIn("sales", LOAN_DOMAINS.sales, "missing").map((sales) => sales || 0);
}

/** A column of words, each different one parsed once; undefined where a cell is empty. It is empty if nothing gives them. */
function parsed<T>(book: LoanBook, field: BookField, parse: (cell: Cell, place: Place) => T): (T | undefined)[] {
  const { table, options } = book;
  const option = options[field];
  if (typeof option === "string" && isValueForAll(field, option)) {
    book.checkOption(field);
    return new Array<T>(book.count).fill(parse(option, { argument: "options", field }));
  }
  if (!table.has(field)) return [];
  // Excel sends an empty cell as 0.
  const known = new Map<Cell, T | undefined>([
    [null, undefined],
    [0, undefined],
  ]);
  return table.labels(field, { required: false }).map((cell, loan) => {
    if (!known.has(cell)) known.set(cell, parse(cell, table.placeOf(loan, field)));
    return known.get(cell);
  });
}

function repaymentIn(cell: Cell, place: Place): Repayment {
  const found = REPAYMENTS.find((name) => says(cell, name));
  if (found) return found;
  const given = quote(labelIn(cell));
  const known = REPAYMENTS.join(", ");
  throw new InputError(place, {
    code: "unreadable",
    en: `${given} is not a kind of repayment. Use one of: ${known}.`,
    ja: `${given} という返済方法はありません。次のいずれかを指定してください: ${known}（一括、元金均等、元利均等）。`,
  });
}

function stageIn(cell: Cell, place: Place): Stage {
  const stage = /^(?:stage|s|ステージ)? ?([123])$/i.exec(labelIn(cell).normalize("NFKC"))?.[1];
  if (stage) return Number(stage) as Stage;
  throw new InputError(place, {
    code: "unreadable",
    en: `${quote(labelIn(cell))} is not a stage. Enter 1, 2 or 3, or leave it empty for the stage that the grades give.`,
    ja: `${quote(labelIn(cell))} というステージはありません。1、2、3 のいずれかを入力するか、格付から判定する場合は空欄にしてください。`,
  });
}

function classIn(cell: Cell, place: Place): ExposureClass {
  const found = EXPOSURE_CLASSES.find((name) => name === normalizeName(labelIn(cell)));
  if (found) return found;
  const given = quote(labelIn(cell));
  const known = EXPOSURE_CLASSES.join(", ");
  throw new InputError(place, {
    code: "unreadable",
    en: `${given} is not an exposure class. Give the argument class, or use one of: ${known}.`,
    ja: `${given} というエクスポージャー区分はありません。引数 class か、次のいずれかを指定してください: ${known}。`,
  });
}

export function repaymentsOf(book: LoanBook): (Repayment | undefined)[] {
  return parsed(book, "repayment", repaymentIn);
}

export function parseStages(book: LoanBook): (Stage | undefined)[] {
  return parsed(book, "stage", stageIn);
}

/** For a function whose result follows the stages. */
export function stagesOf(book: LoanBook): (Stage | undefined)[] {
  return book.once("stage", () => parseStages(book));
}

export function classesOf(book: LoanBook): (ExposureClass | undefined)[] {
  return parsed(book, "class", classIn);
}
