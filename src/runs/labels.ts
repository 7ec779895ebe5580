import { count, percent } from "../core/format";
import type { Language } from "../core/text";
import { choiceLabel, measureName } from "../models/labels";
import type { SettingValues } from "../models/schema";
import { COLUMN_SETTINGS } from "../models/settings";

/** A row of a simulation's result or a run's headline figure, such as "VaR 99.9%". */
export function measureLabel(measure: string, { confidence }: SettingValues, language: Language): string {
  const label = measureName(measure)[language];
  const atLevel = ["var", "es"].includes(measure) && typeof confidence === "number";
  return atLevel ? `${label} ${percent(confidence, 8)}` : label;
}

/** A setting's value in words, such as "99.9%" or "Gaussian". */
export function settingText(name: string, value: number | string, language: Language): string {
  if (typeof value === "string") return COLUMN_SETTINGS.includes(name) ? value : choiceLabel(value)[language];
  if (["confidence", "precision", "rho", "lgd", "pd", "ccf"].includes(name)) return percent(value, 8);
  return Number.isInteger(value) && name !== "seed" ? count(value) : String(value);
}
