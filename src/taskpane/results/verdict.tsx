import type { ReactElement } from "react";
import { dateAndTime } from "../../core/format";
import type { Text } from "../../core/text";
import type { RunRecord } from "../../models/schema";
import type { FinishedRun } from "../../runs/finished-run";
import { checkedAgainst } from "../../runs/verdict";
import { Callout } from "../components/callout";
import { usePane, useText } from "../context";

const FIGURES_SHOWN = 4;

function isError({ en }: Text): boolean {
  return en.includes(" (se):");
}

/** Whether a run repeats the one recorded in its model. */
export function Verdict({ reference, run }: { reference: RunRecord; run: FinishedRun }): ReactElement {
  const { language } = usePane().host;
  const t = useText();
  const { agrees, verdict, causes, figures } = checkedAgainst(reference, run, language);
  const when = dateAndTime(reference.finished, language);
  const hidden = figures.length - FIGURES_SHOWN;
  const more = hidden > 0 ? [{ en: `and ${hidden} more`, ja: `ほか ${hidden} 件` }] : [];
  const valuesFirst = [...figures].sort((a, b) => Number(isError(a)) - Number(isError(b)));
  return (
    <Callout
      intent={agrees ? "success" : "warning"}
      points={[...causes, ...valuesFirst.slice(0, FIGURES_SHOWN), ...more].map(t)}
      note={t({ en: `Checked against the model's run of ${when}.`, ja: `${when} の実行記録と照合しました。` })}
    >
      <b>{t(verdict)}</b>
    </Callout>
  );
}
