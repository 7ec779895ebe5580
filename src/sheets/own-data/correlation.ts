import type { ResultGrid } from "../../cells/grid";
import { COUNT } from "../../cells/readers/domain";
import { cited, type Text } from "../../core/text";
import { formatDay } from "../../engine/common/calendar";
import { Copy } from "./copy";
import { GROUP, sections } from "./correlation-sheet";
import { DAY_EXAMPLE, dayIn } from "./day-setting";
import { fromSetting, Spilled, type Call, type Operand } from "./live";
import { PERCENT, PERIOD_ROLE } from "./parts";
import type { Choices, Role, Sections, Topic } from "./topic";

function fromCall(counted: Operand<ResultGrid>, call: Call, dated?: Text): Promise<Sections> {
  const { table } = new Spilled(counted, { obligors: "#,##0", defaults: "#,##0", rate: PERCENT });
  return sections({ operand: counted, table, grid: counted.value, dated }, call);
}

const group: Role = {
  label: GROUP,
  kind: "label",
  headers: { hinted: ["sector", "group", "grade"] },
  optional: true,
};

const LAST_DAY = { en: "Last period ends", ja: "最終期の期末日" };
const lastDayField = cited(LAST_DAY);

const COUNT_FIXES = {
  "basel-correlation": {
    en: "Use a longer history, or check the column of defaults.",
    ja: "より長い履歴を使うか、デフォルトの列を確認してください。",
  },
  "swap-counts": {
    en: "Check the counts, and that the two columns are not swapped.",
    ja: "件数と、2 つの列が逆になっていないかを確認してください。",
  },
  "name-groups": {
    en: `Add its rows up, or choose the column that tells them apart as ${cited(GROUP).en}.`,
    ja: `行を合算するか、それらを区別する列を${cited(GROUP).ja}に指定してください。`,
  },
};

const TAPE_FIXES = {
  ...COUNT_FIXES,
  "count-flags": {
    en: "Enter a later date, or choose a column of dates, not of terms or flags.",
    ja: "それ以降の日付を入力するか、期間やフラグではなく日付の列を選んでください。",
  },
  end: {
    en: `To day numbers from 1960 (SAS, Stata), add 21916; from 1970 (R), 25569. If the loans are that old, fill in ${lastDayField.en}.`,
    ja: `1960 年起点の日数（SAS、Stata）なら 21916、1970 年起点（R）なら 25569 を加えてください。本当に古いデータなら${lastDayField.ja}を入力してください。`,
  },
  "later-end": { en: "Enter a later date.", ja: "より後の日付を入力してください。" },
  period: {
    en: `Use a longer history, or a later date under ${lastDayField.en}.`,
    ja: `より長い履歴を使うか、${lastDayField.ja}を遅らせてください。`,
  },
};

export const CORRELATION: Topic = {
  title: { en: "Asset correlation", ja: "資産相関" },
  name: { en: "Asset correlation", ja: "資産相関" },
  method: {
    en: "Maximum likelihood for each group in the one-factor model, after Hashimoto (2008).",
    ja: "1 ファクター・モデルによるグループ別の最尤推定（橋本 2008）。",
  },
  forms: [
    {
      label: { en: "A loan, with its dates", ja: "債権（日付つき）" },
      roles: {
        start: {
          label: { en: "Start date", ja: "実行日" },
          kind: "date",
          headers: { hinted: ["startDate", "approvalDate"], unlike: ["defaulting"] },
        },
        defaulted: {
          label: { en: "Default date", ja: "デフォルト日" },
          kind: "date",
          headers: { hinted: ["defaulting"] },
        },
        end: {
          label: { en: "End date", ja: "終了日" },
          kind: "date",
          headers: { hinted: ["endDate", "maturityDate"] },
          optional: true,
        },
        group,
      },
      settings: {
        extract: {
          label: LAST_DAY,
          help: {
            en: `Such as ${DAY_EXAMPLE.en}. If empty, the periods are whole calendar years.`,
            ja: `${DAY_EXAMPLE.ja}のように入力します。空欄なら暦年で区切ります。`,
          },
          day: true,
          suggest: () => "",
        },
      },
      fixes: TAPE_FIXES,
      async build(choices: Choices, call: Call): Promise<Sections> {
        const { source, columns } = choices;
        const tape = ["start", "end", "defaulted", "group"].map((role) => source.operand(columns[role].at(0)));
        const lastDay = dayIn(choices, "extract");
        const options = lastDay === undefined ? undefined : fromSetting("extract", `end=${formatDay(lastDay)}`);
        return fromCall(await call("RATING.COHORTS", ...tape, options), call, { en: "Opening date", ja: "期初の日付" });
      },
    },
    {
      label: { en: "An obligor in a period", ja: "債務者と期間" },
      roles: {
        period: PERIOD_ROLE,
        defaulted: {
          label: { en: "Default flag", ja: "デフォルトフラグ" },
          kind: "flag",
          headers: { hinted: ["defaulting", "flag"] },
          fix: {
            en: "Choose a column that has 1 for a default and 0 in every other row.",
            ja: "デフォルトの行が 1、それ以外の行がすべて 0 の列を指定してください。",
          },
        },
        group,
      },
      fixes: COUNT_FIXES,
      async build({ source, columns }: Choices, call: Call): Promise<Sections> {
        const records = ["period", "defaulted", "group"].map((role) => source.operand(columns[role].at(0)));
        return fromCall(await call("RATING.COUNTS", ...records), call);
      },
    },
    {
      label: { en: "A period's counts", ja: "期間ごとの件数" },
      roles: {
        period: PERIOD_ROLE,
        defaults: {
          label: { en: "Defaults", ja: "デフォルト件数" },
          kind: "number",
          headers: { hinted: ["defaulting"], unlike: ["rate"] },
        },
        obligors: {
          label: { en: "Obligors", ja: "債務者数" },
          kind: "number",
          headers: { hinted: ["obligorCount", "loanCount"] },
        },
        group,
      },
      fixes: COUNT_FIXES,
      build({ source, columns }: Choices, call: Call): Promise<Sections> {
        const wanted = ["period", "group", "obligors", "defaults"].flatMap((header, k) =>
          columns[header].map((column) => ({ column, header, ...(k > 1 && { domain: COUNT, numberFormat: "#,##0" }) })),
        );
        const copy = new Copy(source, wanted);
        return sections({ operand: copy.operand(), table: copy.table, grid: copy.grid }, call);
      },
    },
  ],
};
