import { AddRegular, WarningRegular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import { checkFileSize, readText } from "../../cells/files";
import type { ParameterSet } from "../../sets/schema";
import { parseSet, SET_EXTENSION, setText } from "../../sets/set-file";
import type { Publication } from "../../sets/set-publishing";
import { PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { Hint, Item, Page, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { causeOf } from "../notices";
import { useStore } from "../store";
import { PublishView } from "./publish-view";
import { ReviewView } from "./review-view";
import { LibraryItem, NOT_IMPORTED, SetItem } from "./set-item";
import { ImportButtons, useExport } from "./transfer";

const NEW_SET: Publication = { facts: { name: "", revision: 1, owner: "", asOf: "", note: "" }, tables: [] };

/** The sets in the workbook and in the library, under `switcher`; or the one that is being published or reviewed. */
export function SetsView({ switcher }: { switcher: ReactNode }): ReactElement {
  const { sets, notices } = usePane();
  const { imported, published, unreadable, library, libraryFailure, review } = useStore(sets);
  const [publication, setPublication] = useState<Publication>();
  const [copyDialog, handOver] = useExport();
  const t = useText();

  // Each time the view shows, since a co-author or the site may have changed them.
  useEffect(() => {
    sets.load().catch((error: unknown) => {
      const text = { en: "The workbook's sets could not be read.", ja: "ブックのセットを読み込めませんでした。" };
      notices.show({ intent: "error", text, detail: causeOf(error) });
    });
    void sets.loadLibrary();
  }, [sets, notices]);

  const exportSet = (set: ParameterSet): void => {
    setPublication(undefined);
    handOver(`${set.name} r${set.revision}`, SET_EXTENSION, [setText(set)]);
  };
  if (review) return <ReviewView review={review} />;
  if (publication)
    return <PublishView start={publication} onPublished={exportSet} onCancel={() => setPublication(undefined)} />;

  const importFile = async (file: File): Promise<void> => {
    checkFileSize(file.name, file.size);
    await sets.offer(parseSet(readText(new Uint8Array(await file.arrayBuffer()), file.name), file.name));
  };
  const footer = (
    <ImportButtons
      label={{ en: "Import a set file", ja: "セットをインポート" }}
      failure={NOT_IMPORTED}
      action={importFile}
    />
  );
  const newSet = (
    <PlainButton size="small" icon={<AddRegular />} onClick={() => setPublication(NEW_SET)}>
      {t({ en: "New set", ja: "新規作成" })}
    </PlainButton>
  );
  const actions = { onRevise: setPublication, onExport: exportSet };
  return (
    <Page footer={footer}>
      {switcher}
      <Section title={t({ en: "In this workbook", ja: "このブックのセット" })}>
        {imported.map((record) => (
          <SetItem key={record.name} kind="imported" record={record} {...actions} />
        ))}
        {unreadable.map(({ place, text }, at) => (
          <Item key={at} icon={<WarningRegular />} title={place.argument} detail={t(text)} />
        ))}
        {imported.length === 0 && (
          <Hint>
            {t({
              en: "None yet. A parameter set brings another desk's tables, such as a PD scale or sector correlations, into your formulas and runs.",
              ja: "まだありません。パラメーターセットを使うと、格付別 PD や業種間の相関など、他部署の表を数式や実行に取り込めます。",
            })}
          </Hint>
        )}
      </Section>
      {(library.length > 0 || libraryFailure) && (
        <Section title={t({ en: "Library", ja: "ライブラリ" })}>
          {libraryFailure && (
            <Callout intent="warning" note={t(libraryFailure)}>
              {t({
                en: "The library could not be read, so newer revisions may be missing here.",
                ja: "ライブラリを読み込めませんでした。新しい版が表示されていない可能性があります。",
              })}
            </Callout>
          )}
          {library.map((entry) => (
            <LibraryItem key={entry.file} entry={entry} />
          ))}
        </Section>
      )}
      <Section title={t({ en: "Published from here", ja: "このブックから発行" })} aside={newSet}>
        {published.map((record) => (
          <SetItem key={record.name} kind="published" record={record} {...actions} />
        ))}
        {published.length === 0 && (
          <Hint>
            {t({
              en: "Publish your own ranges as a file for other desks.",
              ja: "このブックの範囲を、他部署向けのファイルとして発行します。",
            })}
          </Hint>
        )}
      </Section>
      {copyDialog}
    </Page>
  );
}
