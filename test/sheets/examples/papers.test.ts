import { PAPER_SHEETS } from "../../../src/sheets/examples/papers";
import { CHAIN } from "../../../src/sheets/examples/papers/chain";
import { HASHIMOTO_2008 } from "../../../src/sheets/examples/papers/hashimoto-2008";
import { IEDA_1999 } from "../../../src/sheets/examples/papers/ieda-1999";
import { IEDA_2000 } from "../../../src/sheets/examples/papers/ieda-2000";
import { MIURA } from "../../../src/sheets/examples/papers/miura";
import { OGI_MORIDAIRA } from "../../../src/sheets/examples/papers/ogi-moridaira";
import { DIFFERENCE } from "../../../src/sheets/layout/content";
import { expectClose } from "../../support/close";
import { calculateSheet, cellsIn } from "../../support/sheet";

/** How close each comparison on a sheet must be, from the top. */
const TOLERANCES = new Map([
  [HASHIMOTO_2008, [{ abs: 0.004 }, { abs: 0.004 }]],
  [IEDA_2000, [{ rel: 0.015 }, { abs: 0.0001 }]],
  [OGI_MORIDAIRA, [{ abs: 0.003 }, { abs: 0.00006 }]],
  [MIURA, [{ abs: 0.002 }, { rel: 0.013 }, { rel: 0.01 }]],
  [IEDA_1999, [{ abs: 0.0002 }, { abs: 0.001 }, { abs: 0.002 }]],
  [CHAIN, []],
]);

const read = (values, region) => cellsIn(region).map((line) => line.map((address) => values.get(address)));
const columnUnder = ({ blocks }, header) => blocks.filter(({ cells }) => cells[0][0] === header);
const body = ({ row, column, cells }) => ({ row: row + 1, column, rows: cells.length - 1, columns: 1 });

describe.each(PAPER_SHEETS.map((example) => [example.title.en, example]))("%s", (_, example) => {
  const sheet = example.build("en");
  let values;
  beforeAll(async () => (values = await calculateSheet(sheet)));

  test("agrees with the printed figures", () => {
    const comparisons = columnUnder(sheet, DIFFERENCE.en);
    expect(comparisons).toHaveLength(TOLERANCES.get(example).length);
    comparisons.forEach((block, k) => {
      const [ours, printed] = [2, 1].map((left) => read(values, { ...body(block), column: block.column - left }));
      expectClose(ours, printed, TOLERANCES.get(example)[k]);
    });
  });

  test("formats exactly the cells that its spills fill", () => {
    const formatted = new Set(sheet.formats.flatMap(({ region }) => cellsIn(region).flat()));
    expect([...formatted].filter((address) => !values.has(address))).toEqual([]);
    const headers = sheet.formats.filter(({ style }) => style === "header");
    const beyond = headers.map(({ region }) => cellsIn({ ...region, column: region.column + region.columns })[0][0]);
    expect(beyond.filter((address) => values.has(address))).toEqual([]);
  });

  test("has the same numbers and formulas in Japanese, and names that Excel accepts", () => {
    const withoutText = ({ blocks }) =>
      blocks.map(({ cells, ...at }) => [at, cells.flat().map((cell) => (typeof cell === "string" ? "" : cell))]);
    const japanese = example.build("ja");
    expect(withoutText(japanese)).toEqual(withoutText(sheet));
    for (const { name } of [sheet, japanese]) expect(name).toMatch(/^[^:\\/?*[\]]{1,27}$/);
  });
});

test("the chain, whose functions read its headers, gives the same figures in Japanese", async () => {
  const numbers = async (language) =>
    [...(await calculateSheet(CHAIN.build(language)))].filter(([, value]) => typeof value === "number");
  expect(await numbers("ja")).toEqual(await numbers("en"));
});

test("a worse scenario in the chain raises the stressed loss and the provision, and nothing else", async () => {
  const sheet = CHAIN.build("en");
  const [growth] = cellsIn(body(columnUnder(sheet, "GDP growth")[0])).at(-2);
  const figures = async (changes) => {
    const values = await calculateSheet(sheet, changes);
    return ["EL", "VaR 99.9%", "Provision", "RWA"].map((header) =>
      read(values, body(columnUnder(sheet, header)[0])).flat(),
    );
  };
  const [given, worse] = [await figures({}), await figures({ [growth]: -0.05 })];
  expect(worse[2][0]).toBeGreaterThan(given[2][0]);
  expect(worse[3]).toEqual(given[3]);
  given.slice(0, 2).forEach(([normal, stressed], k) => {
    expect(worse[k][0]).toBe(normal);
    expect(stressed).toBeGreaterThan(normal);
    expect(worse[k][1]).toBeGreaterThan(stressed);
  });
});
