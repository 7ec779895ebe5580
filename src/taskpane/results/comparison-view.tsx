import { makeStyles } from "@fluentui/react-components";
import { useContext, type ReactElement, type ReactNode } from "react";
import { figure } from "../../core/format";
import type { Language } from "../../core/text";
import { measureLabel, resultLook } from "../../models/labels";
import { compareRuns, figuresOf } from "../../models/run-record";
import { estimatesIn } from "../../runs/estimates";
import type { FinishedRun } from "../../runs/finished-run";
import { haveOneUnit, OTHER_UNITS } from "../../runs/money";
import { isSimulation, measuresOf, moneyFor } from "../../runs/simulation";
import { STRESSED } from "../../runs/wording";
import { runColours, TailChart } from "../charts/loss-charts";
import { Callout } from "../components/callout";
import { FigureTable } from "../components/figure-table";
import { Hint, Section } from "../components/layout";
import { ThemeContext, usePane, useText } from "../context";

const useStyles = makeStyles({
  key: { display: "inline-block", width: "12px", marginRight: "4px", verticalAlign: "middle", borderTopWidth: "2px" },
});

function figuresIn(run: FinishedRun, language: Language): Record<string, number | string | undefined> {
  if (!isSimulation(run)) return figuresOf(estimatesIn(run, language).table);
  const measures = Object.entries(measuresOf(run.record)).filter(([name]) => name !== "seed");
  return Object.fromEntries(measures.map(([name, { value }]) => [name, value]));
}

function relativeChange(before: unknown, after: unknown): string {
  if (typeof before !== "number" || typeof after !== "number" || before === 0) return "";
  if (before === after) return "=";
  const change = (after - before) / Math.abs(before);
  return change.toLocaleString("en-US", { style: "percent", signDisplay: "always", minimumFractionDigits: 1 });
}

function rowsOf(before: FinishedRun, after: FinishedRun, language: Language): string[][] {
  const [old, now] = [figuresIn(before, language), figuresIn(after, language)];
  const { settings } = after.record;
  const shared = before.record.settings.confidence === settings.confidence ? settings : {};
  const money = isSimulation(after) ? moneyFor(after, language) : undefined;
  const show = (name: string, value: number | string | undefined): string =>
    money && typeof value === "number" && !resultLook(after.record, name).numberFormat
      ? money.text(value)
      : figure(value);
  return Object.keys({ ...now, ...old }).map((name) => [
    measureLabel({ ...after.record, settings: shared }, name, language),
    show(name, old[name]),
    show(name, now[name]),
    relativeChange(old[name], now[name]),
  ]);
}

/** Two runs side by side, with what differs in their inputs. */
export function ComparisonView({
  run,
  other,
  children,
}: {
  run: FinishedRun;
  other: FinishedRun;
  children: ReactNode;
}): ReactElement {
  const { language } = usePane().host;
  const colours = runColours(useContext(ThemeContext));
  const [t, styles] = [useText(), useStyles()];
  const { agrees, verdict, causes } = compareRuns(other.record, run.record, { isLabelled: true });
  const title = t({ en: "Side by side", ja: "比較" });
  const heading = ({ number, stressed }: FinishedRun, position: number): ReactElement => (
    <>
      {isSimulation(run) && (
        <span
          className={styles.key}
          style={{ borderTopStyle: position > 0 ? "dashed" : "solid", borderTopColor: colours[position] }}
        />
      )}
      {stressed ? t(STRESSED) : `#${number}`}
    </>
  );
  if (!haveOneUnit(run.report, other.report)) return <Callout intent="warning">{t(OTHER_UNITS)}</Callout>;
  return (
    <>
      <Callout intent={agrees ? "success" : "info"} points={causes.map(t)}>
        {t(verdict)}
      </Callout>
      {children}
      <Section title={title} aside={isSimulation(run) && <Hint>{moneyFor(run, language).caption}</Hint>}>
        <FigureTable
          label={title}
          header={[
            t({ en: "Measure", ja: "指標" }),
            heading(other, 1),
            heading(run, 0),
            t({ en: "Change", ja: "増減" }),
          ]}
          rows={rowsOf(other, run, language)}
        />
        {isSimulation(run) && (
          <Hint>
            {t({
              en: "A change within two or three standard errors may be chance.",
              ja: "標準誤差の 2～3 倍以内の差は、乱数による可能性があります。",
            })}
          </Hint>
        )}
      </Section>
      {isSimulation(run) && isSimulation(other) && (
        <Section title={t({ en: "Tails", ja: "テールの比較" })}>
          <TailChart run={run} other={other} />
        </Section>
      )}
    </>
  );
}
