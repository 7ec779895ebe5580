import { DEPARTURES, type Finding } from "../../cells/findings";
import type { Text } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import type { Area } from "../../excel/workbook";
import type { Analysis } from "../../models/analyses";
import type { Call } from "../../models/call";
import { inPaneWords } from "../../models/labels";
import type { Tally } from "../../runs/tally";
import type { Draft } from "./draft";
import { fieldOf, placesOf, type Fault } from "./faults";

/** Rows of the data that follow one another and were left out for one reason. */
export interface LeftOut extends Fault {
  /** The first, from 0. Undefined for the many that a long list does not name. */
  row?: number;
  count: number;
}

export interface DataReading {
  tally: Tally;
  leftOut: LeftOut[];
  /** Units converted and rows moved; and what was left out of the tables beside the data. */
  changes: Fault[];
}

/** Not worth a line for a table beside the data, whose rows are not counted. */
const DECORATION = ["title", "empty", "footnote"];

function rowsAt(row: number, rows: number, within: Area | undefined): Fault["places"][number] {
  const first = (within?.row ?? 0) + row + 1;
  const last = first + rows - 1;
  const name: Text =
    rows === 1
      ? { en: `Row ${first}`, ja: `${first} 行目` }
      : { en: `Rows ${first}–${last}`, ja: `${first}〜${last} 行目` };
  return { name, area: within && { ...within, row: first - 1, rows } };
}

/** Such as "Converted: PD (%)". */
function headingOf({ kind, place }: Finding, analysis: Analysis): Text | undefined {
  const what = DEPARTURES[kind];
  const field = fieldOf(place, analysis);
  return what && field ? { en: `${what.en}: ${field.en}`, ja: `${what.ja}: ${field.ja}` } : what;
}

/** The findings of a check as the pane shows them; undefined if it got no further than the header. */
export function readingOf(findings: readonly Finding[], draft: Draft, call: Call): DataReading | undefined {
  const { analysis, table } = draft;
  const isOfData = ({ place }: Finding): boolean =>
    place.argument === analysis.table || place.argument in call.positions;
  const rows = findings.find((finding) => finding.kind === "rows" && isOfData(finding));
  if (!rows) return undefined;
  // Roles that are arguments of their own are columns of the same rows, so one of them speaks for all.
  const ofRows = findings.filter(({ place }) => place.argument === rows.place.argument);
  const isRowLeftOut = ({ kind, place }: Finding): boolean => kind === "left out" && place.column === undefined;
  const within = table && "area" in table ? table.area : undefined;
  const leftOut = ofRows.filter(isRowLeftOut).map(({ place, count = 1, en, ja }): LeftOut => {
    const row = place.row && place.row - 1;
    return { row, count, text: { en, ja }, places: row === undefined ? [] : [rowsAt(row, count, within)] };
  });
  const changes = findings
    .filter((finding) => finding.kind in DEPARTURES && !DECORATION.includes(finding.code))
    .filter((finding) => !(isOfData(finding) && isRowLeftOut(finding)))
    .map((finding) => ({
      field: headingOf(finding, analysis),
      text: inPaneWords(finding, analysis),
      places: placesOf(finding.place, draft, call),
    }));
  const headerRows = ofRows.find(({ kind }) => kind === "header")?.count ?? 0;
  const omitted = sum(leftOut.map(({ count }) => count));
  const tally = { headerRows, records: rows.count ?? 0, omitted, sum: rows.sum, statedTotal: rows.statedTotal };
  return { tally, leftOut, changes };
}
