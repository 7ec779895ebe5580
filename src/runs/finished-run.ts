import type { Note } from "../core/note";
import type { SimulationDetails } from "../functions/simulation/details";
import type { Model, RunRecord, Source } from "../models/schema";
import type { GroupTable } from "./groups";
import type { ReportOptions } from "./money";
import type { Tally } from "./tally";

/** Cells of the workbook that a run read, as they were then. */
export interface Snapshot {
  source: Exclude<Source, { file: string }>;
  cells: number;
  digest: string;
  /** Whether the row below held something. Undefined for a range that is not expected to grow. */
  continues?: boolean;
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
}
