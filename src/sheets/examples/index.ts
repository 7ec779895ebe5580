import type { ExampleSheet } from "./example-sheet";
import { HEADLINE } from "./headline";
import { PAPER_SHEETS } from "./papers";
import { QUESTIONS } from "./questions";

/** In the order that the pane lists them. */
export const EXAMPLE_SHEETS: readonly ExampleSheet[] = [HEADLINE, QUESTIONS, ...PAPER_SHEETS];
