const MOST_STEPS = 500;

/**
 * A root of `f` between `lower` and `upper`, where it changes sign, by Brent's (1973) method.
 * The caller brackets the root, so failing to find it is a bug and not bad input.
 */
export function findRoot(f: (x: number) => number, lower: number, upper: number, tolerance = 1e-14): number {
  let [previous, best] = [lower, upper];
  let [fPrevious, fBest] = [f(previous), f(best)];
  if (fPrevious === 0) return previous;
  if (!(Math.sign(fPrevious) * Math.sign(fBest) <= 0)) throw new RangeError(`No sign change in [${lower}, ${upper}].`);
  let [opposite, fOpposite] = [previous, fPrevious];
  let step = best - previous;
  let stepBefore = step;

  for (let count = 0; count < MOST_STEPS; count++) {
    if (Math.abs(fOpposite) < Math.abs(fBest)) {
      [previous, best, opposite] = [best, opposite, best];
      [fPrevious, fBest, fOpposite] = [fBest, fOpposite, fBest];
    }
    const resolution = 2 * Number.EPSILON * Math.abs(best) + tolerance / 2;
    const toMiddle = (opposite - best) / 2;
    if (fBest === 0 || Math.abs(toMiddle) <= resolution) return best;

    const secant = (fBest * (previous - best)) / (fBest - fPrevious);
    const secantOpposite = (fBest * (opposite - best)) / (fBest - fOpposite);
    const interpolated =
      previous === opposite ? secant : (secant * fOpposite - secantOpposite * fPrevious) / (fOpposite - fPrevious);
    const share = interpolated / toMiddle;
    const shrinking = Math.abs(stepBefore) >= resolution && Math.abs(interpolated) < Math.abs(stepBefore) / 2;
    if (share >= 0 && share < 1.5 && shrinking && Math.abs(fPrevious) > Math.abs(fBest)) {
      [stepBefore, step] = [step, interpolated];
    } else {
      stepBefore = step = toMiddle;
    }

    [previous, fPrevious] = [best, fBest];
    best += Math.abs(step) > resolution ? step : Math.sign(toMiddle) * resolution;
    fBest = f(best);
    if (Number.isNaN(fBest)) throw new RangeError(`The function has no value at ${best}.`);
    if (fBest > 0 === fOpposite > 0) {
      [opposite, fOpposite] = [previous, fPrevious];
      stepBefore = step = best - previous;
    }
  }
  throw new RangeError(`No root after ${MOST_STEPS} steps in [${lower}, ${upper}].`);
}
