import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Hint } from "./layout";

const useStyles = makeStyles({
  tiles: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: "8px" },
  tile: {
    padding: "8px 10px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  value: { ...typographyStyles.subtitle1, fontSize: "18px", lineHeight: "26px", fontVariantNumeric: "tabular-nums" },
});

export function Tiles({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().tiles}>{children}</div>;
}

/** One headline figure. */
export function Tile({ label, value, note }: { label: string; value: string; note: string }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.tile} role="group" aria-label={label}>
      <Hint>{label}</Hint>
      <div className={styles.value}>{value}</div>
      <Hint>{note}</Hint>
    </div>
  );
}
