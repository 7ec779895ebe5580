import type { Declaration } from "./declaration";

export const IMPLIED: readonly Declaration[] = [];
