import type { Chart, PrintSetup, Region } from "../excel/workbook";
import type { Book, Grid } from "./grid";
import { chartIn } from "./grid-charts";
import { printSetupOf, setPrintSetup } from "./print-setup";
import { regionOf } from "./sheet-data";
import { InsertColMutation, InsertRowMutation, RemoveColMutation, RemoveRowMutation, type IRange } from "./univer";

const ROWS = { start: "row", size: "rows" } as const;
const COLUMNS = { start: "column", size: "columns" } as const;
const MUTATIONS = new Map([
  [InsertRowMutation.id, { along: ROWS, sign: 1 }],
  [RemoveRowMutation.id, { along: ROWS, sign: -1 }],
  [InsertColMutation.id, { along: COLUMNS, sign: 1 }],
  [RemoveColMutation.id, { along: COLUMNS, sign: -1 }],
]);

/** So many rows or columns are inserted at a place, or deleted from it if the count is negative. */
interface Edit {
  along: typeof ROWS | typeof COLUMNS;
  at: number;
  count: number;
}

/** Where the line between two rows or columns goes. What is inserted right at it comes to lie on `side` of it. */
function movedEdge(edge: number, { at, count }: Edit, side: "before" | "after"): number {
  const stays = edge < at || (edge === at && side === "after");
  return stays ? edge : Math.max(edge + count, at);
}

function movedRegion(region: Region, edit: Edit, growsAtEdges = false): Region {
  const { start, size } = edit.along;
  const first = movedEdge(region[start], edit, growsAtEdges ? "after" : "before");
  const end = movedEdge(region[start] + region[size], edit, growsAtEdges ? "before" : "after");
  return { ...region, [start]: first, [size]: Math.max(end - first, 0) };
}

function movedSetup(setup: PrintSetup, edit: Edit): PrintSetup {
  const { area, breaksAbove, titleRows } = setup;
  return {
    ...setup,
    // A row added above the title or below the last line is meant to be printed, as is one that Undo brings back.
    area: movedRegion(area, edit, true),
    breaksAbove: edit.along === ROWS ? breaksAbove?.map((row) => movedEdge(row, edit, "before")) : breaksAbove,
    titleRows: titleRows && movedRegion(titleRows, edit),
  };
}

function movedChart(chart: Chart, edit: Edit): Chart {
  const moved = (region: Region): Region => movedRegion(region, edit);
  const series = chart.series.map((one) => ({ ...one, values: moved(one.values), x: one.x && moved(one.x) }));
  return { ...chart, at: moved(chart.at), x: moved(chart.x), series };
}

/** Print set-ups and charts name cells that Univer does not know of. They follow inserted and deleted rows and columns. */
export function followRowsAndColumns({ api }: Grid, book: Book): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    const mutation = MUTATIONS.get(id);
    if (!mutation) return;
    const { subUnitId, range } = params as { subUnitId: string; range: IRange };
    const sheet = book.getSheetBySheetId(subUnitId);
    if (!sheet) return;
    const { along, sign } = mutation;
    const edited = regionOf(range);
    const edit = { along, at: edited[along.start], count: sign * edited[along.size] };
    const setup = printSetupOf(sheet);
    if (setup) setPrintSetup(sheet, movedSetup(setup, edit));
    const cells = sheet.getSheet().getCellMatrix();
    cells.forValue((_row, _column, cell) => {
      const chart = chartIn(cell);
      if (cell && chart) cell.custom = { chart: movedChart(chart, edit) };
    });
  });
}
