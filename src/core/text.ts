export const LANGUAGES = ["en", "ja"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Words that a user reads, in every language we speak. */
export type Text = Readonly<Record<Language, string>>;

export function languageOf(locale: string | undefined): Language {
  return locale?.toLowerCase().startsWith("ja") ? "ja" : "en";
}

/** The sentences that apply, as one paragraph. */
export function joined(...sentences: (Text | false | undefined)[]): Text {
  const kept = sentences.filter((sentence) => sentence !== false && sentence !== undefined);
  return { en: kept.map(({ en }) => en).join(" "), ja: kept.map(({ ja }) => ja).join("") };
}

/** A field's label, or one of its choices, as a sentence names it. */
export function cited({ en, ja }: Text): Text {
  return { en: `“${en}”`, ja: `「${ja}」` };
}

// Made once: toLocaleString makes a format at each call, which tells on a book with many subtotals.
const WHOLE = new Intl.NumberFormat("en-US");
const AMOUNT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 13 });

/** A number for a message: short, and the same in every locale. */
export function formatNumber(value: number): string {
  const whole = Number.isInteger(value) && Math.abs(value) < 1e15;
  return whole ? WHOLE.format(value) : String(Number(value.toPrecision(6)));
}

/** With thousands separators and every digit that a sum can have, short of the noise that adding fractions leaves. */
export function formatAmount(value: number): string {
  return AMOUNT.format(value);
}

const LONGEST_QUOTE = 30;

/** The user's own text for a message, cut so that the fix still fits. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}"`;
}
