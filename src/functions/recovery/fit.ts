import { namesOf } from "../../cells/readers/columns";
import { options, type ValuesOf } from "../../cells/readers/options";
import { atRows, completeRows } from "../../cells/readers/rows";
import { countUpTo, number } from "../../cells/readers/scalars";
import { notedTable, type Notes } from "../../cells/results";
import { LIMITS } from "../../core/limits";
import type { Note } from "../../core/note";
import type { Text } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import { sum } from "../../engine/numerics/statistics";
import {
  countUnconverged,
  refit,
  termPercentiles,
  type RecoveryBootstrap,
  type Refits,
} from "../../engine/recovery/bootstrap";
import { fitCurve, termsAt, type CurveFit } from "../../engine/recovery/fit";
import { recoverySample } from "../../engine/recovery/sample";
import { declareJob } from "../declaration";
import { intervalConfidence, seed, threads } from "../shared/parameters";
import { covariates } from "./curve-readers";
import { FIT_PANE } from "./pane";
import { horizon, MONTHS } from "./parameters";
import { WORKOUTS, workoutsIn } from "./workouts";

interface Plan extends RecoveryBootstrap, CurveFit {
  terms: string[];
  hasCures: boolean;
  trials: number;
  confidence: number;
  threads: number | undefined;
}

const POINTS_PER_BLOCK = 4_000_000;
const MOST_TRIALS_PER_BLOCK = 250;

const SETTINGS = {
  trials: {
    read: countUpTo(LIMITS.trials, 0),
    default: 1000,
    help: {
      en: "Bootstrap resamples of the obligors; 0 for none.",
      ja: "債務者のリサンプリング回数。0 で区間を省略します。",
    },
  },
  seed,
  confidence: intervalConfidence,
  horizon,
  minMonths: {
    read: number(MONTHS),
    default: 0,
    help: {
      en: "Leave out obligors observed for fewer months.",
      ja: "観測期間がこの月数に満たない債務者を除外します。",
    },
  },
  threads,
};

const fitOptions = options(SETTINGS);

const LOCAL_MINIMUM: Note = {
  code: "local-minimum",
  en: "a local minimum: the errors are lower as terms run off to infinity",
  ja: "局所解です（係数を無限大に近づけると誤差がさらに小さくなります）",
};
const WITH_CURES: Note = {
  code: "includes-cures",
  en: "includes cured episodes, which RECOVERY.EL would count twice; keep only the closed ones",
  ja: "正常復帰したエピソードを含むため、RECOVERY.EL で二重に数えられます。終了したエピソードだけにしてください",
};
const ONE_OBLIGOR: Note = {
  code: "one-obligor",
  en: "one obligor gives no interval",
  ja: "債務者が 1 先のため区間は求められません",
};
const OPEN_BOUND: Note = {
  code: "open-bound",
  en: "an empty bound has no finite estimate",
  ja: "空欄の上下限には有限の推定値がありません",
};

/** What the notes can say of a fit to closed workouts with so many trials. */
export function fitPhrases(trials: number): Text[] {
  return [LOCAL_MINIMUM, ONE_OBLIGOR, OPEN_BOUND, notConverged(trials)];
}

/** It follows the number of resamples that did not. */
function notConverged(trials: number): Text {
  return {
    en: `of ${trials} resamples did not converge`,
    ja: `回のリサンプリングが収束しませんでした（${trials} 回中）`,
  };
}

function bootstrapNotes({ sample, trials }: Plan, parts: readonly Refits[], isOpen: boolean): Notes {
  if (sample.obligors === 1) return [ONE_OBLIGOR];
  const unconverged = countUnconverged(parts);
  if (unconverged === 0) return [];
  return [
    {
      code: "resamples-not-converged",
      en: `${unconverged} ${notConverged(trials).en}`,
      ja: `${unconverged} ${notConverged(trials).ja}`,
    },
    isOpen && OPEN_BOUND,
  ];
}

const PARAMETERS = {
  ...WORKOUTS,
  covariates: {
    read: covariates({ across: true }),
    default: undefined,
    help: {
      en: "A column per covariate, such as collateral cover, row for row with the recoveries. A table of episodes brings its own.",
      ja: "説明変数（担保カバー率など）ごとに 1 列。回収率と行ごとに対応させます。エピソードの表では、省略すると表の説明変数を使います。",
    },
  },
  options: {
    read: fitOptions,
    default: "",
    help: {
      en: 'Options, such as "trials=10000; horizon=46".',
      ja: 'オプション（例: "trials=10000; horizon=46"）。',
    },
  },
};

function sampleIn({
  options: rules,
  ...given
}: ValuesOf<typeof PARAMETERS>): Pick<Plan, "sample" | "hasCures"> & { names: string[] } {
  const { outcomes, ...paths } = workoutsIn(given);
  const columns = { ...paths, covariates: given.covariates ?? paths.covariates };
  const rows = completeRows(columns);
  const names = columns.covariates ? namesOf(columns.covariates, "x") : [];
  const history = { ...rows.values, covariates: rows.values.covariates ?? [], names };
  const sample = atRows(rows, () => recoverySample(history, rules));
  return { sample, names, hasCures: outcomes?.values.includes("cured") ?? false };
}

export const FIT = declareJob({
  id: "RECOVERY.FIT",
  pane: FIT_PANE,
  description: {
    en: "Fits the recovery curve by least squares, with bootstrap intervals that resample obligors.",
    ja: "回収率曲線を最小二乗法で推定し、債務者単位のブートストラップで信頼区間を求めます。",
  },
  returns: {
    en: "A table: term, estimate, lower, upper, note. Its rows are speed, intercept, then the covariates.",
    ja: "表: term、estimate、lower、upper、note。行は speed、intercept、各説明変数の順です。",
  },
  parameters: PARAMETERS,
  example: [
    [["a"], ["a"], ["b"], ["b"], ["c"], ["c"], ["d"], ["d"], ["e"], ["e"], ["f"], ["f"]],
    [[6], [24], [6], [24], [6], [24], [6], [24], [6], [24], [6], [24]],
    [[0.22], [0.45], [0.31], [0.58], [0.3], [0.63], [0.42], [0.71], [0.4], [0.8], [0.47], [0.84]],
    [[0], [0], [0.1], [0.1], [0.3], [0.3], [0.5], [0.5], [0.7], [0.7], [0.9], [0.9]],
    "trials=200",
  ],
  check: sampleIn,
  plan(values): Plan {
    const { trials, seed, confidence, threads } = values.options;
    const { sample, names, hasCures } = sampleIn(values);
    const fit = fitCurve(sample, names);
    const terms = ["speed", "intercept", ...names];
    return { ...fit, sample, terms, hasCures, seed, confidence, threads, trials: sample.obligors > 1 ? trials : 0 };
  },
  schedule: ({ sample, trials, threads }) => ({
    units: trials,
    perBlock: clamp(Math.floor(POINTS_PER_BLOCK / sample.recovery.length), 1, MOST_TRIALS_PER_BLOCK),
    unit: { en: "resamples", ja: "リサンプリング" },
    threads,
  }),
  start: (plan) => (from, to) => refit(plan, from, to),
  estimate({ confidence }, parts: Refits[]) {
    // A percentile's rank is binomial, so the percentiles one standard deviation to each side give its standard error.
    const share = (1 + confidence) / 2;
    const spread = Math.sqrt((share * (1 - share)) / sum(parts.map(({ converged }) => converged.length)));
    const shares = [share - spread, share, share + spread].map((each) => clamp(each, 0, 1));
    const [below, value, above] = termPercentiles(parts, 0, shares);
    if (below === undefined || value === undefined || above === undefined) return undefined;
    return { measure: "upper speed", value, se: (above - below) / 2 };
  },
  finish(plan, parts) {
    const tails = [(1 - plan.confidence) / 2, (1 + plan.confidence) / 2];
    const rows = termsAt(plan.sample, plan.point).map((estimate, term) => ({
      estimate,
      bounds: termPercentiles(parts, term, tails),
    }));
    return notedTable(rows, {
      term: (_, term) => plan.terms[term],
      estimate: ({ estimate }) => estimate,
      lower: ({ bounds }) => bounds[0],
      upper: ({ bounds }) => bounds[1],
      note: ({ bounds }) => [
        plan.hasCures && WITH_CURES,
        plan.isLocal && LOCAL_MINIMUM,
        ...bootstrapNotes(plan, parts, bounds.includes(undefined)),
      ],
    });
  },
});
