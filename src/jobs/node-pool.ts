import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { WorkerPool } from "./pool";
import { carryInputErrors, connect, type SpawnThread } from "./thread";

const spawn: SpawnThread = (onDeath) => {
  // The build puts the worker beside every Node bundle. The parent's flags, such as --input-type, are not for it.
  const worker = new Worker(join(__dirname, "worker.js"), { execArgv: [] });
  worker.on("error", (error) => onDeath(error.message));
  worker.on("exit", (code) => onDeath(`exit status ${code}`));
  return {
    service: connect(nodeEndpoint(worker)),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
};

export function nodePool(size = availableParallelism()): WorkerPool {
  carryInputErrors();
  return new WorkerPool(spawn, size);
}
