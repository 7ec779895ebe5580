import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

const normalCdf = (x) => 0.5 * erfc(-x * Math.SQRT1_2);
const normalQuantile = (p) => -Math.SQRT2 * erfcinv(2 * p);

/** One inlined sfc32 draw per obligor, with the state in locals. */
function drawEach(state, amounts, limit) {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let loss = 0;
  for (let i = 0; i < amounts.length; i++) {
    const draw = (((a + b) | 0) + d) | 0;
    d = (d + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + draw) | 0;
    if (draw >>> 0 < limit) loss += amounts[i];
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
  return loss;
}

/**
 * The baseline loop: the fastest way to do work per obligor, grade by grade against the grade's conditional PD.
 * Returns a function that runs so many scenarios and gives their mean loss.
 */
export function baselineLoop(portfolio) {
  const grades = [...new Set(portfolio.map(({ pd }) => pd))].map((pd) => ({
    threshold: normalQuantile(pd),
    amounts: Float64Array.from(
      portfolio.filter((loan) => loan.pd === pd),
      ({ ead, lgd }) => ead * lgd,
    ),
  }));
  const state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);
  const { rho } = portfolio[0];
  return (scenarios) => {
    let total = 0;
    for (let scenario = 0; scenario < scenarios; scenario++) {
      const factor = normalQuantile((scenario + 0.5) / scenarios);
      for (const { threshold, amounts } of grades) {
        total += drawEach(
          state,
          amounts,
          2 ** 32 * normalCdf((threshold - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho)),
        );
      }
    }
    return total / scenarios;
  };
}
