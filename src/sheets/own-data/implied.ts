import { mentions } from "../../cells/parse/words";
import { readNumber } from "../../cells/readers/values";
import { InputError } from "../../core/input-error";
import { cited, type Text } from "../../core/text";
import { formatDay } from "../../engine/common/calendar";
import { BOND_YIELD, INTEREST_RATE } from "../../functions/shared/rate-domains";
import { inLikelyOrder } from "../../functions/shared/rating-order";
import { formula, input, Table, type Content, type Plot } from "../layout/content";
import { Copy } from "./copy";
import { DAY_EXAMPLE, dayIn, dayText } from "./day-setting";
import { cellsAt, entered, fromSetting, Spilled, type Call, type Operand } from "./live";
import { CHART_SIZE, PERCENT, RATING_ROLE, spread, upTo, YEARS } from "./parts";
import { ratingsIn } from "./scale";
import type { Choices, Sections, Topic } from "./topic";

const RISK_FREE = { en: "Risk-free yield", ja: "無リスク金利" };
const VALUATION = { en: "Valuation date", ja: "評価日" };

const RECOVERY = 0.4;
const TENORS = upTo(10);

const byYear = (header: Text, names: readonly Content[], cellAt: (row: number, year: number) => Content): Table =>
  new Table(names.length, [
    { header, cells: names, align: "left" },
    ...TENORS.map((year) => ({ header: year, cells: (row: number) => cellAt(row, year), numberFormat: PERCENT })),
  ]);

function valuedOn(day: number): Text {
  const { en, ja } = dayText(day);
  return { en: `Maturities are counted from ${en}.`, ja: `残存年数は${ja}から数えています。` };
}

async function build(choices: Choices, call: Call): Promise<Sections> {
  const { source, columns, settings } = choices;
  const valuation = dayIn(choices, "valuation");
  const valuationDate = valuation === undefined ? undefined : fromSetting("valuation", formatDay(valuation));
  const bonds = new Copy(source, [
    { column: columns.rating[0] },
    { column: columns.maturity[0] },
    { column: columns.yield[0], header: "yield", domain: BOND_YIELD, numberFormat: "0.000%" },
  ]);
  const quotes = [0, 1, 2].map((column) => bonds.operand(column, 1));
  const curves = new Spilled(
    await call("IMPLIED.CURVE", ...quotes, undefined, valuationDate),
    Object.fromEntries(TENORS.map((year) => [year, PERCENT])),
  );
  const names = curves.rows.map((row) => String(curves.value(row, "rating")));
  const government = names.indexOf(settings.government);
  const ratings = inLikelyOrder(names.filter((_, row) => row !== government)).map((name) => names.indexOf(name));

  const flat = government < 0 ? readNumber(settings.flat, INTEREST_RATE, "flat") : 0;
  const inputs = new Table(1, [
    input({ en: "Recovery", ja: "回収率" }, [RECOVERY], "0%"),
    ...(government < 0 ? [input({ en: "Risk-free", ja: "無リスク金利" }, [flat], PERCENT)] : []),
  ]);
  const riskFreeAt = (year: number): Operand =>
    government < 0 ? cellsAt(inputs.cell(0, 1), flat) : curves.operand(government, year);

  // A straight line may dip below the risk-free yield at one end. That cell has no PD, and the others keep theirs.
  const cells: Content[][] = [];
  let refusal: InputError | undefined;
  for (const row of ratings) {
    const own: Content[] = [];
    for (const year of TENORS) {
      try {
        own.push(
          entered(
            await call(
              "IMPLIED.PD",
              curves.operand(row, year),
              riskFreeAt(year),
              year,
              cellsAt(inputs.cell(0, 0), RECOVERY),
            ),
          ),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusal ??= error;
        own.push("");
      }
    }
    cells.push(own);
  }
  if (cells.flat().every((cell) => cell === ""))
    throw refusal ?? new InputError(source.nameOf(columns.rating[0]), ONLY_GOVERNMENT);

  const header = { en: "Rating \\ years", ja: "格付＼年数" };
  const pds = byYear(header, curves.shown("rating", ratings), (k, year) => cells[k][year - 1]);
  const yields = byYear(header, [...curves.shown("rating", ratings), RISK_FREE], (k, year) =>
    k < ratings.length ? formula`=${curves.cell(ratings[k], year)}` : entered(riskFreeAt(year)),
  );
  const chartOf = (table: Table, title: Text, rows: readonly number[]): Plot => ({
    ...CHART_SIZE,
    type: "line",
    title,
    x: table.row(-1, 1, TENORS.length),
    series: spread(rows).map((k) => ({
      name: names[ratings[k]] ?? { en: "Risk-free", ja: "無リスク" },
      values: table.row(k, 1, TENORS.length),
    })),
    xTitle: YEARS,
    yFormat: table === pds ? "0%" : "0.0%",
  });
  return {
    shown: [
      {
        heading: { en: "Cumulative risk-neutral PD", ja: "リスク中立の累積デフォルト確率" },
        notes: [
          {
            en: "Spreads also pay for risk and illiquidity, so these lie above observed default rates.",
            ja: "スプレッドにはリスクプレミアムや流動性の対価も含まれるため、実績のデフォルト率より高くなります。",
          },
          ...(refusal ? [NO_PD] : []),
        ],
        parts: [pds],
      },
      {
        parts: [
          chartOf(pds, { en: "Cumulative PD", ja: "累積デフォルト確率" }, [...ratings.keys()]),
          chartOf(yields, { en: "Yield curves", ja: "イールドカーブ" }, [...ratings.keys(), ratings.length]),
        ],
      },
      { heading: { en: "Assumptions", ja: "前提" }, parts: [inputs] },
      {
        heading: { en: "Yield curves", ja: "イールドカーブ" },
        notes: [
          {
            en: "A straight line for each rating, also beyond its longest bond. The yields are taken as continuous zero rates.",
            ja: "格付ごとの回帰直線で、最長の銘柄より先は外挿です。利回りは連続複利の割引債利回りとみなします。",
          },
          ...(valuation === undefined ? [] : [valuedOn(valuation)]),
        ],
        parts: [yields],
      },
    ],
    workings: [{ parts: [curves.table] }, { parts: [bonds.table] }],
  };
}

const NO_PD = {
  en: "A cell is empty where the yield was below the risk-free one, or too high for this recovery.",
  ja: "利回りが無リスク金利を下回るか、この回収率に対して高すぎるセルは空欄です。",
};

const ONLY_GOVERNMENT = {
  code: "missing",
  en: "Every bond is risk-free. Select the rated bonds too.",
  ja: "すべての銘柄が無リスクです。格付のある銘柄も選択してください。",
} as const;

const valuationField = cited(VALUATION);
const FIXES = {
  "give-valuation": {
    en: `Enter the day of the quotes under ${valuationField.en}.`,
    ja: `${valuationField.ja}に利回りの基準日を入力してください。`,
  },
  "check-valuation": {
    en: `Leave that bond out, or check ${valuationField.en}.`,
    ja: `この銘柄を除くか、${valuationField.ja}を確認してください。`,
  },
  "maturity-years": {
    en: "Enter the date of maturity, as in the other rows.",
    ja: "他の行と同じく償還日を入力してください。",
  },
};

export const IMPLIED: Topic = {
  title: { en: "Market-implied PD", ja: "市場価格から求める PD" },
  name: { en: "Implied PD", ja: "インプライド PD" },
  method: {
    en: "Default probabilities from bond yields by rating, after Ieda (1999).",
    ja: "格付別の社債利回りから求めたデフォルト確率（家田 1999）。",
  },
  forms: [
    {
      label: { en: "A bond", ja: "銘柄" },
      roles: {
        rating: RATING_ROLE,
        yield: { label: { en: "Yield", ja: "利回り" }, kind: "number", headers: { hinted: ["yield"] } },
        maturity: {
          label: { en: "Maturity", ja: "残存年数・償還日" },
          headers: { hinted: ["inYears", "tenor", "maturityDate"] },
        },
      },
      settings: {
        government: {
          label: { en: "Risk-free bonds", ja: "無リスクの銘柄" },
          suggest: (choices) => ratingsIn(choices).find((rating) => mentions(rating, "government")) ?? "",
          options: (choices) => [
            ["", { en: "None: one yield for all", ja: "なし（一定の金利）" }],
            ...ratingsIn(choices).map((rating) => [rating, rating] as const),
          ],
        },
        flat: {
          label: RISK_FREE,
          help: { en: "Such as 1.2%.", ja: "1.2% のように入力します。" },
          suggest: () => "",
          applies: ({ settings }) => settings.government === "",
        },
        valuation: {
          label: VALUATION,
          help: {
            en: `The day of the quotes, such as ${DAY_EXAMPLE.en}.`,
            ja: `利回りの基準日。${DAY_EXAMPLE.ja}のように入力します。`,
          },
          day: true,
          suggest: () => "",
          applies: ({ source, columns }) =>
            source.columns.some(({ column, kinds }) => column === columns.maturity[0] && kinds.includes("date")),
        },
      },
      fixes: FIXES,
      build,
    },
  ],
};
