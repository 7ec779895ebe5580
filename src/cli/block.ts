// A block of a file, such as data.csv#A5:D7.
import { isBlank, type PercentRun, type SeenGrid } from "../cells/grid";
import { labelIn } from "../cells/parse/cell";
import { HEAD_ROWS } from "../cells/table/block";
import { columnsNamed } from "../cells/table/headers";
import { InputError } from "../core/input-error";
import { quote } from "../core/text";
import { addressOf, region } from "../excel/addresses";
import { parseAddress } from "../excel/parse-address";
import type { Region } from "../excel/workbook";
import { STATED_UNIT } from "./select-columns";

const CELL = String.raw`\$?[a-z]{1,3}\$?[1-9]\d*`;
const COLUMN = String.raw`\$?[a-z]{1,3}`;
const ROW = String.raw`\$?[1-9]\d*`;
const ADDRESS = new RegExp(`^(${CELL}(:${CELL})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})$`, "i");

/** A name such as B2 or Q1, which may be a grade or a quarter. */
const LIKE_A_CELL = /^[a-z]{1,3}\d+$/i;

export interface Block {
  address: string;
  region: Region;
  /** What follows it: a list of columns, a unit such as ":%", or "". */
  columns: string;
}

/** The block that a selector spells, whether or not a header is spelt so too. */
export function blockSpelt(selector: string): Block | undefined {
  const [first, ...rest] = selector.split("#");
  const unit = rest.length > 0 ? "" : (STATED_UNIT.exec(first)?.[0] ?? "");
  const address = first.slice(0, first.length - unit.length).trim();
  if (!ADDRESS.test(address)) return undefined;
  // Like Excel, take the corners in either order.
  const corners = address.split(":").flatMap((corner) => parseAddress(`file!${corner.toUpperCase()}`) ?? []);
  const row = Math.min(...corners.map((corner) => corner.row));
  const column = Math.min(...corners.map((corner) => corner.column));
  const bottom = Math.max(...corners.map((corner) => corner.row + corner.rows));
  const right = Math.max(...corners.map((corner) => corner.column + corner.columns));
  // A text file may be longer than a sheet.
  const rows = /\d/.test(address) ? bottom - row : Infinity;
  return { address, region: region(row, column, rows, right - column), columns: rest.join("#") || unit };
}

/** The block that a selector means in this table. A header comes first, unless a $ says that an address is meant. */
export function blockIn({ rows }: SeenGrid, selector: string, file: string): Block | undefined {
  const block = blockSpelt(selector);
  if (!block || block.address.includes("$")) return block;
  const {
    address,
    region: { row, column },
  } = block;
  const top = rows.slice(0, HEAD_ROWS).map((cells) => cells.map(labelIn));
  if (top.some((names) => columnsNamed(names, address).length > 0)) return undefined;
  const [first, last] = address.split(":");
  if (last === undefined) {
    const mayBeMistypedHeader = top.flat().some((name) => LIKE_A_CELL.test(name));
    return mayBeMistypedHeader || isBlank(rows[row]?.[column]) ? undefined : block;
  }
  const areHeaders = (names: string[]): boolean => {
    const [left, right] = [first, last].map((name) => columnsNamed(names, name)[0]);
    // Under "from, A, B, D" both readings of A:D are the matrix.
    const liesThere = (left === column || column === 0) && right === column + block.region.columns - 1;
    return left !== undefined && right !== undefined && !liesThere;
  };
  if (/^\d/.test(address) || !top.some(areHeaders)) return block;
  const fixed = `$${first}:$${last}`.toUpperCase();
  throw new InputError(file, {
    code: "ambiguous",
    en: `${quote(address)} could be headers or an address. List headers with commas, as in #${first},${last}, or write the address as #${fixed}.`,
    ja: `${quote(address)} が見出しかセル番地か判別できません。見出しは #${first},${last} のようにカンマで区切り、番地は #${fixed} と書いてください。`,
  });
}

/** The block's cells with their formats. It stops where the file does. */
export function cutBlock(
  table: SeenGrid,
  { address, region: { row, column, rows, columns } }: Block,
  file: string,
): SeenGrid {
  const cells = table.rows.slice(row, row + rows).map((line) => line.slice(column, column + columns));
  if (cells.every((line) => line.every(isBlank))) {
    const used = addressOf(region(0, 0, table.rows.length, table.rows[0].length));
    throw new InputError(file, {
      code: "missing",
      en: `There is nothing in ${address}. Give a block that has data, within ${used}.`,
      ja: `${address} には値がありません。${used} の中で、データのある範囲を指定してください。`,
    });
  }
  const percent = table.percent?.flatMap(([at, from, to]): PercentRun[] => {
    const run = [at - column, Math.max(from - row, 0), Math.min(to - row, cells.length)] as const;
    return run[0] >= 0 && run[0] < columns && run[1] < run[2] ? [run] : [];
  });
  return { ...table, rows: cells, percent };
}
