import {
  Button,
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
  useArrowNavigationGroup,
} from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { count } from "../../core/format";
import { usePane, useText } from "../context";
import type { Fault } from "../state/faults";

const useStyles = makeStyles({
  list: {
    margin: 0,
    padding: 0,
    listStyleType: "none",
    maxHeight: "220px",
    overflowY: "auto",
    scrollbarWidth: "thin",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
    "> li + li": { borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
  },
  item: {
    ...typographyStyles.caption1,
    display: "block",
    boxSizing: "border-box",
    width: "100%",
    padding: "6px 10px",
    textAlign: "left",
    overflowWrap: "anywhere",
  },
  where: { display: "block", fontWeight: tokens.fontWeightSemibold },
  link: { color: tokens.colorBrandForegroundLink },
});

/** Each click selects the next of the cells that share the cause. */
export function PlaceItem({ field, text, places, children }: Fault & { children?: ReactNode }): ReactElement {
  const { host, notices } = usePane();
  const [clicks, setClicks] = useState(0);
  const [t, styles] = [useText(), useStyles()];
  const next = places[clicks % places.length]?.area;
  const more = count(places.length - 1);
  const cells =
    places.length > 0 &&
    t(places[0].name) + (places.length > 1 ? t({ en: ` and ${more} more`, ja: ` ほか ${more} か所` }) : "");
  const where = [cells, field && t(field)].filter(Boolean).join(" · ");
  const words = (
    <>
      {where && <span className={mergeClasses(styles.where, next && styles.link)}>{where} </span>}
      {t(text)}
      {children}
    </>
  );
  if (!next) return <li className={styles.item}>{words}</li>;
  const select = (): void => {
    setClicks(clicks + 1);
    void notices.attempt({ en: "The cell could not be selected.", ja: "セルを選択できませんでした。" }, () =>
      host.workbook.select(next),
    );
  };
  return (
    <li>
      <Button className={styles.item} appearance="subtle" shape="square" onClick={select}>
        {words}
      </Button>
    </li>
  );
}

/** A scrolling list of `PlaceItem`s. If none is a button, the list itself takes the focus, so that keys can scroll it. */
export function PlaceList(props: { label: string; items: readonly Fault[]; children: ReactNode }): ReactElement {
  const arrows = useArrowNavigationGroup({ axis: "vertical" });
  return (
    <ul
      {...arrows}
      className={useStyles().list}
      tabIndex={props.items.some(({ places }) => places[0]?.area) ? undefined : 0}
      aria-label={props.label}
    >
      {props.children}
    </ul>
  );
}
