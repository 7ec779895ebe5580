// The words for inquiries and their answers, which the pane and the report share.
import { counted, longDay, percent } from "../core/format";
import { cited, type Language, type Text } from "../core/text";
import { BOOK_OPTIONS } from "../functions/book/parameters";
import type { Effect } from "../functions/book/shocks";
import { chooseColumnUnder, settingLook, settingText } from "../models/labels";
import type { Deal, LoansLabelled, Model, ProvisionTerms, ReportOptions, Stress } from "../models/schema";
import type { FinishedRun } from "./finished-run";
import type { Lending, Mover, Previous, Step } from "./inquiries";
import type { Money } from "./money";

export const STEP_LABELS: Record<Step["step"], Text> = {
  opening: { en: "Previous", ja: "前回" },
  repaid: { en: "Repaid", ja: "完済" },
  exposure: { en: "Balances", ja: "残高の増減" },
  rating: { en: "Grade changes", ja: "格付の変動" },
  default: { en: "New defaults", ja: "新規デフォルト" },
  pd: { en: "PDs", ja: "PD の変更" },
  lgd: { en: "LGDs and cover", ja: "LGD・保全" },
  correlation: { en: "Correlations", ja: "相関・業種" },
  new: { en: "New loans", ja: "新規実行" },
  sampling: { en: "Sampling, rounding", ja: "乱数誤差・端数" },
  closing: { en: "Current", ja: "今回" },
};

export const STEPS_IN_ORDER: Text = {
  en: "Each step is the change from the one above, so another order would share the total out differently.",
  ja: "各要因は直前の状態からの変化額で、順序を変えると内訳も変わる。",
};

export const CAPITAL_LABELS: Record<NonNullable<ReportOptions["capitalKind"]>, Text> = {
  capital: { en: "Capital", ja: "配賦資本" },
  limit: { en: "Limit", ja: "リスク限度" },
};

export const TERM_LABELS: Record<keyof ProvisionTerms["columns"], Text> = {
  class: { en: "Class", ja: "区分" },
  stage: { en: "Stage", ja: "ステージ" },
  maturity: { en: "Maturity", ja: "最終期日・残存年数" },
  rate: { en: "Interest rate", ja: "金利" },
  repayment: { en: "Repayment", ja: "返済方法" },
};

export const AS_OF: Text = { en: "As of", ja: "基準日" };
export const LIFE_IF_NONE: Text = { en: "Years if none left", ja: "期日なしの年数" };
export const RATES_IN_PERCENT: Text = { en: "A rate of 1.5 means 1.5%", ja: "金利の 1.5 は 1.5% を表す" };

/** What the pane has for the options of `PORTFOLIO.ECL`. */
export const WAYS_TO_GIVE_TERMS: Record<string, Text> = {
  years: chooseColumnUnder(TERM_LABELS.maturity),
  stage: chooseColumnUnder(TERM_LABELS.stage),
  repayment: chooseColumnUnder(TERM_LABELS.repayment),
  rate: {
    en: `choose its column under ${cited(TERM_LABELS.rate).en}, and tick ${cited(RATES_IN_PERCENT).en} if that is so`,
    ja: `${cited(TERM_LABELS.rate).ja}でその列を選び、該当すれば${cited(RATES_IN_PERCENT).ja}にチェックを付けてください`,
  },
  life: {
    en: `enter a life under ${cited(LIFE_IF_NONE).en}`,
    ja: `${cited(LIFE_IF_NONE).ja}を入力してください`,
  },
  asof: {
    en: `enter it under ${cited(AS_OF).en}, among the report's choices`,
    ja: `結果の「レポート」にある${cited(AS_OF).ja}に入力してください`,
  },
};

export const USUAL_TITLE: Text = { en: "Credit risk report", ja: "信用リスク計測報告" };
export const BASE: Text = { en: "Base", ja: "ストレス前" };
export const STRESSED: Text = { en: "Stressed", ja: "ストレス後" };
export const ON_PAIRED_SCENARIOS: Text = {
  en: "The shock is small beside the sampling error, so its effect on UL and ES is measured on the base's own scenarios, and added to the base. A separate run differs within its error.",
  ja: "ショックが乱数誤差に比べて小さいため、UL と ES への影響はストレス前と同一のシナリオで計測して加えた。別に計算した値とは誤差の範囲で異なる。",
};
export const ALL_LOANS: Text = { en: "All loans", ja: "全債権" };

interface Named {
  name: string;
  fullName?: string;
}

/** A borrower by its name, or else by its id. Among a namesake it has both. */
export function borrowerName({ name, fullName }: Named, among: readonly Named[] = []): string {
  const hasNamesake = among.some((other) => other.fullName === fullName && other.name !== name);
  return fullName === undefined ? name : hasNamesake ? `${fullName} ${name}` : fullName;
}

export function describeLoans(loans: LoansLabelled | undefined): Text {
  if (!loans) return ALL_LOANS;
  const name = loans.fullName ?? loans.label;
  return loans.role === "grade" ? { en: `Grade ${name}`, ja: `格付 ${name}` } : { en: name, ja: name };
}

function changeOf(what: Text, multiple: number): Text {
  const share = percent(Math.abs(multiple - 1), 6);
  return multiple < 1
    ? { en: `${what.en} down ${share}`, ja: `${what.ja} ${share} 減` }
    : { en: `${what.en} up ${share}`, ja: `${what.ja} ${share} 増` };
}

const EFFECT_WORDS: Record<Effect, (value: number) => Text> = {
  notches: (notches) => {
    const steps = Math.abs(notches);
    return {
      en: `${steps} ${steps === 1 ? "notch" : "notches"} ${notches < 0 ? "up" : "down"}`,
      ja: `${steps} ノッチ${notches < 0 ? "格上げ" : "格下げ"}`,
    };
  },
  ead_times: (multiple) => changeOf({ en: "exposure", ja: "残高" }, multiple),
  secured_times: (multiple) => changeOf({ en: "cover", ja: "保全額" }, multiple),
  pd_times: (multiple) => ({ en: `PD × ${multiple}`, ja: `PD ${multiple} 倍` }),
  lgd_add: (added) => {
    const points = `${added < 0 ? "−" : "+"}${percent(Math.abs(added), 6).slice(0, -1)}`;
    return { en: `LGD ${points} points`, ja: `LGD ${points} ポイント` };
  },
  factor: (factor) => ({ en: `factor at ${factor}`, ja: `ファクター ${factor}` }),
};

/** Such as "Real estate: 2 notches down, cover down 30%". */
export function describeStress({ loans, effects }: Stress): Text {
  const who = describeLoans(loans);
  const what = Object.entries(effects).map(([effect, value]) => EFFECT_WORDS[effect as Effect](value));
  return {
    en: `${who.en}: ${what.map(({ en }) => en).join(", ")}`,
    ja: `${who.ja}：${what.map(({ ja }) => ja).join("、")}`,
  };
}

/** A run under a shock is named for it. */
export function runName({ model, stressed }: FinishedRun, language: Language): string {
  return stressed ? describeStress(stressed.stress)[language] : model.name;
}

/** The user's title, followed for a run under a shock by the shock. */
export function reportTitle({ report, stressed }: FinishedRun, language: Language): string {
  const title = report?.title?.trim() || USUAL_TITLE[language];
  return stressed ? `${title} – ${describeStress(stressed.stress)[language]}` : title;
}

export function describeAsOf(day: number): Text {
  return { en: `As of ${longDay(day, "en")}`, ja: `基準日：${longDay(day, "ja")}` };
}

/** By its date, or else by its source. */
export function describePrevious({ asOf, source }: Previous, language: Language): string {
  return asOf === undefined ? source : longDay(asOf, language);
}

/** "4 → 7" for a change of grade, and a word for a borrower that came or went. */
export function describeMove({ gradeBefore, gradeAfter, exposureBefore, exposureAfter }: Mover): Text {
  if (exposureBefore === 0 && gradeBefore === undefined) return { en: "New", ja: "新規" };
  if (exposureAfter === 0 && gradeAfter === undefined) return { en: "Repaid", ja: "完済" };
  const grades = gradeBefore === gradeAfter ? (gradeAfter ?? "") : `${gradeBefore ?? "–"} → ${gradeAfter ?? "–"}`;
  return { en: grades, ja: grades };
}

/** How the provisions were calculated, in sentences. */
export function describeProvisionTerms({ columns, life, stage2 }: ProvisionTerms): Text[] {
  const years = { en: Number.isInteger(life) ? counted(life, "year") : `${life} years`, ja: `${life} 年` };
  return [
    {
      en: "Stage 1 takes the expected loss of 12 months, and stages 2 and 3 that of the loan's life.",
      ja: "ステージ 1 は 12 か月、ステージ 2 と 3 は全期間の予想損失。",
    },
    columns.stage !== undefined && {
      en: `Stages are from column "${columns.stage}".`,
      ja: `ステージは列「${columns.stage}」による。`,
    },
    stage2.length > 0 && { en: `In stage 2: ${stage2.join(", ")}.`, ja: `ステージ 2 は${stage2.join("、")}。` },
    stage2.length === 0 &&
      columns.stage === undefined && { en: "No class is put in stage 2.", ja: "ステージ 2 とした区分はない。" },
    columns.maturity === undefined
      ? { en: `Every loan has ${years.en} left.`, ja: `残存期間は一律 ${years.ja}。` }
      : {
          en: `Lives are from column "${columns.maturity}", or ${years.en} where none is left.`,
          ja: `残存期間は列「${columns.maturity}」による（期日なし・期日経過は ${years.ja}）。`,
        },
    columns.repayment === undefined
      ? { en: "Loans are repaid at maturity.", ja: "期日一括返済とした。" }
      : { en: `Repayment is from column "${columns.repayment}".`, ja: `返済方法は列「${columns.repayment}」による。` },
    columns.rate === undefined
      ? { en: "Losses are not discounted.", ja: "割引は行わない。" }
      : { en: `Losses are discounted at column "${columns.rate}".`, ja: `割引率は列「${columns.rate}」による。` },
  ].filter((sentence) => sentence !== false);
}

function describeHeadroom({ limit }: Deal, { headroom }: Lending, ul: number, money: Money): Text {
  const within = money.phrase(limit);
  if (headroom === undefined)
    return { en: `No amount takes UL to ${within}.`, ja: `いくら増やしても UL は ${within}に達しない。` };
  const amount = money.phrase(Math.abs(headroom));
  if (headroom < 0)
    return {
      en: `UL is above ${within} already. A cut of ${amount} restores it.`,
      ja: `UL はすでに ${within}を超えており、${amount}の削減で収まる。`,
    };
  if (headroom === 0 && ul > limit)
    return {
      en: `UL is above ${within} already, and no cut to this borrower restores it.`,
      ja: `UL はすでに ${within}を超えており、この先の削減だけでは収まらない。`,
    };
  return { en: `Up to ${amount} more keeps UL within ${within}.`, ja: `あと ${amount}まで、UL は ${within}に収まる。` };
}

/** The room to lend, and what a deal's amount would add, a sentence each. `ul` is the book's. */
export function describeLending(deal: Deal, lending: Lending, ul: number, money: Money): Text[] {
  const room = describeHeadroom(deal, lending, ul, money);
  if (!deal.amount) return [room];
  const amount = money.phrase(Math.abs(deal.amount));
  const el = money.change(lending.el);
  const change = money.change(lending.ul);
  const after = money.phrase(money.inData(money.rounded(ul) + money.rounded(lending.ul)));
  const effect = {
    en: `${deal.amount < 0 ? "A cut of" : "Another"} ${amount} moves EL by ${el} and UL by ${change}, to ${after}.`,
    ja: `${amount}の${deal.amount < 0 ? "削減" : "追加"}で EL は ${el}、UL は ${change} 動き、UL は ${after}になる。`,
  };
  return [room, effect];
}

export const LENDING_TERMS: Text = {
  en: "Each is taken alone, at the borrower's present grade, LGD and share of cover.",
  ja: "各先とも単独で、現在の格付、LGD、保全率のまま増やした場合。",
};

export function stageLabel(stage: number): Text {
  return { en: `Stage ${stage}`, ja: `ステージ ${stage}` };
}

/** The settings that make the two books differ, such as an LGD, where the previous one is an earlier run. */
export function describeOtherSettings({ run }: Previous, model: Model): Text | undefined {
  if (!run) return undefined;
  const names = Object.keys(BOOK_OPTIONS).filter((name) => run.model.settings[name] !== model.settings[name]);
  const changeIn = (name: string, language: Language): string => {
    const values = [run.model, model].map(({ settings }) =>
      name in settings ? settingText(model, name, settings[name], language) : "–",
    );
    return `${settingLook(model, name).label[language]} ${values.join(" → ")}`;
  };
  const listed = (language: Language, comma: string): string =>
    names.map((name) => changeIn(name, language)).join(comma);
  return names.length > 0
    ? { en: `Assumptions changed: ${listed("en", ", ")}.`, ja: `前提の変更：${listed("ja", "、")}。` }
    : undefined;
}

/** Whose settings and tables the previous book has. */
export function describeComparison({ source, run, tables }: Previous): Text {
  if (run)
    return {
      en: `The previous book is ${source}, with the settings and tables of its run #${run.number}.`,
      ja: `前回は ${source}（実行 #${run.number} の前提による）。`,
    };
  const hasTables = Object.keys(tables?.ranges ?? {}).length > 0;
  return {
    en: `The previous book is ${source}, with this run's settings${hasTables ? " and the tables in its own file" : " and tables"}.`,
    ja: `前回は ${source}（設定は今回と同じ、対応表などは${hasTables ? "前回のファイルのもの" : "今回と同じ"}）。`,
  };
}
