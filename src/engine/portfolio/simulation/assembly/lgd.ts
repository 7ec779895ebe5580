import { exponential, uniform } from "./draws";
import { address, float, integer, Part } from "./state";

const LOG_FOUR: f64 = 1.3862943611198906;
/** Past this, exp overflows, and the draw is 1 to every digit anyway. */
const LARGEST_EXPONENT: f64 = 600;

/** Cheng's (1978) rejection from the log-logistic distribution, which holds for all shapes. */
function beta(a: f64, b: f64): f64 {
  const least = a < b ? a : b;
  const steepness = least <= 1 ? least : Math.sqrt((2 * a * b - a - b) / (a + b - 2));
  let draw = -1.0;
  while (draw < 0) {
    const u = uniform();
    const logU = Math.log(u);
    const v = (logU - Math.log(1 - u)) / steepness;
    const capped = v < LARGEST_EXPONENT ? v : LARGEST_EXPONENT;
    const w = a * Math.exp(capped);
    const logRatio = (a + b) * (Math.log((a + b) / (b + w)) - (v - capped)) + (a + steepness) * v - LOG_FOUR;
    if (logRatio >= 2 * logU - exponential()) draw = w / (b + w);
  }
  return draw;
}

/** Draws the loss of each loan of the defaulted obligors between two addresses in Hits; returns their sum. */
export function drawLosses(firstHit: usize, endHit: usize): f64 {
  let total = 0.0;
  for (let hit = firstHit; hit < endHit; hit += 4) {
    const obligor = load<i32>(hit);
    let loss = 0.0;
    for (let loan = integer(Part.LoanEnds, obligor); loan < integer(Part.LoanEnds, obligor + 1); loan++) {
      const shape = float(Part.Loans, 3 * loan + 1);
      loss += float(Part.Loans, 3 * loan) * (shape > 0 ? beta(shape, float(Part.Loans, 3 * loan + 2)) : 1);
    }
    store<f64>(address(Part.HitLosses) + (hit - address(Part.Hits)) * 2, loss);
    total += loss;
  }
  return total;
}
