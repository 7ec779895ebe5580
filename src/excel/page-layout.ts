import { rangeOf, type Touch } from "./batch";
import type { PrintSetup, SheetContent } from "./workbook";

/** Excel allows 255 characters, codes included. */
const LONGEST_FOOTER = 120;

function printing({ area, breaksAbove = [], titleRows, landscape, footer }: PrintSetup): Touch[] {
  // An ampersand starts a code, such as &P for the page's number.
  const footerCode = footer?.slice(0, LONGEST_FOOTER).replaceAll("&", "&&");
  return [
    (sheet) => sheet.pageLayout.setPrintArea(rangeOf(sheet, area)),
    ({ pageLayout }) => (pageLayout.paperSize = "A4"),
    ({ pageLayout }) => (pageLayout.orientation = landscape ? "Landscape" : "Portrait"),
    ({ pageLayout }) => (pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 }),
    (sheet) => breaksAbove.forEach((row) => sheet.horizontalPageBreaks.add(sheet.getCell(row, 0))),
    (sheet) => titleRows && sheet.pageLayout.setPrintTitleRows(rangeOf(sheet, titleRows).getEntireRow()),
    ({ pageLayout }) => footerCode && (pageLayout.headersFooters.defaultForAllPages.leftFooter = footerCode),
    ({ pageLayout }) => (pageLayout.headersFooters.defaultForAllPages.rightFooter = "&P / &N"),
  ];
}

/** How the sheet shows and prints. Excel may refuse any of it, as it does paper sizes where there is no printer. */
export function pageLayout({ print, gridlines, frozenRows }: SheetContent): Touch[] {
  const touches = print ? printing(print) : [];
  if (gridlines === false) touches.push((sheet) => (sheet.showGridlines = false));
  if (frozenRows) touches.push((sheet) => sheet.freezePanes.freezeRows(frozenRows));
  return touches;
}
