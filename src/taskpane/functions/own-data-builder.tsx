import { Checkbox, Input, Textarea } from "@fluentui/react-components";
import { ArrowLeftRegular, GridRegular, SelectObjectRegular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactElement } from "react";
import { count, counted } from "../../core/format";
import { InputError } from "../../core/input-error";
import { describeArea } from "../../excel/addresses";
import { respelt } from "../../sheets/own-data/day-setting";
import { inFormWords } from "../../sheets/own-data/refusal";
import { buildSheet, TOPICS } from "../../sheets/own-data/sheet";
import type { Source } from "../../sheets/own-data/source";
import {
  likeliestChoice,
  missingRoles,
  settingsOf,
  type Choices,
  type Form,
  type Role,
  type Topic,
} from "../../sheets/own-data/topic";
import { ActionButton, PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Choice, FormRow } from "../components/form-row";
import { Hint, Item, Page, Row, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { RANGE_NOT_READ } from "../notices";
import { BUILD_TITLE, selectedSource } from "./own-data-entry";

/** `settings` holds only what the user typed or picked; the rest follows the columns. */
interface Draft extends Choices {
  topic: Topic;
  form: Form;
}

function draftOf(source: Source, topics = TOPICS): Draft {
  return { source, ...likeliestChoice(source, topics), settings: {} };
}

function ColumnChoice(props: {
  source: Source;
  role: Role;
  chosen: readonly number[];
  onChange: (columns: number[]) => void;
}): ReactElement {
  const { source, role, chosen, onChange } = props;
  const t = useText();
  if (role.many) {
    const offered = source.columns.filter(({ kinds }) => kinds.includes("number")).map(({ column }) => column);
    return (
      <div role="group" aria-label={t(role.label)}>
        <div>{t(role.label)}</div>
        <Row>
          {offered.map((column) => (
            <Checkbox
              key={column}
              label={source.nameOf(column)}
              checked={chosen.includes(column)}
              onChange={(_, { checked }) =>
                onChange(offered.filter((one) => (one === column ? checked : chosen.includes(one))))
              }
            />
          ))}
        </Row>
      </div>
    );
  }
  const none = role.optional ? { en: "(none)", ja: "（なし）" } : { en: "Choose…", ja: "選択…" };
  const options = [
    ["", t(none)] as const,
    ...source.columns.map(({ column }) => [String(column), source.nameOf(column)] as const),
  ];
  return (
    <FormRow label={t(role.label)}>
      {(control) => (
        <Choice
          {...control}
          value={chosen.join()}
          options={options}
          onChange={(value) => onChange(value ? [Number(value)] : [])}
        />
      )}
    </FormRow>
  );
}

function Settings({
  form,
  choices,
  onChange,
}: {
  form: Form;
  choices: Choices;
  onChange: (name: string, value: string) => void;
}): ReactElement[] {
  const t = useText();
  const { language } = usePane().host;
  const respell = (name: string): void => {
    const spelling = respelt(choices.settings[name], language);
    if (spelling !== choices.settings[name]) onChange(name, spelling);
  };
  return Object.entries(form.settings ?? {})
    .filter(([, { applies }]) => applies?.(choices) ?? true)
    .map(([name, { label, help, options, long, day }]) => (
      <FormRow key={name} label={t(label)} help={help && t(help)} showsHelp={help !== undefined}>
        {(control) =>
          options ? (
            <Choice
              {...control}
              value={choices.settings[name]}
              options={options(choices).map(([value, text]) => [value, typeof text === "string" ? text : t(text)])}
              onChange={(value) => onChange(name, value)}
            />
          ) : long ? (
            <Textarea
              {...control}
              rows={3}
              value={choices.settings[name]}
              onChange={(_, { value }) => onChange(name, value)}
            />
          ) : (
            <Input
              {...control}
              value={choices.settings[name]}
              onChange={(_, { value }) => onChange(name, value)}
              onBlur={day && (() => respell(name))}
            />
          )
        }
      </FormRow>
    ));
}

/** Matches the columns of the user's range to a topic, and writes its sheet. */
export function Builder({ source: first, onClose }: { source: Source; onClose: () => void }): ReactElement {
  const { host, notices } = usePane();
  const t = useText();
  const [draft, setDraft] = useState(() => draftOf(first));
  const [fault, setFault] = useState<string>();
  const { source, topic, form, columns } = draft;
  const isComplete = missingRoles(form, columns).length === 0;
  const choices = useMemo(
    () => ({ ...draft, settings: isComplete ? settingsOf(draft.form, draft) : {} }),
    [draft, isComplete],
  );
  const change = (next: Partial<Draft>): void => {
    setFault(undefined);
    setDraft({ ...draft, ...next });
  };
  // A column has one role, and the settings that were made for the old columns go with them.
  const assign = (role: string, chosen: number[]): void => {
    const others = Object.entries(columns).map(
      ([name, own]) => [name, own.filter((column) => !chosen.includes(column))] as const,
    );
    change({ columns: { ...Object.fromEntries(others), [role]: chosen }, ...(role === "rating" && { settings: {} }) });
  };

  const build = async (): Promise<void> => {
    const calculate = async (id: string, args: Parameters<typeof host.runtime.run>[1]) =>
      (await host.runtime.run(id, args)).result;
    try {
      // The cells may have changed, as they do after a refusal.
      const fresh = await selectedSource(host.workbook, source.area);
      const sheet = await buildSheet(
        topic,
        form,
        { ...choices, source: fresh },
        { calculate, language: host.language },
      );
      const name = await host.workbook.addSheet(sheet);
      setFault(undefined);
      notices.show({
        intent: "success",
        text: { en: `The new sheet is "${name}".`, ja: `新しいシート「${name}」を作成しました。` },
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setFault(inFormWords(error, form, choices, host.language));
    }
  };

  const footer = (
    <>
      <ActionButton
        appearance="primary"
        disabled={!isComplete}
        failure={{
          en: "The sheet was not added, and the workbook is unchanged.",
          ja: "シートを作成できませんでした。ブックは変更されていません。",
        }}
        action={build}
      >
        {t({ en: "Build the sheet", ja: "シートを作成" })}
      </ActionButton>
      <PlainButton icon={<ArrowLeftRegular />} onClick={onClose}>
        {t({ en: "Back", ja: "戻る" })}
      </PlainButton>
    </>
  );
  return (
    <Page footer={footer} subject={fault}>
      {fault && <Callout intent="error">{fault}</Callout>}
      <Section title={t(BUILD_TITLE)}>
        <Item
          icon={<GridRegular />}
          title={describeArea(source.area)}
          detail={t({ en: counted(source.rows.length, "row"), ja: `${count(source.rows.length)} 行` })}
        >
          <ActionButton
            appearance="subtle"
            icon={<SelectObjectRegular />}
            label={t({ en: "Use selection", ja: "選択範囲を使う" })}
            failure={RANGE_NOT_READ}
            action={async () => change(draftOf(await selectedSource(host.workbook)))}
          />
        </Item>
        <FormRow label={t({ en: "Sheet", ja: "作成するシート" })} help={t(topic.method)} showsHelp>
          {(control) => (
            <Choice
              {...control}
              value={String(TOPICS.indexOf(topic))}
              options={TOPICS.map(({ title }, k) => [String(k), t(title)])}
              onChange={(k) => change(draftOf(source, [TOPICS[Number(k)]]))}
            />
          )}
        </FormRow>
        <FormRow label={t({ en: "Each row is", ja: "1 行の単位" })}>
          {(control) => (
            <Choice
              {...control}
              value={String(topic.forms.indexOf(form))}
              options={topic.forms.map(({ label }, k) => [String(k), t(label)])}
              onChange={(k) => change({ ...draftOf(source, [{ ...topic, forms: [topic.forms[Number(k)]] }]), topic })}
            />
          )}
        </FormRow>
      </Section>
      <Section title={t({ en: "Columns", ja: "列" })}>
        {Object.entries(form.roles).map(([name, role]) => (
          <ColumnChoice
            key={name}
            source={source}
            role={role}
            chosen={columns[name]}
            onChange={(chosen) => assign(name, chosen)}
          />
        ))}
        {isComplete ? (
          <Settings
            form={form}
            choices={choices}
            onChange={(name, value) => change({ settings: { ...draft.settings, [name]: value } })}
          />
        ) : (
          <Hint>{t({ en: "Choose the missing columns to go on.", ja: "未選択の列を指定してください。" })}</Hint>
        )}
      </Section>
    </Page>
  );
}
