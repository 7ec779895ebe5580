// The one reader of loans. Every PORTFOLIO function, the pane, model files and the command line go through it.
import type { Report } from "../../cells/grid";
import { EMPTY, labelIn } from "../../cells/parse/cell";
import { ANY_NUMBER, CORRELATION } from "../../cells/readers/domain";
import type { Range } from "../../cells/table/range";
import { InputError, type Place } from "../../core/input-error";
import type { Note } from "../../core/note";
import { formatNumber } from "../../core/text";
import { baselCorrelation } from "../../engine/regulatory/basel";
import { amountsOf, conversionFactors, unsecuredShare } from "./amounts";
import { LOAN_DOMAINS, type BookField, type NumberField } from "./fields";
import { LoanTable } from "./loan-table";
import { isMissingCell, tableGiving, type LookupTable, type LookupValue } from "./lookup";
import { unusedColumns, unusedLookup } from "./notes";
import { groupByLabel, obligorLabels, Obligors, type Groups } from "./obligors";
import { BASEL, type BookOptions } from "./parameters";
import { parseStages } from "./terms";

export interface BookSource {
  portfolio: Range;
  /** Undefined for a function that takes none. */
  options?: BookOptions;
  /** For such a function: its arguments that are one number for every loan. */
  beside?: Partial<Record<"pd" | "lgd" | "rho", number>>;
  lookup?: LookupTable;
  lookup2?: LookupTable;
  lookup3?: LookupTable;
}

export interface BookRules {
  /**
   * For loans that take what they lack from elsewhere. An exposure may be negative, a column beats a number in the
   * options, and a PD, an LGD or a correlation is NaN where nothing gives it.
   */
  partial?: boolean;
}

/** A number per loan, and the column to blame if one obligor's are at odds. */
export interface Sourced {
  values: Float64Array;
  key: BookField | number;
}

/** As a pivot table calls it. */
export const NO_LABEL = "(blank)";

/** The standard deviation of an LGD that is either 0 or 1. No beta distribution is as wide. */
export function widestDeviation(lgd: number): number {
  return Math.sqrt(lgd * (1 - lgd));
}

/**
 * An extract's loans with their final values, each from a column, an option or a look-up table. A field is read when
 * it is first asked for, so a column that a function does not use cannot be at fault. A value at fault is NaN.
 */
export class LoanBook {
  readonly table: LoanTable;
  readonly report: Report;
  readonly count: number;
  readonly options: BookOptions;
  readonly lookups: readonly LookupTable[];
  private readonly partial: boolean;
  private readonly notes: Note[] = [];
  private readonly known = new Map<string, unknown>();
  private readonly usedLookups = new Map<LookupTable, Set<LookupValue>>();

  constructor(source: BookSource, report: Report, { partial = false }: BookRules = {}) {
    this.table = new LoanTable(source.portfolio, source.options, report, partial);
    this.report = this.table.report;
    this.count = this.table.rows.length;
    this.options = source.options ?? source.beside ?? {};
    this.lookups = [source.lookup, source.lookup2, source.lookup3].filter((lookup) => lookup !== undefined);
    this.partial = partial;
  }

  /** Each loan's line below the header, from 0. Subtotals and empty rows leave gaps. */
  get lines(): Int32Array {
    const { rows, table } = this.table;
    return this.once("lines", () => {
      const lines = new Int32Array(rows.length);
      for (let loan = 0; loan < lines.length; loan++) lines[loan] = rows[loan] - table.header - 1;
      return lines;
    });
  }

  get obligors(): Obligors {
    return this.once("obligors", () => {
      const labels = this.table.has("obligor") ? obligorLabels(this.table, this.report) : undefined;
      return new Obligors(this, labels, this.report);
    });
  }

  /** Whether undrawn amounts count: the option ccf says so, or a column of factors beside a drawn amount. */
  get countsUndrawn(): boolean {
    const { table, options } = this;
    if (!table.has("undrawn")) return options.ccf !== undefined && !this.partial;
    if (typeof options.ccf === "number" || table.isStated("ccf")) return true;
    return table.has("ccf") && table.drawnBesideExposure() === undefined;
  }

  /** The drawn amount, plus the share `ccf` of the undrawn one. */
  ead(): Float64Array {
    return this.once("ead", () => {
      const drawn = this.table.numbersIn("ead", this.partial ? ANY_NUMBER : LOAN_DOMAINS.ead);
      if (!this.countsUndrawn) return drawn;
      const undrawn = amountsOf(this, "undrawn");
      const factors = conversionFactors(this, undrawn);
      return drawn.map((amount, loan) => (undrawn[loan] === 0 ? amount : amount + factors[loan] * undrawn[loan]));
    });
  }

  pd(): Float64Array {
    return this.sourced("pd").values;
  }

  /** The amounts covered by collateral or guarantees, if the option `secured` names them. */
  secured(): Float64Array | undefined {
    if (this.options.secured === undefined || !this.table.isStated("secured")) return undefined;
    return this.once("secured", () => amountsOf(this, "secured"));
  }

  /** The loss on default as a share of the whole exposure. */
  lgd(): Float64Array {
    return this.once("final lgd", () => this.onUnsecured(this.sourced("lgd").values));
  }

  /** As it is given, for the part that is not covered. Undefined without that column; an empty cell is 0. */
  unsecuredLgdSd(): Float64Array | undefined {
    if (!this.table.has("lgd_sd")) return undefined;
    return this.once("lgd_sd", () => {
      const deviations = this.table.numbersIn("lgd_sd", LOAN_DOMAINS.lgd_sd, this.partial ? "missing" : 0);
      this.checkDeviations(deviations, this.sourced("lgd").values);
      return deviations;
    });
  }

  lgdSd(): Float64Array | undefined {
    const deviations = this.unsecuredLgdSd();
    return deviations && this.onUnsecured(deviations);
  }

  /** An empty cell is 0. */
  pdSd(): Float64Array {
    return this.sourced("pd_sd").values;
  }

  rho(): Float64Array {
    return this.sourced("rho").values;
  }

  /** An array per column w_<factor>. An empty loading is 0. */
  loadings(): Float64Array[] {
    const { table, partial } = this;
    return this.once("loadings", () =>
      table.factors.map(({ column }) => table.numbersIn(column, CORRELATION, partial ? "missing" : 0)),
    );
  }

  /** Whether a column, an option or a look-up table gives the field. */
  gives(field: LookupValue): boolean {
    return this.table.has(field) || this.valueForAll(field) !== undefined || this.lookupFor(field) !== undefined;
  }

  /** A field as it is given: an LGD is that of the unsecured part. */
  sourced(field: LookupValue): Sourced {
    return this.once(field, () => this.resolve(field));
  }

  /** The option's one number for every loan, if it has one. Beside a column it is refused, as one would go unused. */
  numberForAll(field: NumberField): Float64Array | undefined {
    const value = this.options[field];
    if (typeof value !== "number") return undefined;
    this.checkOption(field);
    return new Float64Array(this.count).fill(value);
  }

  checkOption(field: BookField): void {
    if (!this.table.has(field) || this.partial) return;
    const { takesOptions } = this.table;
    const fix = takesOptions
      ? { en: "Remove the option or the column.", ja: "オプションか列のどちらかを削除してください。" }
      : { en: "Leave this argument empty, keeping its comma.", ja: "この引数はカンマを残して空にしてください。" };
    throw new InputError(takesOptions ? { argument: "options", field } : field, {
      code: "ambiguous",
      en: `The portfolio has its own ${field} column. ${fix.en}`,
      ja: `ポートフォリオに ${field} 列があります。${fix.ja}`,
    });
  }

  /** Undefined without that column, and "" where a cell is empty. */
  labels(field: BookField): string[] | undefined {
    const { table } = this;
    if (!table.has(field)) return undefined;
    return this.once(`${field} labels`, () => {
      if (field === "obligor") return this.obligors.labels();
      const isOnlyShown = field === "id" || field === "name";
      return (isOnlyShown ? (table.cellsOfFirst(field) ?? []) : table.labels(field, { required: false })).map(labelIn);
    });
  }

  /** Each loan's id, or else its row. */
  ids(): string[] {
    const ids = this.labels("id");
    return this.table.rows.map((row, loan) => ids?.[loan] || `row ${row + 1}`);
  }

  /** What to call each loan: its id, else its obligor, else its row. */
  loanNames(): string[] {
    const obligors = this.table.has("id") ? undefined : this.labels("obligor");
    return obligors ? this.ids().map((row, loan) => obligors[loan] || row) : this.ids();
  }

  /** The loans by any column, in order of appearance. One obligor's loans may lie in different groups. */
  groupsBy(header: string): Pick<Groups, "ofLoan" | "names"> {
    const { table } = this;
    const column = table.columnCalled(header, { argument: "options", field: "by" });
    if (table.claimsOn("obligor").length === 1 && column === table.columnOf("obligor"))
      return { ofLoan: this.obligors.ofLoan, names: this.obligors.names() };
    return groupByLabel(table.labels(column, { required: false }).map((cell) => cell ?? NO_LABEL));
  }

  /** Without a field, the place of the loan's loadings. */
  placeOf(loan: number, field?: BookField | number): Place {
    return this.table.placeOf(loan, field);
  }

  lookupFor(field: LookupValue): LookupTable | undefined {
    return tableGiving(this.lookups, field);
  }

  /** For a function that takes more of a look-up table than the loans' values, such as the order of its grades. */
  useLookup(lookup: LookupTable, field: LookupValue): void {
    this.usedLookups.set(lookup, new Set(this.usedLookups.get(lookup)).add(field));
  }

  /** For a function whose need of a look-up table depends on its other input: an unused one gets a note, and no refusal. */
  allowUnusedLookups(): void {
    for (const lookup of this.lookups) this.usedLookups.set(lookup, new Set(this.usedLookups.get(lookup)));
  }

  /** Whether the function has asked for the field. */
  hasRead(field: LookupValue | "stage" | "obligors"): boolean {
    return this.known.has(field);
  }

  /** The result of `read`, which runs only the first time. */
  once<T>(key: string, read: () => T): T {
    if (!this.known.has(key)) this.known.set(key, read());
    return this.known.get(key) as T;
  }

  /** Something that the result assumes or leaves unused. It is a finding too. */
  note(note: Note, kind: "assumed" | "unused" = "assumed"): void {
    this.notes.push(note);
    this.table.table.range.findings?.add({ kind, place: { argument: this.table.argument }, ...note });
  }

  /** To call once all values are read. Refuses a look-up table of which nothing is used, and gives every note. */
  finish(): Note[] {
    return this.once("notes", () => {
      const lookups = this.lookups.flatMap((lookup) => unusedLookup(lookup, this.usedLookups.get(lookup)) ?? []);
      for (const note of [...unusedColumns(this), ...lookups]) this.note(note, "unused");
      return this.notes;
    });
  }

  private valueForAll(field: LookupValue): number | typeof BASEL | undefined {
    const given = this.options[field];
    return typeof given === "number" ? given : field === "rho" && given === BASEL ? BASEL : undefined;
  }

  private resolve(field: LookupValue): Sourced {
    const { table, partial } = this;
    const forAll = this.valueForAll(field);
    if (forAll !== undefined) this.checkOption(field);
    if (!table.has(field)) return this.supplied(field);
    if (field === "pd" && this.inStageThree()) return this.withDefaults(this.pdsWithGaps());
    const values = table.numbersIn(field, LOAN_DOMAINS[field], partial ? "missing" : field === "pd_sd" ? 0 : "refused");
    if (!partial) return { values, key: field };
    const supplied = this.supplied(field).values;
    return { values: values.map((value, loan) => (Number.isNaN(value) ? supplied[loan] : value)), key: field };
  }

  /** A field from an option or a look-up table. */
  private supplied(field: LookupValue): Sourced {
    const forAll = this.valueForAll(field);
    if (forAll === BASEL) {
      const { values, key } = this.sourced("pd");
      return { values: baselCorrelations(values), key };
    }
    const lookup = forAll === undefined ? this.lookupFor(field) : undefined;
    if (lookup) {
      this.useLookup(lookup, field);
      if (this.partial) return lookup.valuesFor(this.table, field, "partial");
      const isDefault = field === "pd" ? this.inStageThree() : undefined;
      if (!isDefault) return lookup.valuesFor(this.table, field);
      return this.withDefaults(lookup.valuesFor(this.table, field, (loan) => !isDefault[loan]));
    }
    if (forAll === undefined && !this.partial)
      throw new InputError({ argument: this.table.argument, field }, this.table.missing(field).text);
    return { values: new Float64Array(this.count).fill(forAll ?? NaN), key: field };
  }

  /** Whether each loan is in stage 3; undefined if none is known to be. Such a loan needs no PD. */
  inStageThree(): boolean[] | undefined {
    if (!this.table.has("stage") || this.partial) return undefined;
    return this.once("stage 3", () => {
      const stages = this.table.attempt(() => parseStages(this));
      return stages instanceof InputError || !stages.includes(3) ? undefined : stages.map((stage) => stage === 3);
    });
  }

  /** The column of PDs, in which only a loan in stage 3 may have none. */
  private pdsWithGaps(): Sourced {
    const isDefault = this.inStageThree();
    const values = this.table.numbersIn("pd", LOAN_DOMAINS.pd, "missing");
    this.table.cellsIn("pd").forEach((cell, loan) => {
      if (isMissingCell(cell) && !isDefault?.[loan]) this.report(new InputError(this.placeOf(loan, "pd"), EMPTY));
    });
    return { values, key: "pd" };
  }

  private withDefaults({ values, key }: Sourced): Sourced {
    const isDefault = this.inStageThree();
    const filled = values.map((pd, loan) => (Number.isNaN(pd) && isDefault?.[loan] ? 1 : pd));
    if (values.some((pd, loan) => Number.isNaN(pd) && filled[loan] === 1)) {
      this.note({
        code: "stage-3-without-pd",
        en: "Loans in stage 3 that have no PD are given a PD of 1.",
        ja: "PD のないステージ 3 の債権は、PD を 1 としました。",
      });
    }
    return { values: filled, key };
  }

  private onUnsecured(shares: Float64Array): Float64Array {
    const secured = this.secured();
    if (!secured) return shares;
    const ead = this.ead();
    return shares.map((share, loan) => share * unsecuredShare(ead[loan], secured[loan]));
  }

  private checkDeviations(deviations: Float64Array, lgd: Float64Array): void {
    deviations.forEach((sd, loan) => {
      const widest = widestDeviation(lgd[loan]);
      if (!(sd > 0 && sd >= widest * (1 - 1e-9))) return;
      const [shown, mean, most] = [sd, lgd[loan], widest].map(formatNumber);
      this.report(
        new InputError(this.placeOf(loan, "lgd_sd"), {
          code: "out-of-range",
          en: `${shown} is too wide for an LGD of ${mean}, which stays between 0 and 1. Enter 0, or less than ${most}.`,
          ja: `LGD は 0 から 1 の値をとるため、平均 ${mean} に対して ${shown} は大きすぎます。0 または ${most} 未満を入力してください。`,
        }),
      );
    });
  }
}

/** More than any master scale has grades. */
const MOST_REMEMBERED_PDS = 64;

/** The IRB corporate correlation of each PD. */
export function baselCorrelations(pds: Float64Array): Float64Array {
  const known = new Map<number, number>();
  return pds.map((pd) => {
    const rho = known.get(pd) ?? baselCorrelation(pd, "corporate");
    if (known.size < MOST_REMEMBERED_PDS) known.set(pd, rho);
    return rho;
  });
}
