import { evaluate } from "yoshin";
import { uniforms } from "../support/credit-histories.mjs";
import { report, seconds } from "./measure.mjs";

const FIRMS = 10_000;

export default async function () {
  // Synthetic firms in yen, with debt from a tenth of their equity to 50 times it.
  const uniform = uniforms(1);
  const column = (value) => Array.from({ length: FIRMS }, (_, firm) => [value(firm)]);
  const equity = column(() => 1e9 * 1e4 ** uniform());
  const firms = [equity, column(() => 0.15 + uniform()), column((firm) => equity[firm][0] * 0.1 * 500 ** uniform())];
  report("10,000 Merton firms in one call", await seconds(() => evaluate("IMPLIED.MERTON", ...firms, 0.01)), "s");
  report("10,000 EDFs in one call", await seconds(() => evaluate("IMPLIED.EDF", ...firms, -0.2)), "s");
}
