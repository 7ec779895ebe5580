import { isBlank, mayBeBlank, type Cell, type Report } from "../../cells/grid";
import { EMPTY, labelIn } from "../../cells/parse/cell";
import { saysMissing } from "../../cells/parse/words";
import { FieldTable } from "../../cells/readers/fields";
import { columnsNamed } from "../../cells/table/headers";
import { findLabels } from "../../cells/table/join";
import type { Range, Reader } from "../../cells/table/range";
import { InputError, type Refusal } from "../../core/input-error";
import { quote } from "../../core/text";
import { inLikelyOrder, isKnownScale } from "../shared/rating-order";
import { BOOK_FIELDS, LOAN_DOMAINS } from "./fields";
import type { LoanTable } from "./loan-table";
import { groupByLabel } from "./obligors";
import { unknownLabels } from "./unknown-labels";

const VALUES = ["pd", "lgd", "rho", "pd_sd"] as const;
const KEYS = ["grade", "sector"] as const;
export type LookupValue = (typeof VALUES)[number];
export type LookupKey = (typeof KEYS)[number];

const { grade, sector, pd, lgd, rho, pd_sd } = BOOK_FIELDS;
const FIELDS = { grade, sector, pd, lgd, rho, pd_sd };

/** A column of labels in the look-up table, and the column of the portfolio that it is matched to. */
interface Link {
  inLookup: number;
  inLoans: LookupKey | number;
}

export interface LookedUp {
  /** Per loan; NaN where there is none. */
  values: Float64Array;
  /** The portfolio's column that decided them. */
  key: Link["inLoans"];
}

/** A look-up table's grades in order of PD. Rows are the table's records, from 0. */
export interface GradeScale {
  /** Each loan's row, or -1. */
  rowOfLoan: number[];
  /** For each row, the rows of its scale from the lowest PD up. A table by grade and sector has a scale per sector. */
  ladders: number[][];
  grades: Cell[];
  pd: Float64Array;
  /** Those that the table has by the same labels. */
  others: Partial<Record<LookupValue, Float64Array>>;
}

/** A master scale: PD, LGD or rho by grade, by sector, or by any other column that the portfolio has too. */
export class LookupTable extends FieldTable<keyof typeof FIELDS> {
  readonly gives: readonly LookupValue[];
  /** Those that it names. None if its labels are under another header. */
  readonly keys: readonly LookupKey[];

  constructor(range: Range, report: Report) {
    super(range, FIELDS, report);
    this.gives = VALUES.filter((field) => this.has(field));
    this.keys = KEYS.filter((field) => this.has(field));
    if (this.gives.length > 0 && this.table.columns.length > this.gives.length) return;
    throw new InputError(this.argument, {
      code: "missing",
      en: 'It needs a column of labels and one of values. Select the table with its header row, such as "grade" and "pd", with a row for each grade or sector.',
      ja: 'ラベルの列と値の列が必要です。"grade"、"pd" などの見出し行を含め、格付または業種ごとに 1 行の表を選択してください。',
    });
  }

  /** The first column that holds no values. It has the labels if the table names no key. */
  get labelColumn(): number {
    const valueColumns = this.gives.map((field) => this.columnOf(field));
    return this.table.columns.filter((column) => !valueColumns.includes(column))[0];
  }

  /** A loan that needs no row and has none gets NaN. With "partial", only those that have a label need one. */
  valuesFor(loans: LoanTable, field: LookupValue, needsRow?: "partial" | ((loan: number) => boolean)): LookedUp {
    const lacksKey = needsRow === "partial" && loans.attempt(() => this.columnsIn(loans, field)) instanceof InputError;
    if (lacksKey) return { values: new Float64Array(loans.rows.length).fill(NaN), key: "grade" };
    const numbers = this.values(field);
    const rows = this.rowsFor(
      loans,
      field,
      numbers,
      needsRow === "partial" ? (_, label) => !isNoLabel(label) : needsRow,
    );
    const values = new Float64Array(rows.length).map((_, loan) => numbers[rows[loan]] ?? NaN);
    return { values, key: this.linksOf(loans, field)[0].inLoans };
  }

  /** Undefined unless the table gives PDs by the loans' grades. Only the loans that `needsRow` names must be on the scale. */
  scaleFor(loans: LoanTable, needsRow: (loan: number) => boolean): GradeScale | undefined {
    if (!this.gives.includes("pd")) return undefined;
    const links = this.linksOf(loans, "pd");
    const byGrade = links.find(({ inLoans }) => loans.columnOf(inLoans) === loans.columnOf("grade"));
    if (!byGrade) return undefined;
    const pd = this.values("pd");
    const other = links.find((link) => link !== byGrade);
    const scales = other ? groupByLabel(this.cellsIn(other.inLookup)).ofLoan : new Int32Array(pd.length);
    const grades = this.cellsIn(byGrade.inLookup);
    const filled = [...pd.keys()].filter(
      (row) => !Number.isNaN(pd[row]) && !(mayBeBlank(grades[row]) && pd[row] === 0),
    );
    const ordered = inOrderOfPd(filled, grades.map(labelIn), pd);
    const ladders = new Map(
      [...new Set(scales)].map((scale) => [scale, ordered.filter((row) => scales[row] === scale)]),
    );
    const isByGrade = (field: LookupValue): boolean =>
      this.linksOf(loans, field).every((link, at) => link.inLookup === links[at]?.inLookup);
    const others = this.gives.filter((field) => field !== "pd" && isByGrade(field));
    return {
      rowOfLoan: this.rowsFor(loans, "pd", pd, needsRow),
      ladders: Array.from(scales, (scale) => ladders.get(scale) ?? []),
      grades,
      pd,
      others: Object.fromEntries(others.map((field) => [field, this.values(field)])),
    };
  }

  private values(field: LookupValue): Float64Array {
    return this.numbersIn(field, LOAN_DOMAINS[field], "missing");
  }

  private columnsIn(loans: LoanTable, field: LookupValue): number[] {
    return this.linksOf(loans, field).map(({ inLoans }) => loans.columnOf(inLoans));
  }

  /** Each loan's row, or -1. By default every loan needs one. */
  private rowsFor(
    loans: LoanTable,
    field: LookupValue,
    numbers: Float64Array,
    needsRow?: (loan: number, label: string) => boolean,
  ): number[] {
    const links = this.linksOf(loans, field);
    const known = joined(links.map(({ inLookup }) => this.labels(inLookup, { required: false }).map(labelIn)));
    const wanted = joined(
      links.map(({ inLoans }) =>
        needsRow ? loans.labels(inLoans, { required: false }).map(labelIn) : loans.labelTexts(inLoans),
      ),
    );
    const cells = this.cellsIn(field);
    findLabels(known, known).forEach((first, row) => {
      // Below the shorter of two tables, Excel sends the empty cells as 0.
      const isEmptyRow = (known[row] === "" || known[row] === "0") && mayBeBlank(cells[row]);
      if (isEmptyRow || (known[row] !== "" && first === row)) return;
      throw new InputError(
        this.placeOf(row, links[0].inLookup),
        known[row] === "" ? NO_LABEL : standsTwice(known[row], this.rows[first] + 1),
      );
    });

    const rows = findLabels(wanted, known).map((row, loan) => (wanted[loan] === "" ? -1 : row));
    const isFaulty = (row: number): boolean => row < 0 || (Number.isNaN(numbers[row]) && isMissingCell(cells[row]));
    const empty = needsRow ? wanted.findIndex((label, loan) => label === "" && needsRow(loan, label)) : -1;
    if (empty >= 0) loans.report(new InputError(loans.placeOf(empty, links[0].inLoans), EMPTY));
    const fault = unknownLabels(
      rows.length,
      (loan) =>
        isFaulty(rows[loan]) && wanted[loan] !== "" && (needsRow?.(loan, wanted[loan]) ?? true)
          ? wanted[loan]
          : undefined,
      (loan) => loans.placeOf(loan, links[0].inLoans),
      { en: `label with a ${field} in the look-up table`, ja: `対応表（${field} のある行）` },
      { en: "Correct the spelling, or add it to that table.", ja: "綴りを直すか、対応表に追加してください。" },
    );
    if (fault) loans.report(fault);
    return rows;
  }

  /** The labels nearest to the left of a column of values go with it, so two tables may stand side by side. */
  private linksOf(loans: LoanTable, field: LookupValue): Link[] {
    const links = this.keys.map((key) => ({ inLookup: this.columnLike(loans, key), inLoans: key }));
    if (links.length === 0) return [this.linkByHeader(loans)];
    const column = this.columnOf(field);
    const before = links.filter(({ inLookup }) => inLookup < column).sort((a, b) => b.inLookup - a.inLookup);
    const valuesBetween = ({ inLookup }: Link): boolean =>
      this.gives.some((other) => this.columnOf(other) > inLookup && this.columnOf(other) < before[0].inLookup);
    return before.length > 0 ? before.filter((link) => !valuesBetween(link)).reverse() : links;
  }

  /** A scale may list both the bank's grades and an agency's ratings. The portfolio's header says which it uses. */
  private columnLike(loans: LoanTable, key: LookupKey): number {
    const alike = columnsNamed(this.names, loans.headerOf(key));
    return alike.length === 1 ? alike[0] : this.columnOf(key);
  }

  /** Labels under another header go with the portfolio's column of that name, or else with the grades or sectors that they name. */
  private linkByHeader(loans: LoanTable): Link {
    const inLookup = this.labelColumn;
    const labels = this.cellsIn(inLookup).map(labelIn);
    const hasLabels = (column: LookupKey | number): boolean =>
      findLabels([...new Set(loans.cellsIn(column))].map(labelIn), labels).some((row) => row >= 0);
    const named = columnsNamed(loans.names, this.names[inLookup]);
    // The groups of ASSETCORR.FIT are grades or sectors, even where the loans have another column "group".
    const keys = named.some(hasLabels) ? [] : KEYS.filter((key) => loans.has(key) && hasLabels(key));
    const candidates = keys.length > 0 ? keys : named;
    if (candidates.length === 1) return { inLookup, inLoans: candidates[0] };
    throw new InputError(this.argument, {
      code: "mismatch",
      en: 'It is not clear which column of the portfolio its labels go with. Head them "grade" or "sector", or exactly as that column.',
      ja: 'ラベルがポートフォリオのどの列に対応するか判断できません。見出しを "grade"、"sector"、またはその列と同じ名前にしてください。',
    });
  }
}

/** The look-up table that has the field. Of several, one that has nothing else goes first, and then the first. */
export function tableGiving(lookups: readonly LookupTable[], field: LookupValue): LookupTable | undefined {
  const having = lookups.filter(({ gives }) => gives.includes(field));
  return having.find(({ gives }) => gives.every((other) => other === field || other === "pd_sd")) ?? having[0];
}

/** Grades of equal PD, as at a floor, go by their known scale, or else in the direction in which the table's PDs rise. */
function inOrderOfPd(rows: readonly number[], grades: readonly string[], pd: Float64Array): number[] {
  const labels = rows.map((row) => grades[row]);
  const likely = isKnownScale(labels) ? inLikelyOrder(labels) : undefined;
  const direction = pd[rows[0]] > pd[rows[rows.length - 1]] ? -1 : 1;
  const placeOf = (row: number): number => likely?.indexOf(grades[row]) ?? direction * row;
  return rows.toSorted((a, b) => pd[a] - pd[b] || placeOf(a) - placeOf(b));
}

/** Whether the cell is empty, or says that it has no value. */
export function isMissingCell(cell: Cell): boolean {
  return isBlank(cell) || (typeof cell === "string" && saysMissing(cell));
}

/** Excel sends an empty cell as 0. Of a pair of labels, either may be lacking. */
function isNoLabel(label: string): boolean {
  return label.split(PAIR).some((part) => part === "0" || isMissingCell(part));
}

const PAIR = " / ";

/** One label per row from one or two columns; "" if either is empty. */
function joined([first, second]: readonly string[][]): string[] {
  return second ? first.map((label, row) => label && second[row] && label + PAIR + second[row]) : first;
}

const NO_LABEL: Refusal = {
  code: "missing",
  en: "The row has a value but no label. Enter its grade or sector, or clear the row.",
  ja: "この行には値がありますがラベルがありません。格付または業種を入力するか、行を空にしてください。",
};

function standsTwice(label: string, row: number): Refusal {
  return {
    code: "ambiguous",
    en: `${quote(label)} is in row ${row} too. Keep one row for each label.`,
    ja: `${quote(label)} は ${row} 行目にもあります。ラベルごとに 1 行にしてください。`,
  };
}

export const lookupTable: Reader<LookupTable> = (range, report) => new LookupTable(range, report);
