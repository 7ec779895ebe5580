import { dateAndTime, dayOf, figure, longDay, margin, timeLeft } from "../../src/core/format";

test("a figure keeps its whole digits and at least four significant ones", () => {
  const shown = [1_234_567.8, 12.3456, 0.0123456, 40, 0, -0.5, 3.2e-7, "text"].map(figure);
  expect(shown).toEqual(["1,234,568", "12.35", "0.01235", "40", "0", "-0.5000", "3.20e-7", "text"]);
});

test("an error has two digits, and no unit of its own", () => {
  expect([margin(1234.5), margin(123_456_789)]).toEqual(["± 1,200", "± 120,000,000"]);
});

test.each([
  ["en", "31 December 2026"],
  ["ja", "2026年12月31日"],
])("a day is spelt one way in %s", (language, day) => {
  const noon = new Date(2026, 11, 31, 12, 5).toISOString();
  expect([longDay(46_387, language), dayOf(noon, language)]).toEqual([day, day]);
  expect(dateAndTime(noon, language).replaceAll("\u00a0", " ")).toBe(`${day} 12:05`);
});

test("the time left is no more exact than it can be", () => {
  const shown = [0.2, 23, 200, 4000].map((seconds) => timeLeft(seconds).en);
  expect(shown).toEqual(["About 1 s left", "About 25 s left", "About 3 min left", "About 1 h 7 min left"]);
});
