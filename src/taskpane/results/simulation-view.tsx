import { useState, type ReactElement } from "react";
import { amount, count, figure, margin, percent } from "../../core/format";
import { measureLabel } from "../../models/labels";
import { BLANK_GROUP, groupingOf, levelsOf, measuresOf, tablesOf, type Simulation } from "../../runs/simulation";
import { ShareBar } from "../charts/bars";
import { DistributionChart, TailChart } from "../charts/loss-charts";
import { Callout } from "../components/callout";
import { FigureTable } from "../components/figure-table";
import { Choice } from "../components/form-row";
import { Hint, Section, Stack } from "../components/layout";
import { Switcher } from "../components/switcher";
import { Tile, Tiles } from "../components/tile";
import { usePane, useText } from "../context";
import { ReportSection } from "./report-section";

const CONTRIBUTORS_SHOWN = 10;

function Headline({ run: { record } }: { run: Simulation }): ReactElement {
  const { language } = usePane().host;
  const t = useText();
  const measures = measuresOf(record);
  const target = Number(record.settings.precision);
  const reached = measures.var.se / Math.abs(measures.var.value);
  return (
    <Stack>
      <Tiles>
        {["var", "es", "el", "ul"].map((name) => (
          <Tile
            key={name}
            label={measureLabel(record, name, language)}
            value={amount(measures[name].value, language)}
            note={name === "el" ? t({ en: "exact", ja: "厳密値" }) : margin(measures[name].se, language)}
          />
        ))}
      </Tiles>
      <Hint>
        {t({
          en: `± is one standard error, after ${count(measures.scenarios.value)} scenarios.`,
          ja: `± は標準誤差（${count(measures.scenarios.value)} シナリオ）。`,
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
  const { language } = usePane().host;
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
          ...[level.var, level.var - el, level.es].map((value) => amount(value, language)),
        ])}
      />
    </Section>
  );
}

function Contributors({ run }: { run: Simulation }): ReactElement {
  const { details, record } = run;
  const { language } = usePane().host;
  const [chosen, setChosen] = useState("");
  const t = useText();
  const tables = tablesOf(run);
  const table = tables.find(({ header }) => header === chosen);
  const obligor = t({ en: "Obligor", ja: "債務者" });
  const shown = (table?.rows.toSorted((a, b) => b.es - a.es) ?? details.obligors).slice(0, CONTRIBUTORS_SHOWN);
  const all = table?.rows.length ?? details.obligorCount;
  const grouping = (
    <Choice
      aria-label={t({ en: "Contributions by", ja: "寄与度の区分" })}
      value={table?.header ?? ""}
      options={[["", obligor], ...tables.map((each) => [each.header, t(groupingOf(each))] as const)]}
      onChange={setChosen}
    />
  );
  const total = measuresOf(record).es.value;
  const title = t({ en: "Top contributors", ja: "寄与度の上位" });
  return (
    <Section title={title} aside={tables.length > 0 && grouping}>
      <FigureTable
        label={title}
        header={[
          table ? t(groupingOf(table)) : obligor,
          t({ en: "Exposure", ja: "EAD" }),
          "ES",
          t({ en: "Share", ja: "構成比" }),
        ]}
        rows={shown.map(({ name, exposure, es }) => [
          <>
            {name || t(BLANK_GROUP)}
            <ShareBar share={es / (shown[0].es || 1)} />
          </>,
          amount(exposure, language),
          amount(es, language),
          total ? `${((100 * es) / total).toFixed(1)}%` : "",
        ])}
      />
      {all > shown.length && (
        <Hint>
          {t({
            en: `The ${shown.length} of ${count(all)} that add most to ES.`,
            ja: `ES への寄与が大きい上位 ${shown.length} 件（全 ${count(all)} 件）。`,
          })}
        </Hint>
      )}
    </Section>
  );
}

export function SimulationView({ run }: { run: Simulation }): ReactElement {
  const { language } = usePane().host;
  const t = useText();
  const title = t({ en: "All figures", ja: "すべての数値" });
  return (
    <>
      {run.details.notes?.map((note) => (
        <Callout key={note.en} intent="warning">
          {t(note)}
        </Callout>
      ))}
      <Headline run={run} />
      <Losses run={run} />
      <Levels run={run} />
      <Contributors run={run} />
      <ReportSection run={run} />
      <Section title={title}>
        <FigureTable
          label={title}
          header={[t({ en: "Measure", ja: "指標" }), t({ en: "Value", ja: "値" }), t({ en: "Error", ja: "標準誤差" })]}
          rows={Object.entries(measuresOf(run.record)).map(([name, { value, se }]) => [
            measureLabel(run.record, name, language),
            figure(value),
            se ? margin(se, language) : "",
          ])}
        />
      </Section>
    </>
  );
}
