import type { Declaration } from "./declaration";

export const RECOVERY: readonly Declaration[] = [];
