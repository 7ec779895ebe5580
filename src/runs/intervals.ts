import { percent } from "../core/format";
import type { Text } from "../core/text";
import { findAnalysis } from "../models/analyses";
import type { RunRecord } from "../models/schema";

export interface Intervals {
  /** The result's columns for the lower end, the estimate and the upper end. */
  columns: [number, number, number];
  /** A value to judge the estimates by. */
  mark?: number;
  caption: Text;
}

/** The chart that the run's job declares, with its columns found in the result. */
export function intervalsOf(record: RunRecord): Intervals | undefined {
  const { chart } = findAnalysis(record.function);
  if (!chart) return undefined;
  const [header] = record.result;
  const { lower, estimate, upper, mark } = chart;
  return {
    columns: [header.indexOf(lower), header.indexOf(estimate), header.indexOf(upper)],
    mark: typeof mark === "string" ? Number(record.settings[mark]) : mark,
    caption: chart.caption(percent(Number(record.settings.confidence), 8)),
  };
}
