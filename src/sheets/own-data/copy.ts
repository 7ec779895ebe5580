import { isBlank, type Cell, type Grid } from "../../cells/grid";
import { numberIn } from "../../cells/parse/cell";
import { periodIn } from "../../cells/parse/periods";
import type { Domain } from "../../cells/readers/domain";
import { readBlock } from "../../cells/readers/values";
import { LIMITS, withinLimit } from "../../core/limits";
import { Table, type Content } from "../layout/content";
import { cellsAt, type Operand } from "./live";
import type { Source } from "./source";

export interface Wanted {
  column: number;
  /** By default its own. */
  header?: string;
  /** For numbers. A rate whose header or title states a unit is converted to a fraction. */
  domain?: Domain;
  numberFormat?: string;
}

const LINKED_ROWS = { ...LIMITS.macroPeriods, of: { en: "rows linked cell by cell", ja: "セルごとに参照する行" } };

/** The format that shows a column's serial days as dates; none for other labels. */
export function dateFormatOf(cells: readonly Cell[]): string | undefined {
  const isSerial = (cell: Cell): boolean => typeof cell === "number" && periodIn(cell)?.days[0] === Math.floor(cell);
  // A format leaves text and empty cells as they are.
  const numbers = cells.filter((cell) => typeof cell === "number");
  return numbers.length > 0 && numbers.every(isSerial) ? "yyyy-mm-dd" : undefined;
}

/** Chosen columns side by side on the new sheet, linked cell by cell, for functions that take them as one range. */
export class Copy {
  readonly table: Table;
  /** With the header. */
  readonly grid: Grid;

  constructor(
    private readonly source: Source,
    private readonly wanted: readonly Wanted[],
    private readonly rows = source.rows,
  ) {
    withinLimit(source.table.range.argument, rows.length, LINKED_ROWS);
    const columns = wanted.map((one) => this.linked(one));
    this.table = new Table(rows.length, columns);
    this.grid = [columns.map(({ header }) => header), ...rows.map((_, at) => columns.map(({ values }) => values[at]))];
  }

  /** Columns with their header, as an argument. */
  operand(from = 0, count = this.wanted.length - from): Operand {
    const rows = this.grid.map((cells) => cells.slice(from, from + count));
    return {
      ...cellsAt(this.table.headed(from, count), { rows, percent: [] }),
      trace: ({ argument, row = 0, column }) => {
        if (column === undefined && count > 1) return { argument };
        return this.source.placeOf(this.rows[row - 2], this.wanted[from + (column ?? 1) - 1].column);
      },
    };
  }

  private linked({ column, header = this.source.nameOf(column), domain, numberFormat }: Wanted) {
    const { source, rows } = this;
    const given = rows.map((row) => source.table.grid[row][column]);
    const read =
      domain &&
      readBlock(source.table, { rows, columns: [column], domain, placeOf: (row) => source.placeOf(row, column) })[0];
    const values = given.map((cell, at) => (!read ? cell : Number.isNaN(read[at]) ? "" : read[at]));
    const divisors = rows.map((row, at) => {
      const stored = source.stored[row][column];
      if (!read && stored === given[at]) return 1;
      return Math.round((numberIn(stored) ?? NaN) / (read ? read[at] : Number(given[at])));
    });
    // A 0 does not show its unit, which it needs once it is edited.
    const usual = divisors.find((divisor, at) => typeof given[at] === "number" && !Number.isNaN(divisor)) ?? 1;
    const cells = rows.map((row, at): Content => {
      // A link to an empty cell would show 0, and Excel would hand a function 0 for an empty one.
      if (isBlank(values[at])) return domain ? "NA" : "";
      const divisor = given[at] === 0 ? usual : divisors[at];
      return { parts: ["=", source.addressOf(row, column), divisor > 1 ? `/${divisor}` : ""] };
    });
    return { header, cells, values, numberFormat: numberFormat ?? (domain ? undefined : dateFormatOf(given)) };
  }
}
