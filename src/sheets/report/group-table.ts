import { count } from "../../core/format";
import type { Text } from "../../core/text";
import { totalOf, type Figures, type GroupTable } from "../../runs/groups";
import type { Money } from "../../runs/money";
import { BLANK_GROUP, groupingOf } from "../../runs/simulation";
import type { Content, Section, Words } from "../layout/content";
import { tableOfRows } from "../layout/rows";
import { amounts, EXPOSURE, others, SHARE, SHARE_OF_UL, TOTAL } from "./columns";

const DEFAULTED_EL: Text = { en: "(default)", ja: "うち既発" };
export const DEFAULTED_EL_NOTE: Text = {
  en: "(default) is the EL of loans already in default.",
  ja: "「うち既発」はデフォルト済み債権の EL。",
};

/** Otherwise ES has that column. A grade is in default or is not, so its row needs no such split. */
export function showsDefaults({ role, rows }: GroupTable): boolean {
  return role !== "grade" && rows.some(({ defaultedEl }) => defaultedEl);
}

/** At most `most` rows and their total. The groups that do not fit share the last row, so the table still adds up. */
export function groupSection(table: GroupTable, money: Money, most = Infinity): Section {
  const { rows, role, header } = table;
  const total = totalOf("", rows);
  // Grades run from the best down, so their last rows are those that matter most.
  const ranked = role === "grade" ? rows.toSorted((a, b) => b.es - a.es) : rows;
  const rest = rows.length <= most ? [] : ranked.slice(most - 1);
  const shown = rows.filter((row) => !rest.includes(row));
  const hasDefaults = showsDefaults(table);
  const cellsOf = (label: Words, { exposure, el, ul, es, defaultedEl = 0 }: Figures): Content[] => [
    label,
    ...(hasDefaults ? [exposure, el, defaultedEl, ul] : [exposure, el, es, ul]).map((amount) => money.of(amount)),
    total.ul ? ul / total.ul : null,
  ];
  const grouping = groupingOf(table);
  const block = tableOfRows(
    [
      { header: grouping },
      ...amounts(money, EXPOSURE, "EL", hasDefaults ? DEFAULTED_EL : "ES", "UL"),
      { header: SHARE_OF_UL, numberFormat: SHARE },
    ],
    [
      ...shown.map((row) => cellsOf(row.name || BLANK_GROUP, row)),
      ...(rest.length > 0 ? [cellsOf(others(count(rest.length)), totalOf("", rest))] : []),
      { cells: cellsOf(TOTAL, total), style: "total" },
    ],
  );
  return { heading: { en: `By ${role ?? header}`, ja: `${grouping.ja}別` }, parts: [block] };
}
