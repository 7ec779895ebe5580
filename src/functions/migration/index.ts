import type { Declaration } from "../declaration";
import { ESTIMATE } from "./estimate";
import { GENERATOR, NORMALIZE, PD, POWER, SHIFT } from "./matrices";

export const MIGRATION: readonly Declaration[] = [ESTIMATE, NORMALIZE, POWER, GENERATOR, PD, SHIFT];
