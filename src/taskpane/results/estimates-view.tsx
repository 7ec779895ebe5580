import { makeStyles, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { transpose, type ResultGrid } from "../../cells/grid";
import { figure } from "../../core/format";
import { estimatesIn } from "../../runs/estimates";
import type { FinishedRun } from "../../runs/finished-run";
import { intervalsOf, type Intervals } from "../../runs/intervals";
import { IntervalBar } from "../charts/bars";
import { Callout } from "../components/callout";
import { FigureTable } from "../components/figure-table";
import { Apart, Hint, Section } from "../components/layout";
import { usePane, useText } from "../context";

const useStyles = makeStyles({
  row: { display: "grid", gap: "4px", paddingBottom: "6px", overflowWrap: "anywhere" },
  figures: { ...typographyStyles.caption1, whiteSpace: "nowrap", fontVariantNumeric: "tabular-nums" },
  bar: { padding: "0 5px" },
});

function IntervalChart({
  table,
  intervals: { columns, mark, caption },
}: {
  table: ResultGrid;
  intervals: Intervals;
}): ReactElement {
  const [t, styles] = [useText(), useStyles()];
  const rows = table
    .slice(1)
    .map((row) => ({
      name: row[0],
      ends: columns.map((column) => row[column]).filter((cell) => typeof cell === "number"),
    }))
    .filter(({ ends }) => ends.length === columns.length);
  const all = [...rows.flatMap(({ ends }) => ends), mark ?? 0];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const place = (value: number): number => (value - least) / (most - least || 1);
  if (rows.length === 0) return <></>;
  return (
    <Section title={t({ en: "Estimates", ja: "推定値" })}>
      {rows.map(({ name, ends: [lower, point, upper] }, position) => (
        <div key={position} className={styles.row}>
          <Apart>
            <span>{name}</span>
            <span className={styles.figures}>
              <b>{figure(point)}</b> ({figure(lower)} – {figure(upper)})
            </span>
          </Apart>
          <div className={styles.bar}>
            <IntervalBar
              lower={place(lower)}
              point={place(point)}
              upper={place(upper)}
              mark={mark === undefined ? undefined : place(mark)}
            />
          </div>
        </div>
      ))}
      <Hint>{t(caption)}</Hint>
    </Section>
  );
}

/** The result of a study or a bootstrap. */
export function EstimatesView({ run }: { run: FinishedRun }): ReactElement {
  const t = useText();
  const intervals = intervalsOf(run.record);
  const { table, notes } = estimatesIn(run, usePane().host.language);
  // The pane is narrow, so the longer side runs down.
  const [header, ...rows] = table.length < table[0].length ? transpose(table) : table;
  const title = t({ en: "All figures", ja: "すべての数値" });
  return (
    <>
      {notes.length > 0 && (
        <Callout intent="warning" points={notes}>
          {t({ en: "Read these with care.", ja: "次の点に注意してください。" })}
        </Callout>
      )}
      {intervals && <IntervalChart table={table} intervals={intervals} />}
      <Section title={title}>
        <FigureTable
          label={title}
          header={header}
          rows={rows.map(([name, ...cells]) => [name, ...cells.map(figure)])}
        />
      </Section>
    </>
  );
}
