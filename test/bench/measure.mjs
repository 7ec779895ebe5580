/** The median wall time of `work`, in seconds. It gets the number of the repeat, to vary inputs that would be cached. */
export async function seconds(work, { repeats = 5, warmUps = 1 } = {}) {
  const times = [];
  for (let repeat = 0; repeat < warmUps + repeats; repeat++) {
    const started = performance.now();
    await work(repeat);
    if (repeat >= warmUps) times.push((performance.now() - started) / 1000);
  }
  return times.sort((a, b) => a - b)[Math.floor(times.length / 2)];
}

/** Prints a figure and, given `atLeast` or `atMost`, whether it meets that goal. */
export function report(what, value, unit, { atLeast, atMost } = {}) {
  const figure = Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 9 });
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const goal = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = (atLeast ?? atMost) === undefined ? "" : `  (goal: ${goal}, ${met ? "met" : "MISSED"})`;
  console.log(`  ${what.padEnd(72)} ${figure} ${unit}${verdict}`);
}

/** The median of how many times longer `slow` takes than `fast`. They take turns, as a shared machine's speed drifts. */
export async function timesFaster(fast, slow, repeats = 7) {
  const once = { repeats: 1, warmUps: 0 };
  const ratios = [];
  for (let repeat = -1; repeat < repeats; repeat++)
    ratios.push((await seconds(slow, once)) / (await seconds(fast, once)));
  return ratios.slice(1).sort((a, b) => a - b)[Math.floor(repeats / 2)];
}
