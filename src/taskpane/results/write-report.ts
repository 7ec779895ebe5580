import { InputError } from "../../core/input-error";
import type { Text } from "../../core/text";
import type { Workbook } from "../../excel/workbook";
import type { FinishedRun } from "../../runs/finished-run";
import { questionsOf } from "../../runs/inquiries";
import { FROM_ELSEWHERE, staleText, type Simulation } from "../../runs/simulation";
import { loansSheet } from "../../sheets/report/loans-sheet";
import { reportSheet } from "../../sheets/report/report-sheet";
import { causeOf } from "../notices";
import type { History } from "../state/history";
import type { Pane } from "../state/pane";

async function doubtsAbout(run: FinishedRun, history: History, workbook: Workbook): Promise<Text[]> {
  if (history.isFromElsewhere(run)) return [FROM_ELSEWHERE];
  const changed = await history.lookForChanges(workbook, run.id);
  return changed.length > 0 ? [staleText(changed)] : [];
}

/** Adds the report's sheet, and keeps its model in the workbook so that whoever gets the file can run it again. */
export async function writeReport(
  { host, notices, history, inquirer, savedModels }: Pane,
  shown: FinishedRun,
): Promise<void> {
  await inquirer.answerAll(shown.id);
  const run = history.find(shown.id) ?? shown;
  const doubts = await doubtsAbout(run, history, host.workbook);
  const sheet = await host.workbook.addSheet(reportSheet(run, host.language, doubts));
  history.revise(run.id, () => ({ isReported: true }));
  // The model behind a run under a shock is its base's, which asks for that shock.
  const { model, record, report, inquiries } = history.find(run.stressed?.baseId) ?? run;
  try {
    await savedModels.save("report", sheet, { ...model, report, questions: questionsOf(inquiries), lastRun: record });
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

export async function writeLoans({ host, notices, history }: Pane, run: Simulation): Promise<void> {
  const loans = await history.loansOf(run);
  if (!loans) {
    throw new InputError(run.model.name, {
      code: "missing",
      en: "Only the latest runs keep every loan. Run it again.",
      ja: "債権別の値は直近の実行分だけ保存しています。もう一度実行してください。",
    });
  }
  const doubts = await doubtsAbout(run, history, host.workbook);
  const sheet = await host.workbook.addSheet(loansSheet(run, loans, host.language, doubts));
  const text = {
    en: `The loans are on the new sheet "${sheet}".`,
    ja: `新しいシート「${sheet}」に債権別の寄与度を出力しました。`,
  };
  notices.show({ intent: "success", text });
}
