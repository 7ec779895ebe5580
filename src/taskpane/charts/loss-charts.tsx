import uPlot from "uplot";
import type { Theme } from "@fluentui/react-components";
import { useCallback, type ReactElement } from "react";
import { percent, tick } from "../../core/format";
import { binMiddles, measuresOf, type Simulation } from "../../runs/simulation";
import { useMoney } from "../components/use-money";
import { useText } from "../context";
import { drawMarkers, MARKER_PADDING, type Marker } from "./markers";
import { Plot, type Drawing } from "./plot";

const NO_POINTS = { points: { show: false } };

function markersOf({ record }: Simulation): Marker[] {
  const { el, var: valueAtRisk, es } = measuresOf(record);
  return [
    { label: "EL", at: el.value },
    { label: "VaR", at: valueAtRisk.value },
    { label: "ES", at: es.value },
  ];
}

/** From the least loss to past the last marker. A book that cannot lose still needs a width. */
function lossScale(losses: readonly number[], markers: readonly Marker[]): uPlot.Scale {
  const all = [...losses, ...markers.map(({ at }) => at)];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  return { time: false, range: [least, most > least ? most : least + 1] };
}

export function DistributionChart({ run }: { run: Simulation }): ReactElement {
  const money = useMoney(run);
  const t = useText();
  const draw = useCallback(
    (theme: Theme): Drawing => {
      const { from, width, probabilities } = run.details.histogram;
      const middles = binMiddles(run.details);
      const markers = markersOf(run);
      return {
        data: [middles, probabilities],
        options: {
          padding: MARKER_PADDING,
          scales: {
            x: lossScale([from, from + width * probabilities.length], markers),
            y: { range: (_, __, highest) => [0, 1.05 * (highest || 1)] },
          },
          series: [
            {},
            {
              ...NO_POINTS,
              fill: `${theme.colorBrandForeground1}b0`,
              width: 0,
              paths: uPlot.paths.bars?.({ size: [1, Infinity] }),
            },
          ],
          hooks: { draw: [drawMarkers(markers, theme)] },
        },
        x: (loss) => tick(money.of(loss)),
        y: (share) => percent(share),
        readout: (bin) => {
          const [low, high] = [bin, bin + 1].map((edge) => money.text(from + edge * width));
          const chance = percent(probabilities[bin]);
          return t({ en: `Loss from ${low} to ${high}: ${chance}`, ja: `損失 ${low}～${high} の確率: ${chance}` });
        },
      };
    },
    [run, money, t],
  );
  const caption = {
    en: "The probability of each loss, with EL, VaR and ES.",
    ja: "損失額ごとの確率。破線は EL、VaR、ES。",
  };
  return <Plot draw={draw} caption={t(caption)} unit={money.caption} />;
}

/** The colours of a run and of the run that it is compared with. */
export function runColours(theme: Theme): [string, string] {
  return [theme.colorBrandForeground1, theme.colorPaletteDarkOrangeForeground1];
}

function tailOf({ details: { tail } }: Simulation): uPlot.AlignedData {
  const kept = [...tail.losses.keys()].filter(
    (at) => tail.probabilities[at] > 0 && tail.losses[at] !== tail.losses[at + 1],
  );
  return [kept.map((at) => tail.losses[at]), kept.map((at) => tail.probabilities[at])];
}

export function TailChart({ run, other }: { run: Simulation; other?: Simulation }): ReactElement {
  const money = useMoney(run);
  const t = useText();
  const draw = useCallback(
    (theme: Theme): Drawing => {
      const runs = other ? [run, other] : [run];
      const data = uPlot.join(runs.map(tailOf));
      const markers = other ? [] : markersOf(run);
      const least = Math.min(
        ...runs.flatMap(({ details }) => details.tail.probabilities.filter((share) => share > 0)),
        0.1,
      );
      const decades = Math.round(-Math.log10(least));
      const ySplits = Array.from({ length: decades + 1 }, (_, step) => Number(`1e${step - decades}`));
      const lines = runs.map((_, position) => ({
        ...NO_POINTS,
        stroke: runColours(theme)[position],
        width: 2,
        spanGaps: true,
        dash: position > 0 ? [8, 4] : [],
      }));
      return {
        data,
        options: {
          ...(other ? {} : { padding: MARKER_PADDING }),
          scales: { x: lossScale(Array.from(data[0]), markers), y: { distr: 3, range: () => [ySplits[0], 1] } },
          series: [{}, ...lines],
          hooks: { draw: [drawMarkers(markers, theme)] },
        },
        x: (loss) => tick(money.of(loss)),
        y: (share) => percent(share),
        ySplits,
        readout: other
          ? undefined
          : (at) => {
              const [loss, chance] = [money.text(data[0][at]), percent(data[1][at] ?? 0)];
              return t({ en: `Loss above ${loss}: ${chance}`, ja: `損失が ${loss} を超える確率: ${chance}` });
            },
      };
    },
    [run, other, money, t],
  );
  const caption = {
    en: "The probability of a greater loss, on a log scale.",
    ja: "損失がその額を超える確率（対数目盛）。",
  };
  return <Plot draw={draw} caption={t(caption)} unit={money.caption} />;
}
