import type { Transfer, Workbook } from "../../excel/workbook";
import type { Notice, Notices } from "../notices";

const PATIENCE_MILLISECONDS = 2500;

const WAITING: Notice = {
  intent: "info",
  text: {
    en: "Waiting for Excel. If you are editing a cell, press Enter or Esc.",
    ja: "Excel の応答を待っています。セルを編集中の場合は Enter または Esc を押してください。",
  },
};

/** The workbook waits in silence while a cell is being edited. This one says why nothing is happening. */
export function patientWorkbook(workbook: Workbook, notices: Notices): Workbook {
  async function watch<T>(work: (transfer: Transfer) => Promise<T>, transfer: Transfer = {}): Promise<T> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      clearTimeout(timer);
      if (notices.state.notices.includes(WAITING)) notices.dismiss(WAITING);
    };
    const restart = (): void => {
      stop();
      timer = setTimeout(() => notices.show(WAITING), PATIENCE_MILLISECONDS);
    };
    const onProgress = (done: number, rows: number): void => {
      restart();
      transfer.onProgress?.(done, rows);
    };
    restart();
    try {
      return await work({ signal: transfer.signal, onProgress });
    } finally {
      stop();
    }
  }

  return {
    selection: () => watch(() => workbook.selection()),
    tables: () => watch(() => workbook.tables()),
    read: (area, transfer) => watch((watched) => workbook.read(area, watched), transfer),
    select: (area) => watch(() => workbook.select(area)),
    addSheet: (sheet, transfer) => watch((watched) => workbook.addSheet(sheet, watched), transfer),
    names: () => watch(() => workbook.names()),
    numberFormats: (area) => watch(() => workbook.numberFormats(area)),
    defineName: (name, area) => watch(() => workbook.defineName(name, area)),
    write: (sheet, change, transfer) => watch((watched) => workbook.write(sheet, change, watched), transfer),
    removeSheet: (name) => watch(() => workbook.removeSheet(name)),
    reenterFormulas: (ids) => watch(() => workbook.reenterFormulas(ids)),
    onChange: workbook.onChange?.bind(workbook),
    settings: () => watch(() => workbook.settings()),
    saveSetting: (key, value) => watch(() => workbook.saveSetting(key, value)),
  };
}
