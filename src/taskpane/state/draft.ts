import { raise } from "../../cells/grid";
import { numberIn } from "../../cells/parse/cell";
import type { Setting } from "../../cells/readers/options";
import { cellRange } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import type { Language, Text } from "../../core/text";
import { isOptional } from "../../functions/arguments";
import { findFunction } from "../../functions/catalogue";
import { findAnalysis, type Analysis } from "../../models/analyses";
import { settingText } from "../../models/labels";
import {
  LONGEST_NAME,
  type Mapping,
  type Model,
  type RunRecord,
  type SettingValues,
  type Source,
} from "../../models/schema";
import { settingsOf, withDefaults } from "../../models/settings";
import type { Previous } from "../../runs/inquiries";
import { heldRange, storedRanges } from "../../runs/ranges";
import type { DataTable } from "../data/data-table";
import type { SmallRange } from "../data/small-range";
import { randomId } from "./random-id";

/** The model being edited. */
export interface Draft extends Pick<Model, "report" | "questions"> {
  /** Its runs carry it, so that one quarter finds the last. */
  id: string;
  analysis: Analysis;
  /** "" until the user names it. */
  name: string;
  /** As typed. A setting that is absent has its default. */
  settings: Record<string, string>;
  table: DataTable | undefined;
  /** Where its data came from last, even if that is no longer at hand. */
  source: Source | undefined;
  columns: Mapping;
  /** The roles that earlier data had a column for and this data has not, until the user has settled them. */
  lostColumns: Mapping;
  /** The sheets of sample data that the pane added and set it up for. */
  sampleSheets: string[];
  ranges: Record<string, SmallRange>;
  /** The user has said that the sectors need no correlations, as they all move as one. */
  isOneFactor: boolean;
  /** What the next run is compared with, where no earlier run tells. */
  previous: Previous | undefined;
  /** The run recorded in the model that was opened, which new runs are checked against. */
  reference: RunRecord | undefined;
  lastRun: RunRecord | undefined;
}

/** The option that, once present, stops a run at a target precision. */
export const PRECISION = "precision";

export const FIRST_SCENARIOS = "100,000";

/** Settings without a default start from the function's example. */
export function emptyDraft(analysis: Analysis): Draft {
  const { parameters, example } = findFunction(analysis.id);
  const settings = settingsOf(analysis);
  const starts = Object.keys(parameters).flatMap((name, position): [string, string][] => {
    const value = example[position];
    return name in settings && !isOptional(settings[name]) && typeof value === "number" ? [[name, String(value)]] : [];
  });
  return {
    id: randomId(),
    analysis,
    name: "",
    settings: Object.fromEntries("scenarios" in settings ? [...starts, ["scenarios", FIRST_SCENARIOS]] : starts),
    table: undefined,
    source: undefined,
    columns: {},
    lostColumns: {},
    sampleSheets: [],
    ranges: {},
    isOneFactor: false,
    previous: undefined,
    report: undefined,
    questions: undefined,
    reference: undefined,
    lastRun: undefined,
  };
}

/** "99.9%" is stored as 0.999, and "Plain" as "plain". */
function valueOf(setting: Setting, name: string, typed: string): number | string {
  const value = setting.read(cellRange(typed, name), raise);
  return typeof value === "number" || typeof value === "string" ? value : typed;
}

/** A stored value as the user would type it: 0.4 as "40%", unless that would change a digit. */
function typedAs(analysis: Analysis, name: string, value: number | string): string {
  if (typeof value === "string") return value;
  const shown = settingText({ function: analysis.id }, name, value, "en");
  return numberIn(shown) === value ? shown : String(value);
}

/** The draft of a model that is opened, without its data. A model that has no sector correlations has chosen so. */
export function draftOf(model: Model): Draft {
  const analysis = findAnalysis(model.function);
  const settings = Object.entries(model.settings).map(
    ([name, value]) => [name, typedAs(analysis, name, value)] as const,
  );
  const ranges = Object.keys(model.ranges).map((name) => {
    const range = heldRange(model, name);
    return [name, { ...range, isStored: range.origin !== undefined || range.set !== undefined }] as const;
  });
  return {
    ...emptyDraft(analysis),
    name: model.name,
    settings: Object.fromEntries(settings),
    source: model.source,
    columns: model.columns,
    ranges: Object.fromEntries(ranges),
    isOneFactor: !("sectors" in model.ranges) && "sector" in { ...model.columns, ...model.lastRun?.inputs },
    report: model.report,
    questions: model.questions,
    reference: model.lastRun,
    lastRun: model.lastRun,
  };
}

function isLeftOut(setting: Setting, name: string, typed: string | undefined): boolean {
  return isOptional(setting) && (typed === undefined || (typed.trim() === "" && name !== PRECISION));
}

export function settingFault(setting: Setting, name: string, typed: string | undefined): Text | undefined {
  if (isLeftOut(setting, name, typed)) return undefined;
  if (!typed?.trim()) return { en: "Enter a value.", ja: "値を入力してください。" };
  try {
    valueOf(setting, name, typed);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.text;
    throw error;
  }
}

function settingValues({ analysis, settings }: Draft): SettingValues {
  const given = Object.entries(settingsOf(analysis)).flatMap(([name, setting]): [string, number | string][] => {
    const fault = settingFault(setting, name, settings[name]);
    if (fault) throw new InputError(name, fault);
    return isLeftOut(setting, name, settings[name]) ? [] : [[name, valueOf(setting, name, settings[name])]];
  });
  return withDefaults(analysis, Object.fromEntries(given));
}

export function nameOf({ name, source, analysis }: Draft, language: Language): string {
  const fromSource =
    source && ("file" in source ? source.file.replace(/\.\w+$/, "") : "table" in source ? source.table : source.sheet);
  return (name.trim() || fromSource?.trim() || analysis.label[language]).slice(0, LONGEST_NAME);
}

/** Throws an InputError for a setting that is not valid. */
export function modelOf(draft: Draft, language: Language): Model {
  return {
    name: nameOf(draft, language),
    function: draft.analysis.id,
    settings: settingValues(draft),
    columns: draft.columns,
    ...storedRanges(draft.ranges),
    source: draft.source,
    report: draft.report,
    questions: draft.questions,
    lastRun: draft.lastRun,
  };
}
