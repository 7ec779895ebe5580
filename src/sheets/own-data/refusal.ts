// A function's refusal as a form says it. The form's user sees columns and fields, and no arguments or options.
import { longDay } from "../../core/format";
import { InputError } from "../../core/input-error";
import type { Language, Text } from "../../core/text";
import { MILLISECONDS_PER_DAY, SERIAL_OF_1970 } from "../../engine/common/calendar";
import { describeArea } from "../../excel/addresses";
import type { Choices, Form } from "./topic";

/** A refusal's first sentence is its cause. A full stop in the user's own text, which is quoted, does not end it. */
const CAUSE = { en: /^(?:"[^"]*"|.)*?\.(?= [A-Z]|$)/s, ja: /^(?:"[^"]*"|.)*?。/s };
/** Quoted text, which stays as it is, or a day as a cell's message spells it. Japanese has spaces around that. */
const QUOTE_OR_DAY = { en: /"[^"]*"|(\d{4}-\d\d-\d\d)/g, ja: /"[^"]*"| ?(\d{4}-\d\d-\d\d) ?/g };

function fixFor({ place, text }: InputError, form: Form, { source, columns }: Choices): Text | undefined {
  if (text.remedy) return form.fixes?.[text.remedy.name];
  const isAtFault = (column: number): boolean => source.nameOf(column) === place.argument;
  return Object.entries(form.roles).find(([name, { fix }]) => fix && columns[name].some(isAtFault))?.[1].fix;
}

/** The cause with the form's own fix. A remedy that the form has no way to carry out is not offered. */
function wordsOf(error: InputError, fix: Text | undefined, language: Language): string {
  const whole = error.text[language];
  if (!fix && !error.text.remedy) return whole;
  const cause = CAUSE[language].exec(whole)?.[0] ?? whole;
  return fix ? [cause, fix[language]].join(language === "ja" ? "" : " ") : cause;
}

function withLongDays(words: string, language: Language): string {
  return words.replace(QUOTE_OR_DAY[language], (found, day?: string) =>
    day === undefined ? found : longDay(Date.parse(day) / MILLISECONDS_PER_DAY + SERIAL_OF_1970, language),
  );
}

/** What the form shows for a refusal of `buildSheet`. A fault in no one column or field is the whole range's. */
export function inFormWords(error: InputError, form: Form, choices: Choices, language: Language): string {
  const { source } = choices;
  const visible = [
    ...source.columns.map(({ column }) => source.nameOf(column)),
    ...Object.values(form.settings ?? {}).map(({ label }) => label[language]),
  ];
  const place = visible.includes(error.place.argument) ? error.place : describeArea(source.area);
  const words = withLongDays(wordsOf(error, fixFor(error, form, choices), language), language);
  return new InputError(place, { ...error.text, [language]: words }).messageIn(language);
}
