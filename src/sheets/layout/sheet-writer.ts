import type { Cell } from "../../cells/grid";
import { region } from "../../excel/addresses";
import type { Format, NewSheet, Region, SheetCell } from "../../excel/workbook";

type Rows = readonly (readonly (Cell | SheetCell)[])[];

function sheetCell(cell: Cell | SheetCell): SheetCell {
  return typeof cell === "boolean" ? String(cell).toUpperCase() : (cell as SheetCell);
}

/** One column of a table, without its header. */
export function bodyColumn({ row, column, rows }: Region, offset: number): Region {
  return region(row + 1, column + offset, rows - 1);
}

/** Lays a sheet out from the top down. */
export class SheetWriter {
  readonly blocks: NewSheet["blocks"] = [];
  readonly formats: Format[] = [];

  constructor(
    private readonly column = 0,
    /** The next free row. */
    public row = 0,
  ) {}

  line(text: string, style: Format["style"]): void {
    this.format(this.cells([[text]]), { style });
  }

  /** Leaves an empty row above it. */
  heading(text: string): void {
    this.row++;
    this.line(text, "heading");
  }

  cells(rows: Rows): Region {
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
    const cells = rows.map((row) => Array.from({ length: width }, (_, column) => sheetCell(row[column] ?? null)));
    this.blocks.push({ row: this.row, column: this.column, cells });
    this.row += rows.length;
    return region(this.row - rows.length, this.column, rows.length, width);
  }

  /** Rows under a header, with a number format for each column that has one. */
  table(rows: Rows, numberFormats: readonly (string | undefined)[] = []): Region {
    const table = this.cells(rows);
    this.format({ ...table, rows: 1 }, { style: "header" });
    numberFormats.forEach((numberFormat, offset) => {
      if (numberFormat && table.rows > 1) this.format(bodyColumn(table, offset), { numberFormat });
    });
    return table;
  }

  format(where: Region, format: Omit<Format, "region">): void {
    this.formats.push({ region: where, ...format });
  }
}
