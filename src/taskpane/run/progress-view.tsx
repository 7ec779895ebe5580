import { ProgressBar } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { count, figure, margin, percent, timeLeft } from "../../core/format";
import type { Text } from "../../core/text";
import { findAnalysis } from "../../models/analyses";
import { measureLabel } from "../../models/labels";
import { moneyOf } from "../../runs/money";
import { ConvergenceChart } from "../charts/convergence-chart";
import { Apart, Hint, Section } from "../components/layout";
import { Tile } from "../components/tile";
import { usePane, useText } from "../context";
import type { RunState } from "../state/runner";

function stageOf({ phase, rows, progress }: RunState): Text {
  if (phase === "paused") return { en: "Paused", ja: "一時停止中" };
  if (phase === "reading") {
    return rows && rows.done < rows.total
      ? { en: "Reading the data", ja: "データを読み込み中" }
      : { en: "Checking the data", ja: "データを確認中" };
  }
  if (!progress) return { en: "Preparing", ja: "準備中" };
  return progress.pass > 0
    ? { en: "Finding the contributions", ja: "寄与度を計算中" }
    : { en: "Running", ja: "実行中" };
}

/** With a target precision, the share of the scenarios that it will probably take. */
function shareDone({ progress, model }: RunState): number | undefined {
  if (!progress) return undefined;
  const { done, total, estimate, pass } = progress;
  const target = Number(model?.settings.precision);
  const needed =
    pass === 0 && target && estimate?.value ? estimate.units * (estimate.se / (target * estimate.value)) ** 2 : total;
  return Math.min(done / Math.max(Math.min(needed, total), 1), 1);
}

export function ProgressView(state: RunState): ReactElement {
  const { phase, model, rows, progress, looks, scale } = state;
  const { language } = usePane().host;
  const t = useText();
  const reading = phase === "reading" && rows && rows.done < rows.total;
  const counter = reading ? { ...rows, unit: { en: "rows", ja: "行" } } : progress;
  const share = reading ? rows.done / rows.total : (shareDone(state) ?? (phase === "paused" ? 0 : undefined));
  const stage = t(stageOf(state));
  const look = looks.at(-1);
  const target = model?.settings.precision;
  // Only a simulation's estimate is an amount.
  const total = scale?.report && scale.tally?.sum;
  const money = total === undefined ? undefined : moneyOf(total, scale?.report ?? {}, language);
  return (
    <>
      <Section title={stage} aside={share !== undefined && <span>{Math.floor(100 * share)}%</span>}>
        <ProgressBar aria-label={stage} thickness="large" value={share} />
        <Apart>
          <Hint>
            {counter &&
              t({
                en: `${count(counter.done)} of ${count(counter.total)} ${counter.unit.en}`,
                ja: `${count(counter.done)} / ${count(counter.total)} ${counter.unit.ja}`,
              })}
          </Hint>
          <Hint>{phase === "running" && progress?.secondsLeft !== undefined && t(timeLeft(progress.secondsLeft))}</Hint>
        </Apart>
      </Section>
      {model && look && progress && (
        <Section title={t({ en: "Estimate so far", ja: "現在の推定値" })} aside={money && <Hint>{money.caption}</Hint>}>
          <Tile
            label={findAnalysis(model.function).progress?.[language] ?? measureLabel(model, look.measure, language)}
            value={money?.text(look.value) ?? figure(look.value)}
            note={[
              `${margin(money?.of(look.se) ?? look.se)}${look.value ? ` (${percent(look.se / Math.abs(look.value), 2)})` : ""}`,
              ...(typeof target === "number"
                ? [t({ en: `target ${percent(target)}`, ja: `目標 ${percent(target)}` })]
                : []),
            ].join(" · ")}
          />
          {looks.length > 1 && <ConvergenceChart looks={looks} perUnit={money?.of(1) ?? 1} unit={t(progress.unit)} />}
        </Section>
      )}
      {model && (
        <Hint>
          {model.name} · {t(findAnalysis(model.function).label)}
          <br />
          {t({
            en: "You can keep working in Excel. A run is fastest while this pane is open.",
            ja: "実行中も Excel で作業できます。このウィンドウを開いたままにすると最も速く終わります。",
          })}
        </Hint>
      )}
    </>
  );
}
