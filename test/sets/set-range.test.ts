import { seenGrid } from "../../src/sets/formats";
import { readPlaced } from "../../src/sets/set-range";

test("a set keeps a number that only shows a % sign as it is stored, and a function gets the rate", async () => {
  const workbook = {
    read: async () => ({ chunks: ["[[0.005]]"], stored: { chunks: ["[[0.5]]"] } }),
    numberFormats: async () => [['0.00"%"']],
  };
  const table = await readPlaced(workbook, "PD", { sheet: "Data", row: 0, column: 0, rows: 1, columns: 1 });
  expect([table.cells, seenGrid(table)]).toEqual([[[0.5]], { rows: [[0.005]], percent: [[0, 0, 1]] }]);
});
