// The rating scale, which the records show but do not put in order.
import { cited } from "../../core/text";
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

const SCALE = { en: "Ratings, best first", ja: "格付（上位から順）" };
const FIRST_DEFAULT = { en: "Default from", ja: "デフォルトとする最初の格付" };

export const SCALE_SETTINGS: Record<string, Setting> = {
  scale: {
    label: SCALE,
    help: { en: "Check the order. Separate them with commas.", ja: "順序を確認してください。カンマで区切ります。" },
    long: true,
    suggest: (choices) => ratingsIn(choices).join(", "),
  },
  firstDefault: {
    label: FIRST_DEFAULT,
    suggest(choices) {
      const scale = scaleOf(choices);
      const last = scale.findLastIndex((rating) => !isDefaultGrade(rating, scale));
      return scale[Math.min(last + 1, scale.length - 1)] ?? "";
    },
    options: (choices) => scaleOf(choices).map((rating) => [rating, rating]),
  },
};

const scaleField = cited(SCALE);
const defaultField = cited(FIRST_DEFAULT);

export const SCALE_FIXES = {
  "fill-in": { en: `List the ratings under ${scaleField.en}.`, ja: `${scaleField.ja}に格付を入力してください。` },
  "list-ratings": {
    en: "List them from the best to default, with commas between them.",
    ja: "最上位からデフォルトまで、カンマで区切って入力してください。",
  },
  "remove-withdrawal": { en: "Take it off the list.", ja: "一覧から外してください。" },
  "add-rating": {
    en: `Add it to ${scaleField.en} or, if it marks a withdrawal, write NR in its cells.`,
    ja: `${scaleField.ja}に加えるか、格付の撤回を表すならセルを NR に書き換えてください。`,
  },
  "choose-default": {
    en: `Under ${defaultField.en}, choose a rating that your data has.`,
    ja: `${defaultField.ja}で、データにある格付を選んでください。`,
  },
  "add-default": {
    en: `In ${scaleField.en}, put it among the ratings that mean default; or, if it is a performing grade, give it another name.`,
    ja: `${scaleField.ja}でデフォルトの格付の位置に移すか、非デフォルトの格付なら名前を変えてください。`,
  },
  "keep-all": {
    en: `Check ${defaultField.en}, or use a longer history, in which some workouts end.`,
    ja: `${defaultField.ja}を確認するか、回収が終了した先を含む、より長い履歴を使ってください。`,
  },
};
