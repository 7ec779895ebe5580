import { Button } from "@fluentui/react-components";
import { PauseRegular, PlayRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { findFunction } from "../../functions/catalogue";
import { LOOKUP_NAMES } from "../../functions/simulation/pane";
import { ANALYSES, findAnalysis } from "../../models/analyses";
import { ASKABLE } from "../../runs/answers";
import { useConfirm } from "../components/confirm";
import { Choice } from "../components/form-row";
import { Hint, Page, Section } from "../components/layout";
import { usePane, useText } from "../context";
import { useStore } from "../store";
import { ColumnsSection } from "./columns-section";
import { DataSection } from "./data-section";
import { Faults } from "./faults";
import { KeptData } from "./kept-data";
import { LoanParameters } from "./loan-parameters";
import { OpenedModel } from "./opened-model";
import { ProgressView } from "./progress-view";
import { RangeSections } from "./range-section";
import { SettingsSection } from "./settings-section";
import { StartAgain } from "./start-again";

/** Cancelling loses less than this many seconds of work without a question. */
const SECONDS_WORTH_ASKING = 30;

function Form(): ReactElement {
  const { setup, checker } = usePane();
  const { analysis, table, source } = useStore(setup);
  const hasFaults = useStore(checker).faults.length > 0;
  const t = useText();
  const title = t({ en: "Analysis", ja: "分析" });
  const needsData = analysis.roles.length > 0;
  const lookups = analysis.ranges.filter(({ name }) => LOOKUP_NAMES.includes(name));
  return (
    <>
      <OpenedModel />
      <Section title={title} aside={source && <StartAgain />}>
        <Choice
          aria-label={title}
          value={analysis.id}
          options={ANALYSES.map(({ id, label }) => [id, t(label)])}
          onChange={(id) => setup.chooseAnalysis(findAnalysis(id))}
        />
        {!table && analysis.id !== ASKABLE && <Hint>{t(findFunction(analysis.id).description)}</Hint>}
        {!needsData && hasFaults && <Faults />}
      </Section>
      {needsData && <DataSection />}
      {table && <ColumnsSection table={table} />}
      <RangeSections offers={lookups} />
      {analysis.table && <LoanParameters />}
      <RangeSections offers={analysis.ranges.filter((offer) => !lookups.includes(offer))} />
      <SettingsSection key={analysis.id} />
      <KeptData />
    </>
  );
}

/** One button is Run, Pause and Resume in turn, so that it keeps the keyboard's focus. */
function Controls(): ReactElement {
  const { runner, setup } = usePane();
  const { phase, progress } = useStore(runner);
  const { analysis, table } = useStore(setup);
  const t = useText();
  const [question, confirm] = useConfirm();
  const pause = { label: { en: "Pause", ja: "一時停止" }, icon: <PauseRegular />, act: () => runner.pause() };
  const { label, icon, act } = {
    idle: { label: { en: "Run", ja: "実行" }, icon: <PlayRegular />, act: () => runner.start() },
    reading: pause,
    running: pause,
    paused: { label: { en: "Resume", ja: "再開" }, icon: <PlayRegular />, act: () => runner.resume() },
  }[phase];

  const cancel = async (): Promise<void> => {
    const { done = 0, total = 0, secondsLeft = 0 } = progress ?? {};
    const secondsDone = (secondsLeft * done) / Math.max(total - done, 1);
    const agreed =
      secondsDone < SECONDS_WORTH_ASKING ||
      (await confirm({
        title: { en: "Cancel the run?", ja: "実行を中止しますか？" },
        body: {
          en: "The work so far is lost. Pause keeps it.",
          ja: "ここまでの計算は失われます。一時停止なら残ります。",
        },
        yes: { en: "Cancel the run", ja: "中止する" },
      }));
    if (agreed) runner.cancel();
  };

  return (
    <>
      <Button
        appearance="primary"
        icon={icon}
        disabledFocusable={phase === "reading" || (phase === "idle" && analysis.roles.length > 0 && !table)}
        onClick={() => void act()}
      >
        {t(label)}
      </Button>
      {phase !== "idle" && <Button onClick={() => void cancel()}>{t({ en: "Cancel", ja: "中止" })}</Button>}
      {question}
    </>
  );
}

export function RunTab(): ReactElement {
  const state = useStore(usePane().runner);
  const { name } = useStore(usePane().setup);
  const isIdle = state.phase === "idle";
  return (
    <Page footer={<Controls />} subject={`${isIdle} ${name}`}>
      {isIdle ? <Form /> : <ProgressView {...state} />}
    </Page>
  );
}
