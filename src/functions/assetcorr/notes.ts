import type { Notes } from "../../cells/results";
import type { Note } from "../../core/note";
import type { Text } from "../../core/text";
import { covered, obstacleIn, OBSTACLES, type Counts } from "../../engine/correlation/counts";
import type { GroupFit, Model } from "../../engine/correlation/fit";
import { sum } from "../../engine/numerics/statistics";

/** With less than this, the estimate is badly biased and its interval is only a rough guide. */
const ENOUGH = { periods: 10, defaults: 30 };

const FEW_PERIODS = { en: "few periods", ja: "期間が少なめです" };
const FEW_DEFAULTS = { en: "few defaults", ja: "デフォルト件数が少なめです" };

function onBoundary(rho: number): Note {
  return { code: "rho-on-boundary", en: `rho is on the boundary at ${rho}`, ja: `資産相関が境界値 ${rho} にあります` };
}

/** What the reader of an estimate should know about it, or why there is none. */
export function cautions(counts: Counts, rho: number | undefined): Notes {
  const obstacle = obstacleIn(counts);
  if (obstacle) return [obstacle.note];
  const periods = covered(counts).obligors.length;
  const total = sum(counts.defaults);
  return [
    (rho === 0 || rho === 1) && onBoundary(rho),
    periods < ENOUGH.periods && {
      code: "few-periods",
      en: `${FEW_PERIODS.en} (${periods})`,
      ja: `${FEW_PERIODS.ja}（${periods} 期）`,
    },
    total < ENOUGH.defaults && {
      code: "few-defaults",
      en: `${FEW_DEFAULTS.en} (${total})`,
      ja: `${FEW_DEFAULTS.ja}（${total} 件）`,
    },
  ];
}

const NOT_CONVERGED: Note = { code: "not-converged", en: "did not converge", ja: "収束しませんでした" };
const NOT_IDENTIFIED: Note = {
  code: "global-not-identified",
  en: "global is not identified",
  ja: "共通ファクターの比率は識別できません",
};
const RIVAL_PEAK: Note = {
  code: "rival-peak",
  en: "the likelihood has another peak nearly as high",
  ja: "尤度にほぼ同じ高さの別の峰があります",
};
const MISFIT: Note = {
  code: "one-factor-misfits",
  en: "one factor fits worse than independent factors, so try twolevel",
  ja: "1 ファクターは独立なファクターより当てはまりが悪いため、twolevel を試してください",
};

/** What the notes of a fit with a factor for each group can say. */
export const FIT_PHRASES: readonly Text[] = [
  ...OBSTACLES.map(({ note }) => note),
  onBoundary(0),
  onBoundary(1),
  FEW_PERIODS,
  FEW_DEFAULTS,
  NOT_CONVERGED,
  RIVAL_PEAK,
];

export function fitNotes(counts: Counts, model: Model, fit: GroupFit | undefined): Notes {
  if (!fit) return cautions(counts, undefined);
  const isShareOnBoundary = model === "twolevel" && (fit.global === 0 || fit.global === 1);
  return [
    !fit.converged && NOT_CONVERGED,
    ...cautions(counts, fit.rho),
    isShareOnBoundary && {
      code: "global-on-boundary",
      en: `global is on the boundary at ${fit.global}`,
      ja: `共通ファクターの比率が境界値 ${fit.global} にあります`,
    },
    fit.global === undefined && NOT_IDENTIFIED,
    fit.hasRival && RIVAL_PEAK,
    fit.misfits && MISFIT,
  ];
}

export function degenerateNote(trials = 0): Note | undefined {
  if (trials === 0) return undefined;
  return {
    code: "degenerate-trials",
    en: `degenerate trials counted as 0 (${trials})`,
    ja: `推定できない試行 ${trials} 回を 0 としました`,
  };
}
