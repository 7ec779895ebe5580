import { likelyColumns, type Headers } from "../../cells/table/headers";
import type { Text } from "../../core/text";
import type { Section } from "../layout/content";
import type { Call } from "./live";
import type { Kind, Source } from "./source";

/** What a column is for. */
export interface Role {
  label: Text;
  kind?: Kind;
  /** The headers that suggest it. */
  headers: Headers;
  optional?: true;
  /** It takes any number of columns, and at first all that are left of its kind. */
  many?: true;
  /** The fix for any fault in the column, where the function would advise a formula. */
  fix?: Text;
}

/** The columns of each role. */
export type Columns = Readonly<Record<string, readonly number[]>>;

export interface Choices {
  source: Source;
  columns: Columns;
  settings: Readonly<Record<string, string>>;
}

/** A choice that decides the shape of the sheet. What only changes figures is an input cell on it instead. */
export interface Setting {
  label: Text;
  help?: Text;
  /** These see the settings above their own. */
  suggest: (choices: Choices) => string;
  /** A list, which needs several lines. */
  long?: true;
  /** A date, which the form spells in its own way once it is typed. */
  day?: true;
  applies?: (choices: Choices) => boolean;
  /** Values with their labels; without them it is typed. */
  options?: (choices: Choices) => (readonly [string, Text | string])[];
}

/** What is shown, and below it the functions' own tables. */
export interface Sections {
  shown: Section[];
  workings: Section[];
}

/** One way in which banks keep a topic's data. */
export interface Form {
  label: Text;
  roles: Readonly<Record<string, Role>>;
  settings?: Readonly<Record<string, Setting>>;
  /** How its fields carry out the remedies that refusals name. */
  fixes?: Readonly<Record<string, Text>>;
  build: (choices: Choices, call: Call) => Promise<Sections>;
}

export interface Topic {
  title: Text;
  /** Of the sheet. */
  name: Text;
  /** The method and its paper, in one line. */
  method: Text;
  forms: readonly Form[];
}

/** Columns by their headers first, then a required role by its kind alone. `score` is higher the better the form fits. */
function suggestColumns(source: Source, { roles }: Form): { columns: Columns; score: number } {
  const columns: Record<string, number[]> = {};
  const free = ({ kind }: Role): Source["columns"] =>
    source.columns.filter(
      ({ column, kinds }) => (!kind || kinds.includes(kind)) && !Object.values(columns).flat().includes(column),
    );
  const entries = Object.entries(roles);
  let score = 0;
  for (const [name, role] of entries) {
    const candidates = free(role);
    const headers = candidates.map((candidate) => candidate.name);
    const named = likelyColumns(headers, name, role.headers);
    columns[name] = named.slice(0, 1).map((at) => candidates[at].column);
    if (!role.optional && !role.many) score += named.length > 0 ? 1 : -1;
  }
  for (const [name, role] of entries) {
    if (columns[name].length > 0 || role.optional) continue;
    columns[name] = free(role)
      .slice(0, role.many ? undefined : 1)
      .map(({ column }) => column);
    if (columns[name].length === 0) score -= entries.length;
  }
  return { columns, score };
}

/** The topic and form that fit the range best; the first of equals. */
export function likeliestChoice(
  source: Source,
  topics: readonly Topic[],
): { topic: Topic; form: Form; columns: Columns } {
  return topics
    .flatMap((topic) => topic.forms.map((form) => ({ topic, form, ...suggestColumns(source, form) })))
    .reduce((best, other) => (other.score > best.score ? other : best));
}

export function missingRoles({ roles }: Form, columns: Columns): string[] {
  return Object.keys(roles).filter((name) => !roles[name].optional && columns[name].length === 0);
}

/** Every setting of the form: as the user gave it, while that is still a choice, or else as the data suggest. */
export function settingsOf(form: Form, given: Choices): Choices["settings"] {
  const settings: Record<string, string> = {};
  for (const [name, { suggest, applies, options }] of Object.entries(form.settings ?? {})) {
    const choices = { ...given, settings };
    const isValid =
      name in given.settings && (options?.(choices).some(([value]) => value === given.settings[name]) ?? true);
    settings[name] = applies?.(choices) === false ? "" : isValid ? given.settings[name] : suggest(choices);
  }
  return settings;
}
