import { count, counted } from "../core/format";
import { formatAmount, type Text } from "../core/text";

/** What a run keeps of its reading: figures, and none of the cells. Header, records and omitted rows are all the rows. */
export interface Tally {
  headerRows: number;
  records: number;
  omitted: number;
  /** Of the records' exposures as the data has them, and what its own total row says. */
  sum?: number;
  statedTotal?: number;
}

/** The tally in a sentence or two, for a finished run. */
export function describeTally({ records, omitted, sum, statedTotal }: Tally): Text {
  const rows = {
    en: `${counted(records, "row")} read and ${omitted === 0 ? "none" : count(omitted)} left out.`,
    ja: `読み込み ${count(records)} 行、除外 ${count(omitted)} 行。`,
  };
  if (sum === undefined || statedTotal === undefined) return rows;
  const [ours, theirs] = [formatAmount(sum), formatAmount(statedTotal)];
  const against =
    ours === theirs
      ? { en: "as the data's own total does", ja: "データの合計行と一致します" }
      : { en: `and the data's own total is ${theirs}`, ja: `データの合計行は ${theirs} です` };
  return {
    en: `${rows.en} The amounts read come to ${ours}, ${against.en}.`,
    ja: `${rows.ja}読み込んだ金額の合計は ${ours} で、${against.ja}。`,
  };
}
