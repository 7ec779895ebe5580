import type { Declaration } from "./declaration";

export const PORTFOLIO: readonly Declaration[] = [];
