import { InputError, type Place } from "./input-error";
import { formatNumber, type Text } from "./text";

export interface Limit {
  most: number;
  /** What is counted, in the plural. */
  of: Text;
}

/** Every size limit. Each lies above real use, and docs/limits.md lists them all. */
export const LIMITS = {
  rows: { most: 2_000_000, of: { en: "rows", ja: "行" } },
  cells: { most: 50_000_000, of: { en: "cells in one argument", ja: "引数あたりのセル" } },
  fileBytes: { most: 500_000_000, of: { en: "bytes in one file", ja: "ファイルのバイト" } },
  workbookBytes: { most: 250_000_000, of: { en: "bytes in a workbook once unpacked", ja: "ブックの展開後のバイト" } },
  resultCells: { most: 10_000_000, of: { en: "cells in one result", ja: "結果のセル" } },

  confidences: { most: 1000, of: { en: "confidence levels in one call", ja: "1 回に計算する信頼水準" } },
  headrooms: { most: 1000, of: { en: "headrooms in one call", ja: "1 回に求める与信余力" } },
  loadingMixes: {
    most: 10_000,
    of: { en: "different mixes of factor loadings", ja: "ファクター負荷量の異なる組合せ" },
  },
  solvedTargets: { most: 10_000, of: { en: "targets solved in one call", ja: "1 回に逆算する目標値" } },
  lossBins: { most: 2000, of: { en: "bins of a loss distribution", ja: "損失分布の区間" } },
  lossBands: { most: 4_000_000, of: { en: "bands of loss in CreditRisk+", ja: "CreditRisk+ の損失の区間" } },
  defaultQuantiles: { most: 10_000, of: { en: "default counts in one call", ja: "1 回に求めるデフォルト件数" } },
  shortcutGrades: {
    most: 20_000,
    of: { en: "different pairs of PD and rho under the cf method", ja: "cf 法での PD と rho の組" },
  },
  tableGrades: {
    most: 1000,
    of: { en: "different pairs of PD and rho in a table by grade", ja: "格付別の表での PD と rho の組" },
  },
  shocks: { most: 10_000, of: { en: "rows of shocks", ja: "ショックの行" } },
  shiftedMatrices: {
    most: 1000,
    of: { en: "different correlations that move a matrix in scenarios", ja: "シナリオで推移行列を動かす相関の種類" },
  },

  sectors: { most: 500, of: { en: "sectors or factors", ja: "業種・ファクター" } },
  scenarios: { most: 20_000_000, of: { en: "scenarios", ja: "シナリオ" } },
  deals: { most: 10_000, of: { en: "deals in one call", ja: "1 回に評価する案件" } },
  dealScenarios: {
    most: 200_000_000,
    of: { en: "scenarios times obligors that deals name", ja: "シナリオ×案件で指定された既存債務者" },
  },
  threads: { most: 256, of: { en: "threads", ja: "スレッド" } },

  trials: { most: 1_000_000, of: { en: "trials", ja: "試行" } },

  macroPeriods: { most: 20_000, of: { en: "periods in a regression or a test", ja: "回帰・検定の期間" } },
  factorRates: { most: 100_000, of: { en: "default rates for the factor", ja: "ファクターを求めるデフォルト率" } },
  regressors: { most: 200, of: { en: "regressors or candidates", ja: "説明変数・候補" } },
  lags: { most: 250, of: { en: "lags", ja: "ラグ" } },

  groups: { most: 500, of: { en: "groups in one history", ja: "履歴のグループ" } },
  jointGroups: { most: 100, of: { en: "groups fitted jointly", ja: "同時推定するグループ" } },
  cohorts: { most: 200_000, of: { en: "periods times groups in one history", ja: "履歴の期間×グループ" } },
  jointCohorts: { most: 20_000, of: { en: "periods times groups fitted jointly", ja: "同時推定する期間×グループ" } },
  simulatedCohorts: {
    most: 200_000_000,
    of: { en: "trials times periods times groups", ja: "試行×期間×グループ" },
  },

  multiYearDefaults: {
    most: 20_000,
    of: { en: "defaults over several years with a correlation", ja: "相関のある複数年のデフォルト" },
  },

  states: { most: 100, of: { en: "rating states", ja: "格付区分" } },
  curveYears: { most: 100, of: { en: "years in a yield curve", ja: "イールドカーブの年限" } },
  horizons: { most: 1200, of: { en: "horizons or tenors", ja: "期間・年限" } },
  covariates: { most: 50, of: { en: "recovery covariates", ja: "回収率の説明変数" } },
  recoveryMonths: { most: 20_000_000, of: { en: "obligor-months in a recovery fit", ja: "回収率推定の債務者・月" } },

  modelCells: { most: 1_000_000, of: { en: "cells in one of a model's ranges", ja: "モデルの範囲あたりのセル" } },
  setCells: { most: 100_000, of: { en: "cells in one parameter set", ja: "パラメーターセットのセル" } },
  printedCells: { most: 50_000, of: { en: "cells in one printout", ja: "1 回に印刷するセル" } },
  printedColumns: { most: 50, of: { en: "columns in one printout", ja: "1 回に印刷する列" } },
  savedModels: {
    most: 800_000,
    of: { en: "bytes of models and the pane's set-up in one workbook", ja: "ブックに保存するモデルと設定のバイト" },
  },
} as const satisfies Record<string, Limit>;

export function withinLimit(place: Place | string, count: number, { most, of }: Limit): number {
  if (count <= most) return count;
  throw new InputError(place, {
    code: "too-large",
    en: `${formatNumber(count)} ${of.en} is above the limit of ${formatNumber(most)}. Use fewer.`,
    ja: `${of.ja}の数 ${formatNumber(count)} が上限 ${formatNumber(most)} を超えています。数を減らしてください。`,
  });
}
