// Numbers and times as people read them.
import type { Language, Text } from "./text";

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat("en-US", { minimumSignificantDigits: 4, maximumSignificantDigits: 4 });
const TWO_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

export function count(value: number): string {
  return WHOLE.format(value);
}

/** All the whole digits, and at least four significant ones. */
export function figure(value: number | string | undefined): string {
  if (typeof value !== "number") return value ?? "";
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return WHOLE.format(value);
  return Math.abs(value) < 1e-5 ? value.toExponential(2) : FOUR_DIGITS.format(value);
}

/** A count on a chart's axis: "1.2M", or "120万". An amount has its unit instead. */
export function compact(value: number, language: Language): string {
  return value.toLocaleString(language, { notation: "compact", maximumSignificantDigits: 3 });
}

/** A round value on a chart's axis, without the noise that a change of unit leaves. */
export function tick(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 7 });
}

/** A standard error has no more than two digits worth showing. */
export function margin(se: number): string {
  return `± ${TWO_DIGITS.format(se)}`;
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

/** Day, month and year, which no reader can take in another order. */
const DATE_LOCALES: Record<Language, string> = { en: "en-GB", ja: "ja" };
const DAY = { year: "numeric", month: "long", day: "numeric" } as const;

/** The day of a moment in the user's time zone. */
export function dayOf(iso: string, language: Language): string {
  return new Date(iso).toLocaleDateString(DATE_LOCALES[language], DAY);
}

/** In the user's time zone, and never broken across lines. */
export function dateAndTime(iso: string, language: Language, { withZone = false } = {}): string {
  const clock = { hour: "2-digit", minute: "2-digit", timeZoneName: withZone ? "shortOffset" : undefined } as const;
  const time = new Date(iso).toLocaleTimeString(DATE_LOCALES[language], clock);
  return `${dayOf(iso, language)} ${time}`.replaceAll(" ", "\u00a0");
}

/** "1 row" and "2 rows". */
export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Excel's serial day 25,569 is 1 January 1970. */
const SERIAL_OF_1970 = 25_569;

/** A serial day as "31 December 2026", or 2026年12月31日. */
export function longDay(serialDay: number, language: Language): string {
  const date = new Date(Date.UTC(1970, 0, 1 + serialDay - SERIAL_OF_1970));
  return date.toLocaleDateString(DATE_LOCALES[language], { ...DAY, timeZone: "UTC" });
}
