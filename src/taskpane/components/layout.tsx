import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { useEffect, useId, useRef, type ReactElement, type ReactNode } from "react";

const useStyles = makeStyles({
  page: { height: "100%", display: "flex", flexDirection: "column" },
  body: {
    position: "relative",
    flexGrow: 1,
    minHeight: 0,
    overflowY: "auto",
    scrollbarWidth: "thin",
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gridAutoRows: "max-content",
    gap: "20px",
    padding: "14px 16px 20px",
    outlineOffset: "-2px",
  },
  footer: {
    display: "flex",
    gap: "8px",
    padding: "10px 16px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
    "> :first-child": { flexGrow: 1 },
  },
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "8px" },
  top: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px" },
  heading: { ...typographyStyles.body1Strong, margin: 0, minWidth: 0, overflowWrap: "anywhere" },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "6px" },
  hint: {
    ...typographyStyles.caption1,
    margin: 0,
    color: tokens.colorNeutralForeground3,
    overflowWrap: "anywhere",
    "& .fui-Link": { fontSize: "inherit" },
  },
  card: {
    display: "flex",
    alignItems: "center",
    gap: "10px",
    padding: "8px 8px 8px 10px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  icon: { display: "flex", fontSize: "20px", color: tokens.colorBrandForeground1 },
  words: { flexGrow: 1, minWidth: 0 },
  title: { overflowWrap: "anywhere" },
  actions: { display: "flex", flexShrink: 0, gap: "2px" },
  empty: { justifyItems: "center", textAlign: "center", padding: "20px 12px", gap: "10px" },
  large: { fontSize: "32px" },
});

interface Parent {
  children?: ReactNode;
}

/** A tab's scrolling body, above the buttons that stay in view. A new `subject` starts from the top. */
export function Page({ children, footer, subject }: Parent & { footer?: ReactNode; subject?: string }): ReactElement {
  const styles = useStyles();
  const body = useRef<HTMLDivElement>(null);
  const shown = useRef(subject);
  useEffect(() => {
    if (shown.current !== subject) body.current?.scrollTo(0, 0);
    shown.current = subject;
  }, [subject]);
  return (
    <div className={styles.page}>
      <div ref={body} className={styles.body}>
        {children}
      </div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </div>
  );
}

export function Section({ title, aside, children }: Parent & { title: string; aside?: ReactNode }): ReactElement {
  const [styles, id] = [useStyles(), useId()];
  return (
    <section className={styles.stack} aria-labelledby={id}>
      <div className={styles.top}>
        <h2 id={id} className={styles.heading}>
          {title}
        </h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Stack({ children }: Parent): ReactElement {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Row({ children }: Parent): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** Its children at the two ends of a line. */
export function Apart({ children }: Parent): ReactElement {
  return <div className={useStyles().top}>{children}</div>;
}

export function Hint({ children }: Parent): ReactElement {
  return <p className={useStyles().hint}>{children}</p>;
}

/** One thing that the pane holds or offers, with its buttons as children. */
export function Item(props: Parent & { icon?: ReactNode; title: string; detail: string }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.card} role="group" aria-label={props.title}>
      {props.icon && <span className={styles.icon}>{props.icon}</span>}
      <div className={styles.words}>
        <div className={styles.title}>{props.title}</div>
        <Hint>{props.detail}</Hint>
      </div>
      <div className={styles.actions}>{props.children}</div>
    </div>
  );
}

export function Empty({ icon, children }: Parent & { icon: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <div className={mergeClasses(styles.card, styles.stack, styles.empty)}>
      <span className={mergeClasses(styles.icon, styles.large)}>{icon}</span>
      {children}
    </div>
  );
}
