// Options, choices and results keep their English names in cells and files. Each job declares the words that people read.
import { count, percent } from "../core/format";
import { cited, LANGUAGES, type Language, type Text } from "../core/text";
import type { ResultLook, SettingLook } from "../functions/pane-offer";
import { ANALYSES, type Analysis } from "./analyses";
import type { RunRecord } from "./schema";

/** A model, or the record of its run. */
type OfJob = Pick<RunRecord, "function">;

/** What has no look goes by its own name, as does all in a record of a job that this release lacks. */
function lookIn<Look>(looks: Record<string, Look> = {}, name: string): Look | { label: Text } {
  return Object.hasOwn(looks, name) ? looks[name] : { label: { en: name, ja: name } };
}

export function settingLook(job: OfJob, name: string): SettingLook {
  return lookIn(ANALYSES.find(({ id }) => id === job.function)?.settings, name);
}

/** Of a row or a column of the result. */
export function resultLook(job: OfJob, name: string): ResultLook {
  return lookIn(ANALYSES.find(({ id }) => id === job.function)?.results, name);
}

export function choiceLabel({ choices = {} }: SettingLook, choice: string): Text {
  return Object.hasOwn(choices, choice) ? choices[choice] : { en: choice, ja: choice };
}

/** A row of a result, such as "VaR 99.9%". */
export function measureLabel(run: OfJob & Pick<RunRecord, "settings">, measure: string, language: Language): string {
  const { label, isAtConfidence } = resultLook(run, measure);
  const { confidence } = run.settings;
  return isAtConfidence && typeof confidence === "number"
    ? `${label[language]} ${percent(confidence, 8)}`
    : label[language];
}

/** A setting's value in words, such as "99.9%" or "Gaussian". */
export function settingText(job: OfJob, name: string, value: number | string, language: Language): string {
  const look = settingLook(job, name);
  if (typeof value === "string") return choiceLabel(look, value)[language];
  if (look.isPercent) return percent(value, 8);
  return Number.isInteger(value) && name !== "seed" ? count(value) : String(value);
}

/** The clause with which a book's notes and refusals end, to advise an option. */
const OPTION_ADVICE = { en: /give the option (\w+)=.*(?=\.$)/, ja: /オプション (\w+)=.* を指定してください/ };

export function chooseColumnUnder(label: Text): Text {
  return {
    en: `choose its column under ${cited(label).en}`,
    ja: `${cited(label).ja}でその列を選んでください`,
  };
}

/**
 * A formula's `sampling=importance` is, in the pane, a field and one of its choices, and `standalone_sum` has a label.
 * `waysToGive` says how the pane gives options that are no part of the analysis.
 */
export function inPaneWords(text: Text, analysis: Analysis, waysToGive: Record<string, Text> = {}): Text {
  const { roles, settings, results } = analysis;
  const wayToGive = (option: string): Text | undefined => {
    const column = roles.find(({ name }) => name === option) ?? (settings[option]?.namesColumn && settings[option]);
    return waysToGive[option] ?? (column && chooseColumnUnder(column.label));
  };
  const reworded = (language: Language): string =>
    text[language]
      .replace(OPTION_ADVICE[language], (whole, option: string) => wayToGive(option)?.[language] ?? whole)
      .replace(/\b([a-z]\w*)=([\w-]+(?:\.\d+)?%?|…)/g, (whole, name: string, value: string) => {
        if (!Object.hasOwn(settings, name)) return whole;
        const look = settings[name];
        const words = [look.label[language], ...(value === "…" ? [] : [choiceLabel(look, value)[language]])].join(": ");
        return cited({ en: words, ja: words })[language];
      })
      .replace(/\b[a-z]+_[a-z]+\b/g, (name) =>
        Object.hasOwn(results, name) ? cited(results[name].label)[language] : name,
      );
  return Object.fromEntries(LANGUAGES.map((language) => [language, reworded(language)])) as Text;
}
