import { useState, type ReactElement, type ReactNode } from "react";
import { count, figure, margin, percent } from "../../core/format";
import { joined } from "../../core/text";
import { measureLabel, resultLook } from "../../models/labels";
import { levelsOf, measuresOf, notesOf, type Simulation } from "../../runs/simulation";
import { DistributionChart, TailChart } from "../charts/loss-charts";
import { Callout } from "../components/callout";
import { FigureTable } from "../components/figure-table";
import { Hint, Section, Stack } from "../components/layout";
import { Switcher } from "../components/switcher";
import { Tile, Tiles } from "../components/tile";
import { useMoney } from "../components/use-money";
import { usePane, useText } from "../context";
import { Contributors, InDefault } from "./contributors";
import { ReportSection } from "./report-section";

function Headline({ run }: { run: Simulation }): ReactElement {
  const { record } = run;
  const money = useMoney(run);
  const { language } = usePane().host;
  const t = useText();
  const measures = measuresOf(record);
  const target = Number(record.settings.precision);
  const reached = measures.var.se / Math.abs(measures.var.value);
  return (
    <Stack>
      <Tiles>
        {["ul", "el", "var", "es"].map((name) => (
          <Tile
            key={name}
            label={measureLabel(record, name, language)}
            value={money.text(measures[name].value)}
            note={name === "el" ? t({ en: "exact", ja: "厳密値" }) : margin(money.of(measures[name].se))}
          />
        ))}
      </Tiles>
      <Hint>
        {t({
          en: `${money.caption}. ± is one standard error, after ${count(measures.scenarios.value)} scenarios.`,
          ja: `${money.caption}。± は標準誤差（${count(measures.scenarios.value)} シナリオ）。`,
        })}
      </Hint>
      {reached > target && (
        <Callout intent="warning">
          {t({
            en: `The error of VaR is ${percent(reached, 2)}, above the target of ${percent(target)}. Allow more scenarios.`,
            ja: `VaR の誤差は ${percent(reached, 2)} で、目標の ${percent(target)} に届いていません。シナリオ数の上限を増やしてください。`,
          })}
        </Callout>
      )}
    </Stack>
  );
}

function Losses({ run }: { run: Simulation }): ReactElement {
  const [view, setView] = useState<"distribution" | "tail">("distribution");
  const t = useText();
  const options = { distribution: t({ en: "Distribution", ja: "分布" }), tail: t({ en: "Tail", ja: "テール" }) };
  return (
    <Section
      title={t({ en: "Loss", ja: "損失" })}
      aside={<Switcher value={view} options={options} onChange={setView} />}
    >
      {view === "tail" ? <TailChart run={run} /> : <DistributionChart run={run} />}
    </Section>
  );
}

function Levels({ run }: { run: Simulation }): ReactElement | null {
  const money = useMoney(run);
  const t = useText();
  const [levels, el] = [levelsOf(run), measuresOf(run.record).el.value];
  const title = t({ en: "By confidence level", ja: "信頼水準別" });
  if (levels.length < 2) return null;
  return (
    <Section title={title}>
      <FigureTable
        label={title}
        header={[t({ en: "Level", ja: "水準" }), "VaR", "UL", "ES"]}
        rows={levels.map((level) => [
          percent(level.confidence, 8),
          ...[level.var, level.var - el, level.es].map((value) => money.text(value)),
        ])}
      />
    </Section>
  );
}

/** `children` stand right below the headline figures. */
export function SimulationView({ run, children }: { run: Simulation; children: ReactNode }): ReactElement {
  const money = useMoney(run);
  const { language } = usePane().host;
  const t = useText();
  const notes = notesOf(run);
  const isAmount = (name: string): boolean => resultLook(run.record, name).numberFormat === undefined;
  const title = t({ en: "All figures", ja: "すべての数値" });
  return (
    <>
      {notes.main.map((note) => (
        <Callout key={note.en} intent="warning">
          {t(note)}
        </Callout>
      ))}
      <Headline run={run} />
      {children}
      <ReportSection run={run} />
      <Contributors run={run} />
      <InDefault run={run} />
      <Losses run={run} />
      <Levels run={run} />
      <Section title={title}>
        <FigureTable
          label={title}
          header={[t({ en: "Measure", ja: "指標" }), t({ en: "Value", ja: "値" }), t({ en: "Error", ja: "標準誤差" })]}
          rows={Object.entries(measuresOf(run.record)).map(([name, { value, se }]) => [
            measureLabel(run.record, name, language),
            isAmount(name) ? money.text(value) : figure(value),
            se ? margin(isAmount(name) ? money.of(se) : se) : "",
          ])}
        />
        {notes.onStandalone.length > 0 && <Hint>{t(joined(...notes.onStandalone))}</Hint>}
      </Section>
    </>
  );
}
