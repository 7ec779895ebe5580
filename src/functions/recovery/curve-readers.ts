import { EMPTY, labelIn } from "../../cells/parse/cell";
import { normalizeName } from "../../cells/parse/spelling";
import type { Spill } from "../../cells/readers/broadcast";
import { column, history, placeAt, type Column, type History } from "../../cells/readers/columns";
import { ANY_NUMBER, withDomain } from "../../cells/readers/domain";
import { completeRows } from "../../cells/readers/rows";
import { bodyRows } from "../../cells/table/body";
import type { Reader } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import { LIMITS, withinLimit } from "../../core/limits";
import { formatNumber, quote } from "../../core/text";
import { finalRecovery } from "../../engine/recovery/curve";
import { RECOVERY_MEANING } from "../shared/meanings";

export interface Coefficients {
  /** The intercept first. */
  values: number[];
  /** The covariates' names and the speed, where the coefficients come labelled as RECOVERY.FIT gives them. */
  names?: string[];
  speed?: number;
}

const readColumn = column();
const readRecoveries = column({ fraction: true, seldomTiny: true, meaning: RECOVERY_MEANING });

/** Recovery so far. It may lie outside 0 to 1, so only a column that is mostly far above 1 is taken for a mistake. */
export const recoveries = withDomain(readRecoveries.domain, (range, report): Column => {
  const given = readRecoveries(range, report);
  const large = given.values.filter((value) => value > 2);
  if (2 * large.length <= given.values.filter((value) => value > 0).length) return given;
  const [percent, fraction] = [formatNumber(large[0]), formatNumber(large[0] / 100)];
  throw new InputError(placeAt(given, given.values.indexOf(large[0])), {
    code: "out-of-range",
    en: `Most values are far above 1, like ${percent}. Enter ${percent}% or ${fraction}; for balances, use RECOVERY.OBSERVED.`,
    ja: `${percent} など、大半の値が 1 を大きく超えています。${percent}% または ${fraction} と入力してください。残高には RECOVERY.OBSERVED を使います。`,
    remedy: { name: "recovery-share" },
  });
});

/** A column per covariate. A single row is one obligor, unless `across` makes it one covariate. */
export function covariates({ across }: { across: boolean }): Reader<History> {
  const read = history(ANY_NUMBER, { across, regressors: true });
  return (range, report) => {
    const given = read(range, report);
    withinLimit(range.argument, given.columns.length, LIMITS.covariates);
    return given;
  };
}

/** A row or column of coefficients, or the table from RECOVERY.FIT. */
export const coefficients: Reader<Coefficients> = (range, report) => {
  const { grid } = range;
  const speedRow = grid.length > 1 && grid[0].length > 1 ? grid.findIndex(([term]) => term === "speed") : -1;
  const list = readColumn(speedRow < 0 ? range : { ...range, chosen: [{ column: 1 }] }, report);
  const rows = completeRows({ list });
  const values = [...rows.values.list];
  if (speedRow !== list.start || values.length < 2) return { values };
  const names = rows.positions.slice(2).map((position) => labelIn(grid[list.start + position][0]));
  return { values: values.slice(1), names, speed: values[0] };
};

function wrongCount(values: number, columns: number): InputError {
  return new InputError("coefficients", {
    code: "mismatch",
    en: `It has ${values} values, but needs ${columns + 1}: one more than covariates has columns. Give the intercept, then one per covariate, without the speed.`,
    ja: `値の数が ${values} ですが、covariates が ${columns} 列のため ${columns + 1} 個必要です。定数項と各説明変数の係数を、回収速度を除いて指定してください。`,
  });
}

/** Refuses covariates whose header names the fitted ones in another order. */
function checkOrder(fitted: readonly string[] = [], given: readonly string[] = []): void {
  const keys = fitted.map(normalizeName);
  const moved = given.findIndex((name, k) => ![-1, k].includes(keys.indexOf(normalizeName(name))));
  if (moved < 0) return;
  const [found, wanted] = [quote(given[moved]), quote(fitted[moved])];
  throw new InputError("covariates", {
    code: "mismatch",
    en: `${found} stands where the coefficients have ${wanted}. Put the columns in the order of the coefficients.`,
    ja: `係数の ${wanted} に対応する列が ${found} になっています。列を係数と同じ順に並べてください。`,
  });
}

/** The final recovery for each row of the covariates' range, ready to broadcast. */
export function finalRecoveries({ values, names }: Coefficients, given: History | undefined): Spill<number> {
  const [intercept, ...slopes] = values;
  const argument = "covariates";
  if (slopes.length !== (given?.columns.length ?? 0)) throw wrongCount(values.length, given?.columns.length ?? 0);
  if (!given) return { argument, cells: [[finalRecovery(intercept)]], top: 0, left: 0 };
  checkOrder(names, given.names);
  const body = new Set(bodyRows(given.table));
  const cells = Array.from({ length: given.length }, (_, row) => {
    const own = given.columns.map((covariate) => covariate[row]);
    if (!body.has(row) || own.every(Number.isNaN)) return [undefined];
    if (own.some(Number.isNaN)) throw new InputError(placeAt(given, row), EMPTY);
    return [finalRecovery(own.reduce((score, value, k) => score + slopes[k] * value, intercept))];
  });
  return { argument, cells, top: given.start, left: 0 };
}
