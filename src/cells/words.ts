import type { Cell } from "./grid";

/** A header, key or choice in the form we compare: case, width, spacing and separators do not count. */
export function normalizeName(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-.・/]/g, "");
}

/** A label in the form we compare. Signs stay, since BB- is not BB. */
export function normalizeLabel(text: string): string {
  return text.normalize("NFKC").trim().toLowerCase().replace(/[−‐–]/g, "-").replace(/\s+/g, " ");
}

/** A header without its unit: "EAD (JPY m)" is "EAD". */
export function withoutUnit(header: string): string {
  return header.normalize("NFKC").replace(/[([【][^([【]*[)\]】]\s*$|%\s*$/, "");
}

const TOTAL = /^((grand|sub|portfolio)?totals?|sum|average|(総合|総|合|小)?計|総額|合計額|平均):?$/;
const PERIOD =
  /^((fiscal|calendar|observation|asof)?(years?|date)|fy|quarter|month|period|time|年度?|年月日?|日付|基準日|四半期|期間?|時点)$/;
const LONGEST_WORD = 24;

function says(word: RegExp, cell: Cell): boolean {
  return typeof cell === "string" && cell.length <= LONGEST_WORD && word.test(normalizeName(cell));
}

/** Most cells are ids; this spares them the full comparison. */
const TOTAL_HINT = /tal|sum|ave|[^ -~]| /i;

export function saysTotal(cell: Cell): boolean {
  return typeof cell === "string" && TOTAL_HINT.test(cell) && says(TOTAL, cell);
}

export function saysPeriod(cell: Cell): boolean {
  return says(PERIOD, cell);
}

/** What people type where they have no value. */
export function saysMissing(text: string): boolean {
  return /^(n\.?\/?a\.?|nan|null|none|[-‐–—―−ー.…*?]+)$/i.test(text.normalize("NFKC").trim());
}

const ERROR_TEXT = /^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|BUSY!|FIELD!|BLOCKED!|GETTING_DATA)$/;

/** The name of the error in a cell. Excel sends errors as text, as its own class or as plain objects. */
export function errorIn(cell: Cell): string | undefined {
  if (typeof cell === "string") return cell[0] === "#" && ERROR_TEXT.test(cell) ? cell : undefined;
  if (typeof cell !== "object" || cell === null) return undefined;
  const { code, basicValue } = cell as { code?: unknown; basicValue?: unknown };
  return (
    [code, basicValue].find((name): name is string => typeof name === "string" && name.startsWith("#")) ?? "#VALUE!"
  );
}
