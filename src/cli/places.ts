import { InputError, type Place } from "../core/input-error";
import type { Language } from "../core/text";
import { columnLetters } from "../excel/addresses";
import type { Region } from "../excel/workbook";

/** For each argument that is a block of a file, where it lies there. */
export type FileBlocks = Partial<Record<string, Region>>;

/** A place in the rows and columns of its file, as the start of a message. `count` rows, or columns, begin there. */
export function placeInFile(
  { argument, field, row, column }: Place,
  blocks: FileBlocks,
  language: Language,
  count = 1,
): string {
  const block = blocks[argument];
  const span = (first: number, size: number, name: (position: number) => string): string =>
    size > 1 ? `${name(first)}${language === "ja" ? "〜" : "-"}${name(first + size - 1)}` : name(first);
  const parts = [argument];
  if (field !== undefined) parts.push(field);
  if (row !== undefined) {
    const rows = span(row + (block?.row ?? 0), count, String);
    parts.push(language === "ja" ? `${rows} 行目` : `${count > 1 ? "rows" : "row"} ${rows}`);
  }
  if (column !== undefined && field === undefined) {
    // Whoever gave an address thinks of columns by letter.
    const size = row === undefined ? count : 1;
    const columns = span(column, size, (position) =>
      block ? columnLetters(block.column + position - 1) : String(position),
    );
    parts.push(
      language === "ja" ? `${columns} ${block ? "列" : "列目"}` : `${size > 1 ? "columns" : "column"} ${columns}`,
    );
  }
  return parts.join(language === "ja" ? "、" : ", ");
}

/** Whatever a call threw, at the file's own address. */
export function atFileAddress(error: unknown, blocks: FileBlocks, language: Language): unknown {
  if (!(error instanceof InputError) || !blocks[error.place.argument]) return error;
  if (error.place.row === undefined && error.place.column === undefined) return error;
  return new InputError(placeInFile(error.place, blocks, language), error.text);
}
