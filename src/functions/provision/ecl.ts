import { raise, type ResultGrid } from "../../cells/grid";
import { options } from "../../cells/readers/options";
import { table } from "../../cells/results";
import type { Note } from "../../core/note";
import { expectedCreditLoss, type Scenario, type Stage } from "../../engine/provision/ecl";
import { extract, LOOKUPS } from "../book/parameters";
import { declareFunction } from "../declaration";
import { EXAMPLE_MATRIX } from "../shared/rating-parameters";
import { scenarios } from "../shared/scenarios";
import { labelCell } from "../shared/states";
import { matrixOrCurves } from "./curves";
import { ECL_OPTIONS, readEclInputs, type EclInputs } from "./inputs";

type Amounts = Record<"ecl_12m" | "ecl_lifetime" | "ecl" | "ead", Float64Array>;

const NO_SCENARIOS = [{ weight: 1, factors: [] }];

function amountsOf({ terms, stages, outlook, rho }: EclInputs, scenarios: readonly Scenario[] = NO_SCENARIOS): Amounts {
  const longest = Math.ceil(terms.years.reduce((most, years) => (years > most ? years : most), 1));
  const marginalsOf = outlook.marginals(rho, scenarios, longest);
  // For a loan in default that the book puts in an earlier stage.
  const certainDefault = new Float64Array(longest).fill(1, 0, 1);
  const [ecl_12m, ecl_lifetime, ecl] = Array.from({ length: 3 }, () => new Float64Array(stages.length));
  stages.forEach((stage, loan) => {
    const isDefault = stage === 3 || outlook.oneYearPd[loan] === 1;
    const pds = isDefault ? certainDefault : marginalsOf(loan, Math.ceil(terms.years[loan] || 0));
    const { twelveMonths, lifetime } = expectedCreditLoss(terms, loan, stage, pds);
    ecl_12m[loan] = twelveMonths;
    ecl_lifetime[loan] = lifetime;
    ecl[loan] = stage === 1 ? twelveMonths : lifetime;
  });
  return { ecl_12m, ecl_lifetime, ecl, ead: terms.ead };
}

/** `rows` holds each row's position in the other arguments; undefined leaves the row empty. */
function provisionTable(
  rows: readonly (number | undefined)[],
  names: readonly string[],
  stages: readonly (Stage | undefined)[],
  amounts: Amounts,
  notes: Note[],
): ResultGrid {
  const of =
    <Value>(values: ArrayLike<Value>) =>
    (at: number | undefined) =>
      at === undefined ? undefined : values[at];
  return table(rows, {
    id: (at) => (at === undefined ? undefined : labelCell(names[at])),
    stage: of(stages),
    ecl_12m: of(amounts.ecl_12m),
    ecl_lifetime: of(amounts.ecl_lifetime),
    ecl: of(amounts.ecl),
    ead: of(amounts.ead),
    note: (_, row) => (row === 0 ? notes : undefined),
  });
}

/** A row for each line below the header, so that beside the loans each provision stands on its own loan. */
function perLoan({ book, stages, notes }: EclInputs, amounts: Amounts): ResultGrid {
  const { lines } = book;
  const loanAt = new Array<number | undefined>(lines[lines.length - 1] + 1).fill(undefined);
  lines.forEach((line, loan) => (loanAt[line] = loan));
  return provisionTable(loanAt, book.ids(), stages, amounts, notes);
}

function perGroup(
  { stages, notes }: EclInputs,
  amounts: Amounts,
  { ofLoan, names }: NonNullable<EclInputs["groups"]>,
): ResultGrid {
  const totalled = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(names.length);
    ofLoan.forEach((group, loan) => (totals[group] += values[loan]));
    return totals;
  };
  const held = names.map(() => new Set<Stage>());
  ofLoan.forEach((group, loan) => held[group].add(stages[loan]));
  const shared = held.map((found) => (found.size === 1 ? [...found][0] : undefined));
  const totals = Object.fromEntries(
    Object.entries(amounts).map(([name, values]) => [name, totalled(values)]),
  ) as Amounts;
  return provisionTable([...names.keys()], names, shared, totals, notes);
}

export const ECL = declareFunction({
  id: "PORTFOLIO.ECL",
  description: {
    en: "Provisions: 12-month and lifetime expected credit loss per loan, over weighted macro scenarios, with staging, repayment and discounting.",
    ja: "引当。マクロシナリオで加重した、債権ごとの 12 か月と全期間の予想信用損失（ECL）を、ステージ判定・返済・割引を含めて求めます。",
  },
  returns: {
    en: "A table with a row per loan, in line with the loans: id, stage, ecl_12m, ecl_lifetime, ecl (the one that its stage takes), ead and note. The first row's note says what counts as default and what was not used.",
    ja: "債権ごとに 1 行（入力と同じ並び）の表: id、stage、ecl_12m、ecl_lifetime、ecl（ステージに応じた額）、ead、note。先頭行の note に、デフォルトとみなす区分と使われなかった列を示します。",
  },
  parameters: {
    loans: {
      read: extract,
      help: {
        en: "A book with years or maturity dates, and with grades or PDs. Optional: id, rate, repayment (bullet, linear or annuity), and stage or origination_grade.",
        ja: "残存年数または最終期日と、格付または PD を持つ見出し付きの表。任意で id、rate、repayment（bullet、linear、annuity）、stage または origination_grade。",
      },
    },
    matrix: {
      read: matrixOrCurves,
      default: undefined,
      help: {
        en: "One-year transition matrix, best state first; or cumulative PDs, with a row per grade and a column per year. Without it, each loan's pd holds every year.",
        ja: "1 年の格付推移行列（最上位の格付から順）、または累積 PD（行は格付、列は年）。省略すると、各債権の pd が毎年続くものとします。",
      },
    },
    scenarios: {
      read: scenarios,
      default: undefined,
      help: {
        en: "A header, then a name, a weight and a systematic factor per year in each row. Or the table from MACRO.STRESS, alone or beside the columns scenario and weight.",
        ja: "見出しの下の各行に、名前、ウェイト、各年の共通ファクター。MACRO.STRESS の表も、単独または列 scenario、weight と並べて指定できます。",
      },
    },
    options: {
      read: options(ECL_OPTIONS),
      default: "",
      help: { en: 'Options, such as "rho=0.12; by=stage".', ja: 'オプション（例: "rho=0.12; by=stage"）。' },
    },
    ...LOOKUPS,
  },
  example: [
    [
      ["id", "ead", "grade", "origination_grade", "lgd", "years", "rate"],
      ["L1", 1000, "B", "B", 0.45, 5, 0.03],
      ["L2", 500, "C", "A", 0.4, 2.5, 0.05],
      ["L3", 200, "D", "B", 0.6, 2, 0.06],
    ],
    EXAMPLE_MATRIX,
    [
      ["scenario", "weight", "year 1", "year 2"],
      ["base", 0.7, 0.1, 0.2],
      ["down", 0.3, -2, -1],
    ],
    "rho=0.12",
  ],
  check: readEclInputs,
  call(values) {
    const inputs = readEclInputs(values, raise);
    const amounts = amountsOf(inputs, values.scenarios);
    return inputs.groups ? perGroup(inputs, amounts, inputs.groups) : perLoan(inputs, amounts);
  },
});
