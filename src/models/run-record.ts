import packageJson from "../../package.json";
import type { ResultGrid } from "../cells/grid";
import { percent } from "../core/format";
import { formatNumber, type Language, type Text } from "../core/text";
import { SAMPLER_REVISION } from "../engine/portfolio/simulation/inputs";
import type { SettingLook } from "../functions/pane-offer";
import { SIMULATION } from "../functions/simulation";
import { ANALYSES } from "./analyses";
import { LOOKUP_KEYS, type Inputs } from "./call";
import { choiceLabel, resultLook, settingLook } from "./labels";
import type { RunRecord } from "./schema";
import { withDefaults } from "./settings";

export const YOSHIN_VERSION: string = packageJson.version;

/** Blocks that were computed under another of these are never mixed with ours. */
export const BLOCKS_VERSION = `${YOSHIN_VERSION}-${SAMPLER_REVISION}`;

/** Two runs of one model differ by more than this many standard errors of the difference about once in 15,000 figures. */
const MOST_ERRORS_APART = 4;
/** What sums in another order may leave between two exact figures. */
const ROUNDING = 1e-9;

/** What a run under a stress has among its inputs. */
export const SHOCKS = { name: "shocks", label: { en: "Stress", ja: "ストレス" } };

function isSampled(id: string): boolean {
  return SIMULATION.some((declaration) => declaration.id === id);
}

export function recordRun(inputs: Inputs, result: ResultGrid, finished = new Date()): RunRecord {
  const sampler = isSampled(inputs.function) ? { sampler: SAMPLER_REVISION } : {};
  return { yoshin: YOSHIN_VERSION, finished: finished.toISOString(), ...inputs, ...sampler, result };
}

export interface Comparison {
  /** The same inputs gave the same digits, under whichever version. */
  identical: boolean;
  /** That, or the same inputs under another sampler gave figures within their standard errors. */
  agrees: boolean;
  verdict: Text;
  /** What changed in the version, the settings and the data. */
  causes: Text[];
  /** Each figure that changed; under another sampler, by more than its standard errors allow. */
  figures: Text[];
}

const NONE: Text = { en: "none", ja: "なし" };

type Value = number | string | undefined;

type WriteNumber = (value: number) => string;
type ValueLook = SettingLook & { write?: WriteNumber };

export interface ComparisonWording {
  /** Settings and figures go by the pane's labels. Otherwise English keeps the names that are typed, for the command line. */
  isLabelled?: boolean;
  /** By default, amounts are bare numbers in the data's unit. */
  writeAmount?: WriteNumber;
}

function change(look: ValueLook, before: Value, after: Value): Text {
  const { label, write = formatNumber } = look;
  const isAlikeWhenShort = typeof before === "number" && typeof after === "number" && write(before) === write(after);
  const show = (value: Value, language: Language): string =>
    typeof value === "number" && !isAlikeWhenShort
      ? write(value)
      : choiceLabel(look, String(value ?? ""))[language] || NONE[language];
  const line = (language: Language): string =>
    `${label[language]}: ${show(before, language)} → ${show(after, language)}`;
  return { en: line("en"), ja: line("ja") };
}

function changes(
  before: Record<string, Value>,
  after: Record<string, Value>,
  names: string[],
  lookOf: (name: string) => ValueLook,
  { isLabelled }: ComparisonWording,
): Text[] {
  return names
    .filter((name) => before[name] !== after[name])
    .map((name) => {
      const look = lookOf(name);
      const write = look.isPercent && isLabelled ? (value: number) => percent(value, 8) : look.write;
      const labelled = change({ ...look, write }, before[name], after[name]);
      if (isLabelled) return labelled;
      const asTyped = change({ label: { en: name, ja: name }, write }, before[name], after[name]);
      return { en: asTyped.en, ja: labelled.ja };
    });
}

function figureLabel(record: RunRecord, name: string): Text {
  const [, rowName, columnName] = /^(.*) \((.*)\)$/.exec(name) ?? [];
  if (columnName === undefined) return resultLook(record, name).label;
  const row = resultLook(record, rowName).label;
  const column = resultLook(record, columnName).label;
  return { en: `${row.en} (${column.en})`, ja: `${row.ja}（${column.ja}）` };
}

/** An option that one release did not have yet was at its default. */
function settingChanges(before: RunRecord, after: RunRecord, wording: ComparisonWording): Text[] {
  const analysis = ANALYSES.find(({ id }) => id === after.function);
  const defaults = analysis ? withDefaults(analysis, {}) : {};
  const [old, now] = [before, after].map(({ settings }) => ({ ...defaults, ...settings }));
  return changes(old, now, Object.keys({ ...old, ...now }), (name) => settingLook(after, name), wording);
}

function inputChanges(before: RunRecord, after: RunRecord): Text[] {
  const labelled = ANALYSES.filter(({ id }) => id === before.function || id === after.function).flatMap(
    ({ roles, ranges }) => [...roles, ...ranges],
  );
  labelled.push(LOOKUP_KEYS, SHOCKS);
  const changed = Object.keys({ ...before.inputs, ...after.inputs }).filter(
    (name) => before.inputs[name] !== after.inputs[name],
  );
  const line = (names: string[], words: Text): Text[] => {
    const labels = names.map((name) => labelled.find((input) => input.name === name)?.label ?? { en: name, ja: name });
    const listed = (language: Language, comma: string): string => labels.map((label) => label[language]).join(comma);
    return names.length > 0
      ? [{ en: `${listed("en", ", ")}: ${words.en}`, ja: `${listed("ja", "、")}: ${words.ja}` }]
      : [];
  };
  const added = changed.filter((name) => !(name in before.inputs));
  const leftOut = changed.filter((name) => !(name in after.inputs));
  const differing = changed.filter((name) => !added.includes(name) && !leftOut.includes(name));
  return [
    ...line(differing, { en: "the values differ", ja: "値が異なります" }),
    ...line(added, { en: "added", ja: "追加されています" }),
    ...line(leftOut, { en: "left out", ja: "指定されていません" }),
  ];
}

/** Every cell of a result by its name, such as "var" or "mle (mean)". */
export function figuresOf([header, ...rows]: ResultGrid): Record<string, Value> {
  const seen = new Set<Value>();
  const named = rows.flatMap(([label, ...cells], row) => {
    const name = seen.has(label) ? `${label} #${row + 1}` : String(label);
    seen.add(label);
    return cells.map((cell, at) => [header[at + 1] === "value" ? name : `${name} (${header[at + 1]})`, cell]);
  });
  return Object.fromEntries(named) as Record<string, Value>;
}

/** The figures that chance does not explain. Errors and notes are the sampler's own, and so is the point at which a run stops early. */
function beyondErrors(old: Record<string, Value>, now: Record<string, Value>, { settings }: RunRecord): string[] {
  const ignored = settings.precision === undefined ? ["note"] : ["note", "scenarios"];
  return Object.keys(old).filter((name) => {
    if (name.endsWith(" (se)") || ignored.includes(name)) return false;
    const [before, after] = [old[name], now[name]];
    if (typeof before !== "number" || typeof after !== "number") return before !== after;
    const [first, second] = [old, now].map((figures) => Number(figures[`${name} (se)`]) || 0);
    const error = Math.sqrt(first * first + second * second);
    return Math.abs(after - before) > MOST_ERRORS_APART * error + ROUNDING * Math.abs(before);
  });
}

function verdictAcrossSamplers(agrees: boolean): Text {
  return agrees
    ? {
        en: "The result agrees within sampling error; the sampler changed.",
        ja: "結果は標本誤差の範囲内で一致しています（サンプラーが変更されました）。",
      }
    : {
        en: "The inputs are the same, but the results differ by more than sampling error.",
        ja: "入力は同じですが、結果が標本誤差を超えて異なります。",
      };
}

function verdictOn(sameInputs: boolean, sameFigures: boolean): Text {
  if (sameInputs && sameFigures)
    return { en: "Identical: the same inputs gave the same digits.", ja: "完全一致: 入力も結果も同一です。" };
  if (sameFigures)
    return { en: "The inputs differ, but the results are the same.", ja: "入力は異なりますが、結果は同じです。" };
  if (sameInputs)
    return { en: "The inputs are the same, but the results differ.", ja: "入力は同じですが、結果が異なります。" };
  return { en: "The inputs differ, and so do the results.", ja: "入力が異なり、結果も異なります。" };
}

/** Whether a run repeats an earlier one, and if not, what differs. */
export function compareRuns(before: RunRecord, after: RunRecord, wording: ComparisonWording = {}): Comparison {
  const [old, now] = [figuresOf(before.result), figuresOf(after.result)];
  const differing = (key: "function" | "rows" | "yoshin", label: Text): Text[] =>
    before[key] === after[key] ? [] : [change({ label }, before[key], after[key])];
  const inputs = [
    ...differing("function", { en: "Function", ja: "関数" }),
    ...settingChanges(before, after, wording),
    ...differing("rows", { en: "Rows", ja: "行数" }),
    ...inputChanges(before, after),
  ];
  // A later release may append rows and columns, which the earlier run cannot contradict.
  const changed = Object.keys(old).filter((name) => old[name] !== now[name]);
  const [oldSampler, newSampler] = [before, after].map(({ sampler }) => sampler ?? 1);
  const isResampled = oldSampler !== newSampler && isSampled(before.function) && isSampled(after.function);
  const byErrors = isResampled && inputs.length === 0 && changed.length > 0;
  const figureLook = (name: string): ValueLook => ({
    label: figureLabel(after, name),
    write: resultLook(after, name.replace(/ \(se\)$/, "")).numberFormat ? undefined : wording.writeAmount,
  });
  const figures = changes(old, now, byErrors ? beyondErrors(old, now, after) : changed, figureLook, wording);
  const agrees = inputs.length === 0 && figures.length === 0;
  return {
    identical: agrees && !byErrors,
    agrees,
    verdict: byErrors ? verdictAcrossSamplers(agrees) : verdictOn(inputs.length === 0, figures.length === 0),
    causes: [
      ...inputs,
      ...(isResampled
        ? [change({ label: { en: "Sampler revision", ja: "サンプラーの版" } }, oldSampler, newSampler)]
        : []),
      ...differing("yoshin", { en: "Yoshin version", ja: "Yoshin のバージョン" }),
    ],
    figures,
  };
}
