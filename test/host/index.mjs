export { Reference } from "./calculation.mjs";
export { openExcel } from "./excel.mjs";
export { closedPage, serveSite, startHost } from "./site.mjs";
export { Workbook } from "./workbook.mjs";
export { openPlayground, printedPdf, printedText } from "./playground.mjs";
