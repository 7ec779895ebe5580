import { count } from "../../core/format";
import type { Language, Text } from "../../core/text";
import { totalOf, type Figures } from "../../runs/groups";
import type { Money } from "../../runs/money";
import { BLANK_GROUP } from "../../runs/simulation";
import type { Section } from "../layout/content";
import { tableOfRows } from "../layout/rows";

export const TOTAL: Text = { en: "Total", ja: "合計" };
export const EXPOSURE: Text = { en: "Exposure", ja: "EAD" };
export const SHARE_OF_ES: Text = { en: "% of ES", ja: "ES 構成比" };

export interface Breakdown {
  title: Text;
  grouping: Text;
  rows: readonly Figures[];
  /** How many groups there are, and what they all add up to, where `rows` are only the largest. */
  whole?: { groups: number; total: Figures };
}

/** At most `most` rows and their total. The groups that do not fit share the last row, so the table still adds up. */
export function breakdownSection(
  { title, grouping, rows, whole }: Breakdown,
  money: Money,
  language: Language,
  most = Infinity,
): Section {
  const { groups, total } = whole ?? { groups: rows.length, total: totalOf("", rows) };
  const shown = groups <= Math.min(most, rows.length) ? rows : rows.slice(0, most - 1);
  const listed = totalOf("", shown);
  const left = count(groups - shown.length);
  const others = {
    name: { en: `${left} others`, ja: `その他（${left}）` }[language],
    exposure: total.exposure - listed.exposure,
    el: total.el - listed.el,
    ul: total.ul - listed.ul,
    es: total.es - listed.es,
  };
  const cellsOf = ({ name, exposure, el, ul, es }: Figures) => [
    name || BLANK_GROUP,
    ...[exposure, el, ul, es].map((amount) => (Number.isNaN(amount) ? null : money.of(amount))),
    total.es ? es / total.es : null,
  ];
  const lines = shown.length < groups ? [...shown, others] : shown;
  const table = tableOfRows(
    [
      { header: grouping },
      ...[EXPOSURE, "EL", "UL", "ES"].map((header) => ({ header, numberFormat: money.numberFormat })),
      { header: SHARE_OF_ES, numberFormat: "0.0%" },
    ],
    [...lines.map(cellsOf), { cells: cellsOf({ ...total, name: TOTAL[language] }), style: "total" }],
  );
  return { heading: title, parts: [table] };
}
