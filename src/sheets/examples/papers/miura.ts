import { PAPER_MATRIX } from "../../../functions/recovery/loss";
import { COEFFICIENTS, SPEED, TABLE_6 } from "../../../papers/miura";
import { comparison, formula, input, inputs, spill, Table, type Formula, type Page } from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import { shown, workings } from "../workings";

const FIRST_DEFAULT = 5;
const MONTHS = [0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36];
const EXAMPLE = { en: "Obligor", ja: "債務者" };
const GRADE = { en: "Grade", ja: "格付" };
const MONTHS_SINCE = { en: "Months", ja: "経過月数" };
const STATES = [
  { en: "1 Repaid", ja: "1 通常終了" },
  { en: "2 Normal I", ja: "2 正常 I" },
  { en: "3 Normal II", ja: "3 正常 II" },
  { en: "4 Watch", ja: "4 要注意" },
  { en: "5 Substandard", ja: "5 要管理" },
  { en: "6 Doubtful or worse", ja: "6 破たん懸念以下" },
  { en: "7 Closed in default", ja: "7 デフォルト後終了" },
];

export const COLLATERAL = { en: "Collateral", ja: "担保カバー率" };
export const GUARANTEE = { en: "Guarantee", ja: "保証カバー率" };

/** The recovery curve of table 4: the intercept, two slopes and the speed. */
export function recoveryCurve(): Table {
  const names = [{ en: "Intercept", ja: "定数項" }, COLLATERAL, GUARANTEE, { en: "Speed", ja: "回収速度" }];
  return new Table(1, inputs(names, [[...COEFFICIENTS, SPEED]], "0.0000"));
}

function page(): Omit<Page, "title"> {
  const curve = recoveryCurve();
  const coefficients = curve.row(0, 0, COEFFICIENTS.length);
  const names = TABLE_6.map((_, k) => ({ en: `Example ${k + 1}`, ja: `例 ${k + 1}` }));
  const obligors = new Table(TABLE_6.length, [
    { header: EXAMPLE, cells: names },
    input(
      GRADE,
      TABLE_6.map(({ grade }) => grade),
    ),
    ...inputs(
      [COLLATERAL, GUARANTEE],
      TABLE_6.map(({ collateral, guarantee }) => [collateral, guarantee]),
      "0%",
    ),
  ]);
  const transitions = new Table(STATES.length, [
    { header: GRADE, cells: STATES },
    ...inputs(
      STATES.map((_, state) => state + 1),
      PAPER_MATRIX,
      "0.000%",
    ),
  ]);
  const matrix = transitions.body(1, STATES.length);

  const compare = (figure: "recovery" | "pd" | "el", ours: (k: number) => Formula, numberFormat: string): Table =>
    comparison(
      [EXAMPLE],
      TABLE_6.map((row, k) => ({ labels: [names[k]], ours: ours(k), printed: row[figure] })),
      numberFormat,
    );
  const recoveries = compare(
    "recovery",
    (k) => formula`=RECOVERY.RATE(${coefficients},${obligors.row(k, 2, 2)})`,
    "0.0%",
  );
  const losses = compare(
    "el",
    (k) => formula`=RECOVERY.EL(${matrix},${obligors.cell(k, 1)},${recoveries.cell(k, 1)},${FIRST_DEFAULT})`,
    "0.0000%",
  );
  const byGrade = spill(formula`=RECOVERY.TABLE(${matrix},${recoveries.cell(0, 1)},${FIRST_DEFAULT})`, STATES.length, [
    "0",
    ...Array<string>(6).fill("0.00%"),
  ]);
  const figures = new Table(STATES.length, [
    { header: GRADE, cells: STATES },
    shown(byGrade, 1, "PD"),
    shown(byGrade, 2, { en: "Value", ja: "債権価値" }),
    shown(byGrade, 3, "EL"),
    shown(byGrade, 4, "LGD"),
    shown(byGrade, 5, { en: "Cure, 1 year", ja: "1 年で復帰" }),
    shown(byGrade, 6, { en: "Cure, ever", ja: "いずれ復帰" }),
  ]);
  const pds = compare("pd", (k) => formula`=INDEX(${byGrade.body(1)},${obligors.cell(k, 1)},1)`, "0.000%");

  const drawn = [0, 2, 4];
  const paths = new Table(MONTHS.length, [
    input(MONTHS_SINCE, MONTHS),
    ...drawn.map((k) => ({
      header: names[k],
      cells: (row: number, table: Table) =>
        formula`=RECOVERY.RATE(${coefficients},${obligors.row(k, 2, 2)},${table.cell(row, 0)},${curve.cell(0, 3)})`,
      numberFormat: "0.0%",
    })),
  ]);

  return {
    name: { en: "Miura et al.", ja: "三浦ほか" },
    credit: [
      {
        en: "Printed figures: Miura, Yamashita and Eguchi (FSA Financial Research Center), on recovery and expected loss.",
        ja: "論文の値の出典: 三浦・山下・江口「内部格付手法における回収率・期待損失の統計型モデル」（金融庁）。",
      },
    ],
    columnWidths: [20, 13, 13, 13, 11],
    print: {},
    sections: [
      {
        heading: { en: "Tables 5 and 6: final recovery", ja: "表 5・6: 最終的な回収率" },
        notes: [
          {
            en: "With a full guarantee the paper prints 85.5%, but its printed coefficients give 85.3%.",
            ja: "保証カバー率 100% の回収率は論文では 85.5% ですが、掲載された係数からは 85.3% になります。",
          },
        ],
        parts: [recoveries],
      },
      {
        heading: { en: "Table 6: expected loss", ja: "表 6: 期待損失（EL）" },
        notes: [
          {
            en: "Defaulted obligors can cure, so EL is below PD × (1 - recovery). The rounded inputs move it by up to 1.3% of itself.",
            ja: "正常復帰があるため、EL は PD ×（1 - 回収率）を下回ります。入力値の丸めにより、相対的に 1.3% までずれます。",
          },
        ],
        parts: [losses],
      },
      { heading: { en: "Table 6: PD", ja: "表 6: PD" }, parts: [pds] },
      { heading: { en: "Obligors (table 6)", ja: "債務者の例（表 6）" }, parts: [obligors] },
      {
        heading: { en: "Recovery over time (equation 4)", ja: "回収率の推移（(4) 式）" },
        parts: [
          paths,
          {
            type: "line",
            title: { en: "Recovery since default", ja: "デフォルト後の回収率" },
            x: paths.body(0),
            xTitle: MONTHS_SINCE,
            series: drawn.map((k, i) => ({ name: names[k], values: paths.body(i + 1) })),
            rows: paths.rows + 1,
            columns: 5,
          },
        ],
      },
      {
        heading: { en: "Every grade, at example 1's recovery", ja: "格付別の値（例 1 の回収率の場合）" },
        parts: [figures],
      },
      { heading: { en: "Coefficients (table 4)", ja: "係数（表 4）" }, parts: [curve] },
      {
        heading: { en: "One-year transition matrix (section 5.2)", ja: "1 年の格付推移行列（5.2 節）" },
        notes: [{ en: "Grades 5 to 7 count as default.", ja: "格付 5〜7 をデフォルトとします。" }],
        parts: [transitions],
      },
    ],
    workings: [workings("RECOVERY.TABLE", byGrade)],
  };
}

export const MIURA = exampleSheet(
  { en: "Recovery and EL: Miura, Yamashita and Eguchi", ja: "回収率と期待損失: 三浦・山下・江口" },
  {
    en: "From collateral and guarantees to EL with cures, beside tables 5 and 6.",
    ja: "担保・保証から正常復帰を含む EL を求め、表 5・6 と比べます。",
  },
  page,
);
