import type { Text } from "../engine/text";

/** Something that an analysis needs from the columns of its table. */
export interface Role {
  /** A field of the table argument, or an argument of its own. Model files store it, so it never changes. */
  name: string;
  label: Text;
  required?: boolean;
  /** It takes any number of columns. */
  many?: boolean;
  /** Normalised headers that suggest it, where the function has no table reader to ask. */
  suggestedBy?: RegExp;
  /** The part of a header that is not the group's name. Without it, "BB defaults" pairs with "BB obligors". */
  besideGroup?: RegExp;
}

/** A catalogue job that a model can run. Its other parameters and its options are the model's settings. */
export interface Analysis {
  id: string;
  label: Text;
  /** The argument that takes the whole table. Without one, each role is an argument. */
  table?: string;
  roles: readonly Role[];
  /** Arguments that are small ranges, which the model holds by value. */
  ranges: readonly { name: string; label: Text }[];
}

/** The role of the columns `w_<factor>`. */
export const LOADINGS = "loadings";

const EAD = { name: "ead", label: { en: "Exposure", ja: "エクスポージャー" }, required: true };
const GRADE = { name: "grade", label: { en: "Grade", ja: "格付" } };
const DEPENDENCE: Role[] = [
  { name: "rho", label: { en: "Asset correlation", ja: "資産相関" } },
  { name: "sector", label: { en: "Sector", ja: "セクター" } },
  { name: "id", label: { en: "Loan ID", ja: "貸出 ID" } },
  { name: "obligor", label: { en: "Obligor", ja: "債務者" } },
  { name: LOADINGS, label: { en: "Factor loadings", ja: "ファクター負荷量" }, many: true },
];
const SECTORS = { name: "sectors", label: { en: "Sector correlations", ja: "セクター間の相関" } };

export const ANALYSES: readonly Analysis[] = [
  {
    id: "PORTFOLIO.SIMULATE",
    label: { en: "Portfolio loss from defaults", ja: "ポートフォリオ損失（デフォルト）" },
    table: "portfolio",
    roles: [
      EAD,
      { name: "pd", label: { en: "PD", ja: "PD" }, required: true },
      { name: "lgd", label: { en: "LGD", ja: "LGD" } },
      ...DEPENDENCE,
      { name: "lgd_sd", label: { en: "SD of LGD", ja: "LGD の標準偏差" } },
    ],
    ranges: [SECTORS],
  },
  {
    id: "PORTFOLIO.MTM",
    label: { en: "Portfolio loss, mark-to-market", ja: "ポートフォリオ損失（時価評価）" },
    table: "portfolio",
    roles: [EAD, { ...GRADE, required: true }, ...DEPENDENCE],
    ranges: [
      { name: "matrix", label: { en: "Transition matrix", ja: "格付推移行列" } },
      { name: "values", label: { en: "Value by final grade", ja: "推移後の格付ごとの価値" } },
      SECTORS,
    ],
  },
  {
    id: "ASSETCORR.BOOTSTRAP",
    label: { en: "Asset correlation bootstrap", ja: "資産相関のブートストラップ" },
    roles: [
      {
        name: "defaults",
        label: { en: "Defaults", ja: "デフォルト件数" },
        required: true,
        many: true,
        suggestedBy: /^(?!.*(rate|率)).*(default|デフォルト|倒産)/,
        besideGroup: /default(s|ed)?|(デフォルト|倒産)[件社先]?数?/i,
      },
      {
        name: "obligors",
        label: { en: "Obligors", ja: "債務者数" },
        required: true,
        many: true,
        suggestedBy: /obligor|issuer|firms|borrower|債務者|先数|社数|企業数/,
        besideGroup: /(obligor|issuer|firm|borrower)s?|(債務者|企業|[先社])数?/i,
      },
    ],
    ranges: [],
  },
  {
    id: "ASSETCORR.STUDY",
    label: { en: "Study of correlation estimators", ja: "相関推定量のバイアス検証" },
    roles: [],
    ranges: [],
  },
  {
    id: "RECOVERY.FIT",
    label: { en: "Recovery curve bootstrap", ja: "回収曲線のブートストラップ" },
    roles: [
      {
        name: "ids",
        label: { en: "Obligor", ja: "債務者" },
        required: true,
        suggestedBy: /^(ids?|(obligor|borrower|loan|債務者)(id|番号|コード)?)$/,
      },
      {
        name: "months",
        label: { en: "Months in default", ja: "経過月数" },
        required: true,
        suggestedBy: /^months?|月数/,
      },
      {
        name: "recovery",
        label: { en: "Recovery so far", ja: "累積回収率" },
        required: true,
        suggestedBy: /recover|回収/,
      },
      {
        name: "covariates",
        label: { en: "Covariates", ja: "説明変数" },
        many: true,
        suggestedBy: /collateral|guarantee|担保|保証/,
      },
    ],
    ranges: [],
  },
];

export function findAnalysis(id: string): Analysis {
  const analysis = ANALYSES.find((known) => known.id === id);
  if (!analysis) throw new Error(`No model runs ${id}.`);
  return analysis;
}
