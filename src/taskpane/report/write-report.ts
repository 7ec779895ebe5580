import type { FinishedRun } from "../state/history";
import { causeOf } from "../state/notices";
import type { Pane } from "../state/pane";
import { reportSheet } from "./report-sheet";

/** Adds the report's sheet, and keeps its model in the workbook so that whoever gets the file can run it again. */
export async function writeReport({ host, notices, savedModels }: Pane, run: FinishedRun): Promise<void> {
  const sheet = await host.workbook.addSheet(reportSheet(run, host.language));
  try {
    await savedModels.save("report", sheet, { ...run.model, lastRun: run.record });
    notices.show({
      intent: "success",
      text: {
        en: `The report is on the new sheet "${sheet}".`,
        ja: `新しいシート「${sheet}」にレポートを作成しました。`,
      },
    });
  } catch (error) {
    const text = {
      en: `The report is on "${sheet}", but its model could not be saved in the workbook. Export the model to share it.`,
      ja: `シート「${sheet}」にレポートを作成しましたが、モデルをブックに保存できませんでした。共有するにはモデルをエクスポートしてください。`,
    };
    notices.show({ intent: "warning", text, detail: causeOf(error) });
  }
}
