import type { CellObject, WorkSheet } from "@e965/xlsx";
import { fingerprintOfCells } from "../functions/yoshin/fingerprint";
import type { ICellData, IWorksheetData } from "./univer";

/** A sheet that Excel keeps but does not offer to show. */
export const EXTRAS_SHEET = "Yoshin playground data";
const FORMAT = "yoshin-playground 1";
/** A cell holds 32,767 characters. */
const PIECE = 32_000;

/** What SheetJS cannot write of a sheet. It is used only while the sheet has the `outline` that it was saved with. */
export interface Look extends Pick<
  Partial<IWorksheetData>,
  "rowData" | "freeze" | "showGridlines" | "tabColor" | "custom"
> {
  outline: string;
  cells: [row: number, column: number, look: Pick<ICellData, "s" | "custom">][];
}

/** The workbook's settings, which hold its models and parameter sets, and the look of each sheet by name. */
export interface Extras {
  settings: Record<string, string>;
  looks: Record<string, Look>;
}

/** It changes when rows or columns are inserted or deleted, and not when a value is. */
export function outlineOf(sheet: WorkSheet): string {
  const lines = (sheet["!data"] ?? []) as (CellObject | undefined)[][];
  const ends = lines.flatMap((line, row) => {
    const last = line?.findLastIndex((cell) => cell && cell.t !== "z" && (cell.f ?? cell.v ?? "") !== "") ?? -1;
    return last < 0 ? [] : `${row}:${last}`;
  });
  return fingerprintOfCells([[ends.join(" ")]]);
}

export function extrasSheet(extras: Extras): WorkSheet {
  // In plain ASCII with no space or underscore, which no program trims or unescapes.
  const text = JSON.stringify(extras).replace(
    /[^!-^`-~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const pieces = Array.from({ length: Math.ceil(text.length / PIECE) }, (_, at) =>
    text.slice(at * PIECE, (at + 1) * PIECE),
  );
  return { "!ref": `A1:A${pieces.length + 1}`, "!data": [FORMAT, ...pieces].map((v) => [{ t: "s", v }]) };
}

/** Undefined if the sheet is not one that `extrasSheet` wrote. */
export function extrasIn(sheet: WorkSheet | undefined): Extras | undefined {
  const [format, ...pieces] = (sheet?.["!data"] ?? []).map((line) => String(line?.[0]?.v));
  try {
    const { settings, looks } = JSON.parse(pieces.join("")) as Extras;
    const isSound =
      Object.values(settings).every((text) => typeof text === "string") &&
      Object.values(looks).every(({ cells }) => cells.every(Array.isArray));
    return format === FORMAT && isSound ? { settings, looks } : undefined;
  } catch {
    return undefined;
  }
}
