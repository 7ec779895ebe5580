import type { ResultGrid } from "../../cells/grid";
import { COUNT } from "../../cells/readers/domain";
import type { Text } from "../../core/text";
import { Copy } from "./copy";
import { GROUP, sections } from "./correlation-sheet";
import { Spilled, type Call, type Operand } from "./live";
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
          label: { en: "Last period ends", ja: "最終期の期末日" },
          help: {
            en: "A date like 2025-03-31. If empty, the periods are whole calendar years.",
            ja: "2025-03-31 の形式。空欄なら暦年で区切ります。",
          },
          suggest: () => "",
        },
      },
      async build({ source, columns, settings }: Choices, call: Call): Promise<Sections> {
        const tape = ["start", "end", "defaulted", "group"].map((role) => source.operand(columns[role].at(0)));
        const options = settings.extract.trim() ? `end=${settings.extract.trim()}` : undefined;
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
        },
        group,
      },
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
