import { isNameError, repairedFormula } from "../../src/excel/formula-repair";

const IDS = ["IMPLIED.PD", "PORTFOLIO.UL"];

test.each([
  ["=IMPLIED.PD(A1)", "=IMPLIED.PD(A1)"],
  ["=1+implied.pd(A1)*PORTFOLIO.UL(Data!B:B)", "=1+IMPLIED.PD(A1)*PORTFOLIO.UL(Data!B:B)"],
  ["=_xldudf_IMPLIED_PD(A1)", "=IMPLIED.PD(A1)"],
  ["=_xldudf_IMPLIED.PD(A1)", "=IMPLIED.PD(A1)"],
  ["='C:\\Add-ins\\it''s.xlam'!_xldudf_PORTFOLIO_UL('My (2)'!A1)", "=PORTFOLIO.UL('My (2)'!A1)"],
  ['=IMPLIED.PD(A1)&"_xldudf_IMPLIED_PD("', '=IMPLIED.PD(A1)&"_xldudf_IMPLIED_PD("'],
])("%s is entered again as %s", (formula, expected) => {
  expect(repairedFormula(formula, IDS)).toBe(expected);
});

test.each(["=SUM(A1)", '=X("IMPLIED.PD(1)")', "=MY.IMPLIED.PD(1)", "=IMPLIED_PD(1)", "=X('IMPLIED.PD(2)'!A1)"])(
  "%s is not ours",
  (formula) => expect(repairedFormula(formula, IDS)).toBeUndefined(),
);

test("#NAME? is known in other languages too", () => {
  expect(["#NAME?", "#NOM?", "#¿NOMBRE?", "#VALUE!", "why?", 1].filter(isNameError)).toHaveLength(3);
});
