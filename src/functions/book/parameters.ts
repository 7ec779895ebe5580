import { labelIn, numberIn } from "../../cells/parse/cell";
import { isWord } from "../../cells/parse/names";
import { says } from "../../cells/parse/words";
import { ASSET_CORRELATION, CORRELATION, PROBABILITY, withDomain, type Domain } from "../../cells/readers/domain";
import { options, type Setting, type ValuesOf } from "../../cells/readers/options";
import { choice, date, label, number, onlyCell } from "../../cells/readers/scalars";
import { symmetricMatrix } from "../../cells/readers/symmetric-matrix";
import type { Range, Reader } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import { quote, type Text } from "../../core/text";
import { INTEREST_RATE, MATURITY } from "../shared/rate-domains";
import type { BookField } from "./fields";
import { lookupTable } from "./lookup";

/** The reader of a table of loans. The options say how to read it, so `LoanBook` does that once it has both. */
export const extract: Reader<Range> = (range) => range;

/** An option that names a column. A model chooses columns by role, so it takes only what `inModel` reads, if anything. */
export interface ColumnOption<T> extends Setting<T> {
  default: undefined;
  inModel: Setting | undefined;
}

function columnOption(what: Text): ColumnOption<string> {
  const help = { en: `The header of the column of ${what.en}.`, ja: `${what.ja}の列の見出し。` };
  return { read: label, default: undefined, help, inModel: undefined };
}

/** One value for every loan, or else a header. */
function valueOrColumn<T>(readValue: Reader<T>, help: Text): ColumnOption<T | string> {
  const read: Reader<T | string> = (range, report) => {
    const cell = onlyCell(range);
    if (numberIn(cell) !== undefined || !isWord(cell)) return readValue(range, report);
    return says(cell, "basel") && "words" in readValue ? readValue(range, report) : labelIn(cell);
  };
  return {
    read,
    default: undefined,
    help: { en: `${help.en} Or the header of its column.`, ja: `${help.ja}列の見出しも指定できます。` },
    inModel: { read: readValue, default: undefined, help },
  };
}

/** For a field that no model reads. */
function numberOrColumn(domain: Domain, help: Text): ColumnOption<number | string> {
  return { ...valueOrColumn(number(domain), help), inModel: undefined };
}

export const BASEL = "basel";

/** A number, or "basel". The word stays on the reader for the pane. */
const rhoOrBasel = Object.assign(
  withDomain(ASSET_CORRELATION, (range, report): number | typeof BASEL => {
    const cell = onlyCell(range);
    if (typeof cell !== "string" || !isWord(cell)) return number(ASSET_CORRELATION)(range, report);
    if (says(cell, "basel")) return BASEL;
    throw new InputError(range.argument, {
      code: "unreadable",
      en: `${quote(cell)} is not a correlation. Enter a number such as 0.2, or basel.`,
      ja: `${quote(cell)} は相関として読めません。0.2 などの数値か basel を入力してください。`,
    });
  }),
  { words: [BASEL] },
);

const secured = {
  read: label,
  default: undefined,
  help: {
    en: "The header of the column of amounts covered by collateral or guarantees. lgd then applies to the rest of the exposure.",
    ja: "担保・保証による保全額の列の見出し。lgd は非保全部分にだけ適用されます。",
  },
};

/** The options of every function that takes a table of loans. */
export const BOOK_OPTIONS = {
  rho: valueOrColumn(rhoOrBasel, {
    en: "Asset correlation, for a table without that column. basel gives each loan the IRB corporate correlation of its PD.",
    ja: "資産相関。表に rho 列がない場合に指定します。basel とすると、各債権の PD に応じた IRB の事業法人向け相関を使います。",
  }),
  lgd: valueOrColumn(number(PROBABILITY), {
    en: "Loss given default, for a table without that column.",
    ja: "デフォルト時損失率。表に lgd 列がない場合に指定します。",
  }),
  ccf: valueOrColumn(number(PROBABILITY), {
    en: "Credit conversion factor: the share of the undrawn column that is added to the exposure.",
    ja: "掛目（CCF）。未使用枠（undrawn 列）のうち、エクスポージャーに加える割合。",
  }),
  secured,
  ead: columnOption({ en: "exposures, or drawn amounts", ja: "エクスポージャー（実行残高）" }),
  pd: numberOrColumn(PROBABILITY, { en: "One PD for every loan.", ja: "全債権共通の PD。" }),
  id: columnOption({ en: "loan ids", ja: "債権 ID " }),
  obligor: columnOption({
    en: "obligors, whose loans default together",
    ja: "債務者（同一債務者の債権は同時にデフォルト）",
  }),
  sector: columnOption({ en: "sectors", ja: "業種" }),
  grade: columnOption({ en: "grades", ja: "格付" }),
  undrawn: columnOption({ en: "undrawn amounts", ja: "未使用枠" }),
  maturity: columnOption({ en: "maturity dates", ja: "最終期日" }),
  asof: {
    read: date,
    default: undefined,
    help: {
      en: "The date from which the years to maturity count. By default, that of the table's title or as-of column.",
      ja: "残存年数を数える基準日。既定は表題または基準日の列の日付。",
    },
    inModel: undefined,
  },
  years: numberOrColumn(MATURITY, { en: "Years to maturity of every loan.", ja: "全債権共通の残存年数。" }),
  life: {
    read: number(MATURITY),
    default: undefined,
    help: {
      en: "Expected life in years of the loans that have no maturity, or are past it.",
      ja: "期日のない債権や期日を過ぎた債権の予想残存年数。",
    },
    inModel: undefined,
  },
  rate: numberOrColumn(INTEREST_RATE, { en: "Effective interest rate of every loan.", ja: "全債権共通の実効金利。" }),
  repayment: columnOption({
    en: "kinds of repayment, or one kind for all",
    ja: "返済方法（または全債権共通の返済方法）",
  }),
  stage: columnOption({ en: "stages", ja: "ステージ" }),
  origination_grade: columnOption({ en: "grades at origination", ja: "当初格付" }),
  name: columnOption({ en: "obligors' names", ja: "債務者名" }),
  class: columnOption({
    en: "Basel exposure classes, or one class for all",
    ja: "エクスポージャー区分（または全債権共通の区分）",
  }),
  sales: columnOption({ en: "annual sales in millions of euros", ja: "年間売上高（百万ユーロ）" }),
  lgd_sd: columnOption({ en: "standard deviations of LGD", ja: "LGD の標準偏差" }),
  pd_sd: columnOption({ en: "standard deviations of PD", ja: "PD の標準偏差" }),
} satisfies Record<BookField | "asof" | "life", Setting | ColumnOption<unknown>>;

export type BookOptions = Partial<ValuesOf<typeof BOOK_OPTIONS>>;

export const bookOptions = {
  read: options(BOOK_OPTIONS),
  default: "",
  help: {
    en: 'Text such as "ead=Current_Balance; lgd=45%; secured=Cover", or a two-column range.',
    ja: '"ead=貸出残高; lgd=45%; secured=保全額" のような文字列、または 2 列の範囲。',
  },
};

export const correlation = {
  read: choice(["asset", "default"]),
  default: "asset",
  help: {
    en: "With default, sectors holds default correlations, diagonal included, and rho is derived.",
    ja: "default を指定すると、sectors は対角を含めてデフォルト相関とみなされ、rho はそこから求められます。",
  },
};

export const by = {
  read: label,
  default: undefined,
  help: {
    en: "The header of any column of the portfolio, such as grade or desk, whose values group the loans.",
    ja: "債権をグループ分けする列の見出し（grade、部店など、ポートフォリオの任意の列）。",
  },
};

export const sectors = {
  read: symmetricMatrix({ ...CORRELATION, atLeast: -1 - 1e-9, atMost: 1 + 1e-9 }),
  default: undefined,
  help: {
    en: "Labelled correlation matrix of the sector factors, or one number for every pair. Without it, all sectors share one factor.",
    ja: "業種ファクターの相関行列（ラベル付き）、または全ペア共通の 1 つの値。省略すると全業種が 1 つの共通ファクターを共有します。",
  },
};

export const lookup = {
  read: lookupTable,
  default: undefined,
  help: {
    en: "Look-up table (master scale) with a header: grade or sector, then any of pd, lgd and rho that the portfolio lacks.",
    ja: "見出し付きの対応表（マスタースケール）。grade または sector の列と、ポートフォリオにない pd, lgd, rho の列。",
  },
};

const otherLookup = {
  ...lookup,
  help: {
    en: "Another look-up table with its own key, such as rho by sector from ASSETCORR.FIT.",
    ja: "別のキーを持つ対応表（ASSETCORR.FIT による業種別の rho など）。",
  },
};

/** The master scale, and two more tables for what it lacks. */
export const LOOKUPS = { lookup, lookup2: otherLookup, lookup3: otherLookup };
