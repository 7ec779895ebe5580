import { columnOf, type Grid } from "../../cells/grid";
import { numberIn } from "../../cells/parse/cell";
import { rateUnitIn } from "../../cells/parse/units";
import { likelyColumns, type Headers } from "../../cells/table/headers";
import { BOOK_FIELDS, LIKELY_HEADERS } from "../../functions/book/fields";
import { HIGHEST_USUAL_RATE } from "../../functions/book/terms";
import { findAnalysis } from "../../models/analyses";
import type { ProvisionTerms } from "../../models/schema";
import { tablesOf, type Simulation } from "../../runs/simulation";
import { headerOf } from "../data/header";

const USUAL_LIFE = 1;

/** Whether a column of interest rates that states no unit has one that no loan would pay as a fraction. */
export function seemInPercent({ model }: Simulation, head: Grid, header: string | undefined): boolean {
  if (!header || rateUnitIn(header)) return false;
  const { row, names } = headerOf(findAnalysis(model.function), head, model.columns);
  return columnOf(head.slice(row + 1), names.indexOf(header)).some(
    (cell) => (numberIn(cell) ?? 0) > HIGHEST_USUAL_RATE,
  );
}

/** The data's headers that the run does not use, and the terms that they suggest. The user sees all of it before it counts. */
export function likelyTerms(run: Simulation, head: Grid): { headers: string[]; terms: ProvisionTerms } {
  const { columns, settings } = run.model;
  const { names } = headerOf(findAnalysis(run.model.function), head, columns);
  const used = [...Object.values(columns).flat(), settings.secured];
  const headers = names.filter((name) => !used.includes(name) && !name.startsWith("#"));
  const first = (among: string[], field: string, ...ways: (Headers | undefined)[]): string | undefined =>
    ways.flatMap((way) => likelyColumns(among, field, way ?? {})).map((column) => among[column])[0];
  const likely = (field: "stage" | "rate" | "repayment"): string | undefined =>
    first(headers, field, BOOK_FIELDS[field], LIKELY_HEADERS[field]);

  const groupings = tablesOf(run).flatMap(({ header, role }) => (role ? [] : [header]));
  const rate = likely("rate");
  return {
    headers,
    terms: {
      columns: {
        class: first(groupings, "class", { hinted: ["status"] }) ?? columns.grade?.[0],
        stage: likely("stage"),
        maturity: first(headers, "maturity", BOOK_FIELDS.maturity, BOOK_FIELDS.years, LIKELY_HEADERS.years),
        rate,
        repayment: likely("repayment"),
      },
      ratesInPercent: seemInPercent(run, head, rate),
      life: USUAL_LIFE,
      stage2: [],
    },
  };
}
