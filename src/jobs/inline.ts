import type { Executor, Seat, TaskOptions } from "./pool";
import { Service } from "./service";

/** Runs tasks on the calling thread, for callers that have no interface to keep responsive. */
export class InlineExecutor implements Executor {
  readonly size = 1;
  private readonly seat: Seat = { service: new Service(), openJobs: new Set() };

  async run<T>(work: (seat: Seat) => Promise<T>, { signal }: TaskOptions = {}): Promise<T> {
    // Only a turn of the event loop lets a cancellation in.
    if (signal) await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    return work(this.seat);
  }

  closeJob(job: number): void {
    if (this.seat.openJobs.delete(job)) void this.seat.service.close(job);
  }
}
