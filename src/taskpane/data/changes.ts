import type { PackedGrid } from "../../cells/grid";
import type { Workbook } from "../../excel/workbook";
import { describeSource } from "../../runs/ranges";
import type { Snapshot } from "../../runs/snapshot";
import { readTable, tableAt, type DataTable } from "./data-table";
import { nextTask } from "./off-thread";
import type { SmallRange } from "./small-range";

/** Of the values, and the same however the rows are cut into chunks. The browser does the work off the page's thread. */
export async function digestOfRows({ chunks }: PackedGrid): Promise<string> {
  const pieces: Blob[] = [];
  for (const chunk of chunks) {
    pieces.push(new Blob([chunk.slice(1, -1), ","]));
    if (chunks.length > 1) await nextTask();
  }
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await new Blob(pieces).arrayBuffer())).join();
}

/** `grid` holds the table's rows. Files and a model's own ranges cannot change, and have none. */
export async function snapshotsOf(
  { table, ranges }: { table?: DataTable; ranges: Record<string, SmallRange> },
  grid: PackedGrid | undefined,
): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  if (grid && table && "area" in table && !("file" in table.source)) {
    const { source, area, continues } = table;
    snapshots.push({ source, cells: area.rows * area.columns, digest: await digestOfRows(grid), continues });
  }
  for (const { area, cells } of Object.values(ranges)) {
    const digest = area && (await digestOfRows({ chunks: [JSON.stringify(cells)] }));
    if (digest) snapshots.push({ source: area, cells: area.rows * area.columns, digest });
  }
  return snapshots;
}

/** The places whose cells have changed since. One that cannot be read, as in another workbook, is not among them. */
export async function changedPlaces(workbook: Workbook, snapshots: readonly Snapshot[] = []): Promise<string[]> {
  const changed: string[] = [];
  for (const { source, digest, continues } of snapshots) {
    const now = await tableAt(workbook, source)
      .then((table) => readTable(workbook, table))
      .catch(() => undefined);
    if (!now) continue;
    const hasGrown = continues === false && "continues" in now.table && now.table.continues;
    if (hasGrown || (await digestOfRows(now.grid)) !== digest) changed.push(describeSource(source));
  }
  return changed;
}
