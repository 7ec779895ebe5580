import { LIMITS } from "../core/limits";
import { formatNumber, type Language, type Text } from "../core/text";
import { addressOf } from "../excel/addresses";
import { CELL_LOOKS } from "../excel/sheet-look";
import type { Region } from "../excel/workbook";
import type { Book, Grid } from "./grid";
import { PIXELS_PER_MILLIMETRE, printoutOf, type Printout } from "./print-pages";
import "./printing.css";
import { labels, type Font, type Shape } from "./shapes";
import { svgElement, svgGroup } from "./shapes-in-svg";
import { shortened, textWidth } from "./text-fit";

const MARGIN_FONT: Font = { size: 9.5 };
/** In pixels, from the body of the page to the middle of the text in its margin. */
const MARGIN_TEXT_GAP = 6 * PIXELS_PER_MILLIMETRE;
const WARNING_COLOR = "#B10E1C";

function cutNotice(printed: Region): Text {
  const address = addressOf(printed);
  const cells = formatNumber(LIMITS.printedCells.most);
  const columns = LIMITS.printedColumns.most;
  return {
    en: `Only ${address} is printed: the limit is ${cells} cells and ${columns} columns. Save as .xlsx to print it all from Excel.`,
    ja: `印刷は ${address} のみです（上限は ${cells} セル、${columns} 列）。全体は .xlsx で保存して Excel から印刷してください。`,
  };
}

function marginText({ paper: { body }, pages, footer, cutTo }: Printout, page: number, language: Language): Shape[] {
  const look = { font: MARGIN_FONT, color: CELL_LOOKS.note.color as string };
  const foot = body.y + body.height + MARGIN_TEXT_GAP;
  const number = `${page + 1} / ${pages.length}`;
  const room = body.width - textWidth(number, MARGIN_FONT) - MARGIN_TEXT_GAP;
  const notice = cutTo ? [cutNotice(cutTo)[language]] : [];
  return [
    ...labels(notice, [body.x, body.y - MARGIN_TEXT_GAP / 2], { ...look, anchor: "start", color: WARNING_COLOR }),
    ...labels([shortened(footer, MARGIN_FONT, room)], [body.x, foot], { ...look, anchor: "start" }),
    ...labels([number], [body.x + body.width, foot], { ...look, anchor: "end" }),
  ];
}

function printView(printout: Printout, language: Language): HTMLElement {
  const { width, height, body, isLandscape } = printout.paper;
  const view = document.createElement("div");
  view.className = "printout";
  // Without margins of its own, the browser adds no address and date.
  const pageRule = document.createElement("style");
  pageRule.textContent = `@page { size: A4 ${isLandscape ? "landscape" : "portrait"}; margin: 0; }`;
  view.append(pageRule);
  printout.pages.forEach(({ shapes, scale }, page) => {
    const picture = svgElement("svg", { viewBox: `0 0 ${width} ${height}` });
    picture.append(svgGroup(shapes, { transform: `translate(${body.x} ${body.y}) scale(${scale})` }));
    picture.append(svgGroup(marginText(printout, page, language)));
    view.append(picture);
  });
  return view;
}

/** What is being typed in a cell is entered first. */
export async function printSheet(book: Book): Promise<void> {
  if (book.isCellEditing()) await book.endEditingAsync(true);
  window.print();
}

/** The grid is a canvas of one screenful. So whenever the browser prints, it is given the active sheet's pages instead. */
export function enablePrinting(grid: Grid, book: Book, language: Language): void {
  const { title } = document;
  let view: HTMLElement | undefined;
  addEventListener("beforeprint", () => {
    const sheet = book.getActiveSheet();
    view?.remove();
    view = printView(printoutOf(grid, sheet), language);
    document.body.append(view);
    // The browser names the PDF after it.
    document.title = sheet.getSheetName();
  });
  addEventListener("afterprint", () => {
    view?.remove();
    view = undefined;
    document.title = title;
  });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || !book.isCellEditing()) return;
    event.preventDefault();
    void printSheet(book);
  };
  addEventListener("keydown", onKey, { capture: true });
}
