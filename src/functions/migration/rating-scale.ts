import { normalizeLabel } from "../../cells/parse/spelling";
import { labels } from "../../cells/readers/columns";
import { distinctLabels } from "../../cells/table/join";
import type { Reader } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import { quote } from "../../core/text";
import { UNRATED } from "../../engine/migration/rating-history";
import { listed, saysGrade, saysWithdrawn } from "../shared/states";

/** The ratings in order, best first. A 0 is an empty cell, unless the scale counts up from it or down to it. */
export const ratingScale: Reader<readonly string[]> = (range, report) => {
  const { argument } = range;
  const filled = labels(range, report).values.filter((text, i, all) =>
    text === "0" ? all[i + 1] === "1" || (all[i - 1] === "1" && all[i - 2] === "2") : text !== "",
  );
  const scale = filled.slice(Number(saysGrade(filled[0] ?? "")));
  withinLimit(argument, scale.length, LIMITS.states);
  if (scale.length >= 2) return distinctLabels(scale, argument);
  throw new InputError(argument, {
    code: "missing",
    en: "It needs two or more ratings. Select them in order, one per cell, from the best to default.",
    ja: "格付が 2 つ以上必要です。最上位からデフォルトまで順に、1 セルに 1 つずつ並べて選択してください。",
    remedy: { name: "list-ratings" },
  });
};

function withdrawnOnScale(label: string): InputError {
  return new InputError("scale", {
    code: "ambiguous",
    en: `${quote(label)} marks a withdrawal, so it cannot be a rating too. Take it off the scale; exits=split gives it states of its own.`,
    ja: `${quote(label)} は格付の撤回を表すため、格付としては使えません。scale から外してください（exits=split で専用の区分を設けられます）。`,
    remedy: { name: "remove-withdrawal" },
  });
}

/** For rules under which a withdrawal left on the scale would count as a default, or never as an exit. */
export function refuseWithdrawalOn(scale: readonly string[]): void {
  const label = scale.find(saysWithdrawn);
  if (label !== undefined) throw withdrawnOnScale(label);
}

/** Each rating's position on the scale from 0, or UNRATED. Without a `withdrawn` label, NR, WR and the like are. */
export function statesOn(scale: readonly string[], ratings: readonly string[], withdrawn?: string): Int32Array {
  const positions = new Map(scale.map((label, state) => [normalizeLabel(label), state]));
  if (withdrawn !== undefined && positions.has(normalizeLabel(withdrawn))) throw withdrawnOnScale(withdrawn);
  const isWithdrawn = (rating: string): boolean =>
    withdrawn === undefined ? saysWithdrawn(rating) : normalizeLabel(rating) === normalizeLabel(withdrawn);
  const stateOf = (rating: string, index: number): number => {
    const state = positions.get(normalizeLabel(rating)) ?? (isWithdrawn(rating) ? UNRATED : undefined);
    if (state !== undefined) return state;
    throw new InputError(
      { argument: "ratings", index },
      {
        code: "mismatch",
        en: `${quote(rating)} is not on the scale (${listed(scale)}). Add it, or name it in the option withdrawn.`,
        ja: `${quote(rating)} は格付の一覧（${listed(scale)}）にありません。scale に加えるか、オプション withdrawn に指定してください。`,
        remedy: { name: "add-rating" },
      },
    );
  };
  const known = new Map<string, number>();
  return Int32Array.from(ratings, (rating, index) => {
    const state = known.get(rating) ?? stateOf(rating, index);
    known.set(rating, state);
    return state;
  });
}
