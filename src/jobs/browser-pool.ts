import { WorkerPool } from "./pool";
import { carryInputErrors, connect, type SpawnThread } from "./thread";

/** Each worker holds its own copy of a portfolio, and Excel needs memory too. */
const MOST_WORKERS = 16;

const spawn: SpawnThread = (onDeath) => {
  const name = `yoshin-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./browser-worker.ts", import.meta.url), { name });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message || "its script did not load");
  });
  // A worker that the browser kills raises no event, but it lets go of its lock.
  worker.addEventListener("message", ({ data }) => {
    if (data === "locked") navigator.locks.request(name, () => onDeath("it ended unasked")).catch(() => undefined);
  });
  return { service: connect(worker), stop: () => worker.terminate() };
};

/** At least two workers, so that a long call never holds up all the others. */
export function browserPool(
  size = Math.min(Math.max(navigator.hardwareConcurrency || 2, 2), MOST_WORKERS),
): WorkerPool {
  carryInputErrors();
  return new WorkerPool(spawn, size);
}
