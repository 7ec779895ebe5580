import { expectClose } from "../support/close";
import { byRow, evaluate, refusal } from "../support/evaluate";

const ID = "PORTFOLIO.SIMULATE";
const OPTIONS = "scenarios=2000; confidence=0.99; lgd=1; rho=0.2";
const run = async (table) => byRow(await evaluate(ID, table, null, OPTIONS));
const rowsOf = (text) =>
  text.split(";").map((row) => row.split(",").map((cell) => (Number.isNaN(Number(cell)) ? cell.trim() : Number(cell))));

test.each([
  ["Average as a category", "quality,ead,pd; Good,100,0.01; Average,200,0.02; Poor,50,0.1; Average,10,0.1", 11],
  ["an average above the total", "id,ead,pd; a,10,0.1; b,30,0.2; Average,20,0.15; Total,40,0.175", 7],
  ["subtotals by name", "sector,ead,pd; A,10,0.1; A,20,0.1; A Total,30,0.1; B,5,0.2; B Total,5,0.2; Total,35,0.11", 4],
  ["subtotals in Japanese", "業種,ead,pd; 建設,10,0.1; 建設,20,0.1; 建設 集計,30,0.1; 時計,30,0.2; 食品,5,0.2", 10],
  [
    "a subtotal beside a date",
    "as of,id,ead,pd; March,a,10,0.1; March,b,20,0.1; March,Subtotal,30,0.1; March,c,5,0.2",
    4,
  ],
  ["a total labelled on the right", "ead,pd,name; 10,0.1,a; 25,0.1,b; 35,0.1,Total", 3.5],
  ["a total called All", "id,ead,pd; a,10,0.1; b,25,0.1; All,35,0.1", 3.5],
  ["equal loans with a total guarantee", "ead,pd,guarantee; 10,0.1,partial; 10,0.1,total; 10,0.1,partial", 3],
  ["a last loan as large as the rest", "ead,pd; 10,0.01; 20,0.02; 30,0.03; 60,0.01", 2],
])("every loan counts once, with %s", async (_, text, el) =>
  expectClose((await run(rowsOf(text))).el, el, { rel: 1e-12 }),
);

test.each([
  "quality,ead,pd; Good,100,0.01; Average,100,0.02; Poor,100,0.1",
  "quality,ead,pd; Good,100,0.01; Average,70,0.02",
])("an Average that could be a loan or a summary is refused: %s", async (text) =>
  expect(await refusal(ID, rowsOf(text), null, OPTIONS)).toMatch(/row 3: .*a loan or a summary/),
);

test.each(["-", "n/a"])("loans whose obligor is %s stand alone", async (mark) =>
  expect(await run(rowsOf(`obligor,ead,pd; A,10,0.1; ${mark},20,0.1; ${mark},25,0.1`))).toEqual(
    await run(rowsOf("ead,pd; 10,0.1; 20,0.1; 25,0.1")),
  ),
);

describe("the labels of MTM's values", () => {
  const BONDS = rowsOf("id,ead,grade,rho; x,100,A,0.2; y,10,B,0.2; z,5,A,0.2; u,1,A,0.2");
  const MATRIX = rowsOf("from,A,B,D; A,0.9,0.1,0; B,0,0.5,0.5");

  test("match rows to loans by id", async () => {
    const values = rowsOf("id,A,B,D; y,1,0.5,0.1; u,1,1,1; X,1,0.9,0.4; z,1,0.8,0.4");
    const { el } = byRow(await evaluate("PORTFOLIO.MTM", BONDS, MATRIX, values, null, "scenarios=2000"));
    expectClose(el, 100 * 0.1 * 0.1 + 10 * 0.5 * 0.4 + 5 * 0.1 * 0.2, { rel: 1e-12 });
  });

  test.each([
    ["Default,B,A; 0.4,0.9,1", "A"],
    ["from,A,B,D; B,1,0.5,0.1; AA,1,0.9,0.4", "B"],
    ["id,A,B,D; y,1,0.5,0.1; x,1,0.9,0.4; z,1,1,1; v,1,1,1", "y"],
  ])("are refused where they contradict the order: %s", async (values, label) =>
    expect(await refusal("PORTFOLIO.MTM", BONDS, MATRIX, rowsOf(values))).toMatch(`"${label}" is out of order`),
  );
});
