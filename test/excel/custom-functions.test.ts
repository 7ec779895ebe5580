import { registerFunctions } from "../../src/excel/custom-functions";
import { Runtime } from "../../src/jobs/runtime";

// The browser tests' stand-in is Excel on Windows. This is as much of the web's Office.js as the adapter asks for.
function impliedPdOn(platform) {
  const associated = new Map();
  globalThis.Office = { context: { platform }, PlatformType: { OfficeOnline: "OfficeOnline" } };
  globalThis.CustomFunctions = {
    associate: (id, call) => associated.set(id, call),
    ErrorCode: { invalidValue: "#VALUE!" },
    Error: class extends Error {
      constructor(code, message) {
        super(`${code} ${message}`);
      }
    },
  };
  registerFunctions(new Runtime());
  return associated.get("IMPLIED.PD");
}

test("a result over 5 MB is refused on the web, where it would stay busy, and nowhere else", async () => {
  const yields = Array.from({ length: 600 }, (_, i) => [0.02 + i / 1e5]);
  const years = [Array.from({ length: 500 }, (_, i) => 1 + i / 100)];
  const callOn = (platform, rows) => impliedPdOn(platform)(rows, [[0.01]], years, [[0.4]], {});
  await expect(callOn("OfficeOnline", yields)).rejects.toThrow(/^#VALUE! .*over 5 MB/);
  expect(await callOn("OfficeOnline", yields.slice(0, 10))).toHaveLength(10);
  expect(await callOn("PC", yields)).toHaveLength(600);
});
