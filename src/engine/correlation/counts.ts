import gammaln from "@stdlib/math-base-special-gammaln";
import type { Refusal } from "../../core/input-error";
import type { Note } from "../../core/note";
import { sum } from "../numerics/statistics";

/** One group's history. A period that the group does not cover has 0 obligors. */
export interface Counts {
  defaults: readonly number[];
  obligors: readonly number[];
}

/** Why a history says nothing about rho. */
export interface Obstacle {
  note: Note;
  text: Refusal;
}

const TOO_SHORT: Obstacle = {
  note: {
    code: "too-few-periods",
    en: "not estimated: fewer than 2 periods",
    ja: "期間が 2 期未満のため推定できません",
  },
  text: {
    en: "Fewer than 2 periods have data, so rho cannot be estimated. Use a longer history.",
    ja: "データのある期間が 2 期未満のため、資産相関を推定できません。より長い履歴を使ってください。",
  },
};

const NO_DEFAULTS: Obstacle = {
  note: { code: "no-defaults", en: "not estimated: no defaults", ja: "デフォルトがないため推定できません" },
  text: {
    en: "No period has a default, so rho cannot be estimated. Merge the group with another, or use Basel's correlation.",
    ja: "どの期間にもデフォルトがないため、資産相関を推定できません。他のグループと統合するか、バーゼルの資産相関を使ってください。",
    remedy: { name: "basel-correlation" },
  },
};

const NO_SURVIVORS: Obstacle = {
  note: {
    code: "no-survivors",
    en: "not estimated: every obligor defaulted",
    ja: "全債務者がデフォルトしているため推定できません",
  },
  text: {
    en: "Every obligor defaults in every period, so rho cannot be estimated. Check the numbers of defaults and obligors.",
    ja: "すべての期間で全債務者がデフォルトしているため、資産相関を推定できません。デフォルト件数と債務者数を確認してください。",
  },
};

const NO_PAIRS: Obstacle = {
  note: {
    code: "no-pairs",
    en: "not estimated: one obligor per period",
    ja: "各期の債務者が 1 先のため推定できません",
  },
  text: {
    en: "No period has 2 or more obligors, so rho cannot be estimated. Enter the counts of a whole group per period.",
    ja: "債務者が 2 先以上の期間がないため、資産相関を推定できません。期間ごとにグループ全体の件数を入力してください。",
  },
};

export const OBSTACLES = [TOO_SHORT, NO_DEFAULTS, NO_SURVIVORS, NO_PAIRS];

export function covered({ defaults, obligors }: Counts): Counts {
  return { defaults: defaults.filter((_, t) => obligors[t] > 0), obligors: obligors.filter((count) => count > 0) };
}

/** NaN in the periods that the group does not cover. */
export function ratesOf({ defaults, obligors }: Counts): number[] {
  return defaults.map((count, t) => count / obligors[t]);
}

export function known(rates: readonly number[]): number[] {
  return rates.filter((rate) => !Number.isNaN(rate));
}

export function obstacleInRates(rates: readonly number[]): Obstacle | undefined {
  const given = known(rates);
  if (given.length < 2) return TOO_SHORT;
  if (given.every((rate) => rate === 0)) return NO_DEFAULTS;
  return given.every((rate) => rate === 1) ? NO_SURVIVORS : undefined;
}

export function obstacleIn(counts: Counts): Obstacle | undefined {
  return obstacleInRates(ratesOf(counts)) ?? (counts.obligors.every((count) => count < 2) ? NO_PAIRS : undefined);
}

/** The part of the log-likelihood that no parameter changes. */
export function logBinomialCoefficients({ defaults, obligors }: Counts): number {
  return sum(obligors.map((n, t) => gammaln(n + 1) - gammaln(defaults[t] + 1) - gammaln(n - defaults[t] + 1)));
}
