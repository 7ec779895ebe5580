import type { Theme } from "@fluentui/react-components";
import { useCallback, type ReactElement } from "react";
import { compact, tick } from "../../core/format";
import { usePane, useText } from "../context";
import type { Look } from "../state/runner";
import { Plot, type Drawing } from "./plot";

/** Standard errors on each side of a 95% band. */
const BAND = 1.96;

/** `perUnit` turns an estimate into the unit that is shown, and `unit` is what the run counts. */
export function ConvergenceChart({
  looks,
  perUnit,
  unit,
}: {
  looks: readonly Look[];
  perUnit: number;
  unit: string;
}): ReactElement {
  const { language } = usePane().host;
  const t = useText();
  const draw = useCallback(
    (theme: Theme): Drawing => {
      const edge = { stroke: "transparent", points: { show: false } };
      return {
        data: [
          looks.map(({ units }) => units),
          looks.map(({ value, se }) => value + BAND * se),
          looks.map(({ value, se }) => value - BAND * se),
          looks.map(({ value }) => value),
        ],
        options: {
          scales: { x: { time: false, range: (_, __, last) => [0, last] } },
          series: [{}, edge, edge, { stroke: theme.colorBrandForeground1, width: 2, points: { show: false } }],
          bands: [{ series: [1, 2], fill: `${theme.colorBrandForeground1}33` }],
        },
        x: (units) => compact(units, language),
        y: (value) => tick(value * perUnit),
      };
    },
    [looks, perUnit, language],
  );
  const caption = {
    en: `The estimate and its 95% band, by the number of ${unit}.`,
    ja: `${unit}数ごとの推定値と 95% の誤差幅。`,
  };
  return <Plot draw={draw} caption={t(caption)} />;
}
