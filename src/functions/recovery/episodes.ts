import { EMPTY } from "../../cells/parse/cell";
import { mentions, says, saysMissing } from "../../cells/parse/words";
import { column, dates, isSeenSource, labels, namesOf } from "../../cells/readers/columns";
import { atRows, completeRows, placeOfRow } from "../../cells/readers/rows";
import { choice } from "../../cells/readers/scalars";
import { table } from "../../cells/results";
import { findLabels } from "../../cells/table/join";
import type { Reader } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import type { Note } from "../../core/note";
import { quote } from "../../core/text";
import { defaultEpisodes, episodeRecovery, OUTCOMES, type Episode, type Status } from "../../engine/recovery/episodes";
import { declareFunction } from "../declaration";
import { withoutBlankZeros } from "../shared/classes";
import { ids } from "../shared/rating-parameters";
import { labelCell, listed, saysDefault, saysWithdrawn } from "../shared/states";
import { covariates } from "./curve-readers";

const LEFT_CENSORED: Note = {
  code: "left-censored",
  en: "in default when the panel starts",
  ja: "パネルの開始時点ですでにデフォルトしています",
};

const ratingList: Reader<string[]> = (range, report) => labels(range, report).values.filter((label) => label !== "");

/** NR and the like, a dash or a blank, or a status such as "Paid off". */
function endsRating(rating: string): boolean {
  return (
    rating === "" ||
    saysMissing(rating) ||
    saysWithdrawn(rating) ||
    (says(rating, "goodOutcome") && mentions(rating, "repaid"))
  );
}

/** Systems clear the rating of a loan that is paid off. Beside a balance, an empty rating may as well be an oversight. */
function refuseUnrated(ratings: readonly string[], balances: Float64Array): void {
  const index = ratings.findIndex((rating, row) => rating === "" && balances[row] !== 0);
  if (index >= 0) throw new InputError({ argument: "ratings", index }, EMPTY);
}

function statusesOf(ratings: readonly string[], defaultRatings: readonly string[]): Status[] {
  const distinct = [...new Set(ratings)];
  const inDefault = findLabels(distinct, defaultRatings);
  const statusOf = (rating: string, k: number): Status =>
    inDefault[k] >= 0 ? "default" : endsRating(rating) ? "withdrawn" : "performing";
  const known = new Map(distinct.map((rating, k) => [rating, statusOf(rating, k)]));
  if ([...known.values()].includes("default")) return ratings.map((rating) => known.get(rating) ?? "performing");
  const [given, found] = [quote(defaultRatings.join(", ")), listed(distinct)];
  throw new InputError("defaultRatings", {
    code: "mismatch",
    en: `No row is rated ${given}. Give the ratings that mean default, one per cell, from: ${found}.`,
    ja: `格付が ${given} の行がありません。デフォルトを表す格付を、1 セルに 1 つずつ次から指定してください: ${found}。`,
    remedy: { name: "choose-default" },
  });
}

/** A default rating left off the list would turn the worst episodes into cures. */
function refuseFalseCures(
  episodes: readonly Episode[],
  ratings: readonly string[],
  defaultRatings: readonly string[],
): void {
  // On a scale that runs on to E or H, D is a grade like the others.
  const hasGradeD = defaultRatings.some((rating) => /^[e-k]\d?$/i.test(rating));
  const performs = (rating: string): boolean =>
    /^(no[nt]?\b|non|非)/i.test(rating) || (hasGradeD && /^d\d?$/i.test(rating));
  const cures = episodes.flatMap(({ outcome, nextRow }) => (outcome === "cured" ? (nextRow ?? []) : []));
  const index = cures.find(
    (row) => (saysDefault(ratings[row]) || mentions(ratings[row], "defaultStage", "closed")) && !performs(ratings[row]),
  );
  if (index === undefined) return;
  const rating = quote(ratings[index]);
  throw new InputError(
    { argument: "ratings", index },
    {
      code: "ambiguous",
      en: `${rating} follows a default and would count as a cure. Add it to defaultRatings or, if it is a performing grade, give it another name.`,
      ja: `デフォルトの後の ${rating} が正常復帰として数えられてしまいます。defaultRatings に加えるか、非デフォルトの格付なら名前を変えてください。`,
      remedy: { name: "add-default" },
    },
  );
}

/** Only the episodes' own balances are used, and the covariates at default, so any other cell may be empty. */
function refuseGaps(episodes: readonly Episode[], balances: Float64Array, covariates: readonly Float64Array[]): void {
  for (const { rows } of episodes) {
    const index = rows.find((row) => Number.isNaN(balances[row]));
    if (index !== undefined) throw new InputError({ argument: "balances", index }, EMPTY);
    if (covariates.some((values) => Number.isNaN(values[rows[0]])))
      throw new InputError({ argument: "covariates", index: rows[0] }, EMPTY);
  }
}

const OUTCOME_WORDS: Record<string, string> = { cured: "正常復帰した", closed: "回収が終了した", open: "回収中の" };

function noneKept(keep: string): InputError {
  return new InputError("keep", {
    code: "no-solution",
    en: `No episode that starts within the panel is ${keep}. Leave keep out to see them all.`,
    ja: `パネルの期間中に始まったエピソードに、${OUTCOME_WORDS[keep]}ものがありません。keep を省略するとすべて表示されます。`,
    remedy: { name: "keep-all" },
  });
}

export const EPISODES = declareFunction({
  id: "RECOVERY.EPISODES",
  description: {
    en: "Finds each spell in default in a dated panel of ratings and balances, with its recovery month by month and how it ended.",
    ja: "格付と残高のパネルから、デフォルトのエピソードごとに、月ごとの回収率と結末（正常復帰・終了・継続中）を求めます。",
  },
  returns: {
    en: "A table: episode, id, month, balance, recovery, outcome (cured, closed or open), row (of the panel), note, then the covariates at default. RECOVERY.FIT, SUMMARY and FINAL take it whole.",
    ja: "表: episode、id、month、balance、recovery、outcome（cured、closed、open）、row（パネルの行）、note、デフォルト時の説明変数。そのまま RECOVERY.FIT、SUMMARY、FINAL に渡せます。",
  },
  parameters: {
    ids,
    dates: { read: dates, help: { en: "The date of each row.", ja: "各行の基準日。" } },
    ratings: { read: labels, help: { en: "The rating on that date.", ja: "基準日の格付。" } },
    balances: {
      read: column(),
      help: {
        en: "The balance on that date, before any write-off.",
        ja: "基準日の与信残高（償却による減少は含めません）。",
      },
    },
    defaultRatings: {
      read: ratingList,
      help: { en: "Every rating that means default.", ja: "デフォルトを表すすべての格付。" },
    },
    keep: {
      read: choice(["all", ...OUTCOMES]),
      default: "all",
      help: {
        en: "One outcome to keep; the recovery curve is fitted to the closed episodes. It also leaves out those in default when the panel starts.",
        ja: "残すエピソードの結末。回収率曲線は closed で推定します。all 以外では、パネルの初日にすでにデフォルトしていたものも除きます。",
      },
    },
    covariates: {
      read: covariates({ across: true }),
      default: undefined,
      help: {
        en: "Columns of the panel, such as collateral cover. Each episode gets their values at default.",
        ja: "パネルの列（担保カバー率など）。各エピソードにデフォルト時の値を付けます。",
      },
    },
  },
  example: [
    [["x"], ["x"], ["x"], ["y"], ["y"], ["y"], ["y"]],
    [["2024-01-31"], ["2024-02-29"], ["2024-03-29"], ["2024-01-31"], ["2024-02-29"], ["2024-03-29"], ["2024-04-30"]],
    [["A"], ["D"], ["D"], ["A"], ["D"], ["D"], ["A"]],
    [[210], [200], [60], [80], [80], [90], [90]],
    "D",
  ],
  call({ defaultRatings, keep, ...columns }) {
    const rows = completeRows(columns, { mayLack: ["ratings", "balances", "covariates"] });
    const { ids, dates, balances, covariates = [] } = rows.values;
    const ratings = isSeenSource(columns.ratings) ? rows.values.ratings : withoutBlankZeros(rows.values.ratings);
    atRows(rows, () => refuseUnrated(ratings, balances));
    const panel = { ids, days: dates, balances, statuses: statusesOf(ratings, defaultRatings) };
    const episodes = atRows(rows, () => defaultEpisodes(panel));
    atRows(rows, () => refuseFalseCures(episodes, ratings, defaultRatings));
    const kept = episodes
      .map((episode, position) => ({ ...episode, number: position + 1 }))
      .filter(({ outcome, leftCensored }) => keep === "all" || (outcome === keep && !leftCensored));
    if (kept.length === 0) throw noneKept(keep);
    atRows(rows, () => refuseGaps(kept, balances, covariates));
    const recovery = atRows(rows, () => episodeRecovery(panel, kept));
    const lines = kept.flatMap((episode) =>
      episode.rows.map((row, at) => ({ episode, row, month: episode.months[at] })),
    );
    const [header, ...body] = table(lines, {
      episode: ({ episode }) => episode.number,
      id: ({ row }) => labelCell(ids[row]),
      month: ({ month }) => month,
      balance: ({ row }) => balances[row],
      recovery: ({ row }) => recovery[row],
      outcome: ({ episode }) => episode.outcome,
      row: ({ row }) => {
        const place = placeOfRow(rows, "dates", row);
        return place.row ?? place.column;
      },
      note: ({ episode }) => [episode.leftCensored && LEFT_CENSORED],
    });
    // Appended by position, as a covariate may share a name with another column.
    const names = columns.covariates ? namesOf(columns.covariates, "x") : [];
    body.forEach((cells, line) => cells.push(...covariates.map((values) => values[lines[line].episode.rows[0]])));
    return [[...header, ...names], ...body];
  },
});
