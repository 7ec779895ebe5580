import { Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Setting } from "../../cells/readers/options";
import type { Text } from "../../core/text";
import { choiceLabel, settingLabel } from "../../models/labels";
import { findHeader } from "../../models/mapping";
import { COLUMN_SETTINGS } from "../../models/settings";
import { settingText } from "../../runs/labels";
import { Choice, FormRow } from "../components/form-row";
import { usePane, useText } from "../context";
import { settingFault } from "../state/draft";
import { inPaneWords } from "../state/faults";
import { useStore } from "../store";

/** Where the function's own help speaks of options or headers. */
const HELP: Record<string, Text> = {
  rho: { en: "The asset correlation of every loan, such as 20%.", ja: "全債権に共通の資産相関（例: 20%）。" },
  lgd: { en: "The LGD of every loan, such as 45%.", ja: "全債権に共通の LGD（例: 45%）。" },
  ccf: {
    en: "The share of undrawn amounts that counts, such as 75%.",
    ja: "未使用枠のうちエクスポージャーに加える割合（例: 75%）。",
  },
  dof: { en: "Fewer give more joint defaults.", ja: "小さいほど同時デフォルトが増えます。" },
  sampling: {
    en: "Importance sampling needs far fewer scenarios.",
    ja: "重点サンプリングは、はるかに少ないシナリオで済みます。",
  },
  correlation: {
    en: "What the sector matrix holds. From default correlations, diagonal included, the asset correlations are derived.",
    ja: "業種間の相関行列の中身。デフォルト相関（対角を含む）の場合は、そこから資産相関を求めます。",
  },
  downturn: { en: "Lets LGD rise with the default rate.", ja: "デフォルト率の上昇に応じて LGD を高くします。" },
  secured: {
    en: "The column of amounts covered by collateral or guarantees. The LGD then applies to the rest.",
    ja: "担保・保証による保全額の列。LGD は非保全部分にだけ適用します。",
  },
  by: {
    en: "The groups whose own VaRs are added up, to measure diversification.",
    ja: "分散効果を測るために、単独の VaR を合計する区分。",
  },
};

export function SettingRow(props: { name: string; setting: Setting; label?: Text; showsHelp?: boolean }): ReactElement {
  const { name, setting, label = settingLabel(name), showsHelp } = props;
  const { setup, host } = usePane();
  const { analysis, settings, table, columns } = useStore(setup);
  const typed = settings[name] as string | undefined;
  const t = useText();
  const fault = settingFault(setting, name, typed);
  const { choices } = setting.read as { choices?: readonly string[] };
  const namesColumn = COLUMN_SETTINGS.includes(name);
  const headers = namesColumn && table ? findHeader(analysis, table.head, columns).names : [];
  const options = namesColumn
    ? [
        ["", t(name === "by" ? { en: "Sector", ja: "業種" } : choiceLabel("none"))] as const,
        ...[...new Set([...headers, typed ?? ""])].filter(Boolean).map((header) => [header, header] as const),
      ]
    : choices &&
      [...(setting.default ? [] : [""]), ...choices].map(
        (choice) => [choice, t(choiceLabel(choice || "none"))] as const,
      );
  const usual = setting.default ?? "";
  const fallback = typeof usual === "number" ? settingText(name, usual, host.language) : usual;
  return (
    <FormRow
      label={t(label)}
      help={t((analysis.table && HELP[name]) || inPaneWords(setting.help, analysis))}
      showsHelp={showsHelp}
      fault={fault && t(inPaneWords(fault, analysis))}
    >
      {(control) =>
        options ? (
          <Choice
            {...control}
            value={typed ?? fallback}
            options={options}
            onChange={(choice) => {
              setup.type(name, choice);
              if (name === "copula" && choice !== "t") setup.type("dof", undefined);
            }}
          />
        ) : (
          <Input
            {...control}
            value={typed ?? fallback}
            placeholder={fallback}
            inputMode="decimal"
            autoComplete="off"
            onChange={(_, { value }) => setup.type(name, value)}
          />
        )
      }
    </FormRow>
  );
}
