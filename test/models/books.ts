import { prepareCall } from "../../src/models/call";
import { recordRun } from "../../src/models/run-record";
import { runtime } from "../support/evaluate";

export const LOANS = [
  ["Ref", "Drawn", "Score PD", "Severity", "rho", "Desk"],
  ["001", 400, 0.005, 0.45, 0.2, "Industry"],
  ["002", 250, 0.02, 0.45, 0.16, "Industry"],
  ["003", 120, 0.05, 0.6, 0.13, "Property"],
  ["004", 310, 0.01, 0.35, 0.2, "Property"],
];

export const SECTORS = [
  ["", "Industry", "Property"],
  ["Industry", 1, 0.6],
  ["Property", 0.6, 1],
];

export const MODEL = {
  name: "Book",
  function: "PORTFOLIO.SIMULATE",
  settings: { scenarios: 2000, seed: 7, confidence: 0.99 },
  columns: { id: ["Ref"], ead: ["Drawn"], pd: ["Score PD"], lgd: ["Severity"], rho: ["rho"], sector: ["Desk"] },
  ranges: { sectors: SECTORS },
};

export async function runModel(model, data) {
  const call = await prepareCall(model, data);
  return recordRun(call.inputs, (await runtime.run(call.id, call.args)).result);
}

/** A copy of the rows with one cell changed. */
export function withCell(rows, row, column, cell) {
  return rows.with(row, rows[row].with(column, cell));
}
