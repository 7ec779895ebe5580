import { percent } from "../../core/format";
import type { Language } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import type { GroupTable } from "../../runs/groups";
import { moneyOf, type Money } from "../../runs/money";
import { exposureOf, groupingOf, measuresOf, tablesOf, withUl, type Simulation } from "../../runs/simulation";
import { ReportPage, widthOf } from "../layout/report-page";
import type { SheetWriter } from "../layout/sheet-writer";
import { assumptionsOf } from "./assumptions";
import { writeBreakdown, type Breakdown } from "./group-table";
import { summaryOf, writeLevels, writeMeasures, writeOverview } from "./headline";
import { drawDistribution, drawTail, tailPoints } from "./loss-charts";
import { writeHead, writeRecord } from "./record";

const CHART_ROWS = 16;
const TOP_OBLIGORS = 20;
/** In characters. */
const NAME_WIDTH = { least: 19, most: 28 };
const LEAST_FIGURE_WIDTH = 9;
/** A table's heading with the gap above it, its header and its total, and the note below. */
const ROWS_AROUND_TABLE = 6;
const FEWEST_GROUPS = 4;

export function moneyFor(run: Simulation, language: Language): Money {
  return moneyOf(exposureOf(run) ?? measuresOf(run.record).es.value, run.report ?? {}, language);
}

/** Sector and grade, unless the user has chosen. */
export function chosenTables(run: Simulation): GroupTable[] {
  const chosen = run.report?.tables;
  return tablesOf(run).filter(({ header, role }) => (chosen ? chosen.includes(header) : role));
}

function breakdownOf(table: GroupTable): Breakdown {
  const grouping = groupingOf(table);
  const title = { en: `By ${table.role ?? table.header}`, ja: `${grouping.ja}別` };
  return { title, grouping, rows: table.rows };
}

function topObligors(run: Simulation): Breakdown {
  const { el, ul, es } = measuresOf(run.record);
  const total = { name: "", exposure: exposureOf(run) ?? NaN, el: el.value, ul: ul.value, es: es.value };
  return {
    title: { en: "Obligors that add most to ES", ja: "ES への寄与が大きい債務者" },
    grouping: { en: "Obligor", ja: "債務者" },
    rows: withUl(run.details.obligors.slice(0, TOP_OBLIGORS), run.record),
    whole: { groups: run.details.obligorCount, total },
  };
}

/** A first page that stands alone, then the tables that did not fit on it, then the record. */
export function simulationReport(run: Simulation, warnings: string[], language: Language): ReportPage {
  const money = moneyFor(run, language);
  const breakdowns = [...chosenTables(run).map(breakdownOf), topObligors(run)];
  const names = breakdowns.flatMap(({ rows }) => rows.map(({ name }) => widthOf(name) + 1));
  const page = new ReportPage(language, {
    name: clamp(Math.max(...names), NAME_WIDTH.least, NAME_WIDTH.most),
    figure: Math.max(LEAST_FIGURE_WIDTH, money.text(exposureOf(run) ?? measuresOf(run.record).es.value).length + 1),
  });
  const table = (breakdown: Breakdown, most?: number) => (panel: SheetWriter) =>
    writeBreakdown(page, panel, breakdown, money, most);

  writeHead(page, run, [...warnings, ...(run.details.notes ?? []).map(page.t)], money.caption);
  page.main.row++;
  page.paragraph(page.t(summaryOf(run, money)));
  page.sideBySide(
    (panel) => writeOverview(page, panel, run, money),
    (panel) => writeLevels(page, panel, run, money),
  );
  const distribution = page.room(CHART_ROWS);
  page.heading({ en: "Assumptions", ja: "前提" });
  page.facts(assumptionsOf(run, run.report ?? {}, money, language));
  const most = Math.max(page.rowsLeft - ROWS_AROUND_TABLE, FEWEST_GROUPS);
  const first = breakdowns.slice(0, 2);
  page.sideBySide(...first.map((breakdown) => table(breakdown, most)));
  const level = percent(run.details.confidence, 8);
  page.paragraph(
    page.t({
      en: `UL and ES are each group's contribution at ${level}, after diversification, so they add up to the portfolio's.`,
      ja: `UL と ES は分散効果を反映した寄与度（信頼水準 ${level}）で、合計はポートフォリオ全体の値に一致する。`,
    }),
    "note",
  );

  page.newPage();
  page.paragraph(`${run.model.name} · ${money.caption}`, "note");
  const rest = breakdowns.filter((breakdown) => !first.includes(breakdown) || breakdown.rows.length > most);
  const parts = [
    ...rest.map((breakdown) => table(breakdown)),
    (panel: SheetWriter) => writeMeasures(page, panel, run, money),
  ];
  for (let at = 0; at < parts.length; at += 2) page.sideBySide(...parts.slice(at, at + 2));
  const hasTail = tailPoints(run).length > 0;
  if (hasTail && page.rowsLeft <= CHART_ROWS) page.newPage();
  const tail = hasTail && page.room(CHART_ROWS);

  page.newPage();
  writeRecord(page, run);
  page.endPrinting();
  drawDistribution(page, distribution, run, money);
  if (tail) drawTail(page, tail, run, money);
  return page;
}
