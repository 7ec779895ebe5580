// Runs and inquiries as the pane makes them, on one thread.
import { findAnalysis } from "../../src/models/analyses";
import { prepareCall } from "../../src/models/call";
import { findHeader, suggestMapping } from "../../src/models/mapping";
import { recordRun } from "../../src/models/run-record";
import { bookOf, borrowersIn } from "../../src/runs/books";
import { factsOf } from "../../src/runs/extract-facts";
import { groupTables } from "../../src/runs/groups";
import { labelColumnsOf } from "../../src/runs/label-columns";
import { provisionsOf } from "../../src/runs/provisions";
import { runtime } from "../support/evaluate";

const SIMULATE = findAnalysis("PORTFOLIO.SIMULATE");

/** An extract is kept under itself. */
export const calculator = {
  run: (id, args, options) => runtime.run(id, args, options),
  book: (model, rows, stress) => bookOf(model, { rows, percent: [] }, stress),
  borrowers: async (...args) => borrowersIn(...args),
  provisions: (model, rows, terms, asOf) => provisionsOf(model, { rows, percent: [] }, terms, asOf),
};

export async function finishedRun(model, rows) {
  const call = await prepareCall(model, rows);
  const { result, details } = await runtime.run(call.id, call.args, { details: true });
  const labels = labelColumnsOf(rows, findHeader(SIMULATE, rows, model.columns).names, model.columns);
  const loans = { ...details.loans, labels };
  const { asOf, money } = factsOf(rows, model);
  const record = recordRun(call.inputs, result);
  return {
    id: "run",
    number: 1,
    model,
    details,
    loans,
    tables: groupTables(loans),
    record,
    asOf,
    report: money,
    extract: rows,
  };
}

export const QUARTER_SETTINGS = { rho: "basel", lgd: 0.45, ccf: 0.4, scenarios: 4000 };

export function quarterRun({ rows, scale }, changes = {}) {
  const model = {
    name: "Quarter",
    function: SIMULATE.id,
    settings: QUARTER_SETTINGS,
    columns: suggestMapping(SIMULATE, rows),
    ranges: { lookup: scale, sectors: [[0.5]] },
  };
  return finishedRun({ ...model, ...changes }, rows);
}
