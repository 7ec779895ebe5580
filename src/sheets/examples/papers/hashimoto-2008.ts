import { formatNumber } from "../../../core/text";
import { FIGURE_23, FIGURE_24 } from "../../../papers/hashimoto-2008";
import { comparison, formula, input, spill, Table, type Page } from "../../layout/content";
import { exampleSheet } from "../../layout/layout";
import { workings } from "../workings";

const TRIALS = 1000;
const ESTIMATOR = { en: "Estimator", ja: "推定方法" };
const ESTIMATORS = [
  { en: "Asymptotic moment", ja: "漸近的モーメント法" },
  { en: "Finite moment", ja: "有限モーメント法" },
  { en: "Maximum likelihood", ja: "最尤法" },
];
const OBLIGORS = { en: "Obligors", ja: "企業数" };
const YEARS = { en: "Years", ja: "年数" };
const STUDY_FORMATS = [undefined, ...Array<string>(6).fill("0.0000"), "0"];

function page(): Omit<Page, "title"> {
  const settings = new Table(1, [
    input({ en: "True rho", ja: "資産相関の真値" }, [0.1], "0.00"),
    input("PD", [0.01], "0.0%"),
    input({ en: "Trials", ja: "試行回数" }, [TRIALS], "#,##0"),
    input({ en: "Seed", ja: "シード" }, [1], "0"),
  ]);
  const [rho, pd, trials, seed] = settings.columns.map((_, column) => settings.cell(0, column));
  const shown = FIGURE_23.filter(
    ({ obligors, years }) => obligors <= 10_000 && (years === 10 || (years === 30 && obligors === 10_000)),
  );
  const studies = shown.map((printed) => ({
    ...printed,
    table: spill(
      formula`=ASSETCORR.STUDY(${rho},${pd},${printed.obligors},${printed.years},${trials},${seed})`,
      ESTIMATORS.length,
      STUDY_FORMATS,
    ),
  }));
  const means = studies.flatMap(({ obligors, years, means, table }) =>
    ESTIMATORS.map((name, k) => ({
      labels: [name, obligors, years],
      ours: formula`=${table.cell(k, 1)}`,
      printed: means[k],
    })),
  );
  const large = studies[1];
  const deviations = ESTIMATORS.map((name, k) => ({
    labels: [name, large.obligors, large.years],
    ours: formula`=${large.table.cell(k, 2)}`,
    printed: FIGURE_24[1].deviations[k],
  }));

  return {
    name: { en: "Hashimoto 2008", ja: "橋本 2008" },
    credit: [
      {
        en: "Printed figures: Hashimoto (2008), Bank of Japan Working Paper 08-J-10.",
        ja: "論文の値の出典: 橋本（2008）、日本銀行ワーキングペーパー 08-J-10。",
      },
    ],
    columnWidths: [30, 15],
    print: {},
    sections: [
      {
        heading: {
          en: "Figure 23: the mean estimate when the truth is 0.1",
          ja: "図表 23: 真値が 0.1 のときの推定値の平均",
        },
        notes: [
          {
            en: "Ten years of defaults understate the correlation by a tenth or so, however large the pool.",
            ja: "10 年分のデータでは、企業数が多くても資産相関を 1 割ほど過小に推定します。",
          },
          {
            en: "The differences are simulation noise of about 0.002: this sheet runs 1,000 trials, the paper 10,000.",
            ja: "差は 0.002 程度のシミュレーション誤差です（試行回数はこのシートが 1,000 回、論文が 10,000 回）。",
          },
        ],
        parts: [comparison([ESTIMATOR, OBLIGORS, YEARS], means, "0.0000")],
      },
      {
        heading: { en: "Figure 24: the standard deviation of the estimates", ja: "図表 24: 推定値の標準偏差" },
        notes: [
          {
            en: "These hold only to about 0.004. At a rho of 0.2, likelihood is not the steadiest, as the paper has it.",
            ja: "再現できるのは 0.004 程度の精度までです。資産相関 0.2 では、論文と異なり最尤法が最小にはなりません。",
          },
        ],
        parts: [comparison([ESTIMATOR, OBLIGORS, YEARS], deviations, "0.0000")],
      },
      { heading: { en: "Settings (figure 21)", ja: "設定（図表 21）" }, parts: [settings] },
    ],
    workings: studies.map(({ obligors, years, table }) =>
      workings(
        {
          en: `ASSETCORR.STUDY: ${formatNumber(obligors)} obligors, ${years} years`,
          ja: `ASSETCORR.STUDY: ${formatNumber(obligors)} 社、${years} 年`,
        },
        table,
      ),
    ),
  };
}

export const HASHIMOTO_2008 = exampleSheet(
  { en: "Bias in asset correlation: Hashimoto (2008)", ja: "資産相関の推定バイアス: 橋本（2008）" },
  {
    en: "Three estimators on simulated histories, beside figures 23 and 24.",
    ja: "3 つの推定方法をシミュレーションし、図表 23・24 と比べます。",
  },
  page,
);
