// A date that is typed into a form: read in any usual spelling, and shown in one for each language.
import { readings, serial } from "../../cells/parse/dates";
import { longDay } from "../../core/format";
import { InputError } from "../../core/input-error";
import { quote, type Language, type Text } from "../../core/text";
import { EARLIEST_DAY } from "./source";
import type { Choices } from "./topic";

const EXAMPLE_DAY = serial(2025, 3, 31);

export function dayText(day: number): Text {
  return { en: longDay(day, "en"), ja: longDay(day, "ja") };
}

export const DAY_EXAMPLE = dayText(EXAMPLE_DAY);

/** The days that the text could mean: two for 03/04/2025, and none if it is no date. */
function daysIn(typed: string): number[] {
  // Japanese may have spaces around 年, 月 and 日.
  const { dayFirst, monthFirst } = readings(/[年月]/.test(typed) ? typed.replace(/\s/g, "") : typed);
  return [...new Set([dayFirst, monthFirst])].filter((day) => day >= EARLIEST_DAY);
}

/** What was typed, in the language's own spelling if it is plainly a date. */
export function respelt(typed: string, language: Language): string {
  const days = daysIn(typed);
  return days.length === 1 ? longDay(days[0], language) : typed;
}

/** The serial day in a setting; undefined if it is empty. */
export function dayIn({ settings }: Choices, name: string): number | undefined {
  const typed = settings[name].trim();
  if (typed === "") return undefined;
  const days = daysIn(typed);
  if (days.length === 1) return days[0];
  const shown = quote(typed);
  if (days.length === 0) {
    throw new InputError(name, {
      code: "unreadable",
      en: `${shown} is not a date. Enter one like ${DAY_EXAMPLE.en}.`,
      ja: `${shown} は日付ではありません。${DAY_EXAMPLE.ja}のように入力してください。`,
    });
  }
  const [first, second] = days.map(dayText);
  throw new InputError(name, {
    code: "ambiguous",
    en: `${shown} could be ${first.en} or ${second.en}. Enter the one that you mean.`,
    ja: `${shown} は${first.ja}とも${second.ja}とも読めます。どちらかをこの形で入力してください。`,
  });
}
