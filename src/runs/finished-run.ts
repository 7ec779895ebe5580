import type { Note } from "../core/note";
import type { SimulationDetails } from "../functions/simulation/details";
import type { Model, ReportOptions, RunRecord, Stress } from "../models/schema";
import type { GroupTable } from "./groups";
import type { Inquiries, Step, StressedResult } from "./inquiries";
import type { Snapshot } from "./snapshot";
import type { Tally } from "./tally";

export type Headline = Pick<Step, "exposure" | "el" | "ul" | "es">;

export interface StoredRange {
  /** How many of the values differed from their source at the time of the run; undefined if that could not be read. */
  differences?: number;
  /** A later revision of its parameter set that was to be had. */
  newerRevision?: number;
}

/** A run as the pane keeps it in the browser's storage, so members are only ever added, and as optional ones. */
export interface FinishedRun {
  /** Ids sort by the time the run began. */
  id: string;
  /** Counts up, to tell runs of one model apart. */
  number: number;
  model: Model;
  record: RunRecord;
  /** The notes of the result's rows in both languages; its cells hold the English. */
  notes?: Note[][];
  details?: SimulationDetails;
  /** The recorded run that this one set out to repeat. */
  reference?: RunRecord;
  tally?: Tally;
  snapshots?: Snapshot[];
  tables?: GroupTable[];
  report?: ReportOptions;
  /** The serial day that the data is as of. */
  asOf?: number;
  /** The id under which its data was kept on this machine. The data may have been removed since. */
  extract?: string;
  /** The ranges whose values came stored in a model, and were not read from their source. */
  stored?: Record<string, StoredRange>;
  /** That of the set-up which made it. Its runs are the quarters of one book. */
  setupId?: string;
  /** That of the workbook in which it was made. All workbooks share the storage. */
  workbookId?: string;
  inquiries?: Inquiries;
  /** A report was written of it, so it is no mere trial. */
  isReported?: boolean;
  /** Set on a run of another run's book under a shock. It is kept among that run's inquiries. */
  stressed?: { baseId: string; base: Headline; stress: Stress; paired?: StressedResult["paired"] };
}

/** With that of the book that it is compared with. */
export function allSnapshotsOf({ snapshots = [], inquiries }: FinishedRun): Snapshot[] {
  const previous = inquiries?.movement?.question.snapshot;
  return previous ? [...snapshots, previous] : snapshots;
}
