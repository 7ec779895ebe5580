import { amount, figure, margin, timeLeft } from "../../src/core/format";

test("a figure keeps its whole digits and at least four significant ones", () => {
  const shown = [1_234_567.8, 12.3456, 0.0123456, 40, 0, -0.5, 3.2e-7, "text"].map(figure);
  expect(shown).toEqual(["1,234,568", "12.35", "0.01235", "40", "0", "-0.5000", "3.20e-7", "text"]);
});

test("a huge amount is shortened in the reader's own units", () => {
  expect([amount(1_234_567_890_000, "en"), amount(1_234_567_890_000, "ja")]).toEqual(["1.2346T", "1.2346兆"]);
  expect([margin(1234.5, "en"), margin(123_456_789, "ja")]).toEqual(["± 1,200", "± 1.2億"]);
});

test("the time left is no more exact than it can be", () => {
  const shown = [0.2, 23, 200, 4000].map((seconds) => timeLeft(seconds).en);
  expect(shown).toEqual(["About 1 s left", "About 25 s left", "About 3 min left", "About 1 h 7 min left"]);
});
