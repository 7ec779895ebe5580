import type { Language } from "../../core/text";
import type { Content, Line, Panel, Section, Words } from "./content";

export function isWords(content: Content): content is Words {
  return typeof content === "string" || (typeof content === "object" && content !== null && "en" in content);
}

export function say(words: Words, language: Language): string {
  return typeof words === "string" ? words : words[language];
}

/** In characters of the standard font: a Japanese one takes the room of two. */
export function widthOf(text: string): number {
  return text.length + (text.match(/[^\0-\u2e7f\uff61-\uff9f]/g)?.length ?? 0);
}

/** A title, and short lines below it. */
export function titleLines(title: Words, credit: readonly Words[] = []): Section[] {
  return [{ parts: [{ text: title, style: "title" }] }, { notes: credit, parts: [], tight: true }];
}

/** Wrapped text, right below what is above it. */
export function paragraph(text: Words, style?: Line["style"]): Section {
  return { parts: [{ text, style, wrap: true }], tight: true };
}

export type Fact = readonly [label: Words, value: Words | number];

/** Each a label, and its value wrapped across the remaining columns. */
export function facts(list: readonly Fact[]): Panel {
  return { sections: list.map(([label, text]) => ({ parts: [{ label, text, wrap: true }], tight: true })) };
}
