import type { Declaration } from "../declaration";
import { FORMULAS } from "./formulas";
import { MEASURES } from "./measures";
import { TABLES } from "./tables";

export const PORTFOLIO: readonly Declaration[] = [...MEASURES, ...TABLES, ...FORMULAS];
