import type { Headers } from "../cells/table/headers";
import type { Concept } from "../core/lexicon";
import type { Text } from "../core/text";

/** Something that an analysis needs from the columns of its table. */
export interface Role {
  /** A field of the table argument, or an argument of its own. Model files store it, so it never changes. */
  name: string;
  label: Text;
  required?: boolean;
  /** Ranges of the model that can stand in for a required column. */
  unless?: readonly string[];
  /** Ranges, settings or roles without which it has no effect. A model that names no columns leaves it out then, and keeps its fingerprint. */
  onlyWith?: readonly string[];
  /** It only names things for people, so it is no part of a run's fingerprint. */
  isOnlyShown?: boolean;
  /** It takes any number of columns. */
  many?: boolean;
  /** The headers that suggest it. */
  headers?: Headers;
  /** The words of a header that are not the group's name. Without them, "BB defaults" pairs with "BB obligors". */
  besideGroup?: readonly Concept[];
}

/** How the pane shows an option, or an argument that takes one value. */
export interface SettingLook {
  label: Text;
  /** In place of the function's own help, where that speaks of options or headers. */
  help?: Text;
  /** Its label says enough, so its help is only a tooltip. */
  isObvious?: boolean;
  isPercent?: boolean;
  /** The words for each choice. */
  choices?: Record<string, Text>;
  /** Its value is the header of a column. These are the words for choosing none. */
  namesColumn?: Text;
  /** In the open under Settings, or under Loan parameters. By default it is folded away under More settings. */
  section?: "settings" | "loans";
}

/** How the pane and the report show a row or a column of the result. */
export interface ResultLook {
  label: Text;
  /** It is taken at the run's confidence, which follows its label. */
  isAtConfidence?: boolean;
  /** As in Excel. By default a simulation's figures are amounts, and an estimate has four decimals. */
  numberFormat?: string;
}

/** A picture of each row's estimate within its interval. */
export interface IntervalChart {
  /** The result's columns. */
  lower: string;
  estimate: string;
  upper: string;
  /** A value to judge the estimates by: a number, or the name of the setting that holds it. */
  mark?: number | string;
  /** `confidence` is the run's, such as "95%". */
  caption(confidence: string): Text;
}

/** An argument that is a small range, which the model holds by value. */
export interface RangeOffer {
  name: string;
  label: Text;
  /** In place of the function's own help, where that speaks of its arguments. */
  help?: Text;
  /** The range that must be given before this one is offered. */
  after?: string;
}

/** How the pane offers a job, and a model stores it. Its other parameters and its options are the model's settings. */
export interface PaneOffer {
  /** Its place in the pane's list. */
  rank: number;
  label: Text;
  /** The argument that takes the whole table. Without one, each role is an argument. */
  table?: string;
  roles: readonly Role[];
  ranges: readonly RangeOffer[];
  /** Every setting, in the order shown. */
  settings: Record<string, SettingLook>;
  /** By the names that the result's cells hold. */
  results: Record<string, ResultLook>;
  /** How many of the result's rows, from the top, are named in `results`. The others take their names from the data. */
  namedRows: number;
  /** What the figure that is shown during a run is, if it is no row of the result. */
  progress?: Text;
  /** A job that gives a simulation's details has the charts of a loss distribution instead. */
  chart?: IntervalChart;
}

/** The role of the columns `w_<factor>`. */
export const LOADINGS = "loadings";
