import { count, percent } from "../../core/format";
import { joined, type Language, type Text } from "../../core/text";
import type { LookupValue } from "../../functions/book/lookup";
import { lookupGiving } from "../../models/lookups";
import type { Model, ReportOptions, Stress } from "../../models/schema";
import { unitName, USUAL_HORIZON, type Money } from "../../runs/money";
import { describeRangeOf, isOneValue } from "../../runs/ranges";
import { measuresOf, type Simulation } from "../../runs/simulation";
import { describeStress } from "../../runs/wording";

const LOOKUP_KEYS = { grade: { en: " by grade", ja: "格付別の" }, sector: { en: " by sector", ja: "業種別の" } };

function column({ columns }: Model, role: string): Text {
  return { en: `column "${columns[role].join('", "')}"`, ja: `列「${columns[role].join("」「")}」` };
}

/** Where PD, LGD or the asset correlation comes from. */
function sourceOf(run: Simulation, field: LookupValue, name: Text): Text {
  const { model } = run;
  const value = model.settings[field];
  if (value === "basel")
    return {
      en: `${name.en} follows Basel's formula for corporates, by PD.`,
      ja: `${name.ja}はバーゼルの事業法人向け算式（PD に応じた値）による。`,
    };
  if (typeof value === "number")
    return { en: `${name.en} is ${percent(value, 6)} for every loan.`, ja: `${name.ja}は一律 ${percent(value, 6)}。` };
  const from = field in model.columns ? column(model, field) : undefined;
  if (from) return { en: `${name.en} is from ${from.en}.`, ja: `${name.ja}は${from.ja}による。` };
  const { range = "lookup", keys } = lookupGiving(model, field) ?? {};
  const table = describeRangeOf(run, range);
  const by = keys?.length === 1 ? LOOKUP_KEYS[keys[0]] : { en: "", ja: "" };
  return {
    en: `${name.en} is looked up${by.en} in ${table.en}.`,
    ja: `${name.ja}は${by.ja}対応表（${table.ja}）による。`,
  };
}

function exposure({ model }: Simulation, options: ReportOptions, money: Money): Text {
  const { ccf } = model.settings;
  const drawn = column(model, "ead");
  const share =
    typeof ccf === "number"
      ? { en: percent(ccf, 6), ja: ` ${percent(ccf, 6)}` }
      : "ccf" in model.columns && column(model, "ccf");
  const undrawn = "undrawn" in model.columns && column(model, "undrawn");
  const unitIn = (language: Language): string => unitName(options.dataUnit ?? 1, options, language);
  return joined(
    undrawn && share
      ? {
          en: `From ${drawn.en}, plus ${share.en} (the CCF) of ${undrawn.en}.`,
          ja: `${drawn.ja}に、${undrawn.ja}の${share.ja}（CCF）を加えた額。`,
        }
      : { en: `From ${drawn.en}.`, ja: `${drawn.ja}の額。` },
    money.size !== (options.dataUnit ?? 1) && {
      en: `The data's amounts are taken to be in ${unitIn("en")}.`,
      ja: `データの単位は${unitIn("ja")}とした。`,
    },
  );
}

function loss(run: Simulation): Text {
  const { model } = run;
  if ("matrix" in model.ranges) {
    const [matrix, values] = [describeRangeOf(run, "matrix"), describeRangeOf(run, "values")];
    return {
      en: `The change in value as grades migrate, default included. The transition matrix is ${matrix.en}, and the values are ${values.en}.`,
      ja: `デフォルトを含む格付推移による価値の変動。格付推移行列は ${matrix.ja}、格付ごとの価値は ${values.ja} による。`,
    };
  }
  return joined(
    { en: "From defaults only.", ja: "デフォルトによる損失のみ。" },
    sourceOf(run, "pd", { en: "PD", ja: "PD " }),
    sourceOf(run, "lgd", { en: "LGD", ja: "LGD " }),
    model.settings.secured !== undefined && {
      en: `It applies to the part of each loan that column "${model.settings.secured}" does not cover.`,
      ja: `LGD は、列「${model.settings.secured}」で保全されていない部分に適用する。`,
    },
    "lgd_sd" in model.columns && {
      en: "LGD varies at random (beta distribution).",
      ja: "LGD はベータ分布に従って変動する。",
    },
    model.settings.downturn === "frye-jacobs" && {
      en: "LGD rises with the default rate (Frye and Jacobs).",
      ja: "LGD はデフォルト率とともに上昇する（Frye–Jacobs 式）。",
    },
  );
}

function correlation(run: Simulation): Text {
  const { model, details } = run;
  const [cells, from, sectors] = [model.ranges.sectors, describeRangeOf(run, "sectors"), details.sectors.length];
  if (model.settings.correlation === "default")
    return {
      en: `Derived from the default correlations in ${from.en}.`,
      ja: `デフォルト相関（${from.ja}）から換算した。`,
    };
  if ("loadings" in model.columns) {
    const loadings = column(model, "loadings");
    return joined(
      { en: `Factor loadings are from ${loadings.en}.`, ja: `ファクター負荷量は${loadings.ja}による。` },
      cells
        ? { en: `Correlation between factors: ${from.en}.`, ja: `ファクター間の相関は ${from.ja}。` }
        : { en: "The factors are independent.", ja: "各ファクターは独立。" },
    );
  }
  return joined(
    sourceOf(run, "rho", { en: "Asset correlation", ja: "資産相関" }),
    !cells || sectors < 2
      ? { en: "All loans share one systematic factor.", ja: "全債権が 1 つの共通ファクターに従う。" }
      : isOneValue(cells)
        ? {
            en: `Any two of the ${sectors} sectors have a correlation of ${from.en}.`,
            ja: `${sectors} 業種の間の相関は一律 ${from.ja}。`,
          }
        : {
            en: `The ${sectors} sectors are correlated as in ${from.en}.`,
            ja: `${sectors} 業種の間の相関は ${from.ja} による。`,
          },
  );
}

function obligors({ model }: Simulation): Text {
  if (!("obligor" in model.columns))
    return { en: "Each loan is an obligor of its own.", ja: "債権ごとに別の債務者として扱う。" };
  const { en, ja } = column(model, "obligor");
  return { en: `Loans with the same value in ${en} default together.`, ja: `${ja}が同じ債権は同時にデフォルトする。` };
}

function method({ record }: Simulation): Text {
  const { scenarios, var: valueAtRisk } = measuresOf(record);
  const { sampling, copula, dof } = record.settings;
  const drawn =
    sampling === "plain" ? { en: "", ja: "" } : { en: " with importance sampling", ja: "重点サンプリング、" };
  const joint =
    copula === "t"
      ? { en: `t copula with ${dof} degrees of freedom`, ja: `自由度 ${dof} の t コピュラ` }
      : { en: "Gaussian copula", ja: "正規コピュラ" };
  const error = percent(valueAtRisk.se / Math.abs(valueAtRisk.value), 2);
  return joined(
    {
      en: `Monte Carlo${drawn.en}, ${count(scenarios.value)} scenarios, ${joint.en}.`,
      ja: `モンテカルロ法（${drawn.ja}${count(scenarios.value)} シナリオ、${joint.ja}）。`,
    },
    valueAtRisk.value !== 0 && { en: `The standard error of VaR is ${error}.`, ja: `VaR の標準誤差は ${error}。` },
  );
}

function stress(shock: Stress): Text {
  const { en, ja } = describeStress(shock);
  return { en: `${en}. It is applied to the values below.`, ja: `${ja}。以下の値にこのショックを加えた。` };
}

/** The run's assumptions in words, for a reader who has neither the data nor the pane. */
export function assumptionsOf(
  run: Simulation,
  options: ReportOptions,
  money: Money,
  language: Language,
): [Text, string][] {
  const horizon = options.horizon?.trim() || USUAL_HORIZON[language];
  const of =
    "matrix" in run.model.ranges ? { en: "the transition matrix", ja: "格付推移行列" } : { en: "the PDs", ja: "PD " };
  const facts: [Text, Text][] = [
    [
      { en: "Horizon", ja: "保有期間" },
      { en: `${horizon}, taken to be the period of ${of.en}.`, ja: `${horizon}（${of.ja}の対象期間）。` },
    ],
    [{ en: "Exposure", ja: "エクスポージャー" }, exposure(run, options, money)],
    [{ en: "Loss", ja: "損失" }, loss(run)],
    [{ en: "Correlation", ja: "相関" }, correlation(run)],
    [{ en: "Obligors", ja: "債務者" }, obligors(run)],
    [{ en: "Method", ja: "計算方法" }, method(run)],
  ];
  if (run.stressed) facts.unshift([{ en: "Stress", ja: "ストレス" }, stress(run.stressed.stress)]);
  return facts.map(([label, text]) => [label, text[language]]);
}
