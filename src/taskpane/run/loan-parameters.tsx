import type { ReactElement } from "react";
import { likelyColumns } from "../../cells/table/headers";
import { LIKELY_HEADERS } from "../../functions/book/fields";
import { choiceLabel } from "../../models/labels";
import { settingsOf } from "../../models/settings";
import { Choice, FormRow } from "../components/form-row";
import { Hint, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { headerOf } from "../data/header";
import { lookedUp, needsRho } from "../state/needs";
import { useStore } from "../store";
import { SettingRow } from "./setting-row";

const BASEL = "basel";
const ONE_VALUE = { en: "One value for all", ja: "一律の値" };

function RhoSource({ isLookedUp }: { isLookedUp: boolean }): ReactElement {
  const { setup } = usePane();
  const { analysis, settings } = useStore(setup);
  const typed = settings.rho as string | undefined;
  const t = useText();
  return (
    <FormRow label={t({ en: "Asset correlation from", ja: "資産相関の決め方" })}>
      {(control) => (
        <Choice
          {...control}
          value={typed === undefined ? "" : typed === BASEL ? BASEL : "value"}
          options={[
            ["", t(isLookedUp ? { en: "Look-up table", ja: "対応表" } : { en: "Choose…", ja: "選択…" })],
            [BASEL, t(choiceLabel(analysis.settings.rho, BASEL))],
            ["value", t(ONE_VALUE)],
          ]}
          onChange={(source) => setup.type("rho", source === "value" ? "" : source || undefined)}
        />
      )}
    </FormRow>
  );
}

/** Cover changes every figure, and an LGD may allow for it already. So a likely column is named, and never chosen. */
function Cover(): ReactElement {
  const { analysis, table, columns, settings } = useStore(usePane().setup);
  const t = useText();
  const headers = table ? headerOf(analysis, table.head, columns).names : [];
  const likely = headers[likelyColumns(headers, "secured", LIKELY_HEADERS.secured ?? {})[0]] as string | undefined;
  return (
    <>
      <SettingRow name="secured" showsHelp={Boolean(settings.secured)} />
      {likely && !settings.secured && (
        <Hint>
          {t({
            en: `If "${likely}" is the amount covered, and the LGD does not allow for it yet, choose it.`,
            ja: `「${likely}」が保全額で、LGD にまだ反映されていなければ選んでください。`,
          })}
        </Hint>
      )}
    </>
  );
}

/** Only what the columns and the look-up table leave open, and whatever has been typed. */
export function LoanParameters(): ReactElement | null {
  const draft = useStore(usePane().setup);
  const { analysis, columns, settings: typed, table } = draft;
  const t = useText();
  const [settings, supplied] = [settingsOf(analysis), lookedUp(draft)];
  const shows = (name: string, isOpen: boolean): boolean =>
    name in settings && (name in typed || (table !== undefined && isOpen));
  const rho = shows("rho", !("rho" in columns) && needsRho(draft));
  const lgd = shows("lgd", !("lgd" in columns) && !supplied.includes("lgd"));
  const ccf = shows("ccf", "undrawn" in columns && !("ccf" in columns));
  const secured = shows("secured", true);
  if (!rho && !lgd && !ccf && !secured) return null;
  return (
    <Section title={t({ en: "Loan parameters", ja: "債権のパラメーター" })}>
      {rho && <RhoSource isLookedUp={supplied.includes("rho")} />}
      {"rho" in typed && typed.rho !== BASEL && <SettingRow name="rho" />}
      {lgd && <SettingRow name="lgd" />}
      {ccf && <SettingRow name="ccf" showsHelp />}
      {secured && <Cover />}
    </Section>
  );
}
