import { InputError } from "../../core/input-error";
import { quote, type Text } from "../../core/text";
import { LOADINGS } from "../../functions/pane-offer";
import { LOOKUP_NAMES } from "../../functions/simulation/pane";
import { lookupIn } from "../../models/lookups";
import { roleFault } from "../../models/mapping";
import { isOneValue } from "../../runs/ranges";
import type { Draft } from "./draft";

const WAYS_TO_GIVE: Record<string, Text> = {
  pd: {
    en: "Choose its column, or give a look-up table of PD by grade.",
    ja: "列を選ぶか、格付別 PD の対応表を指定してください。",
  },
  lgd: {
    en: "Choose its column, give a look-up table, or enter one value under Loan parameters.",
    ja: "列を選ぶか、対応表を指定するか、「債権のパラメーター」に一律の値を入力してください。",
  },
  rho: {
    en: "Choose Basel's formula or one value under Loan parameters, or give a column or a look-up table.",
    ja: "「債権のパラメーター」でバーゼルの算式か一律の値を選ぶか、列または対応表を指定してください。",
  },
};
const GIVEN_TWICE = {
  en: "It has both a column and a value under Loan parameters. Remove one of them.",
  ja: "列と「債権のパラメーター」の両方で指定されています。どちらかを外してください。",
};
const NO_CCF = {
  en: "Enter the share of the undrawn amounts that counts as exposure, under Loan parameters. 0% leaves them out.",
  ja: "未使用枠のうちエクスポージャーに加える割合を「債権のパラメーター」に入力してください。含めない場合は 0% です。",
};
const NO_UNDRAWN = {
  en: "The CCF needs this column. Choose it, or clear the CCF.",
  ja: "CCF には未使用枠の列が必要です。列を選ぶか、CCF を空欄にしてください。",
};
const NO_DOF = {
  en: "The t copula needs them. Enter a number, such as 5.",
  ja: "t コピュラには自由度が必要です。5 などの数値を入力してください。",
};
const NO_SECTOR = {
  en: "The sector correlations need this column. Choose it, or leave them out.",
  ja: "業種間の相関には業種の列が必要です。列を選ぶか、相関の指定を解除してください。",
};

const NO_CORRELATION = {
  en: "Say how the sectors move together: enter one correlation, give a matrix, or tick that all move as one, which gives the highest UL.",
  ja: "業種間の連動を指定してください。一律の相関か行列を指定するか、全業種が完全に連動する（UL は最も大きくなります）にチェックを付けます。",
};

function columnLost(header: string): Text {
  return {
    en: `It was the column ${quote(header)}, which this data lacks. Under Columns, choose its column, or choose to do without.`,
    ja: `これまでの列 ${quote(header)} がこのデータにはありません。「列の対応」で列を選ぶか、使わないことを選んでください。`,
  };
}

/** What the look-up tables supply. One that cannot be read is taken to supply all, so that it is the one problem. */
export function lookedUp({ ranges }: Draft): readonly string[] {
  const given = LOOKUP_NAMES.filter((name) => name in ranges);
  return given.flatMap((name): readonly string[] => lookupIn(ranges[name])?.gives ?? Object.keys(WAYS_TO_GIVE));
}

/** Whether the loans are in sectors whose factors are tied by nothing else. */
function hasSectorFactors({ columns }: Draft): boolean {
  return "sector" in columns && !(LOADINGS in columns);
}

/** Loadings and default correlations each set the asset correlations themselves. */
export function needsRho({ columns, settings }: Draft): boolean {
  return !(LOADINGS in columns) && settings.correlation !== "default";
}

function portfolioNeeds(draft: Draft): [string, Text | false][] {
  const { analysis, columns, settings, ranges } = draft;
  const isSet = (name: string): boolean => Boolean(settings[name]?.trim());
  const supplied = lookedUp(draft);
  const values = analysis.roles.filter(({ name }) => name in WAYS_TO_GIVE && (name !== "rho" || needsRho(draft)));
  const hasMatrix = "sectors" in ranges && !isOneValue(ranges.sectors.cells);
  return [
    ...values.map(({ name }): [string, Text | false] => [
      name,
      name in columns ? isSet(name) && GIVEN_TWICE : !isSet(name) && !supplied.includes(name) && WAYS_TO_GIVE[name],
    ]),
    ["ccf", "ccf" in columns ? isSet("ccf") && GIVEN_TWICE : "undrawn" in columns && !isSet("ccf") && NO_CCF],
    ["undrawn", isSet("ccf") && !("undrawn" in columns) && NO_UNDRAWN],
    ["sector", hasMatrix && !("sector" in columns) && !(LOADINGS in columns) && NO_SECTOR],
    ["sectors", hasSectorFactors(draft) && !("sectors" in ranges) && !draft.isOneFactor && NO_CORRELATION],
    ["dof", settings.copula === "t" && !isSet("dof") && NO_DOF],
  ];
}

/**
 * All that the draft lacks, at once and in the pane's own words. The function would name one thing at a time, and
 * advise on headers and options.
 */
export function needsOf(draft: Draft): InputError[] {
  const { analysis, columns } = draft;
  const roles = analysis.roles.filter(({ name, unless }) => !unless || name in columns);
  const needs = [
    ...roles.map((role): [string, Text | undefined] => [role.name, roleFault(role, columns[role.name])]),
    ...(analysis.table ? portfolioNeeds(draft) : []),
  ];
  const open = needs.flatMap(([name, text]) => (text ? [new InputError(name, text)] : []));
  const lost = Object.entries(draft.lostColumns).filter(
    ([role]) => !draft.settings[role]?.trim() && !open.some(({ place }) => place.argument === role),
  );
  return [...open, ...lost.map(([role, [header]]) => new InputError(role, columnLost(header)))];
}
