import type { Band } from "../book";

/** Amounts come from a few multiplications, or from a sheet that keeps 15 digits. */
const ROUNDING = 1e-13;

function isWhole(ratio: number): boolean {
  return Math.abs(ratio - Math.round(ratio)) <= ROUNDING * ratio;
}

/** The largest amount of which every loan's is a whole multiple, unless it is below `finest`. */
export function commonUnit(bands: readonly Band[], finest: number): number | undefined {
  const { smallest } = bands[0];
  const mostParts = smallest / finest;
  let parts = 1;
  for (const { amounts } of bands) {
    for (let i = 0; i < amounts.length; i++) {
      const step = parts;
      while (parts <= mostParts && !isWhole((amounts[i] / smallest) * parts)) parts += step;
      if (parts > mostParts) return undefined;
    }
  }
  return smallest / parts;
}
