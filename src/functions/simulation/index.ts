import { matrix } from "../../cells/readers/matrix";
import { numberList } from "../../cells/readers/number-list";
import { LIMITS } from "../../core/limits";
import { extract, lookup, LOOKUPS, sectors } from "../book/parameters";
import { VALUE_PER_UNIT } from "../book/state-values";
import { declareJob, type Declaration } from "../declaration";
import { transitionMatrix } from "../shared/transition";
import { allocationJob } from "./allocation-job";
import { explainJob } from "./explain-job";
import { simulationJob } from "./job";
import { MTM_PANE, SIMULATE_PANE } from "./pane";
import { defaultModeOptions, migrationOptions, whatIfOptions } from "./parameters";
import { tailJob } from "./tail-job";
import { whatIfJob } from "./what-if-job";

const RETURNS = {
  en: "Table measure, value, se, with rows el (exact), sd, var, ul, es, standalone_sum (of each sector's own VaR, or each group's with by), diversification_ratio (that sum over VaR), scenarios, seed and note (on anything that cannot be trusted).",
  ja: "measure, value, se の表。行は el（厳密値）, sd, var, ul, es, standalone_sum（業種単独、または by のグループ単独の VaR の合計）, diversification_ratio（その合計 ÷ VaR）, scenarios, seed, note（信頼できない値などの注記）。",
};

const portfolio = {
  read: extract,
  help: {
    en: "Table with a header: ead, and pd, lgd and rho unless a look-up table or option gives them. Optional: id, obligor, sector, grade, undrawn, lgd_sd, loadings w_<factor> in place of rho.",
    ja: "見出し付きの表。ead と、対応表やオプションで与えない pd, lgd, rho。任意で id, obligor, sector, grade, undrawn, lgd_sd。rho の代わりに負荷量 w_<ファクター名> も使えます。",
  },
};

const LOANS = [
  ["id", "ead", "pd", "lgd", "rho", "sector"],
  ["L1", 400, 0.005, 0.45, 0.2, "Industry"],
  ["L2", 250, 0.02, 0.45, 0.16, "Industry"],
  ["L3", 120, 0.05, 0.6, 0.13, "Industry"],
  ["L4", 310, 0.01, 0.35, 0.2, "Property"],
  ["L5", 180, 0.03, 0.35, 0.15, "Property"],
  ["L6", 90, 0.08, 0.5, 0.12, "Property"],
];
const SECTORS = [
  ["", "Industry", "Property"],
  ["Industry", 1, 0.6],
  ["Property", 0.6, 1],
];

const simulate = declareJob({
  id: "PORTFOLIO.SIMULATE",
  pane: SIMULATE_PANE,
  description: {
    en: "Simulates a portfolio's default losses with correlated sectors or factors, and gives EL, VaR, UL and ES with their standard errors.",
    ja: "相関のある業種やファクターのもとでポートフォリオのデフォルト損失をシミュレーションし、EL、VaR、UL、ES を標準誤差付きで返します。",
  },
  returns: RETURNS,
  parameters: {
    portfolio,
    sectors,
    options: defaultModeOptions,
    ...LOOKUPS,
  },
  example: [LOANS, SECTORS, "scenarios=20000; confidence=0.99"],
  ...simulationJob,
});

const allocate = declareJob({
  id: "PORTFOLIO.ALLOCATE",
  description: {
    en: "Each loan's share of the simulated ES and UL, or with the option by the totals for each value of a column. It uses the scenarios of SIMULATE.",
    ja: "シミュレーションによる ES と UL を債権ごとに配賦します。オプション by で任意の列の値ごとに集計します。シナリオは SIMULATE と同じです。",
  },
  returns: {
    en: "Table name, exposure, el, es, se (of es), ul, note: a row per loan, in line with the portfolio, or per group. es adds up to ES, and ul shares out UL in proportion to es less el.",
    ja: "name, exposure, el, es, se（es の標準誤差）, ul, note の表。行は債権ごと（ポートフォリオと同じ並び）またはグループごと。es の合計は ES で、ul は UL を es − el に比例して配分した額です。",
  },
  parameters: { portfolio, sectors, options: defaultModeOptions, ...LOOKUPS },
  example: [LOANS, SECTORS, "scenarios=20000; confidence=0.99"],
  ...allocationJob,
});

const whatIf = declareJob({
  id: "PORTFOLIO.WHATIF",
  description: {
    en: "What each proposed deal would add to the portfolio's EL, UL and ES, and with the option limit how much of it fits. It uses the scenarios of SIMULATE.",
    ja: "検討中の案件ごとに、ポートフォリオの EL、UL、ES の増加額を求めます。オプション limit で与信余力も返します。シナリオは SIMULATE と同じです。",
  },
  returns: {
    en: "Table name, exposure, el, ul, es, ul_se, es_se, headroom, note, with a row per deal: what it alone adds. headroom is the largest exposure on its terms that keeps UL within the limit.",
    ja: "name, exposure, el, ul, es, ul_se, es_se, headroom, note の表。行は案件ごとで、その案件だけを加えたときの増加額です。headroom は、同じ条件で UL が上限に収まる最大のエクスポージャーです。",
  },
  parameters: {
    portfolio,
    deals: {
      read: extract,
      help: {
        en: "Table of proposed deals, with the portfolio's columns. A deal that names one of its obligors needs only obligor and ead, which may be negative.",
        ja: "検討中の案件の表。列はポートフォリオと同じです。既存の債務者への案件は obligor と ead だけでよく、ead は負（削減）でもかまいません。",
      },
    },
    sectors,
    options: whatIfOptions,
    ...LOOKUPS,
  },
  example: [
    LOANS,
    [LOANS[0], ["D1", 100, 0.02, 0.45, 0.16, "Industry"], ["D2", 300, 0.03, 0.35, 0.15, "Property"]],
    SECTORS,
    "scenarios=20000; confidence=0.99; limit=200",
  ],
  ...whatIfJob,
});

const explain = declareJob({
  id: "PORTFOLIO.EXPLAIN",
  description: {
    en: "Why EL, UL and ES moved between two books: by repayments, ratings, defaults, parameters and new loans, or with the option by for each name, sector or branch.",
    ja: "2 時点のポートフォリオの EL、UL、ES の変動を、回収、格付、デフォルト、パラメーター、新規の要因に分解します。オプション by で債務者別、業種別、部店別にもできます。",
  },
  returns: {
    en: "Table step, loans, exposure, el, ul, es, ul_se, es_se, changed, note, from opening to closing: each row is the change from the book above it. With by, table name, exposure_before, exposure_after, ul_before, ul_after, change, note, the largest change first.",
    ja: "step, loans, exposure, el, ul, es, ul_se, es_se, changed, note の表。opening から closing まで、各行は直前の状態からの変化額です。by を指定すると name, exposure_before, exposure_after, ul_before, ul_after, change, note の表で、変化の大きい順です。",
  },
  parameters: {
    before: {
      read: extract,
      help: {
        en: "The opening book: a table as for SIMULATE, with an id for each loan, and a grade if changes of rating are to be told apart.",
        ja: "期首のポートフォリオ。SIMULATE と同じ表で、債権ごとの id が必要です。格付の変動を区別するには grade も含めます。",
      },
    },
    after: {
      read: extract,
      help: { en: "The closing book, with the same columns.", ja: "期末のポートフォリオ。列は期首と同じです。" },
    },
    sectors,
    options: defaultModeOptions,
    sectorsAfter: {
      ...sectors,
      help: {
        en: "The sector correlations of the closing book; by default the same as sectors.",
        ja: "期末の業種間の相関。省略すると sectors と同じです。",
      },
    },
    lookup,
    lookupAfter: {
      ...lookup,
      help: {
        en: "The look-up table of the closing book; by default the same as lookup.",
        ja: "期末の対応表。省略すると lookup と同じです。",
      },
    },
  },
  example: [
    LOANS,
    [
      ...LOANS.slice(0, 4),
      ["L4", 310, 0.02, 0.35, 0.2, "Property"],
      LOANS[5],
      ["L7", 200, 0.02, 0.4, 0.16, "Industry"],
    ],
    SECTORS,
    "scenarios=20000; confidence=0.99",
  ],
  ...explainJob,
});

const losses = {
  read: numberList({}, { ...LIMITS.lossBins, of: { en: "losses in one call", ja: "1 回に指定する損失額" } }),
  default: undefined,
  help: {
    en: "Amounts of loss. Without them, a grid over the distribution.",
    ja: "損失額。省略すると分布全体を等間隔に区切ります。",
  },
};

const tail = declareJob({
  id: "PORTFOLIO.TAIL",
  description: {
    en: "The probability of losing more than each amount, by a simulation aimed at those amounts.",
    ja: "損失が各金額を超える確率を、その金額に的を絞ったシミュレーションで求めます。",
  },
  returns: {
    en: "Table loss, probability, se, note, with a row per amount.",
    ja: "loss, probability, se, note の表。行は金額ごと。",
  },
  parameters: { portfolio, losses, sectors, options: defaultModeOptions, ...LOOKUPS },
  example: [LOANS, [[100], [200], [300]], SECTORS, "scenarios=20000"],
  ...tailJob,
});

const values = {
  read: matrix(VALUE_PER_UNIT, LIMITS.states),
  help: {
    en: "Value per unit of exposure in each final state: one row for all, a row per grade, or a row per loan.",
    ja: "期末の各格付でのエクスポージャー 1 単位あたりの価値。全体で 1 行、格付ごと、または債権ごとの行。",
  },
};

const markToMarket = declareJob({
  id: "PORTFOLIO.MTM",
  pane: MTM_PANE,
  description: {
    en: "Simulates a portfolio's mark-to-market losses from rating migration, and gives EL, VaR, UL and ES with their standard errors.",
    ja: "格付推移によるポートフォリオの時価損失をシミュレーションし、EL、VaR、UL、ES を標準誤差付きで返します。",
  },
  returns: RETURNS,
  parameters: {
    portfolio: {
      read: extract,
      help: {
        en: "Table with a header: ead, grade, rho, and optionally id, obligor, sector, or loadings w_<factor> in place of rho.",
        ja: "見出し付きの表。ead, grade, rho と、任意で id, obligor, sector。rho の代わりに負荷量 w_<ファクター名> も使えます。",
      },
    },
    matrix: {
      read: transitionMatrix,
      help: {
        en: "Transition matrix over the horizon, from the best state to default.",
        ja: "評価期間の格付推移行列。最上位の格付からデフォルトの順。",
      },
    },
    values,
    sectors,
    options: migrationOptions,
    ...LOOKUPS,
  },
  example: [
    [
      ["id", "ead", "grade", "rho"],
      ["B1", 400, "A", 0.2],
      ["B2", 250, "B", 0.16],
      ["B3", 120, "C", 0.13],
      ["B4", 310, "A", 0.2],
      ["B5", 180, "B", 0.16],
    ],
    [
      ["", "A", "B", "C", "D"],
      ["A", 0.92, 0.07, 0.008, 0.002],
      ["B", 0.05, 0.87, 0.065, 0.015],
      ["C", 0.01, 0.09, 0.8, 0.1],
    ],
    [
      ["A", "B", "C", "D"],
      [1, 0.97, 0.88, 0.55],
    ],
    null,
    "scenarios=20000; confidence=0.99",
  ],
  ...simulationJob,
});

export const SIMULATION: readonly Declaration[] = [simulate, markToMarket, allocate, tail, whatIf, explain];
