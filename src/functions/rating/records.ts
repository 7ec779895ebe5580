import { isBlank, type Cell, type ResultCell, type ResultGrid } from "../../cells/grid";
import { EMPTY } from "../../cells/parse/cell";
import { isPeriod } from "../../cells/parse/periods";
import { says, saysPeriod } from "../../cells/parse/words";
import { firstWordOfData } from "../../cells/readers/word-column";
import { dates, isSeenSource, labels, type Labels } from "../../cells/readers/columns";
import type { Domain } from "../../cells/readers/domain";
import { rowAt } from "../../cells/readers/lineup";
import { options, type ValuesOf } from "../../cells/readers/options";
import { beside, outcomes } from "../../cells/readers/outcomes";
import { atRows, leaveOut, lineUp, placeOfRow, type Rows } from "../../cells/readers/rows";
import { date, number } from "../../cells/readers/scalars";
import { table } from "../../cells/results";
import { InputError, type Refusal } from "../../core/input-error";
import { formatDay } from "../../engine/common/calendar";
import { cohortDates, countCohorts, countFlags, type Tally, type Tape } from "../../engine/rating/cohorts";
import { declareFunction } from "../declaration";
import { groupsOf, periodsOf, withoutBlankZeros, type Named } from "../shared/classes";

const FLAG: Domain = {
  atLeast: 0,
  atMost: 1,
  whole: true,
  fix: {
    en: "Enter 1 for a default and 0 otherwise, or --(range=2) if a code such as 2 means default. For dates, use RATING.COHORTS.",
    ja: "デフォルトは 1、それ以外は 0 と入力するか、2 などのコードなら --(範囲=2) を指定してください。デフォルト日には RATING.COHORTS を使います。",
  },
};

const NO_ROWS: Refusal = {
  code: "missing",
  en: "It is missing or empty. Select the column that holds it.",
  ja: "省略されているか空です。データのある列を選択してください。",
};

type Line = Float64Array | string[];

/** The label of the records that have no group. */
export const NO_GROUP = "(blank)";

/**
 * The rows that hold anything, refusing one without a `required` value. Where blanks cannot be seen, a 0 alone is how
 * Excel sends an empty row, unless a label beside it is truly empty.
 */
function recordRows<R extends Rows>(rows: R, required: readonly string[]): R {
  const lines = Object.entries(rows.values as Record<string, Line | undefined>).flatMap(([name, line]) =>
    line ? [{ name, line, isRequired: required.includes(name) }] : [],
  );
  const hasTrueBlank = (index: number): boolean =>
    rows.spans.some((span) => isBlank(span.table.grid[rowAt(span, rows.positions[index])]?.[span.table.columns[0]]));
  const kept: number[] = [];
  for (let index = 0; index < rows.count; index++) {
    const gap = lines.find(({ line }) => !line[index] && line[index] !== 0);
    const isFilled =
      !gap ||
      lines.some(({ line }) => line[index]) ||
      (lines.some(({ line }) => line[index] === 0) && hasTrueBlank(index));
    if (!isFilled) continue;
    const missing = gap && lines.find(({ line, isRequired }) => isRequired && !line[index] && line[index] !== 0);
    if (missing) throw new InputError(placeOfRow(rows, missing.name, index), EMPTY);
    kept.push(index);
  }
  const isKept = new Uint8Array(rows.count);
  for (const index of kept) isKept[index] = 1;
  leaveOut(rows, (index) => !isKept[index], "empty");
  if (kept.length === 0) throw new InputError(required[0], NO_ROWS);
  if (kept.length === rows.count) return rows;
  const pick = (line: Line): Line =>
    Array.isArray(line) ? kept.map((index) => line[index]) : Float64Array.from(kept, (index) => line[index]);
  const values = Object.fromEntries(lines.map(({ name, line }) => [name, pick(line)]));
  return { ...rows, count: kept.length, values, positions: kept.map((index) => rows.positions[index]) };
}

function cleaned(given: Labels | undefined): Labels | undefined {
  return given && !isSeenSource(given) ? { ...given, values: withoutBlankZeros(given.values) } : given;
}

/** With fewer rows, a group may well have only one. */
const MANY_ROWS = 20;

/** Periods and groups repeat, so the labels above the first that does are a title and a header. Undefined in doubt. */
function headed(given: Labels | undefined): Labels | undefined {
  if (!given) return undefined;
  const start = firstWordOfData(given, isPeriod);
  const heading = given.values[start - 1];
  const isPlain =
    start === 0 || given.length >= MANY_ROWS || saysPeriod(heading) || says(heading, "group", "grade", "sector");
  return isPlain ? { ...given, start } : undefined;
}

function named(groups: string[] | undefined): string[] | undefined {
  return groups?.includes("") ? groups.map((group) => group || NO_GROUP) : groups;
}

function countsTable(
  tallies: readonly (Tally & { outside?: number[] })[],
  groups: Named,
  periods: readonly ResultCell[],
): ResultGrid {
  const cohorts = tallies.flatMap((tally, k) =>
    periods.map((period, t) => ({ ...tally, period, group: groups.names[k], t })),
  );
  return table(cohorts, {
    period: ({ period }) => period,
    group: ({ group }) => group,
    obligors: ({ obligors, t }) => obligors[t],
    defaults: ({ defaults, t }) => defaults[t],
    rate: ({ obligors, defaults, t }) => (obligors[t] > 0 ? defaults[t] / obligors[t] : undefined),
    ...(tallies[0].outside && { outside: ({ outside, t }) => outside?.[t] }),
  });
}

const groups = {
  read: labels,
  default: undefined,
  help: {
    en: "The sector, size, region or grade of each row. Without it, all rows are one group.",
    ja: "各行の業種、規模、地域、格付など。省略すると全体を 1 グループとします。",
  },
};

/** 31 December 9999, with which loan systems say "not yet". */
function isNever(cell: Cell): boolean {
  return (
    cell === 2_958_465 ||
    cell === 99_991_231 ||
    (typeof cell === "string" && /^9999\D?12\D?31|\D9999$|^2958465$/.test(cell.trim()))
  );
}

const laterDates: typeof dates = (range, report) => {
  const hasNever = range.grid.some((row) => row.some(isNever));
  return dates(
    hasNever ? { ...range, grid: range.grid.map((row) => row.map((cell) => (isNever(cell) ? 0 : cell))) } : range,
    report,
  );
};

const down = (...cells: ResultCell[]): ResultGrid => cells.map((cell) => [cell]);

/** The columns of a loan tape. */
export const TAPE = {
  start: { read: dates, help: { en: "The date on which each loan began.", ja: "各債権の実行日。" } },
  end: {
    read: laterDates,
    default: undefined,
    help: {
      en: "The date on which it was repaid or otherwise left the book; empty if it is still there.",
      ja: "完済などにより債権がなくなった日。残っている債権は空欄にします。",
    },
  },
  defaulted: {
    read: laterDates,
    default: undefined,
    help: {
      en: "The date of its default; empty if there was none.",
      ja: "デフォルトした日。デフォルトしていなければ空欄にします。",
    },
  },
  groups,
};

export const extractDate = {
  read: date,
  default: undefined,
  help: {
    en: "The date of the extract. By default, the end of the month of the last start or default.",
    ja: "データの基準日。省略すると、最後の実行日またはデフォルト日の月末になります。",
  },
};

export const EXAMPLE_TAPE = [
  down("Start", "2019-05-10", "2019-11-02", "2020-02-14", "2020-08-30", "2019-07-19", "2021-03-05"),
  down("End", "2021-06-30", "", "", "2022-08-30", "", "2022-12-09"),
  down("Default", "", "2020-09-15", "", "", "2022-04-11", ""),
  null,
  "end=2022-12-31",
];

export function readTape(given: ValuesOf<typeof TAPE>): { rows: Rows; tape: Tape; classes: Named } {
  const rows = recordRows(lineUp({ ...given, groups: cleaned(given.groups) }), ["start"]);
  const never = new Float64Array(rows.count).fill(NaN);
  const { start, end = never, defaulted = never } = rows.values;
  return { rows, tape: { start, end, defaulted }, classes: groupsOf(named(rows.values.groups), rows.count) };
}

export const COHORTS = declareFunction({
  id: "RATING.COHORTS",
  description: {
    en: "Counts obligors and defaults by period and group from a loan tape, a row per loan with its dates. The table goes as it is into the ASSETCORR functions.",
    ja: "債権ごとに日付を並べた明細から、期間・グループ別の債務者数とデフォルト件数を集計します。結果の表はそのまま ASSETCORR の各関数に渡せます。",
  },
  returns: {
    en: "A row per group and period: period (its opening date), group, obligors, defaults, rate, and outside: the defaults in the period of loans that were not in its cohort.",
    ja: "グループ・期間ごとに period（期初の日付）、group、obligors、defaults、rate と、outside（期初のコホートに含まれない債権の期中のデフォルト件数）の表。",
  },
  parameters: {
    ...TAPE,
    options: {
      read: options({
        start: {
          read: date,
          default: undefined,
          help: {
            en: "The first opening date. By default the periods follow the calendar, or lead up to end.",
            ja: "最初の期初の日付。省略すると暦に合わせるか、end からさかのぼります。",
          },
        },
        end: extractDate,
        step: {
          read: number({ atLeast: 1, atMost: 120, whole: true }),
          default: 12,
          help: { en: "The length of a period, in months.", ja: "1 期の長さ（月数）。" },
        },
      }),
      default: "",
      help: {
        en: 'Text such as "start=2015-03-31; end=2024-03-31", or a two-column range.',
        ja: '"start=2015-03-31; end=2024-03-31" のような文字列、または 2 列の範囲。',
      },
    },
  },
  example: EXAMPLE_TAPE,
  call: ({ options: window, ...given }) => {
    const { rows, tape, classes } = readTape(given);
    const days = atRows(rows, () => cohortDates(tape, window));
    return countsTable(countCohorts(tape, classes, days), classes, days.slice(0, -1).map(formatDay));
  },
});

export const COUNTS = declareFunction({
  id: "RATING.COUNTS",
  description: {
    en: "Counts obligors and defaults by period and group, from a row per obligor and period with a default flag. The table goes as it is into the ASSETCORR functions.",
    ja: "債務者・期間ごとのデフォルトフラグから、期間・グループ別の債務者数とデフォルト件数を集計します。結果の表はそのまま ASSETCORR の各関数に渡せます。",
  },
  returns: {
    en: "A row per group and period: period, group, obligors, defaults and rate.",
    ja: "グループ・期間ごとに period、group、obligors、defaults、rate の表。",
  },
  parameters: {
    periods: {
      read: labels,
      default: undefined,
      help: {
        en: "The year, quarter or date of each row. Without it, the result has a row per group.",
        ja: "各行の年、四半期または日付。省略するとグループごとに 1 行になります。",
      },
    },
    // Excel allows no required argument after an optional one.
    defaulted: {
      read: outcomes(FLAG),
      default: undefined,
      help: {
        en: "Required: 1 if the obligor defaulted in the period and 0 otherwise, or words such as bad and good.",
        ja: "必須。その期間にデフォルトした債務者は 1、それ以外は 0。「不良」「正常」などの語も使えます。",
      },
    },
    groups,
  },
  example: [down("Year", 2022, 2022, 2022, 2022, 2023, 2023, 2023), down("Defaulted", 0, 1, 0, 0, 0, 0, 1)],
  call: (given) => {
    if (!given.defaulted) throw new InputError("defaulted", NO_ROWS);
    const lined = lineUp({
      defaulted: beside(given.defaulted, headed(given.periods ?? given.groups)),
      periods: cleaned(given.periods),
      groups: cleaned(given.groups),
    });
    const { values, count } = recordRows(lined, ["defaulted", "periods"]);
    const [classes, periods] = [groupsOf(named(values.groups), count), periodsOf(values.periods, count)];
    return countsTable(countFlags(values.defaulted, classes, periods), classes, periods.names);
  },
});
