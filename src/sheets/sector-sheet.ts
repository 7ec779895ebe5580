import type { Language } from "../core/text";
import { region } from "../excel/addresses";
import type { NewSheet, Region } from "../excel/workbook";
import { widthOf } from "./layout/report-page";
import { SheetWriter } from "./layout/sheet-writer";

const TITLE = { en: "Sector correlations", ja: "業種間の相関" };
const NOTE = {
  en: "Change the blue cells, and leave the upper triangle empty. The pane reads them again for each run.",
  ja: "青字のセルを書き換えてください（右上は空欄のまま）。作業ウィンドウは実行のたびに読み直します。",
};
const NARROWEST = 10;

/** A labelled matrix of the data's own sectors. Only its lower triangle is filled, so each pair is typed once. */
export function sectorSheet(
  names: readonly string[],
  correlation: number | string,
  language: Language,
): { content: NewSheet; matrix: Region } {
  const sheet = new SheetWriter();
  sheet.line(TITLE[language], "title");
  sheet.line(NOTE[language], "note");
  sheet.row++;
  const rows = names.map((name, row) => [name, ...Array<number | string>(row).fill(correlation), 1]);
  const matrix = sheet.table([[null, ...names], ...rows], [undefined, ...names.map(() => "0.00")]);
  names.forEach((_, row) => row > 0 && sheet.format(region(matrix.row + 1 + row, 1, 1, row), { style: "input" }));
  const widths = names.map((name) => Math.max(widthOf(name) + 2, NARROWEST));
  const name = { en: "Yoshin sectors", ja: "Yoshin 業種間相関" }[language];
  return {
    content: { name, blocks: sheet.blocks, formats: sheet.formats, columnWidths: [Math.max(...widths), ...widths] },
    matrix,
  };
}
