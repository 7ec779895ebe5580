// What an extract says of itself: its date, its unit and its currency.
import { isBlank, type Grid } from "../cells/grid";
import { labelIn } from "../cells/parse/cell";
import { currencyIn, magnitudeIn } from "../cells/parse/units";
import { says } from "../cells/parse/words";
import { HEAD_ROWS } from "../cells/table/block";
import { rangeOf } from "../cells/table/range";
import { InputError } from "../core/input-error";
import { LoanTable } from "../functions/book/loan-table";
import { statedAsOf } from "../functions/book/maturity";
import { findAnalysis } from "../models/analyses";
import { columnNamed, findHeader } from "../models/mapping";
import type { Model, ReportOptions } from "../models/schema";

export interface ExtractFacts {
  /** A serial day. */
  asOf?: number;
  money: Pick<ReportOptions, "dataUnit" | "currency">;
}

/** What follows a word such as "Unit" or "Currency", or else what stands in brackets at the end. */
const IN_TITLE =
  /(?:単位|通貨|\b(?:units?|currency|amounts in|figures in)\b)\s*:?\s*([^)\]】]+)|[([【]([^)\]】]+)[)\]】]\s*$/i;
/** A currency that the lexicon lacks, as in "thousands of Swiss francs". */
const AFTER_MAGNITUDE = /(?:thousands|millions|billions) of ([\p{L} ]+)/iu;

/** The unit and the currency that the exposure's header states, or else a title above it. */
function statedMoney(header: string, titles: Grid): ExtractFacts["money"] {
  const phrases = [header, ...titles.flat().map(labelIn).reverse()].map((text) => {
    const [, named, bracketed] = IN_TITLE.exec(text.normalize("NFKC")) ?? [];
    return named ?? bracketed ?? "";
  });
  const sizes = phrases.flatMap((words) => magnitudeIn(`(${words})`) ?? []);
  // A title that names a currency alone leaves the magnitude to another line.
  const dataUnit = magnitudeIn(`(${phrases[0]})`) ?? sizes.find((size) => size > 1) ?? sizes.at(0);
  const currency = phrases
    .map((words) => currencyIn(words)?.text ?? AFTER_MAGNITUDE.exec(words)?.[1].trim())
    .find(Boolean);
  return { ...(dataUnit && { dataUnit }), ...(currency && { currency }) };
}

/** To read a million rows again for one date would take seconds. The top will do, and any row that has another date. */
function rowsThatDate(grid: Grid, headerRow: number): Grid {
  const top = grid.slice(0, HEAD_ROWS);
  const column = grid[headerRow].findIndex((header) => says(header, "asOf"));
  if (column < 0) return top;
  const seen = new Set(top.map((row) => row[column]));
  const other = grid.find((row) => !isBlank(row[column]) && !seen.has(row[column]));
  return other ? [...top, other] : top;
}

export function factsOf(grid: Grid, model: Pick<Model, "function" | "columns">): ExtractFacts {
  const { row, names } = findHeader(findAnalysis(model.function), grid, model.columns);
  const column = columnNamed(names, model.columns.ead?.[0] ?? "");
  if (column < 0) return { money: {} };
  const money = statedMoney(names[column], grid.slice(0, row));
  try {
    const range = rangeOf({ table: { rows: rowsThatDate(grid, row), percent: [] }, header: row }, "data");
    return { money, asOf: range && statedAsOf(new LoanTable(range, { ead: names[column] }, () => undefined)) };
  } catch (error) {
    // A date that cannot be read is no date. The user can enter it for the report.
    if (error instanceof InputError) return { money };
    throw error;
  }
}
