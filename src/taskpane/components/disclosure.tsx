import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { ChevronDownRegular, ChevronRightRegular } from "@fluentui/react-icons";
import { useState, type ReactElement, type ReactNode } from "react";

const useStyles = makeStyles({
  toggle: {
    justifySelf: "start",
    minWidth: 0,
    padding: "3px 4px 3px 0",
    marginLeft: "-6px",
    color: tokens.colorBrandForeground1,
  },
});

/** More for those who want it. Its children, or their summary while it is closed, join the layout around it. */
export function Disclosure({
  label,
  summary,
  children,
}: {
  label: string;
  summary?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        className={useStyles().toggle}
        appearance="transparent"
        size="small"
        icon={open ? <ChevronDownRegular fontSize={14} /> : <ChevronRightRegular fontSize={14} />}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {label}
      </Button>
      {open ? children : summary}
    </>
  );
}
