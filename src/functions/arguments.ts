import { Findings } from "../cells/findings";
import { mayBeBlank, raise, type Argument } from "../cells/grid";
import type { Setting, Settings, ValuesOf } from "../cells/readers/options";
import { cellRange, rangeOf, type Range } from "../cells/table/range";
import { InputError, type Refusal } from "../core/input-error";
import type { Declaration } from "./declaration";

export const MISSING_ARGUMENT: Refusal = {
  code: "missing",
  en: "It is required, but is missing or empty. Enter a value or select a range.",
  ja: "必須ですが、省略されているか空です。値を入力するか、範囲を選択してください。",
  remedy: { name: "fill-in" },
};

export function isOptional(parameter: Setting): boolean {
  return "default" in parameter;
}

/** The typed value of one argument, or its default if `range` is undefined. */
export function readRange(parameter: Setting, name: string, range: Range | undefined, report = raise): unknown {
  // Excel sends an empty cell as 0, which is no choice's name.
  const isEmptyChoice = "choices" in parameter.read && range?.grid.length === 1 && range.grid[0].every(mayBeBlank);
  if (range && !isEmptyChoice) return parameter.read(range, report);
  if (isOptional(parameter))
    return parameter.default === undefined ? undefined : parameter.read(cellRange(parameter.default, name), report);
  throw new InputError(name, MISSING_ARGUMENT);
}

/** An argument as a caller passes it, or as another function's argument has already been made a range. */
export type Given = Argument | Range;

function isRange(given: Given): given is Range {
  return typeof given === "object" && given !== null && "grid" in given && "argument" in given;
}

function tellDefault(findings: Findings, argument: string, { default: value }: Setting): void {
  if (value === undefined || value === "") return;
  const [en, ja] = [`It is omitted, so it is ${value}.`, `省略されているため ${value} としました。`];
  findings.add({ kind: "assumed", code: "default", place: { argument }, en, ja });
}

export function checkCount({ id, parameters }: Declaration, args: readonly unknown[]): void {
  const names = Object.keys(parameters);
  if (args.slice(names.length).every((extra) => extra === null || extra === undefined)) return;
  throw new InputError(id, {
    code: "mismatch",
    en: `It takes at most ${names.length} arguments: ${names.join(", ")}. Remove the rest.`,
    ja: `引数は最大 ${names.length} 個です（${names.join(", ")}）。余分な引数を削除してください。`,
  });
}

/** The typed values of a call. With a `report` that does not throw, it goes on to find every fault that it can. */
export function readArguments(
  declaration: Declaration,
  args: readonly Given[],
  report = raise,
  findings?: Findings,
): ValuesOf<Settings> {
  checkCount(declaration, args);
  const { parameters } = declaration;
  const values: ValuesOf<Settings> = {};
  Object.keys(parameters).forEach((name, position) => {
    try {
      const given = args[position];
      const range = isRange(given) ? given : rangeOf(given, name);
      if (findings && !range) tellDefault(findings, name, parameters[name]);
      values[name] = readRange(parameters[name], name, range && { ...range, argument: name, findings }, report);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(error);
    }
  });
  return values;
}
