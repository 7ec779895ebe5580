import fc from "fast-check";
import { freeSheetName } from "../../src/excel/sheet-name";
import { Workbook } from "../host/workbook.mjs";

test.each([
  ["Report", [], "Report"],
  ["Report", ["REPORT", "report (2)"], "Report (3)"],
  ["Report", ["Ｒｅｐｏｒｔ"], "Report (2)"],
  ["'Q1/Q2: [all]？'", [], "Q1 Q2   all"],
  ["History", [], "History (2)"],
  ["", [], "Yoshin"],
  ["x".repeat(40), ["x".repeat(31)], `${"x".repeat(27)} (2)`],
])("%j among %j becomes %j", (wanted, taken, expected) => {
  expect(freeSheetName(wanted, taken)).toBe(expected);
});

test("any wish gives a name that Excel's rules allow, again and again", () => {
  const addsThree = (wanted) => {
    const workbook = new Workbook();
    for (let count = 0; count < 3; count++) workbook.addSheet(freeSheetName(wanted, workbook.sheetNames));
    expect(workbook.sheetNames.filter((name) => name.isWellFormed())).toHaveLength(4);
  };
  const text = fc.oneof(fc.string({ maxLength: 50, size: "max" }), fc.string({ unit: "binary", size: "medium" }));
  fc.assert(fc.property(text, addsThree), { seed: 1 });
});
