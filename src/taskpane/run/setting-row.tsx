import { Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Text } from "../../core/text";
import { choicesOf } from "../../functions/documentation";
import { choiceLabel, inPaneWords, settingText } from "../../models/labels";
import { settingsOf } from "../../models/settings";
import { Choice, FormRow } from "../components/form-row";
import { usePane, useText } from "../context";
import { headerOf } from "../data/header";
import { settingFault, type Draft } from "../state/draft";
import { useStore } from "../store";

/** The values to choose from, with their words; none for a setting that is typed. */
function optionsFor({ analysis, settings, table, columns }: Draft, name: string): [string, Text][] {
  const look = analysis.settings[name];
  if (look.namesColumn) {
    const headers = table ? headerOf(analysis, table.head, columns).names : [];
    const known = [...new Set([...headers, settings[name]])].filter(Boolean);
    return [["", look.namesColumn], ...known.map((header): [string, Text] => [header, { en: header, ja: header }])];
  }
  // To leave out a setting that has no default is its choice "none".
  const setting = settingsOf(analysis)[name];
  const valueOf = (choice: string): string => (choice === "none" && !setting.default ? "" : choice);
  return choicesOf(setting).map((choice) => [valueOf(choice), choiceLabel(look, choice)]);
}

export function SettingRow(props: { name: string; label?: Text; showsHelp?: boolean }): ReactElement {
  const { name, showsHelp } = props;
  const { setup, host } = usePane();
  const draft = useStore(setup);
  const t = useText();
  const { analysis } = draft;
  const setting = settingsOf(analysis)[name];
  const look = analysis.settings[name];
  const typed = draft.settings[name] as string | undefined;
  const fault = settingFault(setting, name, typed);
  const options = optionsFor(draft, name);
  const usual = setting.default ?? "";
  const fallback =
    typeof usual === "number" ? settingText({ function: analysis.id }, name, usual, host.language) : usual;
  return (
    <FormRow
      label={t(props.label ?? look.label)}
      help={t(look.help ?? inPaneWords(setting.help, analysis))}
      showsHelp={showsHelp}
      fault={fault && t(inPaneWords(fault, analysis))}
    >
      {(control) =>
        options.length > 0 ? (
          <Choice
            {...control}
            value={typed ?? fallback}
            options={options.map(([value, words]) => [value, t(words)])}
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
