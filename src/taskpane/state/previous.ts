import type { Model } from "../../models/schema";
import type { Previous } from "../../runs/inquiries";
import { describeSource, heldRange, storedRanges } from "../../runs/ranges";
import { snapshotsOf } from "../data/changes";
import { readTable, tableAt, type DataTable } from "../data/data-table";
import { offThread } from "../data/off-thread";
import { cameWith, namesakeIn } from "../data/small-range";
import type { Services } from "./services";

/** An extract as the book that a model's run is compared with. Its own file's master scale is the one that it was graded on. */
export async function previousFrom(known: DataTable, model: Model, { host, extracts }: Services): Promise<Previous> {
  const { table, grid } = await readTable(host.workbook, known);
  const extract = await extracts.keep(table, grid);
  const { asOf, money } = await offThread(async (service) => service.facts(model, await extracts.rowsOf(extract)));
  const ranges = Object.keys(model.ranges).flatMap((name) => {
    const range = heldRange(model, name);
    const namesake = cameWith(model.source, range) && namesakeIn(table.sheets, range);
    return namesake ? [[name, namesake] as const] : [];
  });
  return {
    extract,
    source: describeSource(table.source),
    asOf,
    ...money,
    snapshot: (await snapshotsOf({ table, ranges: {} }, grid)).at(0),
    tables: storedRanges(Object.fromEntries(ranges)),
  };
}

/** A range of the workbook is read again for each run. Undefined if it is gone. */
export async function readAgain(previous: Previous, model: Model, services: Services): Promise<Previous | undefined> {
  if (!previous.snapshot) return previous;
  const table = await tableAt(services.host.workbook, previous.snapshot.source).catch(() => undefined);
  return table && previousFrom(table, model, services);
}
