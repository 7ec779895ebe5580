// A sheet is calculated while it is put together: its tables get their true size, and bad data is refused before anything is written.
import type { Argument, Result, ResultCell, ResultGrid } from "../../cells/grid";
import { InputError, type Place } from "../../core/input-error";
import { quote } from "../../core/text";
import { findFunction } from "../../functions/catalogue";
import { literalOf } from "../../functions/documentation";
import { formula, spill, type Formula, type Reference, type Table } from "../layout/content";

/** A piece of a formula, with the value that it has now. */
export interface Operand<Value extends Argument = Argument> extends Formula {
  value: Value;
  /** Where a place within it is in the user's own range. */
  trace?: (place: Place) => Place;
}

export type Calculate = (id: string, args: Argument[]) => Promise<Result>;

/** A worksheet function's call. An undefined argument is left out. */
export type Call = (
  id: string,
  ...args: (Operand | ResultCell | boolean | undefined)[]
) => Promise<Operand<ResultGrid>>;

/** Where a refusal compares its argument with another: "where start holds a number", or "start には". */
const OTHER_ARGUMENT = /(?<=^|where |but )[a-z]\w*(?= holds | has | に)/g;

/** The refusal of a call, with the user's columns in the place of its arguments. */
function traced({ place, text }: InputError, id: string, operands: readonly Operand[]): InputError {
  const parameters = Object.keys(findFunction(id).parameters);
  const trace = (from: Place): Place | undefined => operands[parameters.indexOf(from.argument)]?.trace?.(from);
  const reworded = (words: string): string =>
    words.replace(OTHER_ARGUMENT, (argument) => {
      const column = trace({ argument });
      return column ? quote(column.argument) : argument;
    });
  return new InputError(trace(place) ?? place.argument, { ...text, en: reworded(text.en), ja: reworded(text.ja) });
}

export function caller(calculate: Calculate): Call {
  return async (id, ...args) => {
    const operands = args.slice(0, args.findLastIndex((given) => given !== undefined) + 1).map((given): Operand => {
      if (typeof given === "object") return given;
      return { parts: given === undefined ? [] : [literalOf(given)], value: given ?? null };
    });
    const parts = [
      `${id}(`,
      ...operands.flatMap((operand, k) => (k > 0 ? [",", ...operand.parts] : operand.parts)),
      ")",
    ];
    try {
      const result = await calculate(
        id,
        operands.map(({ value }) => value),
      );
      return { parts, value: Array.isArray(result) ? result : [[result]] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw traced(error, id, operands);
    }
  };
}

/** Cells of the new sheet as an argument. */
export function cellsAt<Value extends Argument>(reference: Reference, value: Value): Operand<Value> {
  return { parts: [reference], value };
}

/** What a setting of the form stands for in a formula. A refusal of it is the setting's. */
export function fromSetting(name: string, value: string | string[][]): Operand {
  return { parts: [literalOf(value)], value, trace: () => ({ argument: name }) };
}

export function entered({ parts }: Formula): Formula {
  return { parts: ["=", ...parts] };
}

/** A function's table on the sheet, whose cells other tables show. Rows count from 0 below its header. */
export class Spilled {
  readonly table: Table;
  readonly rows: number[];
  private readonly grid: ResultGrid;

  /** `formats` go by header. Other numbers get four decimals. */
  constructor(source: Operand<ResultGrid>, formats: Record<string, string> = {}) {
    const [header, ...body] = (this.grid = source.value);
    const hasFractions = (column: number): boolean =>
      body.some((row) => typeof row[column] === "number" && !Number.isInteger(row[column]));
    const hasNumbers = (column: number): boolean => body.some((row) => typeof row[column] === "number");
    const formatOf = (name: ResultCell, column: number): string | undefined =>
      formats[name] ?? (hasFractions(column) ? "0.0000" : hasNumbers(column) ? "0" : undefined);
    this.table = spill(entered(source), body.length, header.map(formatOf));
    this.rows = [...body.keys()];
  }

  value(row: number, header: ResultCell): ResultCell {
    return this.grid[row + 1][this.grid[0].indexOf(header)];
  }

  /** The row whose first cell is `name`. */
  rowOf(name: ResultCell): number {
    return this.grid.findIndex(([first]) => first === name) - 1;
  }

  cell(row: number, header: ResultCell): Reference {
    return this.table.cell(row, this.grid[0].indexOf(header));
  }

  operand(row: number, header: ResultCell): Operand<ResultCell> {
    return cellsAt(this.cell(row, header), this.value(row, header));
  }

  notes(): Reference[] {
    return this.rows.map((row) => this.cell(row, "note"));
  }

  /** Formulas that show a column. */
  shown(header: ResultCell, rows = this.rows): Formula[] {
    return rows.map((row) => formula`=${this.cell(row, header)}`);
  }
}
