import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  Menu,
  MenuButton,
  MenuDivider,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  Spinner,
} from "@fluentui/react-components";
import { useRef, useState, type ReactNode } from "react";
import { checkFileSize } from "../cells/files";
import { dateAndTime } from "../core/format";
import { messageOf } from "../core/input-error";
import type { Language } from "../core/text";
import { download, fileName } from "../taskpane/share/sharing";
import { printSheet } from "./printing";
import type { Session } from "./session";
import type { Cover } from "./shelf";

const WORDS = {
  en: {
    open: "Open .xlsx",
    save: "Save .xlsx",
    print: "Print",
    create: "New workbook",
    remove: "Delete this workbook",
    removal: (name: string) =>
      `"${name}" is deleted from this browser, with its sheets and models. This cannot be undone.`,
    frozen: (count: number) =>
      `Formulas that refer to a table's columns, to another file or to a spill (A1#) cannot be calculated here. They will open as the values that Excel last showed (${count} in all).`,
    notOpened: "The file was not opened",
    notSaved: "The file was not saved",
    notDeleted: "The workbook was not deleted",
    close: "Close",
  },
  ja: {
    open: ".xlsx を開く",
    save: ".xlsx で保存",
    print: "印刷",
    create: "新しいブック",
    remove: "このブックを削除",
    removal: (name: string) => `「${name}」をシートやモデルとともにこのブラウザーから削除します。元には戻せません。`,
    frozen: (count: number) =>
      `テーブルの列、他のファイル、スピル範囲（A1#）を参照する数式は、ここでは計算できません。Excel が最後に表示した値として開きます（${count} 個）。`,
    notOpened: "ファイルを開けませんでした",
    notSaved: "ファイルを保存できませんでした",
    notDeleted: "ブックを削除できませんでした",
    close: "閉じる",
  },
};

/** With `go`, a question whose title is also its button. */
interface Message {
  title: string;
  body: string;
  go?: () => void;
}

/** The browser's workbooks, .xlsx files and printing. A file opens as a workbook of its own, so that nothing is written over. */
export function FileBar({ session, language }: { session: Session; language: Language }): ReactNode {
  const words = WORDS[language];
  const [others, setOthers] = useState<Cover[]>([]);
  const [message, setMessage] = useState<Message>();
  const [isBusy, setBusy] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const { name, id } = session.cover;

  const attempt = (title: string, work: () => Promise<unknown>): void => {
    setMessage(undefined);
    setBusy(true);
    void work()
      .catch((error: unknown) => setMessage({ title, body: messageOf(error, language) }))
      .finally(() => setBusy(false));
  };
  const open = async (file: File): Promise<void> => {
    checkFileSize(file.name, file.size);
    const { readWorkbookFile } = await import(/* webpackChunkName: "xlsx" */ "./xlsx-open");
    const { data, frozen } = await readWorkbookFile(new Uint8Array(await file.arrayBuffer()), file.name);
    const show = (): Promise<void> => session.openNew(file.name.replace(/\.\w+$/, ""), data);
    if (frozen === 0) return show();
    setMessage({ title: words.open, body: words.frozen(frozen), go: () => attempt(words.notOpened, show) });
  };
  const save = async (): Promise<void> => {
    const { workbookFile } = await import(/* webpackChunkName: "xlsx" */ "./xlsx-save");
    await session.book.endEditingAsync(true);
    download(fileName(name, ".xlsx"), workbookFile(session.grid, session.book));
  };
  const list = async (): Promise<void> =>
    setOthers((await session.shelf.covers().catch(() => [])).filter((cover) => cover.id !== id));
  const remove = (): void => attempt(words.notDeleted, () => session.remove());

  return (
    <>
      {isBusy && <Spinner size="extra-tiny" />}
      <Menu onOpenChange={() => void list()}>
        <MenuTrigger>
          <MenuButton size="small">
            <span className="shell-workbook">{name}</span>
          </MenuButton>
        </MenuTrigger>
        <MenuPopover>
          <MenuList>
            {others.map((cover) => (
              <MenuItem
                key={cover.id}
                subText={dateAndTime(new Date(cover.saved).toISOString(), language)}
                onClick={() => void session.switchTo(cover.id)}
              >
                {cover.name}
              </MenuItem>
            ))}
            {others.length > 0 && <MenuDivider />}
            <MenuItem onClick={() => void session.switchTo()}>{words.create}</MenuItem>
            <MenuItem onClick={() => setMessage({ title: words.remove, body: words.removal(name), go: remove })}>
              {words.remove}
            </MenuItem>
          </MenuList>
        </MenuPopover>
      </Menu>
      <Button size="small" disabledFocusable={isBusy} onClick={() => input.current?.click()}>
        {words.open}
      </Button>
      <Button size="small" disabledFocusable={isBusy} onClick={() => attempt(words.notSaved, save)}>
        {words.save}
      </Button>
      <Button size="small" onClick={() => void printSheet(session.book)}>
        {words.print}
      </Button>
      <input
        ref={input}
        type="file"
        accept=".xlsx,.xlsm"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = "";
          if (file) attempt(words.notOpened, () => open(file));
        }}
      />
      {message && (
        <Dialog open modalType="alert" onOpenChange={() => setMessage(undefined)}>
          <DialogSurface>
            <DialogBody>
              <DialogTitle>{message.title}</DialogTitle>
              <DialogContent>{message.body}</DialogContent>
              <DialogActions>
                <Button onClick={() => setMessage(undefined)}>{words.close}</Button>
                {message.go && (
                  <Button appearance="primary" onClick={message.go}>
                    {message.title}
                  </Button>
                )}
              </DialogActions>
            </DialogBody>
          </DialogSurface>
        </Dialog>
      )}
    </>
  );
}
