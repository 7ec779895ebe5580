import { isDate } from "../../cells/parse/dates";
import { column, dates, placeAt, type Column } from "../../cells/readers/columns";
import { contains, withDomain } from "../../cells/readers/domain";
import { cellsOf } from "../../cells/table/range";
import { InputError } from "../../core/input-error";
import { DAYS_PER_YEAR, formatDay } from "../../engine/common/calendar";
import { MATURITY } from "../shared/rate-domains";

/** In 1927. A smaller number is no maturity date, although Excel would show it as one. */
const EARLIEST_DAY = 10_000;

function yearsFrom(valuation: number, days: Column): Column {
  const values = days.values.map((day) => (day - valuation) / DAYS_PER_YEAR);
  const fault = values.findIndex((years) => !Number.isNaN(years) && !contains(MATURITY, years));
  if (fault < 0) return { ...days, values };
  const [day, today] = [formatDay(days.values[fault]), formatDay(valuation)];
  throw new InputError(
    placeAt(days, fault),
    days.values[fault] < EARLIEST_DAY
      ? {
          code: "mismatch",
          en: "It is no date. For maturities in years, leave valuationDate out.",
          ja: "日付ではありません。残存年数で指定する場合は valuationDate を省略してください。",
          remedy: { name: "maturity-years" },
        }
      : {
          code: "out-of-range",
          en: `${day} is not within the ${MATURITY.atMost} years after ${today}. Leave that bond out, or check valuationDate.`,
          ja: `${day} は ${today} の翌日から ${MATURITY.atMost} 年以内ではありません。この銘柄を除くか、valuationDate を確認してください。`,
          remedy: { name: "check-valuation" },
        },
  );
}

/** Years to maturity: as they are given, or counted from a valuation date to the dates that are given. */
export const maturities = withDomain(MATURITY, (range, report) => (valuation: number | undefined): Column => {
  if (valuation !== undefined) return yearsFrom(valuation, dates(range, report));
  try {
    return column(MATURITY)(range, report);
  } catch (error) {
    const days = cellsOf(range).flatMap((row) => row.filter((cell) => !(Number(cell) < EARLIEST_DAY) && isDate(cell)));
    if (!(error instanceof InputError) || 2 * days.length < range.grid.length) throw error;
    throw new InputError(range.argument, {
      code: "missing",
      en: "These are dates. Give the day of the quotes as valuationDate, the fifth argument.",
      ja: "日付が指定されています。第 5 引数の valuationDate に気配値の基準日を指定してください。",
      remedy: { name: "give-valuation" },
    });
  }
});
