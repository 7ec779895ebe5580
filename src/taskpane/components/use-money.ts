import { useMemo } from "react";
import type { Money } from "../../runs/money";
import { moneyFor, type Simulation } from "../../runs/simulation";
import { usePane } from "../context";

/** The unit of the run's report, in which the pane shows its amounts too. */
export function useMoney(run: Simulation): Money {
  const { language } = usePane().host;
  return useMemo(() => moneyFor(run, language), [run, language]);
}
