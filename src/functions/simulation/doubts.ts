import type { Note } from "../../core/note";
import { formatNumber, type Text } from "../../core/text";
import type { Doubt } from "../../engine/portfolio/simulation/measures";
import type { SimulationPlan } from "../../engine/portfolio/simulation/plan";

const MORE_SCENARIOS: Note = {
  code: "more-scenarios",
  en: "Run more scenarios.",
  ja: "シナリオ数を増やしてください。",
};

export function moreScenarios({ components }: Pick<SimulationPlan, "components">): Note {
  return components.length > 0
    ? MORE_SCENARIOS
    : {
        code: "more-scenarios",
        en: "Run more scenarios, or use sampling=importance.",
        ja: "シナリオ数を増やすか、sampling=importance にしてください。",
      };
}

function causeOf(doubt: Doubt): Note {
  if (doubt.kind === "missed-mean") {
    const [mean, el] = [doubt.mean, doubt.el].map((value) => formatNumber(Number(value.toPrecision(4))));
    return {
      code: doubt.kind,
      en: `The standard errors cannot be trusted: the scenarios lose ${mean} on average but EL is ${el}, so they missed a rare large loss.`,
      ja: `標準誤差は信頼できません。シナリオの平均損失は ${mean} ですが EL は ${el} で、まれな大口の損失を捉えていません。`,
    };
  }
  const count = Math.floor(doubt.effective + 1e-9);
  return doubt.kind === "thin-tail"
    ? {
        code: doubt.kind,
        en: `The standard errors of VaR, UL and ES cannot be trusted: too few effective scenarios (${count}) lie beyond VaR.`,
        ja: `VaR、UL、ES の標準誤差は信頼できません。VaR を超える有効シナリオが少なすぎます（${count} 本）。`,
      }
    : {
        code: doubt.kind,
        en: `The standard error of standalone_sum cannot be trusted: too few effective scenarios (${count}) reach one group's own VaR.`,
        ja: `standalone_sum の標準誤差は信頼できません。単独の VaR に達する有効シナリオが少なすぎるグループがあります（${count} 本）。`,
      };
}

/** Each cause, and then the one fix. */
export function notesOn(doubts: Doubt[], plan: SimulationPlan): Note[] {
  return doubts.length > 0 ? [...doubts.map(causeOf), moreScenarios(plan)] : [];
}

const THIN_CHANGE: Note = {
  code: "thin-change",
  en: "Too few scenarios reach VaR for this change or its standard errors to be trusted.",
  ja: "VaR に達するシナリオが少なすぎるため、この変化額もその標準誤差も信頼できません。",
};

/** For a deal or a step. */
export function thinChange(plan: Pick<SimulationPlan, "components">): Note[] {
  return [THIN_CHANGE, moreScenarios(plan)];
}

export const THIN_ROW: Note = {
  code: "thin-share",
  en: "Its share rests on too few scenarios for it or its standard error to be trusted.",
  ja: "この配賦額は少数のシナリオに依存しており、値も標準誤差も信頼できません。",
};

export const NO_LIMIT: Note = {
  code: "limit-never-reached",
  en: "No amount reaches the limit: UL does not see a default that is rarer than 1 − confidence, is certain, or loses nothing. Judge this deal by es.",
  ja: "いくら増やしても上限に達しません。PD が 1 − 信頼水準より低い、デフォルトが確定している、または損失がない案件は UL に表れません。es で判断してください。",
};

const UL_IS: Text = { en: "UL is", ja: "UL は" };
const ABOVE_LIMIT: Text = {
  en: ", which is above the limit already, and no cut on these terms restores it.",
  ja: " ですでに上限を超えており、この条件での削減では上限に収まりません。",
};

export function limitBroken(ul: number): Note {
  const shown = formatNumber(Number(ul.toPrecision(6)));
  return {
    code: "limit-broken",
    en: `${UL_IS.en} ${shown}${ABOVE_LIMIT.en}`,
    ja: `${UL_IS.ja} ${shown}${ABOVE_LIMIT.ja}`,
  };
}

/** What the notes on one deal or one share can say, under importance sampling. */
export const SIMULATION_PHRASES: readonly Text[] = [
  UL_IS,
  ABOVE_LIMIT,
  NO_LIMIT,
  THIN_CHANGE,
  THIN_ROW,
  MORE_SCENARIOS,
];
