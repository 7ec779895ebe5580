import type { Language } from "../core/text";
import { region } from "../excel/addresses";
import type { Format, NewSheet, Region } from "../excel/workbook";
import { arrangePage, placeOf } from "./layout/arrange";
import { Block, type Page } from "./layout/content";
import { layOut } from "./layout/layout";
import { widthOf } from "./layout/text";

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
  const rows = names.map((name, row) => [name, ...Array<number | string>(row).fill(correlation), 1]);
  const formats: Format[] = [
    { region: region(0, 0, 1, names.length + 1), style: "header" },
    { region: region(1, 1, names.length, names.length), numberFormat: "0.00" },
  ];
  for (let row = 1; row < names.length; row++) formats.push({ region: region(row + 1, 1, 1, row), style: "input" });
  const matrix = new Block([[null, ...names], ...rows], formats);
  const widths = names.map((name) => Math.max(widthOf(name) + 2, NARROWEST));
  const page: Page = {
    name: { en: "Yoshin sectors", ja: "Yoshin 業種間相関" },
    title: TITLE,
    credit: [NOTE],
    columnWidths: [Math.max(...widths), ...widths],
    sections: [{ parts: [matrix] }],
  };
  return { content: layOut(page, language), matrix: placeOf(arrangePage(page), matrix) };
}
