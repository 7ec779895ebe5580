import type { Grid } from "../../cells/grid";
import type { Analysis } from "../../models/analyses";
import { findHeader, type Header } from "../../models/mapping";
import type { Mapping } from "../../models/schema";

const FOUND = new WeakMap<Grid, { analysis: Analysis; columns: Mapping; header: Header }>();

/** Several parts of the Run tab need a table's header at every keystroke, and the search takes some 20 ms. */
export function headerOf(analysis: Analysis, head: Grid, columns: Mapping): Header {
  const known = FOUND.get(head);
  if (known?.analysis === analysis && known.columns === columns) return known.header;
  const header = findHeader(analysis, head, columns);
  FOUND.set(head, { analysis, columns, header });
  return header;
}
