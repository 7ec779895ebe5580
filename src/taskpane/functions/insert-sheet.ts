import type { NewSheet } from "../../excel/workbook";
import type { Pane } from "../state/pane";

export const NOT_INSERTED = {
  en: "The example was not added, and the workbook is unchanged.",
  ja: "例を挿入できませんでした。ブックは変更されていません。",
};

export async function insertSheet({ host, notices }: Pane, sheet: NewSheet): Promise<void> {
  const name = await host.workbook.addSheet(sheet);
  notices.show({
    intent: "success",
    text: { en: `The example is on the new sheet "${name}".`, ja: `新しいシート「${name}」に例を挿入しました。` },
  });
}
