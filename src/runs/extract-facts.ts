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

const IN_TITLE = /(?:単位|\bunits?\b|\b(?:amounts|figures) in\b)\s*:?\s*([^)\]】]+)|[([【]([^)\]】]+)[)\]】]\s*$/i;

/** The unit and currency that the exposure's header states, or else a title above it. */
function statedMoney(header: string, titles: Grid): ExtractFacts["money"] {
  const stated = [header, ...titles.flat().map(labelIn).reverse()].map((text) => {
    const [, named, bracketed] = IN_TITLE.exec(text.normalize("NFKC")) ?? [];
    const words = named ?? bracketed ?? "";
    return { dataUnit: magnitudeIn(`(${words})`), currency: currencyIn(words)?.text };
  });
  const { dataUnit, currency } = stated.find((each) => each.dataUnit !== undefined) ?? {};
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
