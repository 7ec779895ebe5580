import { labelIn } from "../../cells/parse/cell";
import { currencyIn, magnitudeIn } from "../../cells/parse/units";
import { findHeader } from "../../models/mapping";
import type { ReportOptions } from "../../models/schema";
import type { Draft } from "./draft";

const IN_TITLE = /(?:単位|\bunits?\b|\b(?:amounts|figures) in\b)\s*:?\s*([^)\]】]+)|[([【]([^)\]】]+)[)\]】]\s*$/i;

/** The unit and currency that the exposure's header states, or else a title above it. */
export function statedMoney({ analysis, table, columns }: Draft): ReportOptions {
  if (!table || !columns.ead) return {};
  const titles = table.head.slice(0, findHeader(analysis, table.head, columns).row).flat();
  const stated = [columns.ead[0], ...titles.map(labelIn).reverse()].map((text) => {
    const [, named, bracketed] = IN_TITLE.exec(text.normalize("NFKC")) ?? [];
    const words = named ?? bracketed ?? "";
    return { dataUnit: magnitudeIn(`(${words})`), currency: currencyIn(words)?.text };
  });
  const { dataUnit, currency } = stated.find((each) => each.dataUnit !== undefined) ?? {};
  return { ...(dataUnit && { dataUnit }), ...(currency && { currency }) };
}
