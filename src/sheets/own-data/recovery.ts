import { cited } from "../../core/text";
import { maximum } from "../../engine/numerics/statistics";
import { fromSetting, type Call, type Operand } from "./live";
import { DATE_ROLE, OBLIGOR_ROLE, RATING_ROLE } from "./parts";
import { MONTHS, sections } from "./recovery-sheet";
import { SCALE_FIXES, SCALE_SETTINGS, scaleOf } from "./scale";
import type { Choices, Role, Sections, Topic } from "./topic";

const balance: Role = {
  label: { en: "Balance", ja: "残高" },
  kind: "number",
  headers: { named: ["exposure"], hinted: ["exposure"] },
};
const covariate: Role = {
  label: { en: "Cover or the like", ja: "保全率など" },
  kind: "number",
  headers: { hinted: ["coverRatio", "collateral", "loanToValue"] },
  optional: true,
};

const balanceField = cited(balance.label);
const covariateField = cited(covariate.label);
const CHECK_BALANCE = {
  en: `Check that ${balanceField.en} is what each obligor still owes, from the month of default on.`,
  ja: `${balanceField.ja}がデフォルトした月以降の未回収の残高であることを確認してください。`,
};
const FIT_FIXES = {
  horizon: {
    en: `Choose no column for ${covariateField.en}, or add obligors.`,
    ja: `${covariateField.ja}を（なし）にするか、債務者を増やしてください。`,
  },
  "recovery-share": CHECK_BALANCE,
  "recovery-so-far": CHECK_BALANCE,
};

export const RECOVERY: Topic = {
  title: { en: "Recovery curve", ja: "回収率曲線" },
  name: { en: "Recovery curve", ja: "回収率曲線" },
  method: {
    en: "Recovery over the months since default, by least squares, after Miura, Yamashita and Eguchi.",
    ja: "デフォルト後の回収率の推移を最小二乗法で推定します（三浦・山下・江口）。",
  },
  forms: [
    {
      label: { en: "An obligor on a date", ja: "基準日ごとの債務者" },
      roles: { date: DATE_ROLE, rating: RATING_ROLE, balance, covariate, obligor: OBLIGOR_ROLE },
      settings: SCALE_SETTINGS,
      fixes: { ...SCALE_FIXES, ...FIT_FIXES },
      async build(choices: Choices, call: Call): Promise<Sections> {
        const { source, columns, settings } = choices;
        const scale = scaleOf(choices);
        const inDefault = [scale.slice(scale.indexOf(settings.firstDefault))];
        const panel = ["obligor", "date", "rating", "balance"].map((role) => source.operand(columns[role][0]));
        const episodes = (cover?: Operand) =>
          call("RECOVERY.EPISODES", ...panel, fromSetting("firstDefault", inDefault), "closed", cover);
        const closed = await episodes();
        const month = closed.value[0].indexOf("month");
        const horizon = Math.ceil(maximum(closed.value.slice(1).map((row) => Number(row[month]))));
        const cover = source.operand(columns.covariate.at(0));
        return sections(choices, { plain: [closed], covered: cover && [await episodes(cover)], horizon }, call);
      },
    },
    {
      label: { en: "A month since default", ja: "デフォルト後の各月" },
      roles: {
        months: { label: MONTHS, kind: "number", headers: { hinted: ["monthsElapsed", "month"] } },
        balance,
        covariate,
        obligor: OBLIGOR_ROLE,
      },
      fixes: FIT_FIXES,
      async build(choices: Choices, call: Call): Promise<Sections> {
        const [ids, months, balances, cover] = ["obligor", "months", "balance", "covariate"].map((role) =>
          choices.source.operand(choices.columns[role].at(0)),
        );
        const plain = [ids, months, await call("RECOVERY.OBSERVED", ids, months, balances)];
        return sections(choices, { plain, covered: cover && [...plain, cover] }, call);
      },
    },
  ],
};
