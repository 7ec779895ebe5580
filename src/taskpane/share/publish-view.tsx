import { Input } from "@fluentui/react-components";
import { AddRegular, DismissRegular, SelectObjectRegular, ShareRegular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { describeArea } from "../../excel/addresses";
import { LONGEST_NAME } from "../../models/schema";
import type { Facts, ParameterSet } from "../../sets/schema";
import { factFault } from "../../sets/set-file";
import { notePublished, readPublication, touchesOtherCells, type Publication } from "../../sets/set-publishing";
import { FACT_LABELS } from "../../sheets/sets/set-sheet";
import { ActionButton, PlainButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { FormRow } from "../components/form-row";
import { Apart, Hint, Page, Section, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { RANGE_NOT_READ } from "../notices";

const INPUT_TYPES: Partial<Record<keyof Facts, "number" | "date">> = { revision: "number", asOf: "date" };

/** Puts a set together from ranges. */
export function PublishView(props: {
  start: Publication;
  onPublished: (set: ParameterSet) => void;
  onCancel: () => void;
}): ReactElement {
  const { host, sets } = usePane();
  const { workbook } = host;
  const [facts, setFacts] = useState(props.start.facts);
  const [tables, setTables] = useState(props.start.tables);
  const [showsFaults, setShowsFaults] = useState(false);
  const [question, confirm] = useConfirm();
  const t = useText();
  const names = Object.keys(FACT_LABELS) as (keyof Facts)[];

  const change = (at: number, changes: Partial<Publication["tables"][number]>): void =>
    setTables((before) => before.with(at, { ...before[at], ...changes }));

  const add = async (): Promise<void> => {
    const area = await workbook.selection();
    setTables((before) => [
      ...before,
      { name: before.some(({ name }) => name === area.sheet) ? "" : area.sheet, area },
    ]);
  };

  const publish = async (): Promise<void> => {
    setShowsFaults(true);
    if (names.some((fact) => factFault(fact, facts[fact]))) return;
    const set = await readPublication(workbook, { facts, tables });
    for (const { name, area } of tables) {
      if (!area || !(await touchesOtherCells(workbook, area))) continue;
      const agreed = await confirm({
        title: { en: "Is the table whole?", ja: "表の範囲は正しいですか？" },
        body: {
          en: `There are values right below or beside ${describeArea(area)}. They will not be part of "${name}".`,
          ja: `${describeArea(area)} のすぐ下または右にも値があります。それらは「${name}」に含まれません。`,
        },
        yes: { en: "Publish", ja: "発行" },
      });
      if (!agreed) return;
    }
    await notePublished(workbook, set, { facts, tables });
    await sets.load();
    props.onPublished(set);
  };

  const footer = (
    <>
      <ActionButton
        appearance="primary"
        icon={<ShareRegular />}
        failure={{ en: "The set was not published.", ja: "セットを発行できませんでした。" }}
        action={publish}
      >
        {t({ en: "Publish", ja: "発行" })}
      </ActionButton>
      <PlainButton onClick={props.onCancel}>{t({ en: "Cancel", ja: "キャンセル" })}</PlainButton>
    </>
  );
  const addButton = (
    <ActionButton size="small" icon={<AddRegular />} failure={RANGE_NOT_READ} action={add}>
      {t({ en: "Add selection", ja: "選択範囲を追加" })}
    </ActionButton>
  );
  return (
    <Page footer={footer}>
      <Section title={t({ en: "Publish a parameter set", ja: "パラメーターセットの発行" })}>
        {names.map((fact) => {
          const fault = showsFaults ? factFault(fact, facts[fact]) : undefined;
          return (
            <FormRow key={fact} label={t(FACT_LABELS[fact])} fault={fault && t(fault)}>
              {(control) => (
                <Input
                  {...control}
                  type={INPUT_TYPES[fact]}
                  input={{ style: { minWidth: 0 } }}
                  defaultValue={String(facts[fact])}
                  onChange={(_, { value }) =>
                    setFacts({ ...facts, [fact]: fact === "revision" ? Number(value) : value })
                  }
                />
              )}
            </FormRow>
          );
        })}
      </Section>
      <Section title={t({ en: "Tables", ja: "表" })} aside={addButton}>
        {tables.map(({ name, area }, at) => (
          <Stack key={at}>
            <Apart>
              <Input
                style={{ flexGrow: 1, minWidth: 0 }}
                aria-label={t({ en: `Name of table ${at + 1}`, ja: `表 ${at + 1} の名前` })}
                placeholder={t({ en: "The table's name", ja: "表の名前" })}
                value={name}
                maxLength={LONGEST_NAME}
                onChange={(_, { value }) => change(at, { name: value })}
              />
              <ActionButton
                size="small"
                appearance="subtle"
                icon={<SelectObjectRegular />}
                label={t({ en: "Use selection", ja: "選択範囲を使う" })}
                failure={RANGE_NOT_READ}
                action={async () => change(at, { area: await workbook.selection() })}
              />
              <PlainButton
                size="small"
                appearance="subtle"
                icon={<DismissRegular />}
                label={t({ en: "Remove", ja: "外す" })}
                onClick={() => setTables(tables.toSpliced(at, 1))}
              />
            </Apart>
            <Hint>
              {area
                ? `${describeArea(area)} · ${area.rows} × ${area.columns}`
                : t({ en: "Its cells are gone. Select them again.", ja: "セルが見つかりません。選び直してください。" })}
            </Hint>
          </Stack>
        ))}
        <Hint>
          {t({
            en: "Select each table with its headers and labels. Its values go into a file that others will read, so never add loan data.",
            ja: "見出しとラベルを含めて表を選択してください。値は他の人が読むファイルに入るため、債権データは含めないでください。",
          })}
        </Hint>
      </Section>
      {question}
    </Page>
  );
}
