import type { Declaration } from "../declaration";
import { MLE } from "./estimators";

export const ASSETCORR: readonly Declaration[] = [MLE];
