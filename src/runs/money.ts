import type { Language, Text } from "../core/text";

/** What the user can choose about a simulation's report, after the run. */
export interface ReportOptions {
  /** What 1 in the data stands for, such as 1,000. Undefined if neither the data nor the user has said. */
  dataUnit?: number;
  /** Undefined leaves the choice to the size of the book. */
  unit?: number;
  currency?: string;
  /** In words. The engine knows no horizon but that of its PDs. */
  horizon?: string;
  /** The headers of the columns to total by. */
  tables?: string[];
}

export const USUAL_CURRENCY: Text = { en: "", ja: "円" };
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

/** "USD millions", or "百万円". */
export function unitName(size: number, { currency }: ReportOptions, language: Language): string {
  const money = (currency ?? USUAL_CURRENCY[language]).trim();
  const name = UNITS.find((unit) => unit.size === size)?.name[language] ?? `× ${size.toLocaleString("en-US")}`;
  if (language === "ja") return name + money || "1";
  return size === 1 && money ? money : `${money} ${name}`.trim();
}

/** One unit and one number of decimals for every amount of a report. */
export interface Money {
  size: number;
  /** Such as "Amounts in millions". */
  caption: string;
  /** What follows an amount in a sentence. */
  suffix: string;
  /** Whether the amounts are the data's own, in a unit that nobody has stated. */
  isUnnamed: boolean;
  numberFormat: string;
  of(amount: number): number;
  text(amount: number): string;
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
  const inEnglish =
    `${size === 1 ? "" : unitName(size, { currency: "" }, "en").replace(/s( of)?\b/g, "")} ${currency}`.trim();
  return {
    size,
    caption: caption[language],
    suffix: isUnnamed ? "" : ` ${language === "ja" ? name : inEnglish}`.trimEnd(),
    isUnnamed,
    numberFormat: decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0",
    of,
    text: (amount) =>
      of(amount).toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
  };
}
