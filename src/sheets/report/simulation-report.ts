import { percent } from "../../core/format";
import type { Language } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import type { GroupTable } from "../../runs/groups";
import { moneyOf, type Money } from "../../runs/money";
import { exposureOf, groupingOf, measuresOf, tablesOf, withUl, type Simulation } from "../../runs/simulation";
import type { Draft } from "../layout/arrange";
import type { Page, Section } from "../layout/content";
import { fits, rowsLeft } from "../layout/paper";
import { facts, paragraph, widthOf } from "../layout/text";
import { assumptionsOf } from "./assumptions";
import { breakdownSection, type Breakdown } from "./group-table";
import { levelsSection, measuresSection, overviewSection, summaryOf } from "./headline";
import { distributionChart, tailChart } from "./loss-charts";
import { inPairs, sideBySide, twoPanelWidths } from "./panels";
import { headSections, recordSections } from "./record";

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
export function simulationReport(run: Simulation, warnings: string[], language: Language): Omit<Page, "name"> {
  const money = moneyFor(run, language);
  const breakdowns = [...chosenTables(run).map(breakdownOf), topObligors(run)];
  const names = breakdowns.flatMap(({ rows }) => rows.map(({ name }) => widthOf(name) + 1));
  const columnWidths = twoPanelWidths({
    name: clamp(Math.max(...names), NAME_WIDTH.least, NAME_WIDTH.most),
    figure: Math.max(LEAST_FIGURE_WIDTH, money.text(exposureOf(run) ?? measuresOf(run.record).es.value).length + 1),
  });
  const sections: Section[] = [];
  const draft: Draft = { title: run.model.name, columnWidths, sections };
  const distribution = distributionChart(run, money, language);
  const tail = tailChart(run, money, language);

  const notes = (run.details.notes ?? []).map((note) => note[language]);
  sections.push(
    ...headSections(run, [...warnings, ...notes], language, money.caption),
    { ...paragraph(summaryOf(run, money)), tight: false },
    sideBySide([overviewSection(run, money, language)], [levelsSection(run, money)]),
    { parts: [distribution.plot] },
    {
      heading: { en: "Assumptions", ja: "前提" },
      parts: [facts(assumptionsOf(run, run.report ?? {}, money, language))],
    },
  );
  const most = Math.max(rowsLeft(draft, language) - ROWS_AROUND_TABLE, FEWEST_GROUPS);
  const first = breakdowns.slice(0, 2);
  const level = percent(run.details.confidence, 8);
  const contributions = {
    en: `UL and ES are each group's contribution at ${level}, after diversification, so they add up to the portfolio's.`,
    ja: `UL と ES は分散効果を反映した寄与度（信頼水準 ${level}）で、合計はポートフォリオ全体の値に一致する。`,
  };
  sections.push(
    ...inPairs(first.map((breakdown) => breakdownSection(breakdown, money, language, most))),
    paragraph(contributions, "note"),
  );

  const rest = breakdowns.filter((breakdown) => !first.includes(breakdown) || breakdown.rows.length > most);
  sections.push(
    { ...paragraph(`${run.model.name} · ${money.caption}`, "note"), newPage: true },
    ...inPairs([
      ...rest.map((breakdown) => breakdownSection(breakdown, money, language)),
      measuresSection(run, money, language),
    ]),
  );
  if (tail) {
    const chart = { parts: [tail.plot] };
    sections.push({ ...chart, newPage: !fits(draft, [chart], language) });
  }

  const [audit, ...record] = recordSections(run, language);
  sections.push({ ...audit, newPage: true }, ...record);
  // A second empty row sets the charts' data off from the printed pages.
  return { ...draft, workings: [{ parts: [] }, ...distribution.data, ...(tail?.data ?? [])] };
}
