import { wrap, type Remote } from "comlink";
import { WorkerError } from "../../jobs/pool";
import { carryInputErrors } from "../../jobs/thread";
import type { dataService } from "./data-service";

/** Does one task in a worker of its own, whose end gives back the memory that the unpacked rows took. */
export async function offThread<T>(
  work: (service: Remote<typeof dataService>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  signal?.throwIfAborted();
  carryInputErrors();
  const worker = new Worker(/* webpackChunkName: "data-worker" */ new URL("./data-worker.ts", import.meta.url));
  try {
    return await new Promise<T>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason as Error));
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        reject(new WorkerError(`A worker stopped: ${event.message || "its script did not load"}`));
      });
      work(wrap(worker)).then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}
