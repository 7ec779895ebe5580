import type { ExampleSheet } from "../example-sheet";
import { CHAIN } from "./chain";
import { HASHIMOTO_2008 } from "./hashimoto-2008";
import { IEDA_1999 } from "./ieda-1999";
import { IEDA_2000 } from "./ieda-2000";
import { MIURA } from "./miura";
import { OGI_MORIDAIRA } from "./ogi-moridaira";

/** The whole chain, then one sheet per paper. */
export const PAPER_SHEETS: readonly ExampleSheet[] = [
  CHAIN,
  HASHIMOTO_2008,
  IEDA_2000,
  OGI_MORIDAIRA,
  MIURA,
  IEDA_1999,
];
