import type { Source } from "../models/schema";

/** Cells of the workbook that a run read, as they were then. */
export interface Snapshot {
  source: Exclude<Source, { file: string }>;
  cells: number;
  digest: string;
  /** Whether the row below held something. Undefined for a range that is not expected to grow. */
  continues?: boolean;
}
