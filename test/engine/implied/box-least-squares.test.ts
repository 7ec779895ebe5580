import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { boxLeastSquares } from "../../../src/engine/implied/box-least-squares";
import { dot } from "../../../src/engine/numerics/statistics";
import { expectClose } from "../../support/close";
import { forAll } from "../../support/transitions";

const five = (item) => fc.array(item, { minLength: 5, maxLength: 5 });
const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);

describe("boxLeastSquares", () => {
  test("ends where no move within the box lowers the error", () =>
    forAll(
      [five(five(tenths(0, 4))), five(tenths(-5, 15)), five(tenths(0, 10))],
      async (rows, target, anchor) => {
        const matrix = new Matrix(rows);
        const x = boxLeastSquares(matrix, target, anchor);
        const residuals = rows.map((row, i) => target[i] - dot(row, x));
        const afterStep = x.map((value, j) => Math.min(Math.max(value + dot(matrix.getColumn(j), residuals), 0), 1));
        expectClose(afterStep, x, { abs: 1e-7 });
      },
      300,
    ));

  test("leaves an unknown that nothing determines at its anchor", () => {
    expectClose(
      boxLeastSquares(
        new Matrix([
          [1, 0],
          [0, 0],
        ]),
        [2, 1],
        [0.5, 0.25],
      ),
      [1, 0.25],
      { abs: 1e-9 },
    );
  });
});
