import type { Declaration } from "../declaration";
import { FROMRATES, MLE, MOMENT } from "./estimators";
import { FIT } from "./fit";
import { BASEL, FROMDEFAULT, TODEFAULT } from "./formulas";
import { BETWEEN, DEFAULTCORR, NEAREST, PCA } from "./matrices";
import { BOOTSTRAP, STUDY } from "./trials";

export const ASSETCORR: readonly Declaration[] = [
  MLE,
  MOMENT,
  FROMRATES,
  FIT,
  BOOTSTRAP,
  BETWEEN,
  NEAREST,
  DEFAULTCORR,
  TODEFAULT,
  FROMDEFAULT,
  PCA,
  STUDY,
  BASEL,
];
