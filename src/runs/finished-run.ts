import type { Note } from "../core/note";
import type { SimulationDetails } from "../functions/simulation/details";
import type { Model, ReportOptions, RunRecord, Source, Stress } from "../models/schema";
import type { GroupTable } from "./groups";
import type { Inquiries, Step, StressedResult } from "./inquiries";
import type { Tally } from "./tally";

/** Cells of the workbook that a run read, as they were then. */
export interface Snapshot {
  source: Exclude<Source, { file: string }>;
  cells: number;
  digest: string;
  /** Whether the row below held something. Undefined for a range that is not expected to grow. */
  continues?: boolean;
}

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
  inquiries?: Inquiries;
  /** Set on a run of another run's book under a shock. It is kept among that run's inquiries. */
  stressed?: { baseId: string; base: Headline; stress: Stress; paired?: StressedResult["paired"] };
}
