import { Button, makeStyles } from "@fluentui/react-components";
import {
  ColumnDoubleCompareRegular,
  DataHistogramRegular,
  DeleteRegular,
  DocumentTableRegular,
} from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { dateAndTime } from "../../core/format";
import { findAnalysis } from "../../models/analyses";
import { shortFingerprint } from "../../models/fingerprint";
import type { FinishedRun } from "../../runs/finished-run";
import { isSimulation } from "../../runs/simulation";
import { describeTally } from "../../runs/tally";
import { ActionButton, PlainButton } from "../components/buttons";
import { useConfirm } from "../components/confirm";
import { Choice, FormRow } from "../components/form-row";
import { Empty, Hint, Page, Stack } from "../components/layout";
import { usePane, useText } from "../context";
import { useStore } from "../store";
import { ComparisonView } from "./comparison-view";
import { EstimatesView } from "./estimates-view";
import { SimulationView } from "./simulation-view";
import { StaleMark } from "./stale-mark";
import { Verdict } from "./verdict";
import { writeReport } from "./write-report";

const useStyles = makeStyles({ bar: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", gap: "4px" } });

function areComparable(a: FinishedRun, b: FinishedRun): boolean {
  return a !== b && (a.record.function === b.record.function || (isSimulation(a) && isSimulation(b)));
}

function RunPicker({ shown }: { shown: FinishedRun }): ReactElement {
  const { history, host } = usePane();
  const { runs, compared } = useStore(history);
  const [t, styles] = [useText(), useStyles()];
  const [question, confirm] = useConfirm();
  const option = ({ id, number, model }: FinishedRun) => [id, `#${number} ${model.name}`] as const;
  const withId = (id: string): FinishedRun | undefined => runs.find((run) => run.id === id);
  const remove = async (): Promise<void> => {
    const agreed = await confirm({
      title: { en: `Remove run #${shown.number}?`, ja: `実行 #${shown.number} を削除しますか？` },
      body: { en: "Reports that you wrote stay in the workbook.", ja: "作成済みのレポートはブックに残ります。" },
      yes: { en: "Remove", ja: "削除" },
    });
    if (agreed) await history.remove(shown);
  };
  return (
    <Stack>
      <div className={styles.bar}>
        <Choice
          aria-label={t({ en: "Run shown", ja: "表示する実行" })}
          value={shown.id}
          options={runs.map(option)}
          onChange={(id) => history.show(withId(id))}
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
              options={runs.filter((run) => areComparable(run, shown)).map(option)}
              onChange={(id) => history.compareWith(withId(id))}
            />
          )}
        </FormRow>
      ) : (
        <Hint>
          {t(findAnalysis(shown.record.function).label)} · {dateAndTime(shown.record.finished, host.language)}
        </Hint>
      )}
      {question}
    </Stack>
  );
}

function RunView({ run }: { run: FinishedRun }): ReactElement {
  const { record, reference } = run;
  const t = useText();
  return (
    <>
      <StaleMark run={run} />
      {reference && <Verdict reference={reference} record={record} />}
      {isSimulation(run) ? <SimulationView run={run} /> : <EstimatesView run={run} />}
      {run.tally && <Hint>{t(describeTally(run.tally))}</Hint>}
      <Hint>
        Yoshin {record.yoshin} · {t({ en: "Fingerprint", ja: "フィンガープリント" })}{" "}
        <span style={{ whiteSpace: "nowrap" }}>{shortFingerprint(record.fingerprint)}</span>
      </Hint>
    </>
  );
}

export function ResultsTab(): ReactElement {
  const pane = usePane();
  const { history, tabs } = pane;
  const { runs, shown, compared } = useStore(history);
  const t = useText();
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
  const comparable = runs.filter((run) => areComparable(run, shown));
  const previous = comparable.find(({ number }) => number < shown.number) ?? comparable.at(-1);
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
      <PlainButton
        icon={<ColumnDoubleCompareRegular />}
        disabled={!previous}
        onClick={() => history.compareWith(compared ? undefined : previous)}
      >
        {t(compared ? { en: "Back", ja: "戻る" } : { en: "Compare", ja: "比較" })}
      </PlainButton>
    </>
  );
  return (
    <Page footer={footer} subject={`${shown.id} ${compared?.id}`}>
      <RunPicker shown={shown} />
      {compared ? <ComparisonView run={shown} other={compared} /> : <RunView run={shown} />}
    </Page>
  );
}
