import { normalCdf } from "../../../src/engine/numerics/normal";
import { tabledNormalCdf } from "../../../src/engine/numerics/tabled-normal";
import { expectClose } from "../../support/close";

test("the table of Φ agrees with the plain function, far into the tail", () => {
  for (let x = -11.999; x < 12; x += 0.00731) expectClose(tabledNormalCdf(x), normalCdf(x), { rel: 1e-13 });
  expect([-Infinity, -12, 0, 12, Infinity].map(tabledNormalCdf)).toEqual([0, 0, 0.5, 1, 1]);
});
