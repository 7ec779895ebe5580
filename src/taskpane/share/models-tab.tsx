import { CubeRegular, DeleteRegular, DocumentTableRegular, WarningRegular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import { dateAndTime } from "../../core/format";
import { findAnalysis } from "../../models/analyses";
import { ActionButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { Hint, Item, Page, Section } from "../components/layout";
import { Switcher } from "../components/switcher";
import { usePane, useText } from "../context";
import { hold } from "../data/data-service";
import { offThread } from "../data/off-thread";
import { causeOf } from "../notices";
import type { SavedModel } from "../state/saved-models";
import { useStore } from "../store";
import { CurrentModel } from "./current-model";
import { SetsView } from "./sets-view";
import { openModel } from "./sharing";
import { ImportButtons } from "./transfer";

const NOT_OPENED = {
  en: "The model was not opened, and nothing has changed.",
  ja: "モデルを開けませんでした。何も変更されていません。",
};

function Saved({ saved, canOpen }: { saved: SavedModel; canOpen: boolean }): ReactElement {
  const pane = usePane();
  const [question, confirm] = useConfirm();
  const t = useText();
  const { kind, name, file, refusal } = saved;
  const finished = file?.model.lastRun?.finished;
  const facts = [
    refusal && t(refusal),
    file && (kind === "report" ? file.model.name : t(findAnalysis(file.model.function).label)),
    finished && dateAndTime(finished, pane.host.language),
    file?.data && t({ en: "with data", ja: "データ付き" }),
  ];
  const remove = async (): Promise<void> => {
    const agreed = await confirm({
      title: { en: "Delete the model?", ja: "モデルを削除しますか？" },
      body: {
        en: `"${name}" is removed from the workbook. No sheet changes.`,
        ja: `「${name}」をブックから削除します。シートは変更されません。`,
      },
      yes: { en: "Delete", ja: "削除" },
    });
    if (agreed) await pane.savedModels.remove(saved);
  };
  const icon = refusal ? <WarningRegular /> : kind === "report" ? <DocumentTableRegular /> : <CubeRegular />;
  return (
    <Item icon={icon} title={name} detail={facts.filter(Boolean).join(" · ")}>
      {file && (
        <ActionButton
          size="small"
          disabled={!canOpen}
          failure={NOT_OPENED}
          action={() => openModel(pane, file.model, file.data && hold(file.data, file.model.percent?.data))}
        >
          {t({ en: "Open", ja: "開く" })}
        </ActionButton>
      )}
      <ActionButton
        size="small"
        appearance="subtle"
        icon={<DeleteRegular />}
        label={t({ en: "Delete", ja: "削除" })}
        failure={{ en: "The model was not deleted.", ja: "モデルを削除できませんでした。" }}
        action={remove}
      />
      {question}
    </Item>
  );
}

function ModelsView({ switcher }: { switcher: ReactNode }): ReactElement {
  const pane = usePane();
  const { savedModels, notices, runner } = pane;
  const { saved } = useStore(savedModels);
  const isIdle = useStore(runner).phase === "idle";
  const t = useText();

  // Each time the tab shows, since a co-author may have saved one.
  useEffect(() => {
    savedModels.load().catch((error: unknown) => {
      const text = { en: "The workbook's models could not be read.", ja: "ブックのモデルを読み込めませんでした。" };
      notices.show({ intent: "error", text, detail: causeOf(error) });
    });
  }, [savedModels, notices]);

  const importFile = async (file: File): Promise<void> => {
    const { model, rows } = await offThread((service) => service.readModel(file));
    await openModel(pane, model, rows);
  };
  const listed = (kind: SavedModel["kind"]): ReactElement[] =>
    saved
      .filter((entry) => entry.kind === kind)
      .map((entry) => <Saved key={entry.name} saved={entry} canOpen={isIdle} />);
  const [models, reports] = [listed("model"), listed("report")];
  const footer = (
    <ImportButtons
      label={{ en: "Import a model file", ja: "モデルをインポート" }}
      disabled={!isIdle}
      failure={NOT_OPENED}
      action={importFile}
    />
  );
  return (
    <Page footer={footer}>
      {switcher}
      <CurrentModel />
      <Section title={t({ en: "In this workbook", ja: "このブックのモデル" })}>
        {models.length > 0 ? (
          models
        ) : (
          <Hint>{t({ en: "No model is saved here yet.", ja: "保存されたモデルはまだありません。" })}</Hint>
        )}
      </Section>
      {reports.length > 0 && (
        <Section title={t({ en: "Behind the reports", ja: "レポートのモデル" })}>{reports}</Section>
      )}
      {!isIdle && (
        <Hint>
          {t({
            en: "Finish or cancel the run to open another model.",
            ja: "別のモデルを開くには、実行を完了または中止してください。",
          })}
        </Hint>
      )}
    </Page>
  );
}

export function ModelsTab(): ReactElement {
  const [view, setView] = useState<"models" | "sets">("models");
  const t = useText();
  const options = {
    models: t({ en: "Models", ja: "モデル" }),
    sets: t({ en: "Parameter sets", ja: "パラメーターセット" }),
  };
  const View = view === "models" ? ModelsView : SetsView;
  return <View switcher={<Switcher value={view} options={options} onChange={setView} />} />;
}
