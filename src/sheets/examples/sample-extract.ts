// Synthetic data: a regional bank's extract at two quarter-ends, as its core system would list it, and its master scale.
import { serial } from "../../cells/parse/dates";
import type { Language, Text } from "../../core/text";
import { addMonths } from "../../engine/common/calendar";
import { clamp, exp } from "../../engine/numerics/elementary";
import { Random } from "../../engine/numerics/random";
import { sum } from "../../engine/numerics/statistics";
import type { NewSheet, Region } from "../../excel/workbook";
import { describeAsOf } from "../../runs/wording";
import { arrangePage, placeOf } from "../layout/arrange";
import type { Block, Page } from "../layout/content";
import { layOut } from "../layout/layout";
import { tableOfRows } from "../layout/rows";

const SEED = 14;
/** In thousands of yen, about: a bank limits what it lends to one name. */
const LARGEST_LOANS = 600_000;
const BORROWERS = { opening: 400, joining: 14 };
export const QUARTER_ENDS = { previous: serial(2026, 9, 30), latest: serial(2026, 12, 31) };
type Quarter = keyof typeof QUARTER_ENDS;

const NORMAL = { en: "Normal", ja: "正常先" };
const WATCH = { en: "Watch", ja: "要注意先" };
/** Each grade's class and PD, and how many in a hundred borrowers have it. */
const GRADES: [Text, number, number][] = [
  [NORMAL, 0.0003, 4],
  [NORMAL, 0.001, 10],
  [NORMAL, 0.003, 20],
  [NORMAL, 0.007, 26],
  [NORMAL, 0.015, 20],
  [WATCH, 0.04, 11],
  [WATCH, 0.09, 5],
  [{ en: "Substandard", ja: "要管理先" }, 0.2, 2],
  [{ en: "Doubtful", ja: "破綻懸念先" }, 1, 1],
  [{ en: "Bankrupt", ja: "破綻先" }, 1, 1],
];
const FIRST_DEFAULT = GRADES.findIndex(([, pd]) => pd === 1);

/** Each sector, the word that ends its firms' names, and how many in a hundred borrowers are in it. */
const SECTORS: [Text, Text, number][] = [
  [{ en: "Manufacturing", ja: "製造業" }, { en: "Works", ja: "製作所" }, 24],
  [{ en: "Real estate", ja: "不動産業" }, { en: "Estates", ja: "地所" }, 20],
  [{ en: "Construction", ja: "建設業" }, { en: "Builders", ja: "建設" }, 16],
  [{ en: "Wholesale", ja: "卸売業" }, { en: "Trading", ja: "商事" }, 13],
  [{ en: "Retail", ja: "小売業" }, { en: "Stores", ja: "商店" }, 11],
  [{ en: "Services", ja: "サービス業" }, { en: "Services", ja: "サービス" }, 10],
  [{ en: "Transport", ja: "運輸業" }, { en: "Freight", ja: "運輸" }, 6],
];
/** Firms are named for trees and places, and none is real. */
const NAME_PARTS = {
  en: [
    "Alder Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Willow Yew Aspen Holly Linden Laurel Poplar",
    "Bay Brook Dale Field Ford Gate Glen Hill Lake Marsh Mead Moor Park Point Ridge Shore Vale Well Wood Cove Crest Haven Heath",
  ],
  ja: [
    "松 杉 桜 楓 檜 柳 梅 桐 栗 樫 椿 柏 榎 藤 桂 楠 橘 椎",
    "浜 川 谷 野 原 山 丘 沢 森 島 浦 崎 峰 台 里 橋 坂 江 泉 岬 湖 園 町",
  ],
};

const HEADERS: [Text, string?][] = [
  [{ en: "Customer ID", ja: "取引先番号" }],
  [{ en: "Customer name", ja: "取引先名" }],
  [{ en: "Loan ID", ja: "貸出番号" }],
  [{ en: "Sector", ja: "業種" }],
  [{ en: "Grade", ja: "格付" }],
  [{ en: "Debtor class", ja: "債務者区分" }],
  [{ en: "Balance (JPY thousands)", ja: "貸出残高(千円)" }, "#,##0"],
  [{ en: "Undrawn", ja: "未使用枠" }, "#,##0"],
  [{ en: "Collateral", ja: "保全額" }, "#,##0"],
  [{ en: "Maturity date", ja: "最終期日" }, "yyyy-mm-dd"],
  [{ en: "Interest rate", ja: "金利" }, "0.000%"],
];

interface Loan {
  id: string;
  borrower: number;
  sector: number;
  undrawn: number;
  cover: number;
  maturity: number;
  rate: number;
  /** From 0. */
  grade: Record<Quarter, number>;
  /** 0 at a date when it is not on the book. */
  balance: Record<Quarter, number>;
}

function drawLoans(): Loan[] {
  const random = new Random(SEED);
  const drawAmong = (shares: number[]): number => {
    let left = random.below(sum(shares));
    return shares.findIndex((share) => (left -= share) < 0);
  };
  const loans: Loan[] = [];
  for (let borrower = 0; borrower < BORROWERS.opening + BORROWERS.joining; borrower++) {
    const isNew = borrower >= BORROWERS.opening;
    const sector = drawAmong(SECTORS.map(([, , share]) => share));
    const drawn = drawAmong(GRADES.map(([, , share]) => share));
    const previous = isNew ? Math.min(drawn, 4) : drawn;
    // One grade up, none, one down or two down.
    const move = drawAmong([4, 85, 8, 3]) - 1;
    const latest = previous >= FIRST_DEFAULT ? previous : clamp(previous + move, 0, FIRST_DEFAULT);
    const size = Math.min(150_000 * exp(0.9 * random.normal()), LARGEST_LOANS);
    for (let left = 1 + drawAmong([50, 35, 15]); left > 0; left--) {
      const balance = Math.round(size * (0.4 + random.uniform()));
      const isRepaid = !isNew && random.uniform() < 0.03;
      loans.push({
        id: `L${50_001 + loans.length}`,
        borrower,
        sector,
        undrawn: random.uniform() < 0.3 ? Math.round(0.3 * balance) : 0,
        cover: random.uniform() < 0.6 ? Math.round(balance * random.uniform()) : 0,
        maturity: addMonths(QUARTER_ENDS.latest, 3 + random.below(100)),
        rate: (800 + 200 * previous + random.below(300)) / 100_000,
        grade: { previous, latest },
        balance: {
          previous: isNew ? 0 : balance,
          latest: isRepaid ? 0 : Math.round(balance * (0.95 + 0.09 * random.uniform())),
        },
      });
    }
  }
  return loans;
}

function nameOf({ borrower, sector }: Loan, language: Language): string {
  const [trees, places] = NAME_PARTS[language].map((words) => words.split(" "));
  const words = [trees[borrower % trees.length], places[borrower % places.length], SECTORS[sector][1][language]];
  return language === "ja" ? `（株）${words.join("")}` : words.join(" ");
}

export interface SampleSheet {
  sheet: NewSheet;
  /** What the pane is to read. */
  data: Region;
}

function sampleSheet(page: Omit<Page, "sections">, table: Block, language: Language): SampleSheet {
  const whole = { ...page, sections: [{ parts: [table] }], repeatedHeader: table };
  return { sheet: layOut(whole, language), data: placeOf(arrangePage(whole), table) };
}

const SYNTHETIC = { en: "The data is synthetic.", ja: "データは架空のものです。" };

export function sampleExtract(quarter: Quarter, language: Language): SampleSheet {
  const loans = drawLoans().filter(({ balance }) => balance[quarter] > 0);
  const rows = loans.map((loan) => [
    `C${1001 + loan.borrower}`,
    nameOf(loan, language),
    loan.id,
    SECTORS[loan.sector][0],
    loan.grade[quarter] + 1,
    GRADES[loan.grade[quarter]][0],
    loan.balance[quarter],
    loan.undrawn,
    loan.cover,
    loan.maturity,
    loan.rate,
  ]);
  const total = [
    { en: "Total", ja: "合計" },
    ...Array<null>(5).fill(null),
    sum(loans.map(({ balance }) => balance[quarter])),
  ];
  const table = tableOfRows(
    HEADERS.map(([header, numberFormat]) => ({ header, numberFormat })),
    [...rows, { cells: total, style: "total" }],
  );
  const page = {
    name:
      quarter === "latest"
        ? { en: "Loans, December", ja: "与信明細 12月" }
        : { en: "Loans, September", ja: "与信明細 9月" },
    title: { en: "Business loans", ja: "与信明細表（事業性貸出）" },
    credit: [describeAsOf(QUARTER_ENDS[quarter]), SYNTHETIC],
    columnWidths: [13, 27, 10, 15, 7, 13, 23, 12, 12, 14, 13],
  };
  const { sheet, data } = sampleSheet(page, table, language);
  // The titles go along, since they hold the date.
  return { sheet, data: { ...data, row: 0, rows: data.row + data.rows } };
}

export function sampleScale(language: Language): SampleSheet {
  const table = tableOfRows(
    [{ header: HEADERS[4][0] }, { header: HEADERS[5][0] }, { header: "PD", numberFormat: "0.00%", style: "input" }],
    GRADES.map(([debtorClass, pd], grade) => [grade + 1, debtorClass, pd]),
  );
  const name = { en: "Master scale", ja: "マスタースケール" };
  return sampleSheet({ name, title: name, credit: [SYNTHETIC], columnWidths: [8, 14, 10] }, table, language);
}
