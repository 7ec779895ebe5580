import { makeStyles, ToggleButton, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  group: { display: "flex", flexShrink: 0, gap: "2px" },
  button: {
    minWidth: 0,
    '&[aria-pressed="true"]': { backgroundColor: tokens.colorBrandBackground2, color: tokens.colorBrandForeground2 },
  },
});

/** Chooses between views of one thing. */
export function Switcher<T extends string>(props: {
  value: T;
  options: Record<T, string>;
  onChange: (value: T) => void;
}): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.group}>
      {(Object.keys(props.options) as T[]).map((value) => (
        <ToggleButton
          key={value}
          className={styles.button}
          appearance="subtle"
          size="small"
          checked={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {props.options[value]}
        </ToggleButton>
      ))}
    </div>
  );
}
