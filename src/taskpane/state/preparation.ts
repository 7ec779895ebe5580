import { ASKABLE } from "../../runs/answers";
import type { StoredRange } from "../../runs/finished-run";
import { inquiriesFor } from "../../runs/inquiries";
import { choicesFor, previousFor } from "../../runs/next-quarter";
import { snapshotsOf } from "../data/changes";
import { standingOf } from "../data/stored-ranges";
import type { Prepared } from "../storage/stored-run";
import type { Passed } from "./checker";
import type { Draft } from "./draft";
import { readAgain } from "./previous";
import type { Services } from "./services";

async function storedRangesOf(
  { ranges, table }: Draft,
  { host, sets }: Services,
): Promise<Record<string, StoredRange>> {
  const sources = { workbook: host.workbook, sheets: table?.sheets, library: sets.state.library };
  const stored: Record<string, StoredRange> = {};
  for (const [name, range] of Object.entries(ranges).filter(([, { isStored }]) => isStored)) {
    const { current, differences, newerRevision } = await standingOf(range, sources);
    stored[name] = { differences: current && differences.length, newerRevision };
  }
  return stored;
}

/** What a run needs beyond its check: how to tell later that it is stale, a copy of its data, and the questions to ask of it. */
export async function readyToRun({ draft, grid, facts, prepared }: Passed, services: Services): Promise<Prepared> {
  const { id, table, columns, reference, lastRun } = draft;
  const run = {
    ...prepared,
    setupId: id,
    workbookId: services.history.state.workbookId,
    reference,
    snapshots: await snapshotsOf(draft, grid),
    stored: await storedRangesOf(draft, services),
  };
  if (!table || !grid || !facts) return run;
  const { report, questions } = choicesFor(draft, columns.ead[0], facts.money);
  if (draft.analysis.id !== ASKABLE) return { ...run, report, asOf: facts.asOf };
  const extract = await services.extracts.keep(table, grid);
  const earlier = services.history.state.runs.filter(
    ({ setupId, record }) => setupId === id || record.finished === lastRun?.finished,
  );
  // A date that the user entered holds for the same data.
  const asOf = earlier.find((other) => other.extract === extract)?.asOf ?? facts.asOf;
  const known = draft.previous ?? previousFor({ ...run, asOf, extract }, earlier);
  const previous = known && (await readAgain(known, run.model, services));
  return { ...run, report, asOf, extract, inquiries: inquiriesFor(questions, previous) };
}
