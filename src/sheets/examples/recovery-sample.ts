import type { Language } from "../../core/text";
import { Random } from "../../engine/numerics/random";
import { region } from "../../excel/addresses";
import type { NewSheet } from "../../excel/workbook";

const OBLIGORS = 60;
const MONTHS = [3, 6, 12, 18, 24, 36];
const TOP = 3;

/** Synthetic workouts: collateral and guarantees raise the final recovery, which each obligor nears at one speed. */
function workouts(): (string | number)[][] {
  const random = new Random(1);
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return Array.from({ length: OBLIGORS }, (_, obligor) => {
    const [collateral, guarantee] = [rounded(random.uniform()), rounded(random.uniform() * (obligor % 2))];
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

const HEADER = ["id", "months", "recovery", "collateral", "guarantee"];

const WORDS = {
  en: { name: "Yoshin recoveries", title: "Recoveries after default", note: "The data is synthetic." },
  ja: { name: "Yoshin 回収サンプル", title: "デフォルト後の回収実績", note: "データは架空のものです。" },
};

export const RECOVERY_SAMPLE = {
  data: region(TOP, 0, 1 + OBLIGORS * MONTHS.length, HEADER.length),

  build(language: Language): NewSheet {
    const { name, title, note } = WORDS[language];
    return {
      name,
      blocks: [
        { row: 0, column: 0, cells: [[title], [note]] },
        { row: TOP, column: 0, cells: [HEADER, ...workouts()] },
      ],
      formats: [
        { region: region(0, 0), style: "title" },
        { region: region(1, 0), style: "note" },
        { region: region(TOP, 0, 1, HEADER.length), style: "header" },
        { region: region(TOP + 1, 2, OBLIGORS * MONTHS.length, 3), numberFormat: "0%" },
      ],
      columnWidths: HEADER.map(() => 12),
    };
  },
};
