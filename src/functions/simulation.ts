import type { Declaration } from "./declaration";

export const SIMULATION: readonly Declaration[] = [];
