// The settings and results that several jobs show alike.
import type { ResultLook, SettingLook } from "../pane-offer";

export const TRIALS: SettingLook = { label: { en: "Trials", ja: "試行回数" }, section: "settings", isObvious: true };
export const SEED: SettingLook = { label: { en: "Seed", ja: "シード" }, section: "settings", isObvious: true };
export const THREADS: SettingLook = { label: { en: "Threads", ja: "スレッド数" } };
export const CONFIDENCE: SettingLook = {
  label: { en: "Confidence", ja: "信頼水準" },
  section: "settings",
  isObvious: true,
  isPercent: true,
};

export const STANDARD_DEVIATION: ResultLook = { label: { en: "Standard deviation", ja: "標準偏差" } };
export const NOTE: ResultLook = { label: { en: "Note", ja: "注記" } };
export const BOUNDS: Record<string, ResultLook> = {
  lower: { label: { en: "Lower", ja: "下限" } },
  upper: { label: { en: "Upper", ja: "上限" } },
};
