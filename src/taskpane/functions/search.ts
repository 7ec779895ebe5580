import { normalizeName } from "../../cells/parse/spelling";
import { LANGUAGES } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import { CATALOGUE } from "../../functions/catalogue";
import type { Declaration } from "../../functions/declaration";
import { ASKED_AS } from "./asked-as";

/** The ways in which a word can match a function, the best first. */
const RANK = { name: 0, term: 1, inName: 2, inTerm: 3, inDescription: 4, inArguments: 5, holdsTerm: 6 };
/** For each function that a term lists before this one: enough to order them, too little to change their rank. */
const RANK_PER_PLACE = 0.01;

function folded(text: string): string {
  return text.normalize("NFKC").toLowerCase();
}

const isShortLatin = (word: string): boolean => /^[a-z]{1,3}$/.test(word);

/** Latin letters count only at the start of a word, or "ul" would find every "default". */
function mentions(text: string, word: string): boolean {
  if (/^[a-z]+$/.test(word)) return new RegExp(`(^|[^a-z])${word}`).test(folded(text));
  // Japanese is written with or without spaces and middle dots.
  return normalizeName(text).includes(normalizeName(word));
}

/** A name runs its words together, as in LOWDEFAULT. */
function isInName(id: string, word: string): boolean {
  return isShortLatin(word) ? mentions(id, word) : folded(id).includes(word);
}

/** As "provisions" holds "provision", and 貸倒引当金の計算 holds 貸倒引当金. */
function holds(word: string, term: string): boolean {
  const spelling = normalizeName(term);
  if (isShortLatin(spelling)) return false;
  return /^[ -~]+$/.test(word) ? normalizeName(word).startsWith(spelling) : normalizeName(word).includes(spelling);
}

/** How well a function matches the terms of ASKED_AS that pass `test`; Infinity if none of them lists it. */
function rankByTerms(id: string, rank: number, test: (term: string) => boolean): number {
  const entries = ASKED_AS.filter(({ ids, en, ja }) => ids.includes(id) && [...en, ...ja].some(test));
  return rank + RANK_PER_PLACE * Math.min(...entries.map(({ ids }) => ids.indexOf(id)));
}

/** For words that are, as a whole, the function's name or one of its terms. */
function exactRank(id: string, words: string): number {
  const isSame = (text: string): boolean => normalizeName(text) === normalizeName(words);
  return [id, ...id.split(".")].some(isSame) ? RANK.name : rankByTerms(id, RANK.term, isSame);
}

function wordRank({ id, description, returns, parameters }: Declaration, word: string): number {
  const described = LANGUAGES.flatMap((language) => [description[language], returns[language]]);
  const help = Object.entries(parameters).flatMap(([name, { help }]) => [name, ...Object.values(help)]);
  return Math.min(
    exactRank(id, word),
    isInName(id, word) ? RANK.inName : Infinity,
    rankByTerms(id, RANK.inTerm, (term) => mentions(term, word)),
    mentions(described.join("\n"), word) ? RANK.inDescription : Infinity,
    mentions(help.join("\n"), word) ? RANK.inArguments : Infinity,
    rankByTerms(id, RANK.holdsTerm, (term) => holds(word, term)),
  );
}

/** The functions that match the whole query or each of its words, in either language, the best first. */
export function searchFunctions(query: string): Declaration[] {
  const words = folded(query)
    .split(/[\s=(?、,]+/)
    .filter(Boolean);
  const ranked = CATALOGUE.map((declaration) => {
    const asPhrase = exactRank(declaration.id, words.join(" "));
    const wordByWord = sum(words.map((word) => wordRank(declaration, word)));
    return { declaration, rank: Math.min(asPhrase, wordByWord) };
  });
  return ranked
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ declaration }) => declaration);
}
