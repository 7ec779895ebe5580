import type { Language, Text } from "../../core/text";
import type { NewSheet } from "../../excel/workbook";

/** A worked example that the pane adds as a new sheet of live formulas. */
export interface ExampleSheet {
  title: Text;
  /** One sentence on what the sheet shows. */
  summary: Text;
  build(language: Language): NewSheet;
}
