import { column } from "../../cells/readers/columns";
import { ASSET_CORRELATION, PROBABILITY } from "../../cells/readers/domain";
import { number } from "../../cells/readers/scalars";
import { table } from "../../cells/results";
import type { Note } from "../../core/note";
import { likeliestScenario } from "../../engine/macro/reverse";
import { stressModel, type StressedPd } from "../../engine/macro/stress";
import type { Regression } from "../../engine/statistics/regression";
import { declareFunction } from "../declaration";
import { EXAMPLE } from "./examples";
import { regressionOf, x, y } from "./regression";
import { scenarioRows, scenarios } from "./regressor-values";

const OUTSIDE: Note = { code: "outside-history", en: "outside the history", ja: "過去の実績の範囲外です" };
const NEVER_NEGATIVE: Note = {
  code: "factor-never-negative",
  en: "y is never negative: it should be the factor, not default rates",
  ja: "被説明変数に負の値がありません。デフォルト率ではなくファクターを指定してください",
};

/** What the notes of STRESS and REVERSE can say of series that stand side by side. */
export const STRESS_PHRASES = [OUTSIDE, NEVER_NEGATIVE];

const factorSeries = {
  ...y,
  help: { en: "The systematic factor, from MACRO.FACTOR.", ja: "MACRO.FACTOR で求めた共通ファクター。" },
};

function factorNote({ y }: Regression): Note | undefined {
  return y.some((value) => value < 0) ? undefined : NEVER_NEGATIVE;
}

function extrapolationNote({ extrapolated }: StressedPd): Note | undefined {
  if (extrapolated.length === 0) return undefined;
  return {
    ...OUTSIDE,
    en: `${OUTSIDE.en}: ${extrapolated.join(", ")}`,
    ja: `${OUTSIDE.ja}（${extrapolated.join("、")}）`,
  };
}

export const STRESS_FUNCTIONS = [
  declareFunction({
    id: "MACRO.STRESS",
    description: {
      en: "Turns macro scenarios into the systematic factor and stressed PDs, through the regression of y on x.",
      ja: "y の x への回帰を使って、マクロシナリオを共通ファクターとストレス時の PD に変換します。",
    },
    returns: {
      en: "A table with a row per scenario: factor, pd, pd_expected (averaged over the residual), rho_residual (the correlation left, to use with pd_expected in PORTFOLIO.UL), note.",
      ja: "シナリオごとに 1 行の表: factor, pd, pd_expected（残差について平均した PD）, rho_residual（残る相関。pd_expected とともに PORTFOLIO.UL に渡します）, note。",
    },
    parameters: {
      y: factorSeries,
      x,
      scenario: {
        read: scenarios,
        help: {
          en: "A row per scenario, in the units of x. Columns are matched by header if both have one, or else by position.",
          ja: "1 シナリオ 1 行で、単位は x と同じにします。両方に見出しがあれば見出しで、なければ並び順で対応させます。",
        },
      },
      pd: {
        read: column(PROBABILITY),
        help: {
          en: "Through-the-cycle PD: one for all, one per scenario, or one per loan under a single scenario.",
          ja: "無条件（TTC）の PD。共通の 1 つの値、シナリオごとの値、またはシナリオが 1 つなら債権ごとの値。",
        },
      },
      rho: {
        read: column(ASSET_CORRELATION),
        help: {
          en: "Asset correlation: one for all, or one beside each PD.",
          ja: "資産相関。共通の 1 つの値、または PD ごとの値。",
        },
      },
    },
    example: [
      EXAMPLE.factor,
      EXAMPLE.regressors,
      [
        ["scenario", "growth", "unemployment"],
        ["base", 0.015, 0.05],
        ["recession", -0.02, 0.065],
      ],
      0.016,
      0.03,
    ],
    call({ y, x, scenario, pd, rho }) {
      const { regression, joined } = regressionOf(y, x);
      const stress = stressModel(regression);
      const warning = factorNote(regression);
      const results = scenarioRows(scenario(x), pd, rho).map((row) => row && stress(row.scenario, row.pd, row.rho));
      return table(results, {
        factor: (row) => row?.factor,
        pd: (row) => row?.pd,
        pd_expected: (row) => row?.expectedPd,
        rho_residual: (row) => row?.residualRho,
        note: (row) => row && [warning ?? extrapolationNote(row), joined],
      });
    },
  }),

  declareFunction({
    id: "MACRO.REVERSE",
    description: {
      en: "Reverse stress test: the likeliest economy in which the regression of y on x gives this value of the systematic factor.",
      ja: "リバース・ストレステスト。y の x への回帰で共通ファクターが指定の値になる経済状態のうち、最も起こりやすいものを求めます。",
    },
    returns: {
      en: "A table with a row per regressor: term, value, sd (its distance from the mean, in standard deviations), note.",
      ja: "説明変数ごとに 1 行の表: term, value, sd（平均からの距離。標準偏差の何倍か）, note。",
    },
    parameters: {
      y: factorSeries,
      x,
      factor: {
        read: number(),
        help: {
          en: "The factor to reach, such as the result of PORTFOLIO.REVERSE. Negative in a downturn.",
          ja: "到達させるファクターの値。PORTFOLIO.REVERSE の結果など。景気後退時は負です。",
        },
      },
    },
    example: [EXAMPLE.factor, EXAMPLE.regressors, -2.5],
    call({ y, x, factor }) {
      const { regression, joined } = regressionOf(y, x);
      const warning = factorNote(regression);
      return table(likeliestScenario(regression, factor), {
        term: (row) => row.name,
        value: (row) => row.value,
        sd: (row) => row.distance,
        note: (row) => [warning ?? (row.extrapolated && OUTSIDE), joined],
      });
    },
  }),
];
