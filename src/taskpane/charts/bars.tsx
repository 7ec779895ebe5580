import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Bar } from "../../runs/waterfall";

const useStyles = makeStyles({
  track: { position: "relative", display: "block", height: "4px", marginTop: "3px", minWidth: "72px" },
  bar: {
    position: "absolute",
    height: "100%",
    minWidth: "1px",
    borderRadius: "2px",
    backgroundColor: tokens.colorBrandForeground1,
    forcedColorAdjust: "none",
  },
  tall: { position: "relative", display: "block", height: "10px", minWidth: "72px" },
  span: {
    position: "absolute",
    top: "3px",
    height: "4px",
    borderRadius: "2px",
    opacity: 0.4,
    backgroundColor: tokens.colorBrandForeground1,
    forcedColorAdjust: "none",
  },
  point: {
    position: "absolute",
    width: "10px",
    height: "10px",
    marginLeft: "-5px",
    borderRadius: "50%",
    backgroundColor: tokens.colorBrandForeground1,
    forcedColorAdjust: "none",
  },
  step: { position: "absolute", height: "100%", minWidth: "2px", borderRadius: "2px", forcedColorAdjust: "none" },
  total: { backgroundColor: tokens.colorNeutralForeground3 },
  rise: { backgroundColor: tokens.colorPaletteRedForeground1 },
  fall: { backgroundColor: tokens.colorBrandForeground1 },
  mark: {
    position: "absolute",
    top: "-5px",
    height: "20px",
    borderLeft: `1px dashed ${tokens.colorNeutralForeground2}`,
  },
});

const asLength = (share: number): string => `${100 * Math.max(share, 0)}%`;

/** A bar under a table's label. The table holds the number, so a screen reader skips it. */
export function ShareBar({ share }: { share: number }): ReactElement {
  const styles = useStyles();
  return (
    <span className={styles.track} aria-hidden>
      <span className={styles.bar} style={{ width: asLength(share) }} />
    </span>
  );
}

/** An estimate within its interval, and a value to judge it by. All are shares of the width. */
export function IntervalBar(props: { lower: number; point: number; upper: number; mark?: number }): ReactElement {
  const styles = useStyles();
  return (
    <span className={styles.tall} aria-hidden>
      <span
        className={styles.span}
        style={{ left: asLength(props.lower), width: asLength(props.upper - props.lower) }}
      />
      {props.mark !== undefined && <span className={styles.mark} style={{ left: asLength(props.mark) }} />}
      <span className={styles.point} style={{ left: asLength(props.point) }} />
    </span>
  );
}

/** One bar of a waterfall that runs down a table. Its ends are shares of the width. */
export function StepBar({ role, low, high }: Bar): ReactElement {
  const styles = useStyles();
  const left = Math.max(low, 0);
  return (
    <span className={styles.tall} aria-hidden>
      <span
        className={mergeClasses(styles.step, styles[role])}
        style={{ left: asLength(left), width: asLength(high - left) }}
      />
    </span>
  );
}
