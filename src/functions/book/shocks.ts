// A table of shocks: which loans each row selects, and what it does to them.
import { isBlank, mayBeBlank, type Cell, type Report } from "../../cells/grid";
import { labelIn, readLabel } from "../../cells/parse/cell";
import { says } from "../../cells/parse/words";
import type { Domain } from "../../cells/readers/domain";
import { FieldTable } from "../../cells/readers/fields";
import { readBlock } from "../../cells/readers/values";
import { findLabels } from "../../cells/table/join";
import type { Range, Reader } from "../../cells/table/range";
import { InputError, type Place, type Refusal } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import { quote } from "../../core/text";
import { YEARLY_FACTOR } from "../shared/scenarios";
import { listed } from "../shared/states";
import { NO_LABEL, type LoanBook } from "./loan-book";
import { groupByLabel, type Groups } from "./obligors";

/** 150 is more likely 150% than a multiple. */
const MULTIPLE: Domain = { atLeast: 0, atMost: 100, fraction: true, seldomTiny: true };

/** In the order in which they apply. */
export const EFFECTS = {
  notches: { atLeast: -LIMITS.states.most, atMost: LIMITS.states.most, whole: true },
  ead_times: MULTIPLE,
  secured_times: MULTIPLE,
  pd_times: { ...MULTIPLE, atMost: undefined },
  lgd_add: { atLeast: -1, atMost: 1, fraction: true, seldomTiny: true },
  factor: YEARLY_FACTOR,
} satisfies Record<string, Domain>;

export type Effect = keyof typeof EFFECTS;
export const EFFECT_NAMES = Object.keys(EFFECTS) as Effect[];

const FIELDS = {
  notches: { named: ["notches"] },
  ead_times: {},
  secured_times: {},
  pd_times: {},
  lgd_add: {},
  factor: { named: ["factor"] },
} as const;

type Given = readonly [Effect, number];

export interface Shock {
  effects: Partial<Record<Effect, number>>;
  /** The loans that it selects, rising. */
  loans: readonly number[];
  /** The book's columns that it selects by. */
  selectsBy: readonly number[];
  placeOf(effect: Effect): Place;
}

const NO_EFFECT: Refusal = {
  code: "missing",
  en: `There is no effect. Under the header, give one or more of: ${EFFECT_NAMES.join(", ")}.`,
  ja: `ショックの内容がありません。見出しの下に、次の 1 つ以上を指定してください: ${EFFECT_NAMES.join(", ")}。`,
};

const ZERO_OR_EMPTY: Refusal = {
  code: "ambiguous",
  en: 'A 0 is also how Excel passes an empty cell. If you mean 0, enter it as the text "0"; for no effect, enter "-".',
  ja: 'Excel は空のセルも 0 として渡します。0 のつもりなら文字列 "0"、効果なしなら "-" を入力してください。',
};

/** One of the book's columns, with its loans sorted by label. */
interface Selector extends Pick<Groups, "ofLoan" | "names"> {
  column: number;
  inBook: number;
  members: number[][];
  /** By row of the shocks: the group that its cell names, or -1. */
  groupOf: ReadonlyMap<number, number>;
}

export class ShockTable extends FieldTable<Effect> {
  /** Every row with anything in it. A label such as "All" makes no row a summary here. */
  private readonly shockRows: number[];
  /** Whether the range has no empty cell, so that a 0 may be one. */
  private readonly zeroMayBeBlank: boolean;

  constructor(range: Range, report: Report) {
    super(range, FIELDS, report, { mayBeEmpty: true });
    if (!EFFECT_NAMES.some((effect) => this.has(effect))) throw new InputError(this.argument, NO_EFFECT);
    const { grid, start, columns, suspicions } = this.table;
    const body = [...grid.keys()].slice(start).filter((row) => suspicions.get(row)?.kind !== "footnote");
    this.zeroMayBeBlank = !range.percent && !body.some((row) => columns.some((column) => isBlank(grid[row][column])));
    const isEmpty = this.zeroMayBeBlank && body.length > 1 ? mayBeBlank : isBlank;
    this.shockRows = body.filter((row) => !columns.every((column) => isEmpty(grid[row][column])));
    if (this.shockRows.length === 0) throw new InputError(this.argument, NO_EFFECT);
    withinLimit(this.argument, this.shockRows.length, LIMITS.shocks);
  }

  shocksOn(book: LoanBook): Shock[] {
    const effects = EFFECT_NAMES.filter((effect) => this.has(effect));
    const effectColumns = effects.map((effect) => this.use(effect));
    const values = effects.map((effect, at) => {
      const placeOf = (row: number): Place => this.placeAt(row, effectColumns[at]);
      return readBlock(this.table, {
        rows: this.shockRows,
        columns: [effectColumns[at]],
        domain: EFFECTS[effect],
        placeOf,
      })[0];
    });
    const selectors = this.table.columns
      .filter((column) => !effectColumns.includes(column))
      .flatMap((column) => this.selectorFor(book, column) ?? []);
    const everyLoan = [...book.table.rows.keys()];
    return this.shockRows.map((row, at) => {
      const given = effects
        .map((effect, k) => [effect, values[k][at]] as const)
        .filter(([, value]) => !Number.isNaN(value));
      if (given.length === 0) throw new InputError({ argument: this.argument, row: row + 1 }, NO_EFFECT);
      const chosen = selectors.flatMap((selector) => {
        const group = this.groupAt(row, selector);
        return group === undefined ? [] : [{ ...selector, group }];
      });
      const [first, ...others] = chosen.toSorted((a, b) => a.members[a.group].length - b.members[b.group].length);
      const loans =
        chosen.length === 0
          ? everyLoan
          : first.members[first.group].filter((loan) => others.every(({ ofLoan, group }) => ofLoan[loan] === group));
      if (loans.length === 0) throw this.selectsNone(row, chosen);
      return {
        effects: Object.fromEntries(this.withoutBlanks(given, row, book, selectors)),
        loans,
        selectsBy: chosen.map(({ inBook }) => inBook),
        placeOf: (effect) => this.placeAt(row, this.columnOf(effect)),
      };
    });
  }

  /**
   * Where blanks may come as 0, a 0 beside another effect is meant if other rows write out the multiple 1. It is a blank
   * if it would be no stress, or if a 0 in place of a label shows that blanks do come so. Any other is refused.
   */
  private withoutBlanks(given: Given[], row: number, book: LoanBook, selectors: readonly Selector[]): Given[] {
    if (!this.zeroMayBeBlank || given.length === 1) return given;
    const { grid } = this.table;
    const holds = (column: number, value: number): boolean => this.shockRows.some((at) => grid[at][column] === value);
    return given.filter(([effect]) => {
      const column = this.columnOf(effect);
      if (grid[row][column] !== 0 || (effect.endsWith("_times") && holds(column, 1))) return true;
      const couldStress =
        effect === "ead_times" || effect === "factor" || (effect === "secured_times" && book.secured());
      if (!couldStress) return false;
      const place = this.placeAt(row, column);
      const hasBlanks = selectors.some((selector) => holds(selector.column, 0) && !selector.names.includes("0"));
      if (!hasBlanks || effect === "secured_times") throw new InputError(place, ZERO_OR_EMPTY);
      const text = { en: "The 0 is taken for an empty cell.", ja: "0 を空のセルとみなしました。" };
      this.table.range.findings?.add({ kind: "assumed", code: "zero-is-blank", place, ...text });
      return false;
    });
  }

  /** Undefined for a column of remarks. */
  private selectorFor({ table }: LoanBook, column: number): Selector | undefined {
    const header = this.names[column];
    const place = this.placeAt(this.table.header, column);
    const inBook = table.attempt(() => table.columnCalled(header, place));
    if (says(header, "remark", "description")) return undefined;
    if (inBook instanceof InputError) {
      throw new InputError(place, {
        code: "mismatch",
        en: `It is no column of the portfolio, and no effect (${EFFECT_NAMES.join(", ")}). Correct the header, or head remarks "note".`,
        ja: `ポートフォリオの列でも、ショックの内容（${EFFECT_NAMES.join(", ")}）でもありません。見出しを直すか、注記なら "note" としてください。`,
      });
    }
    this.use(column);
    const { ofLoan, names } = groupByLabel(table.labels(inBook, { required: false }).map((cell) => cell ?? NO_LABEL));
    const members = names.map((): number[] => []);
    ofLoan.forEach((group, loan) => members[group].push(loan));
    const labels = this.shockRows.map((row) => labelIn(this.table.grid[row][column]));
    // Typed into a cell, the branch code 002 becomes 2.
    const byNumber = (label: string): number => {
      const same = [...names.keys()].filter(
        (group) => /^\d+$/.test(names[group]) && String(Number(names[group])) === label,
      );
      return same.length === 1 && label !== "0" ? same[0] : -1;
    };
    const found = findLabels(labels, names).map((group, at) =>
      group < 0 && labels[at] !== "" ? byNumber(labels[at]) : group,
    );
    const groupOf = new Map(this.shockRows.map((row, at) => [row, found[at]]));
    return { column, inBook, ofLoan, names, members, groupOf };
  }

  /** The group of loans that a cell names; undefined if it selects all. */
  private groupAt(row: number, { column, names, groupOf }: Selector): number | undefined {
    const cell: Cell = this.table.grid[row][column];
    if (isBlank(cell)) return undefined;
    const label = readLabel(cell, this.placeAt(row, column));
    const group = groupOf.get(row) ?? -1;
    if (group >= 0) return group;
    if ((cell === 0 && this.zeroMayBeBlank) || says(cell, "whole")) return undefined;
    throw new InputError(this.placeAt(row, column), {
      code: "mismatch",
      en: `No loan has ${quote(label)}, so the row would do nothing. Remove it, or use one of: ${listed(names)}.`,
      ja: `${quote(label)} の債権がないため、この行は効果がありません。行を削除するか、次のいずれかを指定してください: ${listed(names)}。`,
    });
  }

  private selectsNone(row: number, chosen: readonly Selector[]): InputError {
    const labels = chosen.map(({ column }) => quote(labelIn(this.table.grid[row][column]))).join(", ");
    return new InputError(
      { argument: this.argument, row: row + 1 },
      {
        code: "mismatch",
        en: `No loan has all of ${labels}, so the row would do nothing. Correct it, or remove it.`,
        ja: `${labels} のすべてに該当する債権がないため、この行は効果がありません。修正するか削除してください。`,
      },
    );
  }

  private placeAt(row: number, column: number): Place {
    return { argument: this.argument, field: this.names[column] || undefined, row: row + 1, column: column + 1 };
  }
}

export const shockTable: Reader<ShockTable> = (range, report) => new ShockTable(range, report);
