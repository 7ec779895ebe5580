import { percent } from "../core/format";
import type { Text } from "../core/text";
import type { RunRecord } from "../models/schema";

export interface Intervals {
  /** The result's columns for the lower end, the estimate and the upper end. */
  columns: [number, number, number];
  /** A value to judge the estimates by. */
  mark?: number;
  caption: Text;
}

/** How to picture a result that is a table of estimates; undefined if it has no intervals. */
export function intervalsOf({ result: [header], settings }: RunRecord): Intervals | undefined {
  const at = (...names: string[]): Intervals["columns"] | undefined =>
    names.every((name) => header.includes(name))
      ? (names.map((name) => header.indexOf(name)) as Intervals["columns"])
      : undefined;
  const level = percent(Number(settings.confidence), 8);
  const study = at("p10", "mean", "p90");
  if (study) {
    return {
      columns: study,
      mark: Number(settings.rho),
      caption: {
        en: "Each estimator's mean, and its range from the 10th to the 90th percentile. The dashed line is the true correlation.",
        ja: "推定量ごとの平均と 10～90 パーセンタイルの範囲。破線は真の相関。",
      },
    };
  }
  const [bootstrap, plain] = [at("lower", "rho", "upper"), at("lower", "estimate", "upper")];
  if (bootstrap)
    return {
      columns: bootstrap,
      caption: {
        en: `Each estimate, and where ${level} of its simulated estimates fall. The table corrects it for bias.`,
        ja: `推定値と、再推定値の ${level} が入る範囲。バイアス補正後の値は下の表にあります。`,
      },
    };
  return (
    plain && {
      columns: plain,
      mark: 0,
      caption: {
        en: `Estimates with their ${level} intervals, against 0.`,
        ja: `推定値と ${level} 区間。破線は 0。`,
      },
    }
  );
}
