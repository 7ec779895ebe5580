import {
  makeStyles,
  typographyStyles,
  MessageBar,
  MessageBarBody,
  type MessageBarIntent,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  bar: { overflowWrap: "anywhere" },
  note: { ...typographyStyles.caption1, display: "block", marginTop: "4px" },
  list: { ...typographyStyles.caption1, margin: "4px 0 0", paddingLeft: "16px" },
});

/** A message that belongs to the place where it stands. */
export function Callout(props: {
  intent: MessageBarIntent;
  points?: readonly string[];
  note?: string;
  children: ReactNode;
}): ReactElement {
  const { intent, points = [], note, children } = props;
  const styles = useStyles();
  return (
    <MessageBar className={styles.bar} intent={intent} layout="multiline">
      <MessageBarBody>
        {children}
        {points.length > 0 && (
          <ul className={styles.list}>
            {points.map((point) => (
              <li key={point}>{point}</li>
            ))}
          </ul>
        )}
        {note && <span className={styles.note}>{note}</span>}
      </MessageBarBody>
    </MessageBar>
  );
}
