import type { Declaration } from "./declaration";

export const MACRO: readonly Declaration[] = [];
