import type { ReactElement } from "react";
import { count } from "../../core/format";
import { LIMITS } from "../../core/limits";
import { settingText } from "../../models/labels";
import { settingsOf } from "../../models/settings";
import { Disclosure } from "../components/disclosure";
import { Choice, FormRow } from "../components/form-row";
import { Hint, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { FIRST_SCENARIOS, PRECISION } from "../state/draft";
import { useStore } from "../store";
import { SettingRow } from "./setting-row";

const FIRST_PRECISION = "0.5%";

function StopRule({ byPrecision }: { byPrecision: boolean }): ReactElement {
  const { setup } = usePane();
  const t = useText();
  return (
    <FormRow label={t({ en: "Stop at", ja: "終了条件" })}>
      {(control) => (
        <Choice
          {...control}
          value={byPrecision ? PRECISION : "count"}
          options={[
            ["count", t({ en: "Scenario count", ja: "シナリオ数" })],
            [PRECISION, t({ en: "Target precision", ja: "目標精度" })],
          ]}
          onChange={(rule) => {
            setup.type(PRECISION, rule === PRECISION ? FIRST_PRECISION : undefined);
            setup.type("scenarios", rule === PRECISION ? count(LIMITS.scenarios.most) : FIRST_SCENARIOS);
          }}
        />
      )}
    </FormRow>
  );
}

/** The settings and their order come from the job's declaration. */
export function SettingsSection(): ReactElement {
  const { setup, host } = usePane();
  const { analysis, settings: typed } = useStore(setup);
  const t = useText();
  const settings = settingsOf(analysis);
  const byPrecision = PRECISION in typed;
  const applies = (name: string): boolean => (name === "dof" ? typed.copula === "t" : name !== PRECISION);
  const looks = analysis.settings;
  const names = Object.keys(looks).filter((name) => applies(name) || name in typed);
  const usual = names.filter((name) => looks[name].section === "settings");
  const more = names.filter((name) => looks[name].section === undefined);
  const changed = more.filter((name) => typed[name] && typed[name] !== String(settings[name].default ?? ""));
  const row = (name: string): ReactElement => (
    <SettingRow
      key={name}
      name={name}
      showsHelp={!looks[name].isObvious}
      label={name === "scenarios" && byPrecision ? { en: "Scenarios at most", ja: "シナリオ数の上限" } : undefined}
    />
  );
  return (
    <Section title={t({ en: "Settings", ja: "設定" })}>
      {PRECISION in settings && <StopRule byPrecision={byPrecision} />}
      {usual.map(row)}
      {more.length > 0 && (
        <Disclosure
          label={t({ en: "More settings", ja: "詳細設定" })}
          summary={
            changed.length > 0 && (
              <Hint>
                {changed
                  .map(
                    (name) =>
                      `${t(looks[name].label)}: ${settingText({ function: analysis.id }, name, typed[name], host.language)}`,
                  )
                  .join(" · ")}
              </Hint>
            )
          }
        >
          {more.map(row)}
        </Disclosure>
      )}
    </Section>
  );
}
