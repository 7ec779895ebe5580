import fc from "fast-check";
import { CATALOGUE } from "../../src/functions/catalogue";
import { runtime } from "../support/evaluate";
import { argumentsFor, faultIn } from "../support/mutations";

// For a longer search: FUZZ_RUNS=2000 FUZZ_SEED=2 npx jest test/functions/any-input
const { FUZZ_RUNS = 60, FUZZ_SEED = 1 } = process.env;

/** A job may rightly be long, so one with more than a few blocks is cancelled after those. */
async function outcomeOf(id, args) {
  const stop = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports > 4 && stop.abort();
  return runtime.run(id, args, { signal: stop.signal, onProgress }).catch((error) => {
    return error === stop.signal.reason ? { result: "cancelled" } : { error };
  });
}

test.each(CATALOGUE)("$id ends in a finite rectangle or a short InputError, whatever it is given", (declaration) =>
  fc.assert(
    fc.asyncProperty(argumentsFor(declaration), async (args) => {
      expect(faultIn(await outcomeOf(declaration.id, args))).toBeUndefined();
    }),
    { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) },
  ),
);
