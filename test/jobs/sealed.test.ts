import { serialize } from "node:v8";
import { seal, unseal, withSeals } from "../../src/jobs/sealed";

const numbers = Float64Array.from({ length: 50_000 }, (_, i) => (i === 0 ? -0 : i === 1 ? NaN : Math.sqrt(i)));
const PLAN = {
  odd: new Uint8Array(300_001).fill(7),
  book: { amounts: numbers.subarray(0, 40_000), small: Int32Array.of(1, 2), missing: NaN },
  names: [`\uFEFF${"債務者".repeat(100_000)}`, "short", null],
};

test("large pieces are sealed, keep their lengths, and come back bit for bit", async () => {
  const sealed = seal(PLAN);
  expect(sealed.book.amounts).toMatchObject({ length: 40_000, blob: sealed.names[0].blob });
  expect(sealed.book.small).toBe(PLAN.book.small);
  expect(serialize(await unseal(sealed)).equals(serialize(PLAN))).toBe(true);
});

test("a value without large pieces is passed as it is", async () => {
  const grid = [[1, "a", { error: "#N/A" }]];
  expect(await unseal(seal(grid))).toBe(grid);
});

test("calls run in order, however long each takes to unseal, and after one fails", async () => {
  const calls = [];
  const service = withSeals({
    open: ({ odd }) => calls.push(odd[0]),
    fail: () => JSON.parse("{"),
    close: () => calls.push("close"),
  });
  const outcomes = await Promise.allSettled([service.open(seal(PLAN)), service.fail(), service.close()]);
  expect([calls, outcomes.map(({ status }) => status)]).toEqual([
    [7, "close"],
    ["fulfilled", "rejected", "fulfilled"],
  ]);
});
