import type { Section } from "../layout/content";

/** A name and five figures. */
export const PANEL_COLUMNS = 6;
const GAP_WIDTH = 2;

/** In characters. */
interface Widths {
  name: number;
  figure: number;
}

export function panelWidths({ name, figure }: Widths, columns = PANEL_COLUMNS): number[] {
  return [name, ...Array<number>(columns - 1).fill(figure)];
}

export function twoPanelWidths(widths: Widths): number[] {
  return [...panelWidths(widths), GAP_WIDTH, ...panelWidths(widths)];
}

/** The left panel and the right one, each a stack of sections. */
export function sideBySide(...panels: (readonly Section[])[]): Section {
  return { parts: panels.map((sections) => ({ sections, columns: PANEL_COLUMNS })) };
}

/** Two abreast, from left to right and then down. */
export function inPairs(sections: readonly Section[]): Section[] {
  const panels = sections.map((section) => [section]);
  const pairs: Section[] = [];
  for (let at = 0; at < panels.length; at += 2) pairs.push(sideBySide(...panels.slice(at, at + 2)));
  return pairs;
}
