import type { Language, Text } from "./text";

/** Where bad input is. Rows and columns count from 1 within the argument's range, header included. */
export interface Place {
  argument: string;
  /** A table's column, a history's group or an option's key. */
  field?: string;
  row?: number;
  column?: number;
  /** A position from 0 in the engine's array; `atRows` turns it into the row of the range. */
  index?: number;
}

/** Excel for Mac cuts longer messages. */
const LONGEST_MESSAGE = 254;

/** The kind of a refusal, for programs. Like a function's name, a code never changes. */
export type ErrorCode =
  /** A cell or an argument is empty. */
  | "missing"
  /** A cell is not a number, a date or a choice, or holds an error. */
  | "unreadable"
  | "out-of-range"
  /** The input could mean two things. */
  | "ambiguous"
  /** Arguments disagree in size, labels or periods. */
  | "mismatch"
  | "too-large"
  /** The input is well formed, but the model has no answer for it. */
  | "no-solution"
  | "invalid";

/** The cause, then the fix. Without a code it is "invalid". */
export type Refusal = Text & {
  code?: ErrorCode;
  /** The name of its fix, by which `functions/advice.ts` says how a formula carries it out, and a form how its fields do. */
  remedy?: { name: string; value?: number };
};

/** Input that the user can fix. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: ErrorCode;
  readonly place: Place;
  readonly text: Refusal;

  constructor(place: Place | string, text: Refusal) {
    const where = typeof place === "string" ? { argument: place } : place;
    super(describe(where, text, "en"));
    this.code = text.code ?? "invalid";
    this.place = where;
    this.text = text;
  }

  messageIn(language: Language): string {
    return describe(this.place, this.text, language);
  }
}

/** What any error says. Only an InputError speaks every language. */
export function messageOf(error: unknown, language: Language): string {
  if (error instanceof InputError) return error.messageIn(language);
  return error instanceof Error ? error.message : String(error);
}

function describe({ argument, field, row, column, index }: Place, text: Text, language: Language): string {
  const line = row ?? (index === undefined ? undefined : index + 1);
  const parts = [argument];
  if (field !== undefined) parts.push(field);
  if (line !== undefined) parts.push(language === "ja" ? `${line} 行目` : `row ${line}`);
  if (column !== undefined && field === undefined)
    parts.push(language === "ja" ? `${column} 列目` : `column ${column}`);
  const message = `${parts.join(language === "ja" ? "、" : ", ")}: ${text[language]}`;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;
}
