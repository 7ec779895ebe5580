// The words in which analysts look for a function, where its name and description have others.
// Case, width, spaces and hyphens do not count, so each needs one spelling.

export interface AskedAs {
  en: readonly string[];
  ja: readonly string[];
  /** The best answer first. */
  ids: readonly string[];
}

export const ASKED_AS: readonly AskedAs[] = [
  // Provisions
  {
    en: [
      "provision",
      "provisioning",
      "allowance",
      "loan loss reserve",
      "impairment",
      "IFRS",
      "IFRS 9",
      "CECL",
      "expected credit loss",
      "lifetime ECL",
      "staging",
      "stage 2",
      "SICR",
    ],
    ja: [
      "引当",
      "引当金",
      "貸倒引当金",
      "貸引",
      "貸倒",
      "減損",
      "予想信用損失",
      "期待信用損失",
      "ステージ判定",
      "償却・引当",
    ],
    ids: ["PORTFOLIO.ECL"],
  },
  {
    en: ["forward-looking", "point in time"],
    ja: ["フォワードルッキング", "将来予測"],
    ids: ["MACRO.PIT", "PORTFOLIO.ECL", "MACRO.STRESS", "MIGRATION.PATH"],
  },
  { en: ["through the cycle"], ja: ["景気循環"], ids: ["MACRO.TTC", "MACRO.PIT"] },
  {
    en: ["expected loss", "credit cost", "cost of risk"],
    ja: ["期待損失", "予想損失", "信用コスト", "与信費用"],
    ids: ["PORTFOLIO.EL", "RECOVERY.EL", "PORTFOLIO.ECL"],
  },
  {
    en: ["lifetime PD", "cumulative PD", "PD term structure", "PD curve"],
    ja: ["累積 PD", "累積デフォルト率", "全期間 PD", "PD の期間構造"],
    ids: ["MIGRATION.PD", "RATING.VINTAGE", "MIGRATION.PATH"],
  },

  // Capital
  {
    en: ["economic capital", "risk capital", "unexpected loss", "ICAAP", "Pillar 2"],
    ja: [
      "リスク資本",
      "経済資本",
      "エコノミックキャピタル",
      "非期待損失",
      "信用リスク量",
      "リスク量",
      "統合リスク管理",
    ],
    ids: ["PORTFOLIO.UL", "PORTFOLIO.SIMULATE", "PORTFOLIO.ALLOCATE"],
  },
  {
    en: ["value at risk", "credit VaR", "Vasicek", "ASRF"],
    ja: ["バリュー・アット・リスク", "信用 VaR", "最大損失", "バシチェック"],
    ids: ["PORTFOLIO.VAR", "PORTFOLIO.UL", "PORTFOLIO.SIMULATE"],
  },
  {
    en: ["expected shortfall", "CVaR", "tail VaR"],
    ja: ["期待ショートフォール"],
    ids: ["PORTFOLIO.ES", "PORTFOLIO.SIMULATE"],
  },
  {
    en: ["Monte Carlo", "copula", "multi-factor"],
    ja: ["モンテカルロ", "シミュレーション", "コピュラ", "マルチファクター"],
    ids: ["PORTFOLIO.SIMULATE", "PORTFOLIO.MTM", "PORTFOLIO.ANALYTIC"],
  },
  {
    en: ["CreditMetrics", "mark to market", "migration risk"],
    ja: ["クレジットメトリックス", "時価評価", "MTM 方式"],
    ids: ["PORTFOLIO.MTM"],
  },
  { en: ["CreditRisk+"], ja: ["クレジットリスクプラス"], ids: ["PORTFOLIO.CREDITRISKPLUS"] },
  {
    en: ["loss distribution", "exceedance probability"],
    ja: ["損失分布", "超過確率"],
    ids: ["PORTFOLIO.DISTRIBUTION", "PORTFOLIO.TAIL"],
  },
  {
    en: [
      "risk-weighted assets",
      "risk weight",
      "regulatory capital",
      "capital ratio",
      "capital adequacy",
      "CET1",
      "Pillar 1",
    ],
    ja: [
      "自己資本比率",
      "自己資本",
      "規制資本",
      "所要自己資本",
      "リスク・アセット",
      "リスク・ウェイト",
      "リスク・ウエイト",
    ],
    ids: ["PORTFOLIO.RWA", "PORTFOLIO.IRB"],
  },
  {
    en: ["Basel III", "Basel 3", "internal ratings-based", "FIRB", "AIRB"],
    ja: ["バーゼル", "バーゼル III", "バーゼル 3", "内部格付手法"],
    ids: ["PORTFOLIO.IRB", "PORTFOLIO.RWA", "ASSETCORR.BASEL"],
  },
  {
    en: ["capital allocation", "risk contribution", "Euler"],
    ja: ["資本配賦", "配賦", "リスク寄与度", "寄与度"],
    ids: ["PORTFOLIO.ALLOCATE", "PORTFOLIO.CONTRIBUTIONS"],
  },
  {
    en: ["hurdle rate", "RAROC", "RORAC", "return on capital", "loan pricing", "pricing", "break-even spread"],
    ja: ["ハードルレート", "プライシング", "採算", "所要スプレッド", "リスク調整後収益"],
    ids: ["PORTFOLIO.ALLOCATE", "PORTFOLIO.WHATIF"],
  },
  {
    en: ["movement", "attribution", "waterfall", "bridge", "roll-forward", "variance analysis"],
    ja: ["増減", "増減要因", "増減分析", "要因分解", "要因分析", "変動要因", "前期比"],
    ids: ["PORTFOLIO.EXPLAIN"],
  },

  // Limits and concentration
  {
    en: ["large exposure", "single name", "name concentration", "sector concentration", "top borrowers"],
    ja: ["大口", "大口与信", "大口先", "与信集中", "集中リスク", "業種集中"],
    ids: ["PORTFOLIO.CONCENTRATION", "PORTFOLIO.ALLOCATE", "PORTFOLIO.HEADROOM", "PORTFOLIO.WHATIF"],
  },
  {
    en: ["HHI", "Herfindahl", "granularity"],
    ja: ["ハーフィンダール", "集中度", "グラニュラリティ"],
    ids: ["PORTFOLIO.CONCENTRATION", "PORTFOLIO.CF", "PORTFOLIO.UL"],
  },
  {
    en: ["limit", "credit limit", "lending capacity", "risk appetite", "how much more can we lend to this name"],
    ja: [
      "与信限度",
      "与信限度額",
      "限度額",
      "与信枠",
      "与信上限",
      "リミット",
      "与信余力",
      "貸出余力",
      "追加融資",
      "リスクアペタイト",
    ],
    ids: ["PORTFOLIO.HEADROOM", "PORTFOLIO.WHATIF"],
  },
  {
    en: ["new deal", "new loan", "pre-deal", "incremental capital", "marginal capital"],
    ja: ["新規案件", "新規融資", "案件審査", "限界リスク"],
    ids: ["PORTFOLIO.WHATIF", "PORTFOLIO.HEADROOM"],
  },

  // The book and its stress
  {
    en: ["collateral", "guarantee", "secured", "unsecured", "cover", "haircut"],
    ja: ["保全", "保全率", "非保全", "担保", "保証"],
    ids: ["PORTFOLIO.BOOK", "PORTFOLIO.STRESS", "RECOVERY.RATE", "RECOVERY.FIT"],
  },
  {
    en: ["EAD", "CCF", "undrawn", "commitment", "master scale", "extract"],
    ja: ["掛目", "未使用枠", "コミットメントライン", "名寄せ", "マスタースケール", "与信明細"],
    ids: ["PORTFOLIO.BOOK"],
  },
  {
    en: ["downgrade", "notch", "shock", "sensitivity"],
    ja: ["格下げ", "格下", "ランクダウン", "ノッチ", "ショック", "感応度"],
    ids: ["PORTFOLIO.STRESS", "MIGRATION.SHIFT", "PORTFOLIO.MTM"],
  },
  {
    en: ["stress test", "stress testing", "scenario analysis", "recession", "CCAR"],
    ja: ["ストレステスト", "ストレス", "シナリオ分析", "景気後退", "不況"],
    ids: ["PORTFOLIO.STRESS", "MACRO.STRESS", "PORTFOLIO.REVERSE", "MACRO.REVERSE", "MIGRATION.SHIFT"],
  },
  {
    en: ["reverse stress", "reverse stress test", "reverse stress testing", "which shock uses up this capital"],
    ja: ["リバースストレス", "リバースストレステスト", "逆ストレステスト"],
    ids: ["PORTFOLIO.REVERSE", "MACRO.REVERSE"],
  },
  {
    en: ["satellite model", "macro model", "GDP", "unemployment", "OLS"],
    ja: ["サテライトモデル", "マクロモデル", "マクロ経済", "重回帰", "回帰分析", "失業率"],
    ids: ["MACRO.REGRESS", "MACRO.SELECT", "MACRO.STRESS"],
  },
  {
    en: ["credit cycle", "Z factor", "Z index"],
    ja: ["信用サイクル", "共通ファクター", "システマティック・ファクター"],
    ids: ["MACRO.FACTOR", "MIGRATION.FACTOR"],
  },
  { en: ["stationarity", "Dickey-Fuller"], ja: ["単位根", "定常性"], ids: ["MACRO.UNITROOT"] },
  {
    en: ["asset correlation"],
    ja: ["資産相関", "アセット相関"],
    ids: ["ASSETCORR.FIT", "ASSETCORR.MLE", "ASSETCORR.MOMENT", "ASSETCORR.BASEL"],
  },

  // Ratings
  {
    en: ["transition matrix", "migration matrix", "rating transition", "roll rate", "Markov chain"],
    ja: [
      "遷移行列",
      "推移行列",
      "格付遷移",
      "格付推移",
      "格付遷移行列",
      "格付推移行列",
      "遷移確率",
      "推移確率",
      "債務者区分",
      "マルコフ連鎖",
    ],
    ids: [
      "MIGRATION.ESTIMATE",
      "MIGRATION.PD",
      "MIGRATION.POWER",
      "MIGRATION.NORMALIZE",
      "MIGRATION.GENERATOR",
      "MIGRATION.SHIFT",
      "MIGRATION.PATH",
      "MIGRATION.FACTOR",
    ],
  },
  {
    en: ["accuracy ratio", "AR", "ROC", "AUROC", "CAP curve", "KS", "discriminatory power", "Somers' D"],
    ja: ["AR 値", "判別力", "序列性", "CAP 曲線", "ROC 曲線", "KS 値"],
    ids: ["RATING.AUC"],
  },
  { en: ["Gini", "Gini coefficient"], ja: ["ジニ", "ジニ係数"], ids: ["RATING.AUC", "PORTFOLIO.CONCENTRATION"] },
  {
    en: ["validation", "backtesting", "binomial test", "traffic light"],
    ja: ["検証", "モデル検証", "バックテスト", "バックテスティング", "二項検定"],
    ids: ["RATING.BACKTEST", "RATING.AUC"],
  },
  {
    en: ["scorecard", "scoring", "logistic regression", "PD model", "rating model"],
    ja: ["スコアリング", "スコアカード", "ロジスティック回帰", "ロジット", "格付モデル", "内部格付", "倒産確率"],
    ids: ["RATING.FIT", "RATING.SCORE"],
  },
  {
    en: ["default rate", "observed default rate", "ODR"],
    ja: ["デフォルト率", "実績デフォルト率", "倒産率", "貸倒実績率"],
    ids: ["RATING.COHORTS", "RATING.COUNTS", "RATING.VINTAGE"],
  },
  {
    en: ["survival analysis", "seasoning", "static pool", "months on book"],
    ja: ["ビンテージ", "ヴィンテージ", "生存分析", "生存時間", "経過年数", "シーズニング"],
    ids: ["RATING.VINTAGE"],
  },
  {
    en: ["calibration", "central tendency", "long-run average"],
    ja: ["キャリブレーション", "較正", "水準調整", "長期平均"],
    ids: ["RATING.CALIBRATE", "RATING.LOWDEFAULT", "MIGRATION.FACTOR"],
  },
  {
    en: ["low default portfolio", "LDP", "no defaults", "margin of conservatism"],
    ja: ["低デフォルト・ポートフォリオ", "保守的調整"],
    ids: ["RATING.LOWDEFAULT"],
  },

  // Recovery
  {
    en: ["workout", "workout LGD", "LGD", "loss given default", "collections", "write-off", "NPL"],
    ja: ["ワークアウト", "回収", "回収率", "回収実績", "デフォルト時損失率", "不良債権", "債権回収"],
    ids: ["RECOVERY.FIT", "RECOVERY.EPISODES", "RECOVERY.OBSERVED", "RECOVERY.FINAL", "RECOVERY.RATE"],
  },
  {
    en: ["cure", "cure rate"],
    ja: ["正常復帰", "ランクアップ"],
    ids: ["RECOVERY.TABLE", "RECOVERY.EL", "RECOVERY.EPISODES"],
  },
  { en: ["downturn LGD"], ja: ["景気後退期 LGD", "ダウンターン LGD"], ids: ["RECOVERY.DOWNTURN"] },

  // Market prices
  {
    en: ["credit spread", "bond spread", "risk-neutral PD"],
    ja: ["信用スプレッド", "クレジットスプレッド", "社債", "社債スプレッド"],
    ids: ["IMPLIED.PD", "IMPLIED.SPREAD", "IMPLIED.BOND", "IMPLIED.CURVE"],
  },
  {
    en: ["credit default swap", "hazard rate", "default intensity"],
    ja: ["クレジット・デフォルト・スワップ", "ハザード率", "デフォルト強度"],
    ids: ["IMPLIED.CDS", "IMPLIED.BOND"],
  },
  {
    en: ["KMV", "distance to default", "structural model", "share price"],
    ja: ["マートン", "構造型モデル", "デフォルト距離", "株価"],
    ids: ["IMPLIED.MERTON", "IMPLIED.ASSETS", "IMPLIED.EDF"],
  },

  // Solving and checking
  {
    en: ["goal seek", "solver", "backwards", "inverse"],
    ja: ["ゴールシーク", "ソルバー", "逆算"],
    ids: [
      "YOSHIN.SOLVE",
      "PORTFOLIO.HEADROOM",
      "PORTFOLIO.REVERSE",
      "MACRO.REVERSE",
      "RATING.CALIBRATE",
      "RATING.LOWDEFAULT",
      "MIGRATION.FACTOR",
      "IMPLIED.BOND",
      "IMPLIED.CDS",
      "IMPLIED.ASSETS",
    ],
  },
  {
    en: ["break-even", "target", "which rho gives this UL", "what-if analysis"],
    ja: ["目標値", "損益分岐"],
    ids: ["YOSHIN.SOLVE"],
  },
  {
    en: ["data quality", "data check", "#VALUE!"],
    ja: ["データチェック", "データ品質", "エラー"],
    ids: ["YOSHIN.READ"],
  },
  { en: ["audit trail", "checksum", "hash"], ja: ["監査証跡", "改ざん", "ハッシュ"], ids: ["YOSHIN.FINGERPRINT"] },
];
