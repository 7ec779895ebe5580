import { BOOK_FIELDS, type BookField } from "../book/fields";
import { LOADINGS, type PaneOffer, type RangeOffer, type ResultLook, type Role, type SettingLook } from "../pane-offer";
import { CONFIDENCE, NOTE, SEED, STANDARD_DEVIATION, THREADS } from "../shared/pane";

function field(name: BookField): Pick<Role, "name" | "headers"> {
  return { name, headers: BOOK_FIELDS[name] };
}

const EAD = { ...field("ead"), label: { en: "Exposure", ja: "エクスポージャー" }, required: true };
const UNDRAWN = { ...field("undrawn"), label: { en: "Undrawn amount", ja: "未使用枠" }, onlyWith: ["ccf"] };
const CCF = { ...field("ccf"), label: { en: "CCF", ja: "CCF" }, onlyWith: ["undrawn"] };
const GRADE = { ...field("grade"), label: { en: "Grade", ja: "格付" } };
const DEPENDENCE: Role[] = [
  { ...field("rho"), label: { en: "Asset correlation", ja: "資産相関" } },
  { ...field("sector"), label: { en: "Sector", ja: "業種" } },
  { ...field("id"), label: { en: "Loan ID", ja: "債権 ID" } },
  { ...field("obligor"), label: { en: "Obligor", ja: "債務者" } },
  { name: LOADINGS, label: { en: "Factor loadings", ja: "ファクター負荷量" }, many: true },
];
const NAME: Role = { ...field("name"), label: { en: "Borrower's name", ja: "債務者名" }, isOnlyShown: true };

const SECTORS: RangeOffer = {
  name: "sectors",
  label: { en: "Sector correlations", ja: "業種間の相関" },
  help: {
    en: "For loans in sectors. Without a sector column, all loans share one systematic factor.",
    ja: "業種の列がある場合に指定します。なければ、全債権が 1 つの共通ファクターに従います。",
  },
};
const LOOKUP: RangeOffer = {
  name: "lookup",
  label: { en: "Look-up table (master scale)", ja: "対応表（マスタースケール）" },
  help: {
    en: "Optional. PD, LGD or asset correlation by grade or sector, under a header row.",
    ja: "任意。格付別または業種別の PD、LGD、資産相関を、見出し行とともに指定します。",
  },
};
const FURTHER_LOOKUP_HELP = {
  en: "A table with its own key, such as LGD by kind of collateral or asset correlation by sector.",
  ja: "担保種類別の LGD、業種別の資産相関など、別のキーを持つ表。",
};
const LOOKUPS: RangeOffer[] = [
  LOOKUP,
  {
    name: "lookup2",
    label: { en: "Second look-up table", ja: "対応表 2" },
    help: FURTHER_LOOKUP_HELP,
    after: "lookup",
  },
  {
    name: "lookup3",
    label: { en: "Third look-up table", ja: "対応表 3" },
    help: FURTHER_LOOKUP_HELP,
    after: "lookup2",
  },
];

/** The arguments that are look-up tables, the master scale first. */
export const LOOKUP_NAMES = LOOKUPS.map(({ name }) => name);

const NONE = { en: "None", ja: "なし" };
const SCENARIOS = { en: "Scenarios", ja: "シナリオ数" };

const SETTINGS: Record<string, SettingLook> = {
  rho: {
    label: { en: "Asset correlation", ja: "資産相関" },
    help: { en: "The asset correlation of every loan, such as 20%.", ja: "全債権に共通の資産相関（例: 20%）。" },
    choices: { basel: { en: "Basel formula", ja: "バーゼルの算式" } },
    section: "loans",
    isPercent: true,
  },
  ccf: {
    label: { en: "CCF", ja: "CCF" },
    help: {
      en: "The share of undrawn amounts that counts, such as 75%.",
      ja: "未使用枠のうちエクスポージャーに加える割合（例: 75%）。",
    },
    section: "loans",
    isPercent: true,
  },
  precision: { label: { en: "Target error", ja: "目標誤差" }, section: "settings", isPercent: true },
  scenarios: { label: SCENARIOS, section: "settings", isObvious: true },
  confidence: CONFIDENCE,
  seed: SEED,
  sampling: {
    label: { en: "Sampling", ja: "サンプリング" },
    help: {
      en: "Importance sampling needs far fewer scenarios.",
      ja: "重点サンプリングは、はるかに少ないシナリオで済みます。",
    },
    choices: {
      importance: { en: "Importance sampling", ja: "重点サンプリング" },
      plain: { en: "Plain Monte Carlo", ja: "単純モンテカルロ" },
    },
  },
  copula: {
    label: { en: "Copula", ja: "コピュラ" },
    choices: { gauss: { en: "Gaussian", ja: "正規コピュラ" }, t: { en: "Student's t", ja: "t コピュラ" } },
  },
  dof: {
    label: { en: "Degrees of freedom", ja: "自由度" },
    help: { en: "Fewer give more joint defaults.", ja: "小さいほど同時デフォルトが増えます。" },
  },
  threads: THREADS,
  correlation: {
    label: { en: "Correlation type", ja: "相関の種類" },
    help: {
      en: "What the sector matrix holds. From default correlations, diagonal included, the asset correlations are derived.",
      ja: "業種間の相関行列の中身。デフォルト相関（対角を含む）の場合は、そこから資産相関を求めます。",
    },
    choices: {
      asset: { en: "Asset correlations", ja: "資産相関" },
      default: { en: "Default correlations", ja: "デフォルト相関" },
    },
  },
  by: {
    label: { en: "Stand-alone VaR by", ja: "単独 VaR の区分" },
    help: {
      en: "The groups whose own VaRs are added up, to measure diversification.",
      ja: "分散効果を測るために、単独の VaR を合計する区分。",
    },
    namesColumn: { en: "Sector", ja: "業種" },
  },
};

/** For losses from defaults. In a model of migration, the matrix and the values set the losses. */
const LGD_SETTINGS: Record<string, SettingLook> = {
  lgd: {
    label: { en: "LGD", ja: "LGD" },
    help: { en: "The LGD of every loan, such as 45%.", ja: "全債権に共通の LGD（例: 45%）。" },
    section: "loans",
    isPercent: true,
  },
  secured: {
    label: { en: "Amount covered", ja: "保全額" },
    help: {
      en: "The column of amounts covered by collateral or guarantees. The LGD then applies to the rest.",
      ja: "担保・保証による保全額の列。LGD は非保全部分にだけ適用します。",
    },
    namesColumn: NONE,
    section: "loans",
  },
  downturn: {
    label: { en: "Downturn LGD", ja: "景気後退期 LGD" },
    help: { en: "Lets LGD rise with the default rate.", ja: "デフォルト率の上昇に応じて LGD を高くします。" },
    choices: { none: NONE, "frye-jacobs": { en: "Frye and Jacobs", ja: "Frye–Jacobs 式" } },
  },
};

const RESULTS: Record<string, ResultLook> = {
  measure: { label: { en: "Measure", ja: "指標" } },
  value: { label: { en: "Value", ja: "値" } },
  se: { label: { en: "Standard error", ja: "標準誤差" } },
  el: { label: { en: "Expected loss", ja: "期待損失（EL）" } },
  sd: STANDARD_DEVIATION,
  var: { label: { en: "VaR", ja: "VaR" }, isAtConfidence: true },
  ul: { label: { en: "Unexpected loss", ja: "非期待損失（UL）" } },
  es: { label: { en: "ES", ja: "ES" }, isAtConfidence: true },
  standalone_sum: { label: { en: "Sum of stand-alone VaRs", ja: "単独 VaR の合計" } },
  diversification_ratio: { label: { en: "Diversification ratio", ja: "分散化比率" }, numberFormat: "0.000" },
  scenarios: { label: SCENARIOS, numberFormat: "#,##0" },
  seed: { label: SEED.label, numberFormat: "0" },
  note: NOTE,
};

export const SIMULATE_PANE: PaneOffer = {
  rank: 1,
  label: { en: "Portfolio loss from defaults", ja: "ポートフォリオ損失（デフォルト）" },
  table: "portfolio",
  roles: [
    EAD,
    { ...field("pd"), label: { en: "PD", ja: "PD" }, required: true, unless: LOOKUP_NAMES },
    { ...field("lgd"), label: { en: "LGD", ja: "LGD" } },
    ...DEPENDENCE,
    { ...field("lgd_sd"), label: { en: "SD of LGD", ja: "LGD の標準偏差" } },
    { ...GRADE, onlyWith: [...LOOKUP_NAMES, "by"] },
    UNDRAWN,
    CCF,
    NAME,
  ],
  ranges: [SECTORS, ...LOOKUPS],
  settings: { ...SETTINGS, ...LGD_SETTINGS },
  results: RESULTS,
  namedRows: Infinity,
};

export const MTM_PANE: PaneOffer = {
  rank: 2,
  label: { en: "Portfolio loss, mark-to-market", ja: "ポートフォリオ損失（時価評価）" },
  table: "portfolio",
  roles: [EAD, { ...GRADE, required: true }, ...DEPENDENCE, UNDRAWN, CCF, NAME],
  ranges: [
    { name: "matrix", label: { en: "Transition matrix", ja: "格付推移行列" } },
    { name: "values", label: { en: "Value by final grade", ja: "推移後の格付ごとの価値" } },
    SECTORS,
    ...LOOKUPS,
  ],
  settings: SETTINGS,
  results: RESULTS,
  namedRows: Infinity,
};
