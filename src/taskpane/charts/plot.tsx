import uPlot from "uplot";
import { makeStyles, tokens, type Theme } from "@fluentui/react-components";
import { useContext, useEffect, useRef, useState, type ReactElement } from "react";
import { Hint } from "../components/layout";
import { ThemeContext } from "../context";

const HEIGHT = 176;
export const FONT_SIZE = 11;

export interface Drawing {
  data: uPlot.AlignedData;
  options: Partial<uPlot.Options> & Pick<uPlot.Options, "series">;
  x: (value: number) => string;
  y: (value: number) => string;
  /** Where the ticks go, if not where uPlot would put them. */
  ySplits?: number[];
  /** What the point under the pointer says. */
  readout?: (index: number) => string;
}

// The few rules of uPlot's style sheet that these charts use.
const useStyles = makeStyles({
  plot: {
    height: `${HEIGHT}px`,
    overflow: "hidden",
    "& .u-wrap": { position: "relative" },
    "& canvas": { display: "block", position: "relative", width: "100%", height: "100%" },
    "& .u-over, & .u-under, & .u-axis, & .u-select": { position: "absolute" },
    "& .u-cursor-x": { position: "absolute", height: "100%", borderRight: `1px solid ${tokens.colorNeutralStroke1}` },
    "& .u-off": { display: "none" },
  },
  caption: { marginTop: "4px" },
  figure: { margin: 0 },
});

function axesOf({ x, y, ySplits }: Drawing, theme: Theme): uPlot.Axis[] {
  const common = { stroke: theme.colorNeutralForeground3, font: `${FONT_SIZE}px ${theme.fontFamilyBase}`, gap: 4 };
  const line = { stroke: theme.colorNeutralStroke2, width: 1 };
  return [
    {
      ...common,
      size: 24,
      space: 60,
      grid: { show: false },
      ticks: { ...line, size: 4 },
      values: (_, ticks) => ticks.map(x),
    },
    {
      ...common,
      size: (_, labels: string[] | null) => 10 + 6.5 * Math.max(2, ...(labels ?? []).map(({ length }) => length)),
      space: 28,
      grid: line,
      ticks: { show: false },
      values: (_, ticks) => ticks.map(y),
      ...(ySplits && { splits: ySplits, filter: (_: uPlot, ticks: number[]) => ticks }),
    },
  ];
}

/** A chart as wide as the pane. `draw` must keep its identity while the data is the same. */
export function Plot(props: { draw: (theme: Theme) => Drawing; caption: string; unit?: string }): ReactElement {
  const { draw, caption, unit } = props;
  const theme = useContext(ThemeContext);
  const element = useRef<HTMLDivElement>(null);
  const [readout, setReadout] = useState<string>();
  const styles = useStyles();

  useEffect(() => {
    const parent = element.current;
    if (!parent) return undefined;
    const drawing = draw(theme);
    const { options, data } = drawing;
    const point = ({ cursor: { idx } }: uPlot): void =>
      setReadout(typeof idx === "number" ? drawing.readout?.(idx) : undefined);
    const plot = new uPlot(
      {
        width: parent.clientWidth,
        height: HEIGHT,
        padding: [8, 18, 0, 0],
        legend: { show: false },
        cursor: {
          show: drawing.readout !== undefined,
          y: false,
          points: { show: false },
          drag: { x: false, y: false },
        },
        axes: axesOf(drawing, theme),
        ...options,
        hooks: { ...options.hooks, setCursor: [point] },
      },
      data,
      parent,
    );
    const observer = new ResizeObserver(() => {
      if (parent.clientWidth > 0 && parent.clientWidth !== plot.width)
        plot.setSize({ width: parent.clientWidth, height: HEIGHT });
    });
    observer.observe(parent);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [draw, theme]);

  return (
    <figure className={styles.figure}>
      <div ref={element} className={styles.plot} role="img" aria-label={caption} />
      <figcaption className={styles.caption} aria-hidden>
        <Hint>
          {readout ?? caption} {unit}
        </Hint>
      </figcaption>
    </figure>
  );
}
