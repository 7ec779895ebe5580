import type { Declaration } from "../declaration";

export const MIGRATION: readonly Declaration[] = [];
