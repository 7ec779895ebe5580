import type { Language, Text } from "../../core/text";
import type { Format, NewSheet } from "../../excel/workbook";
import type { ExampleSheet } from "../examples/example-sheet";
import { arrangePage, placeOf } from "./arrange";
import type { Page } from "./content";
import { longLabelsOf, rowHeightsOf, widthsOf } from "./paper";
import { render } from "./render";
import { say } from "./text";

/** The page as a sheet: its parts are given their places, then rendered, and the sheet is set up for printing. */
export function layOut(page: Page, language: Language): NewSheet {
  const whole = arrangePage(page, page.workings);
  const sheet: NewSheet = {
    name: say(page.name, language),
    ...render(whole, language),
    columnWidths: widthsOf(page.columnWidths, whole.area.columns),
    gridlines: page.gridlines,
  };
  const header = page.repeatedHeader && { ...placeOf(whole, page.repeatedHeader), rows: 1 };
  if (header) sheet.frozenRows = header.row + 1;
  if (page.print) {
    const { paginated, landscape, footer } = page.print;
    const { area, breaks } = arrangePage(page);
    sheet.print = { area, titleRows: header, landscape, footer };
    if (breaks.length > 0 || paginated) sheet.print.breaksAbove = breaks;
    if (paginated) {
      const wrapped = longLabelsOf(whole, area.rows, page.columnWidths, language);
      sheet.formats = [...(sheet.formats ?? []), ...wrapped.map(({ region }): Format => ({ region, wrap: true }))];
      sheet.rowHeights = rowHeightsOf(whole, area.rows, page.columnWidths, language);
    }
  }
  return sheet;
}

/** The page is put together only when the sheet is asked for. */
export function exampleSheet(title: Text, summary: Text, page: () => Omit<Page, "title">): ExampleSheet {
  return { title, summary, build: (language) => layOut({ ...page(), title }, language) };
}
