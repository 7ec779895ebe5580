import { normalizeName } from "../../src/cells/parse/spelling";
import { CATALOGUE } from "../../src/functions/catalogue";
import { ASKED_AS } from "../../src/taskpane/functions/asked-as";
import { searchFunctions } from "../../src/taskpane/functions/search";

const found = (query) => searchFunctions(query).map(({ id }) => id);
const fullWidth = (text) =>
  text.replace(/[!-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)).replaceAll(" ", "\u3000");
const TERMS = ASKED_AS.flatMap(({ en, ja, ids }) => [...en, ...ja].map((term) => ({ term, ids })));

test.each([
  ["貸倒引当金", "PORTFOLIO.ECL"],
  ["格下げ", "PORTFOLIO.STRESS"],
  ["保全", "PORTFOLIO.BOOK PORTFOLIO.STRESS"],
  ["大口", "PORTFOLIO.CONCENTRATION PORTFOLIO.ALLOCATE PORTFOLIO.HEADROOM PORTFOLIO.WHATIF"],
  ["増減", "PORTFOLIO.EXPLAIN"],
  ["リスク資本", "PORTFOLIO.UL PORTFOLIO.SIMULATE"],
  ["遷移行列", "MIGRATION.ESTIMATE MIGRATION.PD MIGRATION.POWER"],
  ["AR値", "RATING.AUC"],
  ["IFRS", "PORTFOLIO.ECL"],
  ["economic capital", "PORTFOLIO.UL PORTFOLIO.SIMULATE"],
  ["RWA", "PORTFOLIO.RWA"],
  ["vintage", "RATING.VINTAGE"],
  ["what if", "PORTFOLIO.WHATIF"],
  ["ｽﾄﾚｽ ﾃｽﾄ", "PORTFOLIO.STRESS MACRO.STRESS"],
  ["ｺﾞｰﾙｼｰｸ", "YOSHIN.SOLVE"],
  ["ゴール・シーク", "YOSHIN.SOLVE"],
  ["貸倒引当金の計算", "PORTFOLIO.ECL"],
  ["IFRS9 引当", "PORTFOLIO.ECL"],
  ["large exposures", "PORTFOLIO.CONCENTRATION"],
  ["which rho gives this UL?", "YOSHIN.SOLVE"],
  ["How much more can we lend?", "PORTFOLIO.HEADROOM"],
  ["hurdle", "PORTFOLIO.ALLOCATE"],
])("a search for %s starts with %s", (query, ids) => {
  const first = ids.split(" ");
  expect(found(query).slice(0, first.length)).toEqual(first);
});

test("every term names functions that exist, and stands once", () => {
  const known = CATALOGUE.map(({ id }) => id);
  expect(ASKED_AS.flatMap(({ ids }) => ids).filter((id) => !known.includes(id))).toEqual([]);
  const spellings = TERMS.map(({ term }) => normalizeName(term));
  expect(spellings.filter((spelling, at) => spellings.indexOf(spelling) < at)).toEqual([]);
});

test("every term finds its functions first, also in full width and without spaces", () => {
  const missed = TERMS.flatMap(({ term, ids }) =>
    [...new Set([term, fullWidth(term), term.replaceAll(" ", "")])].filter(
      (query) => found(query).slice(0, ids.length).join() !== ids.join(),
    ),
  );
  expect(missed).toEqual([]);
});

test("a function's own name finds it first", () => {
  expect(CATALOGUE.map(({ id }) => found(id)[0])).toEqual(CATALOGUE.map(({ id }) => id));
});

test("what Yoshin does not do is not found", () => {
  expect(["no such thing at all", "為替予約", "arbitrage"].flatMap(found)).toEqual([]);
});
