import type { Declaration } from "../declaration";
import { EL, TABLE } from "./loss";

export const RECOVERY: readonly Declaration[] = [EL, TABLE];
