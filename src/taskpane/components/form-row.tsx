import { Label, makeStyles, Select, tokens, typographyStyles } from "@fluentui/react-components";
import { useId, type ReactElement, type ReactNode } from "react";

const useStyles = makeStyles({
  row: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 9fr) minmax(0, 11fr)",
    alignItems: "center",
    columnGap: "8px",
    "> *": { minWidth: 0 },
  },
  fault: {
    ...typographyStyles.caption1,
    gridColumn: "1 / -1",
    marginTop: "4px",
    color: tokens.colorPaletteRedForeground1,
  },
  select: { minWidth: 0, "> select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
});

export interface ControlProps {
  id: string;
  "aria-invalid"?: boolean;
  "aria-describedby"?: string;
}

/** A label beside its control, with a fault below it. */
export function FormRow(props: {
  label: string;
  help?: string;
  fault?: string;
  children: (control: ControlProps) => ReactNode;
}): ReactElement {
  const { label, help, fault, children } = props;
  const [id, styles] = [useId(), useStyles()];
  return (
    <div className={styles.row} title={help}>
      <Label htmlFor={id}>{label}</Label>
      {children({
        id,
        "aria-invalid": fault ? true : undefined,
        "aria-describedby": fault || help ? `${id}-note` : undefined,
      })}
      <div id={`${id}-note`} className={styles.fault} hidden={!fault} role={fault ? "alert" : undefined}>
        {fault ?? help}
      </div>
    </div>
  );
}

/** The browser's own list, which suits a narrow pane, a keyboard and a screen reader alike. */
export function Choice(
  props: Partial<ControlProps> & {
    "aria-label"?: string;
    value: string;
    /** Values with their labels. */
    options: readonly (readonly [string, string])[];
    onChange: (value: string) => void;
  },
): ReactElement {
  const { options, onChange, ...rest } = props;
  return (
    <Select {...rest} className={useStyles().select} onChange={(_, { value }) => onChange(value)}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
}
