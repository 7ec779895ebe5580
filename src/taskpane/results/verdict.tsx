import type { ReactElement } from "react";
import { compareRuns } from "../../models/run-record";
import type { RunRecord } from "../../models/schema";
import { Callout } from "../components/callout";
import { usePane, useText } from "../context";
import { dateAndTime } from "../format";

const FIGURES_SHOWN = 4;

/** Whether a run repeats the one recorded in its model. */
export function Verdict({ reference, record }: { reference: RunRecord; record: RunRecord }): ReactElement {
  const { language } = usePane().host;
  const t = useText();
  const { identical, verdict, causes, figures } = compareRuns(reference, record);
  const when = dateAndTime(reference.finished, language);
  const hidden = figures.length - FIGURES_SHOWN;
  const more = hidden > 0 ? [{ en: `and ${hidden} more`, ja: `ほか ${hidden} 件` }] : [];
  return (
    <Callout
      intent={identical ? "success" : "warning"}
      points={[...causes, ...figures.slice(0, FIGURES_SHOWN), ...more].map(t)}
    >
      <b>{t(verdict)}</b>{" "}
      {t({
        en: `Checked against the model's run of ${when}.`,
        ja: `モデルに記録された ${when} の実行と照合しました。`,
      })}
    </Callout>
  );
}
