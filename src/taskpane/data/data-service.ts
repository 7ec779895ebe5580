import { checkFileSize } from "../../cells/files";
import { pack, raise, unpack, type Grid, type PackedGrid, type PercentRun } from "../../cells/grid";
import { labelIn } from "../../cells/parse/cell";
import { HEAD_ROWS } from "../../cells/table/block";
import { rangeOf } from "../../cells/table/range";
import { LIMITS, withinLimit } from "../../core/limits";
import { LoanTable } from "../../functions/book/loan-table";
import { groupByLabel } from "../../functions/book/obligors";
import { seal, unseal } from "../../jobs/sealed";
import { findAnalysis } from "../../models/analyses";
import { prepareCall, type Call } from "../../models/call";
import { findHeader } from "../../models/mapping";
import { parseModel } from "../../models/model-file";
import type { Mapping, Model, ProvisionTerms, Stress } from "../../models/schema";
import { bookOf, borrowersIn, type Book, type BorrowerLabels } from "../../runs/books";
import { factsOf, type ExtractFacts } from "../../runs/extract-facts";
import type { LabelColumn } from "../../runs/groups";
import type { Provisions } from "../../runs/inquiries";
import { labelColumnsOf } from "../../runs/label-columns";
import { provisionsOf } from "../../runs/provisions";
import type { FileSheet, HeldRows } from "./data-table";

export function hold(grid: Grid, percent?: readonly PercentRun[]): HeldRows {
  return { grid: { ...pack(grid), percent }, head: grid.slice(0, HEAD_ROWS), rowCount: grid.length };
}

/** The work that has to see every cell. Only packed rows go in or come out. */
export const dataService = {
  /** The rows come and go sealed. */
  async prepare(
    model: Model,
    data: PackedGrid | undefined,
  ): Promise<{ call: Call; labels?: LabelColumn[]; facts?: ExtractFacts }> {
    const packed = await unseal(data);
    const call = await prepareCall(model, packed);
    const sealed = { ...call, args: seal(call.args) };
    const analysis = findAnalysis(model.function);
    if (!packed || !analysis.table) return { call: sealed };
    const rows = unpack(packed);
    const labels = labelColumnsOf(rows, findHeader(analysis, rows, model.columns).names, model.columns);
    return { call: sealed, labels, facts: factsOf(rows, model) };
  },

  async facts(model: Model, data: PackedGrid): Promise<ExtractFacts> {
    return factsOf(unpack(await unseal(data)), model);
  },

  async book(model: Model, data: PackedGrid, stress?: Stress): Promise<Book> {
    const book = await bookOf(model, await unseal(data), stress);
    return { ...book, rows: seal(book.rows) };
  },

  async borrowers(book: PackedGrid, key: string, wanted: string[]): Promise<(BorrowerLabels | undefined)[]> {
    return borrowersIn(await unseal(book), key, wanted);
  },

  async provisions(model: Model, data: PackedGrid, terms: ProvisionTerms, asOf?: number): Promise<Provisions> {
    return provisionsOf(model, { rows: unpack(await unseal(data)), percent: data.percent }, terms, asOf);
  },

  /** In order of appearance, as the run will read them: totals and footnotes are no sectors. */
  async sectorsIn(id: string, columns: Mapping, data: PackedGrid): Promise<string[]> {
    const table = { rows: unpack(await unseal(data)), percent: data.percent };
    const { row, names: headers } = findHeader(findAnalysis(id), table.rows, columns);
    const chosen = Object.entries(columns).map(([name, [header]]) => ({ name, column: headers.indexOf(header) }));
    const range = rangeOf({ table, header: row, chosen }, "data");
    const labels = range ? new LoanTable(range, undefined, raise).labels("sector", { required: false }) : [];
    const { names } = groupByLabel(labels.filter((label) => label !== null));
    withinLimit(columns.sector[0], names.length, LIMITS.sectors);
    return names;
  },

  /** What these rows hold, without their empty cells. */
  async cellsOfRows(data: PackedGrid, rows: readonly number[]): Promise<string[][]> {
    const grid = unpack(await unseal(data));
    return rows.map((row) => grid[row].map(labelIn).filter((cell) => cell !== ""));
  },

  async readSheets(file: File): Promise<FileSheet[]> {
    const { readWorkbook } = await import(/* webpackChunkName: "workbook" */ "../../cells/files/workbook");
    const sheets = await readWorkbook(new Uint8Array(await file.arrayBuffer()), file.name);
    return sheets.flatMap(({ name, hidden, ...content }): FileSheet[] => {
      const known = { source: { file: file.name, worksheet: name }, hidden };
      if ("refusal" in content) return [{ ...known, ...content }];
      return content.rows.length > 0 ? [{ ...known, ...hold(content.rows, content.percent) }] : [];
    });
  },

  async readModel(file: File): Promise<{ model: Model; rows?: HeldRows }> {
    checkFileSize(file.name, file.size);
    const { model, data } = parseModel(await file.text(), file.name);
    return { model, rows: data && hold(data, model.percent?.data) };
  },
};
