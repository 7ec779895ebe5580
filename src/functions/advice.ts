import { InputError, type Refusal } from "../core/input-error";
import type { Text } from "../core/text";

/** How each remedy that the engine names is carried out with our functions. The engine itself knows no worksheet. */
export const ADVICE: Record<string, Text | ((value?: number) => Text)> = {
  "basel-correlation": { en: "ASSETCORR.BASEL gives it.", ja: "ASSETCORR.BASEL で求められます。" },
  "fit-pd": { en: "ASSETCORR.FIT does that.", ja: "ASSETCORR.FIT で推定できます。" },
  "nearest-correlation": { en: "ASSETCORR.NEAREST finds it.", ja: "ASSETCORR.NEAREST で求められます。" },
  "count-flags": { en: "For flags, use RATING.COUNTS.", ja: "フラグには RATING.COUNTS を使います。" },
  simulate: { en: "Use PORTFOLIO.SIMULATE.", ja: "PORTFOLIO.SIMULATE を使ってください。" },
  "mark-missing": { en: "If the period has no data, enter NA.", ja: "データのない期には NA と入力してください。" },
  "factor-correlation": {
    en: "For factor correlations, leave out correlation=default.",
    ja: "ファクター相関の場合は correlation=default を外してください。",
  },
  "ignore-cures": { en: "The option is cures=ignore.", ja: "オプションは cures=ignore です。" },
  "duration-method": { en: "The option is method=duration.", ja: "オプションは method=duration です。" },
  "split-exits": { en: "The options are exits=split and expiry.", ja: "オプションは exits=split と expiry です。" },
  expiry: (months) => ({
    en: `Add the option expiry=${months} or expiry=1200.`,
    ja: `オプションは expiry=${months} または expiry=1200 です。`,
  }),
  period: { en: "The options are start, end and step.", ja: "オプションは start、end、step です。" },
  "later-end": { en: "The options are start and end.", ja: "オプションは start と end です。" },
  end: { en: "The option is end.", ja: "オプションは end です。" },
  "recovery-so-far": {
    en: "RECOVERY.OBSERVED gives it from balances.",
    ja: "残高からは RECOVERY.OBSERVED で求められます。",
  },
  horizon: { en: "The option is horizon.", ja: "オプションは horizon です。" },
};

/** A refusal, followed by the advice for its remedy. A function's own refusal needs none: it speaks of formulas already. */
export function withAdvice(refusal: Refusal): Refusal {
  const known = refusal.remedy && ADVICE[refusal.remedy.name];
  if (!known) return refusal;
  const advice = typeof known === "function" ? known(refusal.remedy?.value) : known;
  return { ...refusal, en: `${refusal.en} ${advice.en}`, ja: `${refusal.ja}${advice.ja}` };
}

/** Whatever a call threw, as its caller is to get it. */
export function advised(error: unknown): unknown {
  return error instanceof InputError && error.text.remedy ? new InputError(error.place, withAdvice(error.text)) : error;
}
