import { Button, makeStyles } from "@fluentui/react-components";
import {
  ColumnDoubleCompareRegular,
  DataHistogramRegular,
  DeleteRegular,
  DocumentTableRegular,
} from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { dateAndTime } from "../../core/format";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import { ASKABLE, isAskable } from "../../runs/answers";
import type { FinishedRun } from "../../runs/finished-run";
import { asPrevious, haveSameBook } from "../../runs/next-quarter";
import { storedWarnings } from "../../runs/ranges";
import { isSimulation } from "../../runs/simulation";
import { describeTally } from "../../runs/tally";
import { describeAsOf, describeStress, runName } from "../../runs/wording";
import { ActionButton, PlainButton } from "../components/buttons";
import { Callout } from "../components/callout";
import { useConfirm } from "../components/confirm";
import { Choice, FormRow } from "../components/form-row";
import { Empty, Hint, Page, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { QuestionList, QuestionPage, type Topic } from "../questions/questions";
import { useStore } from "../store";
import { ComparisonView } from "./comparison-view";
import { EstimatesView } from "./estimates-view";
import { SimulationView } from "./simulation-view";
import { StaleMark } from "./stale-mark";
import { Verdict } from "./verdict";
import { writeReport } from "./write-report";

const useStyles = makeStyles({ bar: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", gap: "4px" } });

const NO_QUESTIONS = {
  en: `To ask the committee's questions, make a new run of “${findAnalysis(ASKABLE).label.en}”.`,
  ja: `増減やストレスなどを調べるには、「${findAnalysis(ASKABLE).label.ja}」を新しく実行してください。`,
};

function areComparable(a: FinishedRun, b: FinishedRun): boolean {
  return a !== b && (a.record.function === b.record.function || (isSimulation(a) && isSimulation(b)));
}

function RunPicker({ shown, compared }: { shown: FinishedRun; compared?: FinishedRun }): ReactElement {
  const { history, inquirer, host } = usePane();
  const t = useText();
  const styles = useStyles();
  const [question, confirm] = useConfirm();
  const option = (run: FinishedRun) => [run.id, `#${run.number} ${runName(run, host.language)}`] as const;
  const remove = async (): Promise<void> => {
    const name = option(shown)[1];
    const agreed = await confirm({
      title: { en: `Remove run ${name}?`, ja: `実行 ${name} を削除しますか？` },
      body: { en: "Reports that you wrote stay in the workbook.", ja: "作成済みのレポートはブックに残ります。" },
      yes: { en: "Remove", ja: "削除" },
    });
    if (!agreed) return;
    const base = history.find(shown.stressed?.baseId);
    const stress = base?.inquiries?.stresses?.find((inquiry) => inquiry.question === shown.stressed?.stress);
    if (!base || !stress) return history.remove(shown);
    inquirer.withdraw(base.id, stress);
    history.show(base.id);
  };
  const when =
    shown.asOf === undefined ? dateAndTime(shown.record.finished, host.language) : t(describeAsOf(shown.asOf));
  return (
    <Stack>
      <div className={styles.bar}>
        <Choice
          aria-label={t({ en: "Run shown", ja: "表示する実行" })}
          value={shown.id}
          options={history.all.map(option)}
          onChange={(id) => history.show(id)}
        />
        <PlainButton
          appearance="subtle"
          icon={<DeleteRegular />}
          label={t({ en: "Remove this run", ja: "この実行を削除" })}
          onClick={() => void remove()}
        />
      </div>
      {compared ? (
        <FormRow label={t({ en: "Compare with", ja: "比較対象" })}>
          {(control) => (
            <Choice
              {...control}
              value={compared.id}
              options={history.all.filter((run) => areComparable(run, shown)).map(option)}
              onChange={(id) => history.compareWith(id)}
            />
          )}
        </FormRow>
      ) : (
        <Hint>
          {t(shown.stressed ? describeStress(shown.stressed.stress) : findAnalysis(shown.record.function).label)} ·{" "}
          <span style={{ whiteSpace: "nowrap" }}>{when}</span>
        </Hint>
      )}
      {question}
    </Stack>
  );
}

function RunView({ run, onAsk }: { run: FinishedRun; onAsk: (topic: Topic) => void }): ReactElement {
  const { record, reference } = run;
  const t = useText();
  return (
    <>
      <StaleMark run={run} />
      {storedWarnings(run).map((warning) => (
        <Callout key={warning.en} intent="warning">
          {t(warning)}
        </Callout>
      ))}
      {reference && <Verdict reference={reference} run={run} />}
      {isSimulation(run) ? (
        <SimulationView run={run}>
          {isAskable(run) ? <QuestionList run={run} onOpen={onAsk} /> : !run.stressed && <Hint>{t(NO_QUESTIONS)}</Hint>}
        </SimulationView>
      ) : (
        <EstimatesView run={run} />
      )}
      {run.tally && <Hint>{t(describeTally(run.tally))}</Hint>}
      <Hint>
        Yoshin {record.yoshin} · {t({ en: "Fingerprint", ja: "フィンガープリント" })}{" "}
        <span style={{ whiteSpace: "nowrap" }}>{shortFingerprint(record.fingerprint)}</span>
      </Hint>
    </>
  );
}

/** Leads from two runs side by side to the steps between their books. */
function ExplainButton({
  run,
  other,
  onAsk,
}: {
  run: FinishedRun;
  other: FinishedRun;
  onAsk: (topic: Topic) => void;
}): ReactElement | null {
  const { inquirer } = usePane();
  const t = useText();
  const previous = asPrevious(other);
  if (!previous || !asPrevious(run) || haveSameBook(run, other)) return null;
  const explain = (): void => {
    inquirer.askMovement(run, previous);
    onAsk("movement");
  };
  return <PlainButton onClick={explain}>{t({ en: "Explain the change", ja: "増減の要因を調べる" })}</PlainButton>;
}

export function ResultsTab(): ReactElement {
  const pane = usePane();
  const { history, tabs } = pane;
  const { runs, shownId, comparedId } = useStore(history);
  const [opened, setOpened] = useState<{ runId: string; topic: Topic }>();
  const t = useText();
  const shown = history.find(shownId) ?? runs.at(0);
  if (!shown) {
    return (
      <Page>
        <Empty icon={<DataHistogramRegular />}>
          <span>{t({ en: "Results appear here after a run.", ja: "実行すると、ここに結果が表示されます。" })}</span>
          <Button onClick={() => tabs.open("run")}>{t({ en: "Set up a run", ja: "実行の設定へ" })}</Button>
        </Empty>
      </Page>
    );
  }
  const compared = shown.id === comparedId ? undefined : history.find(comparedId);
  const topic = opened?.runId === shown.id ? opened.topic : undefined;
  const ask = (chosen: Topic): void => {
    history.compareWith(undefined);
    setOpened({ runId: shown.id, topic: chosen });
  };
  const comparable = runs.filter((run) => areComparable(run, shown));
  const previous =
    history.find(shown.stressed?.baseId) ?? comparable.find(({ number }) => number < shown.number) ?? comparable.at(-1);
  const footer = (
    <>
      <ActionButton
        appearance="primary"
        icon={<DocumentTableRegular />}
        failure={{
          en: "The report was not written, and the workbook is unchanged. The results are still here.",
          ja: "レポートを作成できませんでした。ブックは変更されておらず、結果はここに残っています。",
        }}
        action={() => writeReport(pane, shown)}
      >
        {t({ en: "Write report", ja: "レポート作成" })}
      </ActionButton>
      {!topic && (
        <PlainButton
          icon={<ColumnDoubleCompareRegular />}
          disabled={!previous}
          onClick={() => history.compareWith(compared ? undefined : previous?.id)}
        >
          {t(compared ? { en: "Back", ja: "戻る" } : { en: "Compare", ja: "比較" })}
        </PlainButton>
      )}
    </>
  );
  return (
    <Page footer={footer} subject={`${shown.id} ${compared?.id} ${topic}`}>
      {topic && isSimulation(shown) && isAskable(shown) ? (
        <QuestionPage run={shown} topic={topic} onClose={() => setOpened(undefined)} />
      ) : (
        <>
          <RunPicker shown={shown} compared={compared} />
          {compared ? (
            <ComparisonView run={shown} other={compared}>
              <ExplainButton run={shown} other={compared} onAsk={ask} />
            </ComparisonView>
          ) : (
            <RunView run={shown} onAsk={ask} />
          )}
        </>
      )}
    </Page>
  );
}
