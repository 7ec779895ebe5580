import { QUESTIONS } from "../../../src/sheets/examples/questions";
import { expectClose } from "../../support/close";
import { down, evaluate } from "../../support/evaluate";
import { calculateSheet, cellsIn } from "../../support/sheet";

describe("the sheet of questions", () => {
  const sheet = QUESTIONS.build("en");
  let values;
  beforeAll(async () => (values = await calculateSheet(sheet)), 60_000);

  /** The first `rows` cells under the first such header. */
  const under = (header, rows = 1) => {
    const { row, column } = sheet.blocks.find(({ cells }) => cells[0][0] === header);
    return cellsIn({ row: row + 1, column, rows, columns: 1 }).map(([address]) => values.get(address));
  };

  /** A column of the book, which is the last table with such a header. */
  const ofLoans = (header) =>
    sheet.blocks
      .findLast(({ cells }) => cells[0][0] === header)
      .cells.slice(1)
      .flat();

  test("lends a new name as much as takes the exact UL to the limit", async () => {
    const deal = { EAD: under("Largest EAD")[0], PD: 0.02, LGD: 0.45, Correlation: 0.2 };
    const book = Object.entries(deal).map(([header, value]) => down([...ofLoans(header), value]));
    expectClose(await evaluate("PORTFOLIO.UL", ...book), under("UL limit")[0], { rel: 0.01 });
  });

  test("gives answers that its checks confirm", () => {
    expectClose([under("Check: 12.5 K"), under("Check: EL")], [under("Risk weight"), under("Capital")], { rel: 1e-9 });
    expectClose(under("Check: UL"), under("UL"), { rel: 0.01 });
    expect(under("Headroom")[0] > 0 && under("UL today")[0] < under("UL limit")[0]).toBe(true);
  });

  test("prices the loans to earn the hurdle rate on the whole book's UL", () => {
    const spreads = under("Spread", 10);
    const [ead, pd, lgd] = ["EAD", "PD", "LGD"].map(ofLoans);
    const profit = spreads.reduce((sum, spread, i) => sum + ead[i] * (spread - pd[i] * lgd[i]), 0);
    expectClose(profit / under("UL today")[0], under("Hurdle rate"), { rel: 0.03 });
  });

  test("formats exactly the cells that it fills, and has the same formulas in Japanese", () => {
    const formatted = sheet.formats.flatMap(({ region }) => cellsIn(region).flat());
    expect(formatted.filter((address) => !values.has(address))).toEqual([]);
    const headers = sheet.formats.filter(({ style }) => style === "header");
    const beyond = headers.map(({ region }) => cellsIn({ ...region, column: region.column + region.columns })[0][0]);
    expect(beyond.filter((address) => values.has(address))).toEqual([]);
    const formulas = ({ blocks }) => blocks.flatMap(({ cells }) => cells.flat().flatMap((cell) => cell?.formula ?? []));
    expect(formulas(QUESTIONS.build("ja"))).toEqual(formulas(sheet));
  });
});
