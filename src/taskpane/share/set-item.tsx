import { Button, Menu, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import { LibraryRegular, MoreHorizontalRegular, TableRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import type { Text } from "../../core/text";
import type { LibraryEntry } from "../../sets/library";
import { factsOf, type Facts, type ParameterSet } from "../../sets/schema";
import { isSameName } from "../../sets/set-file";
import { nextRevision, readPublication, type Publication } from "../../sets/set-publishing";
import type { RecordKind, SetRecord } from "../../sets/set-record";
import { ActionButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { Item } from "../components/layout";
import { usePane, useText } from "../context";
import { useStore } from "../store";

export const NOT_IMPORTED: Text = { en: "The set was not imported.", ja: "セットをインポートできませんでした。" };
const NOT_DONE: Text = { en: "That could not be done.", ja: "操作を完了できませんでした。" };

/** Word joiners keep the date on one line. */
function describeFacts({ revision, owner, asOf }: Facts): Text {
  const date = asOf.replaceAll("-", "\u2060-\u2060");
  return {
    en: `Revision ${revision} · ${owner} · as\u00a0of\u00a0${date}`,
    ja: `第 ${revision} 版 · ${owner} · 基\u2060準\u2060日\u00a0${date}`,
  };
}

export function SetItem(props: {
  kind: RecordKind;
  record: SetRecord;
  onRevise: (publication: Publication) => void;
  onExport: (set: ParameterSet) => void;
}): ReactElement {
  const { kind, record } = props;
  const { sets, host, notices } = usePane();
  const { workbook } = host;
  const [question, confirm] = useConfirm();
  const t = useText();
  const newer = kind === "imported" ? sets.newerThan(record) : undefined;

  const revise = async (): Promise<void> => props.onRevise(await nextRevision(workbook, record));
  const exportAgain = async (): Promise<void> => {
    const { tables } = await nextRevision(workbook, record);
    props.onExport(await readPublication(workbook, { facts: factsOf(record), tables }));
  };
  const forget = async (): Promise<void> => {
    const agreed = await confirm({
      title: { en: "Remove the set from the list?", ja: "セットを一覧から外しますか？" },
      body: {
        en: `The pane will no longer follow the revisions of "${record.name}". No sheet, name or formula changes.`,
        ja: `「${record.name}」の版は管理されなくなります。シート、名前、数式は変更されません。`,
      },
      yes: { en: "Remove", ja: "外す" },
    });
    if (agreed) await sets.forget(kind, record.name);
  };
  const commands = [
    [{ en: "Publish a new revision", ja: "新しい版を発行" }, revise],
    [{ en: "Export this revision", ja: "この版をエクスポート" }, exportAgain],
    [{ en: "Remove from the list", ja: "一覧から外す" }, forget],
  ] as const;
  return (
    <Item icon={<TableRegular />} title={record.name} detail={t(describeFacts(record))}>
      {newer && (
        <ActionButton size="small" appearance="primary" failure={NOT_IMPORTED} action={() => sets.take(newer)}>
          {t({ en: "Update", ja: "更新" })}
        </ActionButton>
      )}
      {kind === "published" && (
        <ActionButton size="small" failure={NOT_DONE} action={revise}>
          {t({ en: "Revise", ja: "改版" })}
        </ActionButton>
      )}
      <Menu>
        <MenuTrigger>
          <Button
            size="small"
            appearance="subtle"
            icon={<MoreHorizontalRegular />}
            aria-label={t({ en: "More", ja: "その他" })}
          />
        </MenuTrigger>
        <MenuPopover>
          <MenuList>
            {commands.map(([label, command]) => (
              <MenuItem key={label.en} onClick={() => void notices.attempt(NOT_DONE, command)}>
                {t(label)}
              </MenuItem>
            ))}
          </MenuList>
        </MenuPopover>
      </Menu>
      {question}
    </Item>
  );
}

export function LibraryItem({ entry }: { entry: LibraryEntry }): ReactElement {
  const { sets } = usePane();
  const isHeld = useStore(sets).imported.some(({ name }) => isSameName(name, entry.name));
  const t = useText();
  return (
    <Item
      icon={<LibraryRegular />}
      title={entry.name}
      detail={[t(describeFacts(entry)), entry.note].filter(Boolean).join(" · ")}
    >
      <ActionButton size="small" failure={NOT_IMPORTED} action={() => sets.take(entry)}>
        {t(isHeld ? { en: "Compare", ja: "比較" } : { en: "Import", ja: "インポート" })}
      </ActionButton>
    </Item>
  );
}
