import { Link } from "@fluentui/react-components";
import { useCallback, useState, type ReactElement } from "react";
import { allSnapshotsOf, type FinishedRun } from "../../runs/finished-run";
import { FROM_ELSEWHERE, staleText } from "../../runs/simulation";
import { Callout } from "../components/callout";
import { Hint } from "../components/layout";
import { useLookAgain } from "../components/use-look-again";
import { usePane, useText } from "../context";
import { MOST_CELLS_UNASKED } from "../state/checker";
import { useStore } from "../store";

/** Says when the cells that a run read have changed since. Large data is looked at only when the user asks. */
export function StaleMark({ run }: { run: FinishedRun }): ReactElement | null {
  const { history, host } = usePane();
  const changed = useStore(history).changed[run.id];
  const isFromElsewhere = history.isFromElsewhere(run);
  const [isLooking, setLooking] = useState(false);
  const t = useText();
  const isLarge = allSnapshotsOf(run).some(({ cells }) => cells > MOST_CELLS_UNASKED);
  const { id } = run;

  const lookForChanges = useCallback(() => history.lookForChanges(host.workbook, id), [history, host, id]);
  useLookAgain(isLarge || isFromElsewhere ? undefined : lookForChanges);

  if (isFromElsewhere) return <Callout intent="info">{t(FROM_ELSEWHERE)}</Callout>;
  if (changed?.length) return <Callout intent="warning">{t(staleText(changed))}</Callout>;
  if (!isLarge) return null;
  const look = (): void => {
    setLooking(true);
    void lookForChanges().finally(() => setLooking(false));
  };
  return (
    <Hint>
      {changed &&
        !isLooking &&
        t({ en: "The cells were unchanged at the last look. ", ja: "前回の確認時、セルは変更されていませんでした。" })}
      <Link inline disabledFocusable={isLooking} onClick={look}>
        {t({ en: "See if the cells have changed", ja: "セルの変更を確認" })}
      </Link>
    </Hint>
  );
}
