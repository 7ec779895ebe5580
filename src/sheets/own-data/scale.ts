// The rating scale, which the records show but do not put in order.
import { inLikelyOrder, isDefaultGrade } from "../../functions/shared/rating-order";
import { oneSpelling, saysWithdrawn } from "../../functions/shared/states";
import type { Choices, Setting } from "./topic";

const SEPARATOR = /[,、，;\n]/;
/** A longer list is not of ratings, and is cut until the user picks another column. */
const MOST_RATINGS = 100;

export function ratingsIn({ source, columns }: Choices): string[] {
  const ratings = [...new Set(oneSpelling(source.labelsIn(columns.rating[0]).slice(0, MOST_RATINGS)))];
  return inLikelyOrder(ratings.filter((rating) => !saysWithdrawn(rating)));
}

export function scaleOf({ settings }: Choices): string[] {
  return settings.scale
    .split(SEPARATOR)
    .map((rating) => rating.trim())
    .filter(Boolean);
}

export const SCALE_SETTINGS: Record<string, Setting> = {
  scale: {
    label: { en: "Ratings, best first", ja: "格付（上位から順）" },
    help: { en: "Check the order. Separate them with commas.", ja: "順序を確認してください。カンマで区切ります。" },
    long: true,
    suggest: (choices) => ratingsIn(choices).join(", "),
  },
  firstDefault: {
    label: { en: "Default from", ja: "デフォルトとする最初の格付" },
    suggest(choices) {
      const scale = scaleOf(choices);
      const last = scale.findLastIndex((rating) => !isDefaultGrade(rating, scale));
      return scale[Math.min(last + 1, scale.length - 1)] ?? "";
    },
    options: (choices) => scaleOf(choices).map((rating) => [rating, rating]),
  },
};
