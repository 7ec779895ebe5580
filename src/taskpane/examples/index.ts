import type { ExampleSheet } from "./example-sheet";
import { HEADLINE } from "./headline";

/** In the order that the pane lists them. */
export const EXAMPLE_SHEETS: readonly ExampleSheet[] = [HEADLINE];
