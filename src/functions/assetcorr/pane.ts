import type { PaneOffer } from "../pane-offer";
import { BOUNDS, CONFIDENCE, NOTE, SEED, STANDARD_DEVIATION, THREADS, TRIALS } from "../shared/pane";

const RHO = { en: "Asset correlation", ja: "資産相関" };
const METHOD = { en: "Method", ja: "推定手法" };
const ESTIMATORS = {
  mle: { en: "Maximum likelihood", ja: "最尤法" },
  finite: { en: "Finite moments", ja: "有限モーメント法" },
  asymptotic: { en: "Asymptotic moments", ja: "漸近的モーメント法" },
};

export const BOOTSTRAP_PANE: PaneOffer = {
  rank: 3,
  label: { en: "Asset correlation bootstrap", ja: "資産相関のブートストラップ" },
  roles: [
    {
      name: "defaults",
      label: { en: "Defaults", ja: "デフォルト件数" },
      required: true,
      many: true,
      headers: { hinted: ["defaulting"], unlike: ["rate"] },
      besideGroup: ["defaultCount", "defaulting"],
    },
    {
      name: "obligors",
      label: { en: "Obligors", ja: "債務者数" },
      required: true,
      many: true,
      headers: { hinted: ["obligorCount", "countedObligor"] },
      besideGroup: ["obligorCount", "countedObligor"],
    },
  ],
  ranges: [],
  settings: {
    method: { label: METHOD, choices: ESTIMATORS, section: "settings", isObvious: true },
    trials: TRIALS,
    confidence: CONFIDENCE,
    seed: SEED,
    threads: THREADS,
  },
  results: {
    group: { label: { en: "Group", ja: "グループ" } },
    rho: { label: RHO },
    bias: { label: { en: "Bias", ja: "バイアス" } },
    corrected: { label: { en: "Corrected", ja: "補正後" } },
    ...BOUNDS,
    note: NOTE,
  },
  namedRows: 0,
  progress: { en: "Bias, first group", ja: "バイアス（最初のグループ）" },
  chart: {
    lower: "lower",
    estimate: "rho",
    upper: "upper",
    caption: (confidence) => ({
      en: `Each estimate, and where ${confidence} of its simulated estimates fall. The table corrects it for bias.`,
      ja: `推定値と、再推定値の ${confidence} が入る範囲。バイアス補正後の値は下の表にあります。`,
    }),
  },
};

export const STUDY_PANE: PaneOffer = {
  rank: 4,
  label: { en: "Study of correlation estimators", ja: "相関推定量のバイアス検証" },
  roles: [],
  ranges: [],
  settings: {
    rho: { label: RHO, section: "settings", isPercent: true },
    pd: { label: { en: "PD", ja: "PD" }, section: "settings", isPercent: true },
    obligors: { label: { en: "Obligors", ja: "債務者数" }, section: "settings" },
    years: { label: { en: "Years", ja: "年数" }, section: "settings" },
    trials: TRIALS,
    seed: SEED,
  },
  results: {
    method: { label: METHOD },
    mle: { label: ESTIMATORS.mle },
    finite: { label: ESTIMATORS.finite },
    asymptotic: { label: ESTIMATORS.asymptotic },
    mean: { label: { en: "Mean", ja: "平均" } },
    sd: STANDARD_DEVIATION,
    p1: { label: { en: "1st percentile", ja: "1% 点" } },
    p10: { label: { en: "10th percentile", ja: "10% 点" } },
    p90: { label: { en: "90th percentile", ja: "90% 点" } },
    p99: { label: { en: "99th percentile", ja: "99% 点" } },
    degenerate: { label: { en: "Taken as 0", ja: "0 とした試行" }, numberFormat: "#,##0" },
  },
  namedRows: Infinity,
  progress: { en: "Mean of the MLE", ja: "最尤推定値の平均" },
  chart: {
    lower: "p10",
    estimate: "mean",
    upper: "p90",
    mark: "rho",
    caption: () => ({
      en: "Each estimator's mean, and its range from the 10th to the 90th percentile. The dashed line is the true correlation.",
      ja: "推定量ごとの平均と 10～90 パーセンタイルの範囲。破線は真の相関。",
    }),
  },
};
