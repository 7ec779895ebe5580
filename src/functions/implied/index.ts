import type { Declaration } from "../declaration";
import { PD, SPREAD } from "./bonds";

export const IMPLIED: readonly Declaration[] = [PD, SPREAD];
