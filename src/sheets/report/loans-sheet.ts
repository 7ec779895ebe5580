import { percent } from "../../core/format";
import { withinLimit } from "../../core/limits";
import type { Language, Text } from "../../core/text";
import { sum } from "../../engine/numerics/statistics";
import { SHEET_ROWS, type NewSheet } from "../../excel/workbook";
import { shortFingerprint } from "../../models/fingerprint";
import type { Loans } from "../../runs/groups";
import { storedWarnings } from "../../runs/ranges";
import { moneyFor, tablesOf, type Simulation } from "../../runs/simulation";
import { layOut } from "../layout/layout";
import { tableOfRows } from "../layout/rows";
import { EXPOSURE, SHARE_OF_UL, TOTAL } from "./columns";

/** The title, the note, a gap and the header; and below the loans, the total. */
const ROWS_ABOVE = 4;
const MOST_LOANS = { most: SHEET_ROWS - ROWS_ABOVE - 1, of: { en: "loans on one sheet", ja: "1 シートの債権" } };

/** Every loan's contribution, in the order of the data and the unit of the report, with the labels to pivot by. */
export function loansSheet(run: Simulation, loans: Loans, language: Language, doubts: readonly Text[] = []): NewSheet {
  withinLimit(run.model.name, loans.rows.length, MOST_LOANS);
  const t = (text: Text): string => text[language];
  const money = moneyFor(run, language);
  const grouped = tablesOf(run).map(({ header }) => header);
  const listed = (json: string): string[] => JSON.parse(json) as string[];
  const labels = [
    { header: t({ en: "Loan", ja: "債権" }), cells: listed(loans.names) },
    ...(loans.obligors ? [{ header: t({ en: "Obligor", ja: "債務者" }), cells: listed(loans.obligors) }] : []),
    ...(loans.fullNames ? [{ header: t({ en: "Name", ja: "債務者名" }), cells: listed(loans.fullNames) }] : []),
    ...loans.labels
      .filter(({ header }) => grouped.includes(header))
      .map(({ header, names, codes }) => ({ header, cells: Array.from(loans.rows, (row) => names[codes[row]]) })),
  ];
  const amounts = [loans.exposure, loans.el, loans.ul, loans.es];
  const totals = amounts.map((values) => sum(values));
  const figures = (values: number[]): (number | null)[] => [
    ...values.map((value) => money.of(value)),
    totals[2] ? values[2] / totals[2] : null,
  ];
  const level = percent(run.details.confidence, 8);
  const note = [
    t({ en: `UL and ES at ${level}`, ja: `UL と ES は信頼水準 ${level}` }),
    money.caption,
    shortFingerprint(run.record.fingerprint),
    ...[...doubts, ...storedWarnings(run)].map(t),
  ];

  // A loan is a small part of the book, so it needs more decimals than the report's totals.
  const numberFormat = money.numberFormat + (money.numberFormat.includes(".") ? "00" : ".00");
  const table = tableOfRows(
    [
      ...labels.map(({ header }) => ({ header })),
      ...[EXPOSURE, "EL", "UL", "ES"].map((header) => ({ header, numberFormat })),
      { header: SHARE_OF_UL, numberFormat: "0.000%" },
    ],
    [
      ...Array.from(loans.rows, (_, loan) => [
        ...labels.map(({ cells }) => cells[loan]),
        ...figures(amounts.map((values) => values[loan])),
      ]),
      { cells: [...labels.map((_, column) => (column === 0 ? TOTAL : null)), ...figures(totals)], style: "total" },
    ],
  );
  return layOut(
    {
      name: { en: "Yoshin loans", ja: "Yoshin 債権別" },
      title: { en: `${run.model.name}: contribution of each loan`, ja: `${run.model.name}: 債権別の寄与度` },
      credit: [note.join(" · ")],
      columnWidths: [Math.max(16, money.text(totals[0]).length + 5)],
      sections: [{ parts: [table] }],
      repeatedHeader: table,
      print: { landscape: true },
    },
    language,
  );
}
