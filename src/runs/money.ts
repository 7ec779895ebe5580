import { currencyIn } from "../cells/parse/units";
import type { Language, Text } from "../core/text";
import type { ReportOptions } from "../models/schema";

const USUAL_CURRENCY: Text = { en: "", ja: "円" };
export const USUAL_HORIZON: Text = { en: "One year", ja: "1 年" };

/** A unit that is unusual in the reader's language is used only when asked for. */
const UNITS: { size: number; name: Text; unusualIn?: Language }[] = [
  { size: 1, name: { en: "whole units", ja: "" } },
  { size: 1e3, name: { en: "thousands", ja: "千" } },
  { size: 1e6, name: { en: "millions", ja: "百万" } },
  { size: 1e8, name: { en: "hundreds of millions", ja: "億" }, unusualIn: "en" },
  { size: 1e9, name: { en: "billions", ja: "十億" }, unusualIn: "ja" },
];
export const UNIT_SIZES = UNITS.map(({ size }) => size);

/** A smaller total reads well as it is, and may well be in a unit that nobody has stated. */
const LEAST_TOTAL_TO_SCALE = 1e7;
/** The total exposure keeps at least four whole digits. */
const LEAST_SHOWN_TOTAL = 1000;

const CURRENCY_NAMES: Record<string, Text> = {
  yen: { en: "JPY", ja: "円" },
  dollar: { en: "USD", ja: "米ドル" },
  euro: { en: "EUR", ja: "ユーロ" },
  pound: { en: "GBP", ja: "ポンド" },
  rupee: { en: "INR", ja: "ルピー" },
  人民元: { en: "CNY", ja: "人民元" },
};

/** In the reader's language. A sign such as $, which several currencies share, stays as it is, and so does any other text. */
export function currencyName({ currency }: ReportOptions, language: Language): string {
  const given = (currency ?? USUAL_CURRENCY[language]).trim();
  const found = currencyIn(given);
  const isNamed = found?.text.length === given.length && /\p{L}/u.test(given) && given !== "ドル";
  return (isNamed && CURRENCY_NAMES[found.key]?.[language]) || given;
}

/** "USD millions", or "百万円". */
export function unitName(size: number, options: ReportOptions, language: Language): string {
  const money = currencyName(options, language);
  const name = UNITS.find((unit) => unit.size === size)?.name[language] ?? `× ${size.toLocaleString("en-US")}`;
  if (language === "ja") return name + money || "1";
  return size === 1 && money ? money : `${money} ${name}`.trim();
}

/** One unit and one number of decimals for every amount of a report. */
export interface Money {
  size: number;
  /** Such as "Amounts in millions". */
  caption: string;
  /** Whether the amounts are the data's own, in a unit that nobody has stated. */
  isUnnamed: boolean;
  decimals: number;
  numberFormat: string;
  /** An amount of the data in this unit. */
  of(amount: number): number;
  /** And back, for what the user types. */
  inData(shown: number): number;
  /** In this unit, and rounded as it is shown. */
  rounded(amount: number): number;
  text(amount: number): string;
  /** With its sign, as in "+1.50". */
  change(amount: number): string;
  /** The change between two amounts as they are shown, so that the three add up. */
  difference(before: number, after: number): string;
  /** With its unit, for a sentence: "JPY 96.2 million", or "96.2 億円". */
  phrase(amount: number): string;
}

export function moneyOf(total: number, options: ReportOptions, language: Language): Money {
  const { dataUnit = 1, currency = "" } = options;
  const fitting = UNITS.findLast(
    ({ size, unusualIn }) => unusualIn !== language && (total * dataUnit) / size >= LEAST_SHOWN_TOTAL,
  );
  const size = options.unit ?? (total < LEAST_TOTAL_TO_SCALE ? dataUnit : (fitting?.size ?? dataUnit));
  const of = (amount: number): number => (size === dataUnit ? amount : (amount * dataUnit) / size);
  // EL is about a hundredth of the exposure, and should show three digits or more.
  const decimals = total > 0 ? Math.min(Math.max(5 - Math.floor(Math.log10(of(total))), 0), 6) : 0;
  const isUnnamed = size === 1 && options.dataUnit === undefined && currency.trim() === "";
  const name = unitName(size, options, language);
  const caption = isUnnamed
    ? { en: "Amounts as in the data", ja: "金額の単位はデータと同じ" }
    : { en: `Amounts in ${name}`, ja: `単位：${name}` };
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const text = (amount: number): string => of(amount).toLocaleString("en-US", { ...digits, signDisplay: "negative" });
  const rounded = (amount: number): number => Number(of(amount).toFixed(decimals)) + 0;
  const withSign = (shown: number): string => shown.toLocaleString("en-US", { ...digits, signDisplay: "exceptZero" });
  const magnitude = size === 1 ? "" : unitName(size, { currency: "" }, "en").replace(/s( of)?\b/g, "");
  const inWords = (amount: number): string[] =>
    language === "ja"
      ? [text(amount), name === "1" ? "" : name]
      : [currencyName(options, language), text(amount), magnitude];
  return {
    size,
    caption: caption[language],
    isUnnamed,
    decimals,
    numberFormat: decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0",
    of,
    inData: (shown) => (size === dataUnit ? shown : (shown * size) / dataUnit),
    rounded,
    text,
    change: (amount) => withSign(of(amount)),
    difference: (before, after) => withSign(rounded(after) - rounded(before)),
    phrase: (amount) => (isUnnamed ? text(amount) : inWords(amount).filter(Boolean).join(" ")),
  };
}

export const OTHER_UNITS: Text = {
  en: "The two are in different units or currencies. Give both in the same.",
  ja: "金額の単位または通貨が異なります。同じ単位にそろえてください。",
};

/** Whether the data of two runs is in one unit and currency, as far as either is known. */
export function haveOneUnit(...both: (Pick<ReportOptions, "dataUnit" | "currency"> | undefined)[]): boolean {
  const currencies = both.flatMap(
    (options) => currencyIn(options?.currency)?.key ?? (options?.currency?.trim().toLowerCase() || []),
  );
  const sizes = both.flatMap((options) => options?.dataUnit ?? []);
  return new Set(currencies).size <= 1 && new Set(sizes).size <= 1;
}
