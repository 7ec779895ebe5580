import { Checkbox, Input } from "@fluentui/react-components";
import { ArrowDownloadRegular, SaveRegular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { dateAndTime } from "../../core/format";
import { modelText } from "../../models/model-file";
import { LONGEST_NAME } from "../../models/schema";
import { ActionButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { Hint, Row, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { nameOf } from "../state/draft";
import { useStore } from "../store";
import { currentModel } from "./sharing";
import { useExport } from "./transfer";

/** Saves or exports what the Run tab holds. */
export function CurrentModel(): ReactElement {
  const pane = usePane();
  const { setup, host, savedModels, notices } = pane;
  const draft = useStore(setup);
  const [wantsData, setWantsData] = useState(false);
  const [question, confirm] = useConfirm();
  const [copyDialog, handOver] = useExport();
  const t = useText();
  const withData = wantsData && draft.table !== undefined;
  const when = draft.lastRun && dateAndTime(draft.lastRun.finished, host.language);

  const save = async (): Promise<void> => {
    const { model, data } = await currentModel(pane, withData);
    const { name } = model;
    await savedModels.load();
    const isTaken = savedModels.state.saved.some((saved) => saved.kind === "model" && saved.name === name);
    const replace = {
      title: { en: "Replace the model?", ja: "モデルを上書きしますか？" },
      body: {
        en: `This workbook already has a model named "${name}".`,
        ja: `このブックには「${name}」というモデルが既にあります。`,
      },
      yes: { en: "Replace", ja: "上書き" },
    };
    if (isTaken && !(await confirm(replace))) return;
    await savedModels.save("model", name, model, data);
    setup.rename(name);
    const text = {
      en: `"${name}" is in the workbook. Save the workbook to keep it.`,
      ja: `「${name}」をブックに追加しました。ブックを保存すると残ります。`,
    };
    notices.show({ intent: "success", text });
  };

  const exportFile = async (): Promise<void> => {
    const { model, data } = await currentModel(pane, withData);
    handOver(model.name, ".yoshin.json", modelText(model, data));
  };

  return (
    <Section title={t({ en: "This model", ja: "現在のモデル" })}>
      <Input
        aria-label={t({ en: "Model name", ja: "モデル名" })}
        value={draft.name}
        placeholder={nameOf(draft, host.language)}
        maxLength={LONGEST_NAME}
        onChange={(_, { value }) => setup.rename(value)}
      />
      <Hint>
        {t({
          en: "It holds the settings, columns, correlations and seed of the Run tab. ",
          ja: "「実行」タブの設定、列の対応、相関、シードを保存します。",
        })}
        {t(
          when
            ? {
                en: `Whoever runs it is told whether they match your run of ${when}.`,
                ja: `受け取った人が実行すると、${when} の結果と照合されます。`,
              }
            : {
                en: "Run it first, so that others can check their results against yours.",
                ja: "先に実行しておくと、受け取った人が結果を照合できます。",
              },
        )}
      </Hint>
      {draft.table && (
        <Checkbox
          label={t({ en: "Include the data, with all its columns", ja: "データ（すべての列）を含める" })}
          checked={wantsData}
          onChange={(_, { checked }) => setWantsData(checked === true)}
        />
      )}
      <Row>
        <ActionButton
          appearance="primary"
          icon={<SaveRegular />}
          failure={{ en: "The model was not saved.", ja: "モデルを保存できませんでした。" }}
          action={save}
        >
          {t({ en: "Save in workbook", ja: "ブックに保存" })}
        </ActionButton>
        <ActionButton
          icon={<ArrowDownloadRegular />}
          failure={{ en: "The model was not exported.", ja: "モデルをエクスポートできませんでした。" }}
          action={exportFile}
        >
          {t({ en: "Export", ja: "エクスポート" })}
        </ActionButton>
      </Row>
      {question}
      {copyDialog}
    </Section>
  );
}
