import type { Declaration } from "../declaration";
import { FIT } from "./fit";
import { EL, TABLE } from "./loss";
import { OBSERVED, RATE, SUMMARY } from "./paths";

export const RECOVERY: readonly Declaration[] = [EL, TABLE, RATE, OBSERVED, FIT, SUMMARY];
