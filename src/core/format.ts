// Numbers and times as people read them.
import type { Language, Text } from "./text";

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat("en-US", { minimumSignificantDigits: 4, maximumSignificantDigits: 4 });
const TWO_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });
/** Longer numbers do not fit a narrow pane's columns. */
const LARGEST_IN_FULL = 1e9;

export function count(value: number): string {
  return WHOLE.format(value);
}

/** All the whole digits, and at least four significant ones. */
export function figure(value: number | string | undefined): string {
  if (typeof value !== "number") return value ?? "";
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return WHOLE.format(value);
  return Math.abs(value) < 1e-5 ? value.toExponential(2) : FOUR_DIGITS.format(value);
}

/** "1.2M", or "120万". */
export function compact(value: number, language: Language, digits = 3): string {
  return value.toLocaleString(language, { notation: "compact", maximumSignificantDigits: digits });
}

export function amount(value: number, language: Language): string {
  return Math.abs(value) < LARGEST_IN_FULL ? figure(value) : compact(value, language, 5);
}

/** A standard error has no more than two digits worth showing. */
export function margin(se: number, language: Language): string {
  return `± ${se < LARGEST_IN_FULL / 100 ? TWO_DIGITS.format(se) : compact(se, language, 2)}`;
}

export function percent(share: number, digits = 3): string {
  return share.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: digits });
}

export function timeLeft(seconds: number): Text {
  if (seconds < 60) {
    const rounded = seconds < 10 ? Math.max(1, Math.ceil(seconds)) : 5 * Math.round(seconds / 5);
    return { en: `About ${rounded} s left`, ja: `残り約 ${rounded} 秒` };
  }
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return { en: `About ${minutes} min left`, ja: `残り約 ${minutes} 分` };
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return { en: `About ${hours} h ${rest} min left`, ja: `残り約 ${hours} 時間 ${rest} 分` };
}

/** In the user's time zone, and never broken across lines. */
export function dateAndTime(iso: string, language: Language): string {
  return new Date(iso).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" }).replaceAll(" ", "\u00a0");
}

/** "1 row" and "2 rows". */
export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Excel's serial day as a sentence or a title gives it: "31 December 2026", or 2026年12月31日. */
export function longDay(serialDay: number, language: Language): string {
  const date = new Date(Date.UTC(1899, 11, 30 + serialDay));
  return date.toLocaleDateString(language === "ja" ? "ja-JP" : "en-GB", { dateStyle: "long", timeZone: "UTC" });
}
