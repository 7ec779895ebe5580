import { Button, makeStyles, Spinner, tokens, typographyStyles } from "@fluentui/react-components";
import { CheckmarkCircleFilled, ErrorCircleFilled, InfoRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { count, counted } from "../../core/format";
import type { Text } from "../../core/text";
import { Callout } from "../components/callout";
import { Apart, Hint } from "../components/layout";
import { usePane, useText } from "../context";
import { CONTINUES_BELOW, continuesBelow, type DataTable } from "../data/data-table";
import type { Checked } from "../state/checker";
import { useStore } from "../store";
import { PlaceItem, PlaceList } from "./place-list";

const useStyles = makeStyles({
  status: {
    ...typographyStyles.caption1,
    display: "flex",
    alignItems: "center",
    gap: "6px",
    "> svg": { fontSize: "16px", flexShrink: 0 },
  },
  good: { color: tokens.colorStatusSuccessForeground1 },
  bad: { color: tokens.colorPaletteRedForeground1 },
});

function FaultList({ faults, unlisted }: Checked): ReactElement {
  const t = useText();
  return (
    <>
      <PlaceList label={t({ en: "Problems", ja: "問題の一覧" })} items={faults}>
        {faults.map((fault, position) => (
          <PlaceItem key={`${position} ${fault.places[0]?.name.en}`} {...fault} />
        ))}
      </PlaceList>
      {unlisted > 0 && (
        <Hint>
          {t({
            en: `${counted(unlisted, "more cell")} will be listed once these are fixed.`,
            ja: `残りの ${count(unlisted)} か所は、これらの修正後に表示します。`,
          })}
        </Hint>
      )}
    </>
  );
}

/** Whether the data is fit to run, and every reason why not. */
export function Faults({ table }: { table?: DataTable }): ReactElement {
  const { checker } = usePane();
  const checked = useStore(checker);
  const [t, styles] = [useText(), useStyles()];
  const problems = checked.faults.length;
  const [icon, words]: [ReactElement, Text] =
    checked.status === "checking"
      ? [<Spinner size="extra-tiny" aria-hidden />, { en: "Checking…", ja: "確認中…" }]
      : checked.status === ""
        ? [<InfoRegular />, { en: "Checked when you run", ja: "実行時に確認します" }]
        : problems === 0
          ? [<CheckmarkCircleFilled className={styles.good} />, { en: "No problems found", ja: "問題はありません" }]
          : [
              <ErrorCircleFilled className={styles.bad} />,
              { en: `${counted(problems, "problem")} to fix`, ja: `${count(problems)} 件の問題があります` },
            ];
  return (
    <>
      {continuesBelow(table) && <Callout intent="warning">{t(CONTINUES_BELOW)}</Callout>}
      <Apart>
        <span className={styles.status} role="status">
          {icon}
          {t(words)}
        </span>
        <Button size="small" appearance="subtle" onClick={() => void checker.prepare()}>
          {t(checked.status === "" ? { en: "Check now", ja: "今すぐ確認" } : { en: "Check again", ja: "再確認" })}
        </Button>
      </Apart>
      {problems > 0 && <FaultList {...checked} />}
    </>
  );
}
