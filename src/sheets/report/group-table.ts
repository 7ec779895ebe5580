import { count } from "../../core/format";
import type { Text } from "../../core/text";
import { totalOf, type Figures } from "../../runs/groups";
import type { Money } from "../../runs/money";
import { BLANK_GROUP } from "../../runs/simulation";
import type { ReportPage } from "../layout/report-page";
import type { SheetWriter } from "../layout/sheet-writer";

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
export function writeBreakdown(
  page: ReportPage,
  panel: SheetWriter,
  { title, grouping, rows, whole }: Breakdown,
  money: Money,
  most = Infinity,
): void {
  const { t } = page;
  const { groups, total } = whole ?? { groups: rows.length, total: totalOf("", rows) };
  const shown = groups <= Math.min(most, rows.length) ? rows : rows.slice(0, most - 1);
  const [listed, left] = [totalOf("", shown), count(groups - shown.length)];
  const others = {
    name: t({ en: `${left} others`, ja: `その他（${left}）` }),
    exposure: total.exposure - listed.exposure,
    el: total.el - listed.el,
    ul: total.ul - listed.ul,
    es: total.es - listed.es,
  };
  const lines = [...shown, ...(shown.length < groups ? [others] : []), { ...total, name: t(TOTAL) }];
  page.heading(title, panel);
  const table = panel.table(
    [
      [t(grouping), t(EXPOSURE), "EL", "UL", "ES", t(SHARE_OF_ES)],
      ...lines.map(({ name, exposure, el, ul, es }) => [
        name || t(BLANK_GROUP),
        ...[exposure, el, ul, es].map((amount) => (Number.isNaN(amount) ? null : money.of(amount))),
        total.es ? es / total.es : null,
      ]),
    ],
    [undefined, ...Array<string>(4).fill(money.numberFormat), "0.0%"],
  );
  panel.format({ ...table, row: table.row + table.rows - 1, rows: 1 }, { style: "total" });
}
