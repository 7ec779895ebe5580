import * as z from "zod/mini";
import { EFFECT_NAMES } from "../functions/book/shocks";

// Zod would otherwise try `eval`, which the content security policy forbids.
z.config({ jitless: true });

// Files and workbooks hold this shape. To change it, add a step to migrations.ts, which raises the format version.
export const LONGEST_NAME = 100;

export const position = z.int().check(z.nonnegative());
export const count = z.int().check(z.positive());
export const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(LONGEST_NAME));
const digest = z.string().check(z.regex(/^[0-9a-f]{64}$/));
const settings = z.record(z.string(), z.union([z.number(), z.string()]));

function isCell(cell: unknown): boolean {
  return cell === null || typeof cell === "string" || typeof cell === "boolean" || Number.isFinite(cell);
}

/** Checked in place: a schema would copy each of a portfolio's millions of cells. */
export const grid = z.custom<(number | string | boolean | null)[][]>(
  (rows) => Array.isArray(rows) && rows.length > 0 && rows.every((row) => Array.isArray(row) && row.every(isCell)),
);

export const area = z.strictObject({ sheet: z.string(), row: position, column: position, rows: count, columns: count });

const source = z.union([
  z.strictObject({ table: z.string() }),
  area,
  z.strictObject({ file: z.string(), worksheet: z.optional(z.string()) }),
]);

export const runRecord = z.strictObject({
  yoshin: z.string(),
  finished: z.iso.datetime(),
  function: z.string(),
  settings,
  /** The revision of the sampler that drew a simulation's scenarios. A run that does not say was drawn by revision 1. */
  sampler: z.optional(count),
  /** Rows of data below the header. */
  rows: position,
  /** A digest of the values of each mapped role and each range. */
  inputs: z.record(z.string(), digest),
  /** One digest of the function, the settings and the inputs. */
  fingerprint: digest,
  result: z.array(z.array(z.union([z.number(), z.string()]))).check(z.minLength(1)),
});

/** A table of a parameter set. `edited` says that the cells no longer equalled what was published. */
const setReference = z.strictObject({ set: name, revision: count, table: name, edited: z.optional(z.boolean()) });

const positive = z.number().check(z.positive());

/** What the user chose for a simulation's report. None of it changes a figure. Amounts are in the data's unit. */
const reportOptions = z.partial(
  z.strictObject({
    title: z.string(),
    /** The header of the exposures for which the units and the amounts were given. */
    exposureColumn: z.string(),
    /** What 1 in the data stands for, such as 1,000. Absent if neither the data nor the user has said. */
    dataUnit: positive,
    /** Without it, the size of the book decides. */
    unit: positive,
    currency: z.string(),
    /** In words. The engine knows no horizon but that of its PDs. */
    horizon: z.string(),
    /** The headers of the columns to total by. */
    tables: z.array(z.string()),
    /** What UL is set against, and whether that is called capital or a limit. */
    capital: positive,
    capitalKind: z.enum(["capital", "limit"]),
  }),
);

/** The loans that have a label. A book without obligors names a loan by its id. `fullName` is the borrower's. */
const loansLabelled = z.strictObject({
  role: z.enum(["sector", "grade", "obligor", "id"]),
  label: z.string(),
  fullName: z.optional(z.string()),
});

/** One row of the shocks of `PORTFOLIO.STRESS`. Without `loans` it applies to all. */
const stress = z.strictObject({
  loans: z.optional(loansLabelled),
  effects: z.partialRecord(z.enum(EFFECT_NAMES), z.number()),
});

/** More for one borrower, within a limit on the book's UL. Amounts are in the data's unit. */
const deal = z.strictObject({ borrower: loansLabelled, limit: positive, amount: z.optional(z.number()) });

/** What `PORTFOLIO.ECL` needs beyond the run's own columns and settings. */
const provisionTerms = z.strictObject({
  /** Each a header of the data. `class` groups the loans, and the others are fields of the book. */
  columns: z.partialRecord(z.enum(["class", "maturity", "rate", "repayment", "stage"]), z.string()),
  ratesInPercent: z.optional(z.boolean()),
  /** The years left of a loan that has no maturity, or is past it. */
  life: positive,
  /** The classes whose performing loans are in stage 2. */
  stage2: z.array(z.string()),
});

/** What the pane asks of each run of the model, beside its loss. */
const questions = z.partial(
  z.strictObject({ stresses: z.array(stress), deals: z.array(deal), provisions: provisionTerms }),
);

export const modelSchema = z.strictObject({
  name,
  function: z.string(),
  settings: z._default(settings, {}),
  /** For each role, the headers of its columns. */
  columns: z._default(z.record(z.string(), z.array(z.string()).check(z.minLength(1))), {}),
  ranges: z._default(z.record(z.string(), grid), {}),
  /** Where each range came from, for the report. */
  origins: z.optional(z.record(z.string(), z.string())),
  /** For each range that came from a parameter set, which one. */
  sets: z.optional(z.record(z.string(), setReference)),
  /** Where the data was when the model was saved. */
  source: z.optional(source),
  report: z.optional(reportOptions),
  questions: z.optional(questions),
  lastRun: z.optional(runRecord),
  data: z.optional(grid),
  /** The percentages among the cells of `data` and of each range, by name, where their formats were seen. */
  percent: z.optional(z.record(z.string(), z.array(z.readonly(z.tuple([position, position, position]))))),
});

export type Model = Omit<z.infer<typeof modelSchema>, "data">;
export type RunRecord = z.infer<typeof runRecord>;
export type SetReference = z.infer<typeof setReference>;
export type ReportOptions = z.infer<typeof reportOptions>;
export type Questions = z.infer<typeof questions>;
export type LoansLabelled = z.infer<typeof loansLabelled>;
export type Stress = z.infer<typeof stress>;
export type Deal = z.infer<typeof deal>;
export type ProvisionTerms = z.infer<typeof provisionTerms>;
export type Source = z.infer<typeof source>;
export type SettingValues = Model["settings"];
export type Mapping = Model["columns"];
export type StoredGrid = z.infer<typeof grid>;
