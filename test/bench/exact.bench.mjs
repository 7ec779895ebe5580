import { evaluate } from "yoshin";
import { report, seconds } from "./measure.mjs";
import { asColumns, distinctPortfolio, gradedPortfolio } from "./portfolios.mjs";

/** Each repeat changes one exposure, so that no work is shared with the last. */
function timeFresh(id, columns, options) {
  return seconds(() => {
    columns[0][0][0] += 1.01;
    return evaluate(id, ...columns);
  }, options);
}

function withDistinctRhos(portfolio) {
  return portfolio.map((loan, i) => ({ ...loan, rho: 0.05 + 0.25 * ((i * 0.6180339887) % 1) }));
}

export default async function exact() {
  for (const [name, portfolio] of [
    ["250 loans", distinctPortfolio(250)],
    ["portfolio a", gradedPortfolio("a")],
    ["10,000 different PDs", distinctPortfolio(10_000)],
    ["10,000 different PDs and correlations", withDistinctRhos(distinctPortfolio(10_000))],
  ]) {
    report(`UL, ${name}`, 1000 * (await timeFresh("PORTFOLIO.UL", asColumns(portfolio), { warmUps: 3 })), "ms");
  }

  const once = { repeats: 1, warmUps: 0 };
  const million = distinctPortfolio(1_000_000);
  const columns = asColumns(million);
  report("UL, 1,000,000 different PDs", await timeFresh("PORTFOLIO.UL", columns, once), "s");
  report(
    "ES of the same book, sharing that work",
    await seconds(() => evaluate("PORTFOLIO.ES", ...columns), once),
    "s",
  );
  report("CONTRIBUTIONS, 1,000,000 different PDs", await timeFresh("PORTFOLIO.CONTRIBUTIONS", columns, once), "s");
  const varied = asColumns(withDistinctRhos(million));
  report("UL, 1,000,000 different PDs and correlations", await timeFresh("PORTFOLIO.UL", varied, once), "s");
}
