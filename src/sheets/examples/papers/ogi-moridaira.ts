import { normalCdf } from "../../../engine/numerics/normal";
import { EARLIER_THRESHOLDS, TABLE_4 } from "../../../papers/ogi-moridaira";
import { comparison, formula, input, OURS, PRINTED, spill, Table, type Page } from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import { workings } from "../workings";

const WINDOW = 36;
const MONTH = { en: "Month", ja: "年月" };
const STEPS_FORMATS = ["0.0000%", "0.0000", "0.0000", "0.000000", "0.000000", "0.0000%", "0.0000"];
/** These have the same places in table 4 and in MACRO.STEPS. */
const STEPS = [
  { column: 2, name: { en: "Mean threshold", ja: "閾値の平均" } },
  { column: 3, name: { en: "Its variance", ja: "閾値の分散" } },
  { column: 4, name: { en: "Asset correlation", ja: "資産相関" } },
  { column: 5, name: { en: "Unconditional PD", ja: "無条件 PD" } },
];
const FACTOR = 6;

function page(): Omit<Page, "title"> {
  const earlier = EARLIER_THRESHOLDS.length;
  const thresholds = [...EARLIER_THRESHOLDS, ...TABLE_4.map((row) => row[1])];
  const history = new Table(thresholds.length, [
    { header: MONTH, cells: (row) => TABLE_4[row - earlier]?.[0] ?? { en: "synthetic", ja: "架空" } },
    input({ en: "Rate", ja: "デフォルト率" }, thresholds.map(normalCdf), STEPS_FORMATS[0]),
  ]);
  const steps = spill(formula`=MACRO.STEPS(${history.headed(1)},"threshold",${WINDOW})`, history.rows, STEPS_FORMATS);
  const compared = (month: number, column: number) => ({
    ours: formula`=${steps.cell(earlier + month, column)}`,
    printed: Number(TABLE_4[month][column]),
  });
  const factors = comparison(
    [MONTH],
    TABLE_4.map(([name], month) => ({ labels: [name], ...compared(month, FACTOR) })),
    "0.0000",
  );
  const lastMonth = STEPS.map(({ column, name }) => ({ labels: [name], ...compared(TABLE_4.length - 1, column) }));

  return {
    name: { en: "Ogi and Moridaira", ja: "尾木・森平" },
    credit: [
      {
        en: "Printed figures: Ogi and Moridaira (Japan Finance Corporation), on the default rates of small firms.",
        ja: "論文の値の出典: 尾木・森平「中小企業のデフォルト率に影響を与えるマクロ経済要因」（日本政策金融公庫）。",
      },
    ],
    columnWidths: [17, 12, 11, 11, 10],
    print: {},
    sections: [
      {
        heading: {
          en: "Table 4: the factor, over a window of 36 months",
          ja: "表 4: マクロ経済要因（36 か月の移動ウィンドウ）",
        },
        notes: [
          {
            en: "A negative factor is a bad month. The differences, under 0.003, come from the rounding of the printed inputs.",
            ja: "負の値はデフォルト率の高い月です。差（0.003 未満）は、論文に掲載された入力値の丸めによるものです。",
          },
          {
            en: "The earlier months are synthetic, so this checks the paper's arithmetic, not its data.",
            ja: "それ以前の月は架空の値のため、確かめられるのは論文の計算であり、データではありません。",
          },
        ],
        parts: [
          factors,
          {
            type: "column",
            title: { en: "Systematic factor", ja: "マクロ経済要因" },
            x: factors.body(0),
            series: [
              { name: OURS, values: factors.body(1) },
              { name: PRINTED, values: factors.body(2) },
            ],
            rows: factors.rows + 1,
            columns: 6,
          },
        ],
      },
      {
        heading: { en: "Table 4: the steps for December 2010", ja: "表 4: 2010年12月の計算過程" },
        notes: [
          {
            en: "The paper prints all but the variance to four decimals.",
            ja: "論文の値は、分散を除き小数第 4 位までです。",
          },
        ],
        parts: [comparison([{ en: "Step", ja: "項目" }], lastMonth, "0.000000")],
      },
    ],
    workings: [
      {
        ...workings({ en: "default rates and MACRO.STEPS", ja: "デフォルト率と MACRO.STEPS" }, history, steps),
        notes: [
          {
            en: "The last 15 rates come from the printed thresholds. The paper does not print the 35 months before them,",
            ja: "最後の 15 か月のデフォルト率は、論文の閾値から逆算しています。それ以前の 35 か月は掲載がないため、",
          },
          {
            en: "so those are synthetic, fitted to its moving means and variances.",
            ja: "論文の移動平均と分散に合うように作った架空の値です。",
          },
        ],
      },
    ],
  };
}

export const OGI_MORIDAIRA = exampleSheet(
  { en: "The macro factor: Ogi and Moridaira", ja: "マクロ経済要因: 尾木・森平" },
  {
    en: "The factor behind monthly default rates, beside table 4.",
    ja: "月次のデフォルト率から要因を抽出し、表 4 と比べます。",
  },
  page,
);
