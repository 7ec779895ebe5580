import type { Declaration } from "./declaration";

export const ASSETCORR: readonly Declaration[] = [];
