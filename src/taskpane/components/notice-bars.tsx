import { Button, makeStyles, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { usePane, useText } from "../context";
import { useStore } from "../store";

const useStyles = makeStyles({
  list: { flexShrink: 0, maxHeight: "45%", overflowY: "auto" },
  bar: { overflowWrap: "anywhere" },
  detail: { display: "block", marginTop: "2px" },
  // A bar with no buttons below its text would keep a row for them.
  actions: { marginTop: 0, marginBottom: "10px" },
});

export function NoticeBars(): ReactElement {
  const { notices } = usePane();
  const [t, styles] = [useText(), useStyles()];
  return (
    <div className={styles.list}>
      {useStore(notices).notices.map((notice) => (
        <MessageBar
          key={notice.text.en}
          className={styles.bar}
          intent={notice.intent}
          layout="multiline"
          shape="square"
        >
          <MessageBarBody>
            {t(notice.text)} {notice.detail && <span className={styles.detail}>{t(notice.detail)}</span>}
          </MessageBarBody>
          <MessageBarActions
            className={styles.actions}
            containerAction={
              <Button
                appearance="transparent"
                size="small"
                icon={<DismissRegular />}
                aria-label={t({ en: "Dismiss", ja: "閉じる" })}
                onClick={() => notices.dismiss(notice)}
              />
            }
          />
        </MessageBar>
      ))}
    </div>
  );
}
