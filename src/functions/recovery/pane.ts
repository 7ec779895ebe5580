import type { PaneOffer } from "../pane-offer";
import { BOUNDS, CONFIDENCE, NOTE, SEED, THREADS, TRIALS } from "../shared/pane";

export const FIT_PANE: PaneOffer = {
  rank: 5,
  label: { en: "Recovery curve bootstrap", ja: "回収率曲線のブートストラップ" },
  roles: [
    {
      name: "ids",
      label: { en: "Obligor", ja: "債務者" },
      required: true,
      headers: { named: ["obligorId", "obligorName", "loanId", "loan"] },
    },
    {
      name: "months",
      label: { en: "Months in default", ja: "経過月数" },
      required: true,
      headers: { hinted: ["monthsElapsed", "month"] },
    },
    {
      name: "recovery",
      label: { en: "Recovery so far", ja: "累積回収率" },
      required: true,
      headers: { hinted: ["recovery"] },
    },
    {
      name: "covariates",
      label: { en: "Covariates", ja: "説明変数" },
      many: true,
      headers: { hinted: ["collateral"] },
    },
  ],
  ranges: [],
  settings: {
    trials: TRIALS,
    confidence: CONFIDENCE,
    seed: SEED,
    horizon: { label: { en: "Horizon (months)", ja: "期間（月）" } },
    minMonths: { label: { en: "Fewest months", ja: "最小観測月数" } },
    threads: THREADS,
  },
  results: {
    term: { label: { en: "Term", ja: "項" } },
    speed: { label: { en: "Speed", ja: "回収速度" } },
    intercept: { label: { en: "Intercept", ja: "定数項" } },
    estimate: { label: { en: "Estimate", ja: "推定値" } },
    ...BOUNDS,
    note: NOTE,
  },
  namedRows: 2,
  progress: { en: "Upper bound of the speed", ja: "回収速度の上限" },
  chart: {
    lower: "lower",
    estimate: "estimate",
    upper: "upper",
    mark: 0,
    caption: (confidence) => ({
      en: `Estimates with their ${confidence} intervals, against 0.`,
      ja: `推定値と ${confidence} 区間。破線は 0。`,
    }),
  },
};
