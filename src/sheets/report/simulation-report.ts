// The committee's pack: a first page that stands alone, the answers to its questions, and then the annex and the record.
import { percent } from "../../core/format";
import { joined, type Language, type Text } from "../../core/text";
import { clamp } from "../../engine/numerics/elementary";
import { sum } from "../../engine/numerics/statistics";
import type { Money } from "../../runs/money";
import { chosenTables, headlineOf, moneyFor, notesOf, topBorrowers, type Simulation } from "../../runs/simulation";
import { borrowerName, describeStress, reportTitle } from "../../runs/wording";
import type { Draft } from "../layout/arrange";
import type { Page, Section } from "../layout/content";
import { fits } from "../layout/paper";
import { facts, paragraph, widthOf } from "../layout/text";
import { assumptionsOf } from "./assumptions";
import { rankingSection, rankingsOf } from "./borrower-tables";
import { DEFAULTED_EL_NOTE, groupSection, showsDefaults } from "./group-table";
import { keyFiguresSection, levelsSection, measuresSection, summaryOf } from "./headline";
import { lendingSections, provisionSections, stressSections, unansweredWarnings } from "./inquiry-tables";
import { distributionChart, tailChart } from "./loss-charts";
import { movementPart } from "./movement";
import { inPairs, sideBySide, twoPanelWidths } from "./panels";
import { aboutLine, headSections, recordSections } from "./record";

/** In characters. The page is printed one page wide, so the narrower it is, the larger its type. */
const NAME_WIDTH = { least: 17, most: 28 };
const LEAST_FIGURE_WIDTH = 9;
/** The width of a character of the title, in those of the tables. */
const TITLE_CHARACTER = 1.5;
const DISTRIBUTION_ROWS = 13;
/** The rows of the first page's tables, without their header and total. Where room is short, the borrowers give way first. */
const GROUP_ROWS = { most: 20, least: 4 };
const BORROWER_ROWS = { most: 11, least: 6 };

function columnWidthsOf(run: Simulation, money: Money): number[] {
  const { exposure, es } = headlineOf(run);
  const figure = Math.max(LEAST_FIGURE_WIDTH, money.text(exposure || es).length + 1);
  const groups = chosenTables(run).flatMap(({ rows }) => rows.map(({ name }) => widthOf(name) + 1));
  // A borrower's name runs on over the first column of figures.
  const borrowers = [...topBorrowers(run), ...(run.details.borrowers?.defaulted ?? [])];
  const names = borrowers.map((borrower) => widthOf(borrowerName(borrower, borrowers)) + 1 - figure);
  return twoPanelWidths({ name: clamp(Math.max(...groups, ...names), NAME_WIDTH.least, NAME_WIDTH.most), figure });
}

/** Sections that are added in groups, each of which stays on one page if it can. */
class Pages {
  readonly draft: Draft & { sections: Section[] };

  constructor(
    title: string,
    columnWidths: number[],
    private readonly language: Language,
    /** At the top of each page after the first. */
    private readonly runningHead: string,
  ) {
    this.draft = { title, columnWidths, sections: [] };
  }

  holds(sections: readonly Section[]): boolean {
    return fits(this.draft, sections, this.language);
  }

  add(sections: readonly Section[]): void {
    this.draft.sections.push(...sections);
  }

  turn(): void {
    this.add([{ ...paragraph(this.runningHead, "note"), newPage: true }]);
  }

  keepTogether(sections: readonly Section[]): void {
    if (sections.length > 0 && !this.holds(sections)) this.turn();
    this.add(sections);
  }
}

export function simulationReport(run: Simulation, warnings: readonly Text[], language: Language): Omit<Page, "name"> {
  const money = moneyFor(run, language);
  const title = reportTitle(run, language);
  const columnWidths = columnWidthsOf(run, money);
  // A title does not wrap, so a shock with a long name goes below it.
  const longShock = widthOf(title) * TITLE_CHARACTER > sum(columnWidths) ? run.stressed?.stress : undefined;
  const pages = new Pages(
    longShock ? reportTitle({ ...run, stressed: undefined }, language) : title,
    columnWidths,
    language,
    `${title} · ${aboutLine(run, language, money.caption)}`,
  );
  const distribution = distributionChart(run, money, language);
  const tail = tailChart(run, money, language);
  const tables = chosenTables(run);
  const rankings = rankingsOf(run);

  if (longShock) pages.add([paragraph(describeStress(longShock), "total")]);
  pages.add([
    ...headSections(run, [...warnings, ...unansweredWarnings(run), ...notesOf(run).main], language, money.caption),
    { ...paragraph(summaryOf(run, money, language)), tight: false },
    sideBySide(
      [keyFiguresSection(run, money, language)],
      [{ parts: [{ ...distribution.plot, rows: DISTRIBUTION_ROWS }] }],
    ),
  ]);
  const level = percent(run.details.confidence, 8);
  const contributions = {
    en: `UL is each one's contribution at ${level}, after diversification, so the parts add up to the book's, but for rounding.`,
    ja: `UL は分散効果を反映した寄与度（信頼水準 ${level}）で、合計は端数を除き全体の値に一致する。`,
  };
  const lowerHalf = (groups: number, borrowers: number): Section[] => [
    ...inPairs(tables.slice(0, 2).map((table) => groupSection(table, money, groups))),
    ...inPairs(rankings.map((ranking) => rankingSection(ranking, money, borrowers))),
    paragraph(joined(contributions, tables.slice(0, 2).some(showsDefaults) && DEFAULTED_EL_NOTE), "note"),
    {
      heading: { en: "Assumptions", ja: "前提" },
      parts: [facts(assumptionsOf(run, run.report ?? {}, money, language))],
    },
  ];
  let groupRows = GROUP_ROWS.most;
  let borrowerRows = BORROWER_ROWS.most;
  while (groupRows > GROUP_ROWS.least && !pages.holds(lowerHalf(groupRows, borrowerRows))) {
    if (borrowerRows > BORROWER_ROWS.least) borrowerRows--;
    else groupRows--;
  }
  pages.add(lowerHalf(groupRows, borrowerRows));

  const { question, answer } = run.inquiries?.movement ?? {};
  const movement = question && answer && movementPart(question, answer, money);
  const answers = [
    movement?.sections ?? [],
    stressSections(run, money),
    lendingSections(run, money),
    provisionSections(run, money),
  ];
  if (answers.flat().length > 0) pages.turn();
  for (const sections of answers) pages.keepTogether(sections);

  const cut = tables.filter((table, position) => position >= 2 || table.rows.length > groupRows);
  const annex = [
    sideBySide(
      [levelsSection(run, money)],
      [measuresSection(run, money, language), ...notesOf(run).onStandalone.map((note) => paragraph(note, "note"))],
    ),
    ...(tail ? [{ parts: [tail.plot] }] : []),
    ...inPairs(rankings.map((ranking) => rankingSection(ranking, money))),
    ...inPairs(cut.map((table) => groupSection(table, money))),
  ];
  // A last page of answers that is mostly empty takes the annex too.
  if (answers.flat().length === 0 || !pages.holds(annex.slice(0, 2))) pages.turn();
  for (const section of annex) pages.keepTogether([section]);

  pages.turn();
  pages.add(recordSections(run, language));
  // A second empty row sets the charts' data off from the printed pages.
  return {
    ...pages.draft,
    workings: [{ parts: [] }, ...distribution.data, ...(movement?.data ?? []), ...(tail?.data ?? [])],
  };
}
