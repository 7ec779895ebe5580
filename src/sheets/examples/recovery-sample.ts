import type { Language } from "../../core/text";
import { Random } from "../../engine/numerics/random";
import type { NewSheet } from "../../excel/workbook";
import { arrangePage, placeOf } from "../layout/arrange";
import type { Page } from "../layout/content";
import { layOut } from "../layout/layout";
import { tableOfRows } from "../layout/rows";

const OBLIGORS = 60;
const MONTHS = [3, 6, 12, 18, 24, 36];

/** Synthetic workouts: collateral and guarantees raise the final recovery, which each obligor nears at one speed. */
function workouts(): (string | number)[][] {
  const random = new Random(1);
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return Array.from({ length: OBLIGORS }, (_, obligor) => {
    const collateral = rounded(random.uniform());
    const guarantee = rounded(random.uniform() * (obligor % 2));
    const final = 1 / (1 + Math.exp(0.5 - 1.8 * collateral - 2.4 * guarantee - 2 * (random.uniform() - 0.5)));
    return MONTHS.map((month) => [
      `D${101 + obligor}`,
      month,
      rounded(final * (1 - Math.exp(-0.1 * month))),
      collateral,
      guarantee,
    ]);
  }).flat();
}

const WORKOUTS = tableOfRows(
  [
    { header: { en: "id", ja: "債務者" } },
    { header: { en: "months", ja: "経過月数" } },
    { header: { en: "recovery", ja: "累積回収率" }, numberFormat: "0%" },
    { header: { en: "collateral", ja: "担保カバー率" }, numberFormat: "0%" },
    { header: { en: "guarantee", ja: "保証カバー率" }, numberFormat: "0%" },
  ],
  workouts(),
);

const COLUMN_WIDTHS: Record<Language, number[]> = { en: [12], ja: [14] };

const PAGE: Page = {
  name: { en: "Yoshin recoveries", ja: "Yoshin 回収サンプル" },
  title: { en: "Recoveries after default", ja: "デフォルト後の回収実績" },
  credit: [{ en: "The data is synthetic.", ja: "データは架空のものです。" }],
  columnWidths: COLUMN_WIDTHS.en,
  sections: [{ parts: [WORKOUTS] }],
};

export const RECOVERY_SAMPLE = {
  data: placeOf(arrangePage(PAGE), WORKOUTS),
  build: (language: Language): NewSheet => layOut({ ...PAGE, columnWidths: COLUMN_WIDTHS[language] }, language),
};
