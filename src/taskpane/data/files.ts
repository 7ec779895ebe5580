import { checkFileSize, packDelimitedFile, type FileOptions } from "../../cells/files";
import { isWorkbook } from "../../cells/files/workbook-archive";
import { HEAD_ROWS } from "../../cells/table/block";
import { InputError } from "../../core/input-error";
import type { Analysis } from "../../models/analyses";
import { suggestMapping } from "../../models/mapping";
import { describeSource } from "../../runs/ranges";
import type { DataTable, FileSheet, HeldRows } from "./data-table";
import { offThread } from "./off-thread";

export const FILE_TYPES = ".xlsx,.xlsm,.csv,.tsv,.txt";

/** The sheets that have something in them. A workbook is read in a worker, and text in short turns. */
export async function sheetsIn(file: File, options: FileOptions): Promise<FileSheet[]> {
  checkFileSize(file.name, file.size);
  if (/\.xls\w?$/i.test(file.name) || isWorkbook(new Uint8Array(await file.slice(0, 8).arrayBuffer()))) {
    const sheets = await offThread((service) => service.readSheets(file));
    if (sheets.length > 0) return sheets;
    throw new InputError(file.name, {
      code: "missing",
      en: "The workbook is empty. Choose a file that holds the data.",
      ja: "ブックが空です。データのあるファイルを選択してください。",
    });
  }
  const rows = await packDelimitedFile(new Uint8Array(await file.arrayBuffer()), file.name, options);
  return [{ source: { file: file.name }, ...rows, head: rows.head.slice(0, HEAD_ROWS) }];
}

export function rowsOf(sheet: FileSheet): HeldRows {
  if ("refusal" in sheet) throw new InputError(describeSource(sheet.source), sheet.refusal);
  return { grid: sheet.grid, head: sheet.head, rowCount: sheet.rowCount };
}

export function tableInFile(sheet: FileSheet, sheets: readonly FileSheet[]): DataTable {
  return { source: sheet.source, ...rowsOf(sheet), sheets };
}

/**
 * The first visible sheet with the most of the analysis's columns, the required ones above all. A sheet that cannot be
 * read may be the very one, so it comes before any that lacks those.
 */
export function likeliestSheet(sheets: readonly FileSheet[], analysis: Analysis): FileSheet {
  const scoreOf = (sheet: FileSheet): number => {
    if (sheet.hidden) return -1;
    if ("refusal" in sheet) return analysis.roles.length;
    const mapping = suggestMapping(analysis, sheet.head);
    const found = analysis.roles.filter(({ name }) => name in mapping);
    return found.length + analysis.roles.length * found.filter(({ required }) => required).length;
  };
  const scores = sheets.map(scoreOf);
  return sheets[scores.indexOf(Math.max(...scores))];
}
