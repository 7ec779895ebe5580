// Synthetic data for the pane's tests, benchmark and screenshots.
import { gradedPortfolio } from "../../bench/portfolios.mjs";
import { seededDraws } from "../../support/random.mjs";

export const SECTORS = [
  ["", "Manufacturing", "Real estate", "Retail", "Services", "Transport"],
  ["Manufacturing", 1, 0.5, 0.6, 0.55, 0.7],
  ["Real estate", 0.5, 1, 0.45, 0.4, 0.35],
  ["Retail", 0.6, 0.45, 1, 0.65, 0.5],
  ["Services", 0.55, 0.4, 0.65, 1, 0.5],
  ["Transport", 0.7, 0.35, 0.5, 0.5, 1],
];

/** Sectors by their position, in unequal shares. */
const MIX = [1, 2, 1, 3, 2, 4, 1, 5, 2, 3, 1];

/** Under headers that an analyst might use, with exposures in thousands. */
export function loanBook(count) {
  const loans = gradedPortfolio("b", count).map(({ ead, pd, lgd, rho }, loan) => {
    const sector = SECTORS[0][MIX[loan % MIX.length]];
    return [`L${10_001 + loan}`, sector, Math.round(ead / 10) / 100, pd, lgd, rho];
  });
  return [["Loan ID", "Industry", "Exposure", "PD", "LGD", "Asset correlation"], ...loans];
}

export function asCsv(rows, delimiter = ",") {
  return rows.map((row) => row.join(delimiter)).join("\r\n");
}

const GRADES = { AAA: 0.0003, AA: 0.0005, A: 0.001, BBB: 0.003, BB: 0.012, B: 0.045, CCC: 0.16 };
/** Grades by their position, in unequal shares. */
const GRADE_MIX = [0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6];
const EXTRACT = {
  en: {
    sheets: ["Read me", "Loans", "Master scale"],
    header: ["Customer ID", "Facility", "Industry", "Rating", "Outstanding", "Undrawn", "LGD (%)", "Region"],
    sectors: SECTORS[0].slice(1),
    regions: ["North", "South", "East", "West"],
  },
  ja: {
    sheets: ["説明", "明細", "マスタースケール"],
    header: ["取引先番号", "案件番号", "業種", "格付", "貸出残高", "未使用枠", "LGD (%)", "地域"],
    sectors: ["製造業", "不動産業", "小売業", "サービス業", "運輸業"],
    regions: ["関東", "関西", "東海", "九州"],
  },
};

/** As a bank's system gives it: seven customers to ten loans, no PD and no correlation, and a master scale beside it. */
export function bankExtract(count, language = "en") {
  const { sheets, header, sectors, regions } = EXTRACT[language];
  const { uniform: random } = seededDraws(15);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const customers = Array.from({ length: Math.ceil(0.7 * count) }, (_, number) => ({
    id: `C${10_001 + number}`,
    labels: [sectors[pick(MIX) - 1], Object.keys(GRADES)[pick(GRADE_MIX)]],
    region: pick(regions),
  }));
  const loans = Array.from({ length: count }, (_, loan) => {
    const { id, labels, region } = customers[loan] ?? pick(customers);
    const drawn = 1000 * Math.round((language === "ja" ? 20_000 : 200) / (random() + 0.002) ** 0.8);
    return [id, `F${100_001 + loan}`, ...labels, drawn, random() < 0.3 ? drawn / 4 : 0, pick([25, 35, 45, 60]), region];
  });
  const scale = [[header[3], "PD"], ...Object.entries(GRADES)];
  const formatted = scale.map(([grade, pd], row) => [grade, row > 0 ? { value: pd, format: "0.00%" } : pd]);
  const workbook = { [sheets[0]]: [["Synthetic data"]], [sheets[1]]: [header, ...loans], [sheets[2]]: formatted };
  return { loans: [header, ...loans], scale, workbook };
}

const QUARTER_ENDS = ["2026年9月30日", "2026年12月31日", "2027年3月31日"];
const SCALE = [
  [1, "正常先", 0.0005],
  [2, "正常先", 0.002],
  [3, "正常先", 0.008],
  [4, "正常先", 0.02],
  [5, "要注意先", 0.06],
  [6, "要管理先", 0.2],
  [7, "破綻懸念先", 1],
];
const QUARTER_HEADER =
  "取引先番号 取引先名 店番 貸出番号 業種 格付 債務者区分 貸出残高(千円) 未使用枠 保全額 最終期日 金利".split(" ");

/**
 * One bank's extract at quarter 0, 1 or 2, with titles and a total. Each quarter loans are repaid and made, balances and
 * grades move and some borrowers default. In the last, the master scale is revised.
 */
export function quarterlyExtract(quarter, borrowers = 300) {
  const { uniform: random } = seededDraws(25);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const loans = Array.from({ length: borrowers }, (_, number) => {
    const sector = EXTRACT.ja.sectors[pick(MIX) - 1];
    const moves = QUARTER_ENDS.map(() => pick([-1, 0, 0, 0, 0, 0, 0, 0, 1, 2]));
    const regraded = (grade, move) => (grade === 7 ? 7 : Math.min(Math.max(grade + move, 1), 7));
    const grade = moves.slice(0, quarter).reduce(regraded, pick([1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7]));
    const borrower = [
      String(10_000 + 37 * number).padStart(7, "0"),
      `（株）見本${number}号`,
      pick(["002", "104", "301"]),
    ];
    return Array.from({ length: pick([1, 1, 2, 3]) }, (_, facility) => {
      const first = random() < 0.08 ? pick([1, 2]) : 0;
      const last = random() < 0.08 ? pick([0, 1]) : 2;
      const drawn = Math.round(30_000 / (random() + 0.02) ** 0.8);
      const balance = Math.round(drawn * (1 + quarter * 0.1 * (random() - 0.6)));
      const terms = [
        pick([0, 0, drawn >> 2]),
        pick([0, drawn >> 1]),
        `${2028 + (number % 9)}/06/30`,
        1 + (number % 20) / 10,
      ];
      const row = [...borrower, `L${number}-${facility}`, sector, grade, SCALE[grade - 1][1], balance, ...terms];
      return quarter >= first && quarter <= last ? [row] : [];
    }).flat();
  }).flat();
  const total = ["合計", "", "", "", "", "", "", loans.reduce((sum, row) => sum + row[7], 0)];
  const rows = [["与信明細表"], [`基準日：${QUARTER_ENDS[quarter]}`], [], QUARTER_HEADER, ...loans, total];
  const grades = SCALE.map(([grade, kind, pd]) => [grade, kind, quarter === 2 && pd < 1 ? 1.25 * pd : pd]);
  const scale = [["格付", "債務者区分", "PD"], ...grades];
  return { rows, scale, workbook: { 与信明細: rows, マスタースケール: scale } };
}
