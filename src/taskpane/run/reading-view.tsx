import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { CheckmarkRegular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import type { PackedGrid } from "../../cells/grid";
import { count, counted } from "../../core/format";
import { formatAmount, type Text } from "../../core/text";
import type { Tally } from "../../runs/tally";
import { Disclosure } from "../components/disclosure";
import { Hint } from "../components/layout";
import { usePane, useText } from "../context";
import type { DataTable } from "../data/data-table";
import { offThread, sealedRows } from "../data/off-thread";
import type { DataReading, LeftOut } from "../state/reading";
import { useStore } from "../store";
import { PlaceItem, PlaceList } from "./place-list";

/** Of rows that follow one another, so many are shown. */
const ROWS_SHOWN = 3;

const useStyles = makeStyles({
  figures: {
    ...typographyStyles.caption1,
    margin: 0,
    "> div": {
      display: "flex",
      justifyContent: "space-between",
      gap: "12px",
      padding: "4px 0",
      borderTop: `1px solid ${tokens.colorNeutralStroke3}`,
    },
    "& dt": { color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
    "& dd": { display: "flex", alignItems: "center", gap: "4px", margin: 0, fontVariantNumeric: "tabular-nums" },
  },
  agrees: { fontSize: "14px", color: tokens.colorStatusSuccessForeground1 },
  cells: {
    display: "-webkit-box",
    WebkitBoxOrient: "vertical",
    WebkitLineClamp: 3,
    overflow: "hidden",
    marginTop: "4px",
    paddingLeft: "6px",
    borderLeft: `2px solid ${tokens.colorNeutralStroke2}`,
    color: tokens.colorNeutralForeground3,
  },
});

function Figure({ label, children }: { label: Text; children: ReactNode }): ReactElement {
  return (
    <div>
      <dt>{useText()(label)}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Totals({ records, sum, statedTotal }: Tally): ReactElement {
  const { analysis, columns } = useStore(usePane().setup);
  const [t, styles] = [useText(), useStyles()];
  const column = columns.ead?.[0] ?? "";
  const [ours, theirs] = [sum, statedTotal].map((value) => (value === undefined ? undefined : formatAmount(value)));
  return (
    <dl className={styles.figures}>
      <Figure
        label={analysis.table ? { en: "Loans read", ja: "読み込んだ債権" } : { en: "Rows read", ja: "読み込んだ行" }}
      >
        {count(records)}
      </Figure>
      {ours && <Figure label={{ en: `Sum of ${column}`, ja: `${column} の合計` }}>{ours}</Figure>}
      {theirs && (
        <Figure label={{ en: "The data's own total", ja: "データの合計行" }}>
          {theirs === ours && (
            <CheckmarkRegular className={styles.agrees} aria-label={t({ en: "Agrees", ja: "一致" })} />
          )}
          {theirs}
        </Figure>
      )}
      {sum !== undefined && statedTotal !== undefined && theirs !== ours && (
        <Figure label={{ en: "Difference", ja: "差額" }}>
          {(sum - statedTotal).toLocaleString("en-US", { maximumSignificantDigits: 4 })}
        </Figure>
      )}
    </dl>
  );
}

function shownRows({ row, count }: LeftOut): number[] {
  return row === undefined ? [] : Array.from({ length: Math.min(count, ROWS_SHOWN) }, (_, offset) => row + offset);
}

/** The cells of the rows left out of a file, by row. Rows in the workbook are selected instead. */
function useCells(grid: PackedGrid | undefined, leftOut: readonly LeftOut[]): Map<number, string> {
  const [cells, setCells] = useState(new Map<number, string>());
  useEffect(() => {
    if (!grid) return undefined;
    const rows = leftOut.flatMap(shownRows);
    const closing = new AbortController();
    offThread(async (service) => service.cellsOfRows(await sealedRows(grid), rows), closing.signal).then(
      (found) => setCells(new Map(rows.map((row, position) => [row, found[position].join(" · ")]))),
      // The list still gives each row's number and reason.
      () => undefined,
    );
    return () => closing.abort();
  }, [grid, leftOut]);
  return cells;
}

function RowsLeftOut({ reading, table }: { reading: DataReading; table: DataTable }): ReactElement {
  const { tally, leftOut } = reading;
  const { headerRows, records, omitted } = tally;
  const [t, styles] = [useText(), useStyles()];
  const cells = useCells("grid" in table ? table.grid : undefined, leftOut);
  const all = count(headerRows + records + omitted);
  return (
    <>
      <PlaceList label={t({ en: "Rows left out", ja: "除外した行" })} items={leftOut}>
        {leftOut.map((rows, position) => (
          <PlaceItem key={position} {...rows}>
            {shownRows(rows).map((row) => {
              const line = cells.get(row);
              return (
                line &&
                !rows.text.en.includes(line) && (
                  <span key={row} className={styles.cells}>
                    {line}
                  </span>
                )
              );
            })}
          </PlaceItem>
        ))}
      </PlaceList>
      <Hint>
        {t({
          en: `All ${all} rows: ${count(records)} read, ${count(omitted)} left out, ${count(headerRows)} header`,
          ja: `全 ${all} 行（読込 ${count(records)}、除外 ${count(omitted)}、見出し ${count(headerRows)}）`,
        })}
      </Hint>
    </>
  );
}

/** What the check read from the data, what it left out and what it changed. */
export function ReadingView({ table }: { table: DataTable }): ReactElement | null {
  const { reading } = useStore(usePane().checker);
  const t = useText();
  if (!reading) return null;
  const { tally, changes } = reading;
  const { omitted } = tally;
  return (
    <>
      <Totals {...tally} />
      {changes.length > 0 && (
        <PlaceList label={t({ en: "Converted or moved", ja: "換算・並べ替え" })} items={changes}>
          {changes.map((change, position) => (
            <PlaceItem key={position} {...change} />
          ))}
        </PlaceList>
      )}
      {omitted > 0 && (
        <Disclosure label={t({ en: `${counted(omitted, "row")} left out`, ja: `除外した行: ${count(omitted)} 行` })}>
          <RowsLeftOut reading={reading} table={table} />
        </Disclosure>
      )}
    </>
  );
}
