import type { RemoteService, SpawnThread, Thread } from "./thread";

/** A task that outlives this many threads is what kills them, by running out of memory for instance. */
const MOST_ATTEMPTS = 3;
/** How long a cancelled task may go on before its thread is stopped. A block usually ends by itself before that. */
const GRACE_MILLISECONDS = 150;

export class WorkerError extends Error {
  override readonly name = "WorkerError";
}

/** A thread, and the jobs whose plans it already holds. */
export interface Seat {
  service: RemoteService;
  openJobs: Set<number>;
}

export interface TaskOptions {
  signal?: AbortSignal;
  /** Tasks with the same key wait for the same thread, which has their shared work in its cache. */
  affinity?: string;
  /** A job whose plan a thread may already hold; such a thread is preferred. */
  job?: number;
  /** Told when a thread died and its task runs again. */
  onRestart?: (reason: string) => void;
}

/** Where tasks run: a pool of workers, or the calling thread. */
export interface Executor {
  readonly size: number;
  run<T>(work: (seat: Seat) => Promise<T>, options?: TaskOptions): Promise<T>;
  closeJob(job: number): void;
}

interface Task extends TaskOptions {
  work: (seat: Seat) => Promise<unknown>;
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
  attempts: number;
}

interface Lane extends Seat {
  thread: Thread;
  task?: Task;
  affinity?: string;
}

/** Workers started on demand. A task whose worker dies runs again on a new one. */
export class WorkerPool implements Executor {
  private readonly lanes = new Set<Lane>();
  private waiting: Task[] = [];

  constructor(
    private readonly spawn: SpawnThread,
    readonly size: number,
  ) {}

  async run<T>(work: (seat: Seat) => Promise<T>, options: TaskOptions = {}): Promise<T> {
    const { signal } = options;
    signal?.throwIfAborted();
    let cancel = (): void => undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        const task: Task = { ...options, work, resolve: resolve as Task["resolve"], reject, attempts: 0 };
        cancel = () => this.cancel(task);
        signal?.addEventListener("abort", cancel);
        this.waiting.push(task);
        this.dispatch();
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  closeJob(job: number): void {
    for (const { openJobs, service } of this.lanes) if (openJobs.delete(job)) void service.close(job);
  }

  /** Stops every worker and fails what was running. A later task starts new ones. */
  stop(): void {
    const tasks = [...this.waiting.splice(0), ...[...this.lanes].map((lane) => this.retire(lane))];
    for (const task of tasks) task?.reject(new WorkerError("The workers were stopped."));
  }

  private dispatch(): void {
    for (let position = 0; position < this.waiting.length && this.hasRoom();) {
      const task = this.waiting[position];
      try {
        const lane = this.laneFor(task);
        if (lane) this.begin(lane, this.waiting.splice(position, 1)[0]);
        else position++;
      } catch (error) {
        this.waiting.splice(position, 1);
        task.reject(new WorkerError(`A worker could not start: ${String(error)}`));
      }
    }
  }

  private hasRoom(): boolean {
    return this.lanes.size < this.size || [...this.lanes].some((lane) => !lane.task);
  }

  private laneFor({ affinity, job }: Task): Lane | undefined {
    const lanes = [...this.lanes];
    const own = affinity === undefined ? undefined : lanes.find((lane) => lane.affinity === affinity);
    if (own) return own.task ? undefined : own;
    const idle = lanes.filter((lane) => !lane.task);
    return idle.find((lane) => job !== undefined && lane.openJobs.has(job)) ?? idle[0] ?? this.addLane();
  }

  private addLane(): Lane {
    const thread = this.spawn((reason) => this.replace(lane, reason));
    const lane: Lane = { thread, service: thread.service, openJobs: new Set() };
    this.lanes.add(lane);
    return lane;
  }

  private begin(lane: Lane, task: Task): void {
    lane.task = task;
    lane.affinity = task.affinity ?? lane.affinity;
    lane.thread.setBusy?.(true);
    task.attempts++;
    const free = (): void => {
      if (lane.task !== task) return;
      lane.task = undefined;
      lane.thread.setBusy?.(false);
      this.dispatch();
    };
    void task.work(lane).then(task.resolve, task.reject).finally(free);
  }

  private retire(lane: Lane): Task | undefined {
    const { task } = lane;
    lane.task = undefined;
    if (this.lanes.delete(lane)) lane.thread.stop();
    return task;
  }

  private replace(lane: Lane, reason: string): void {
    const task = this.retire(lane);
    if (task && task.attempts >= MOST_ATTEMPTS) {
      task.reject(new WorkerError(`A worker stopped ${MOST_ATTEMPTS} times on the same work: ${reason}`));
    } else if (task && !task.signal?.aborted) {
      task.onRestart?.(reason);
      this.waiting.unshift(task);
    }
    this.dispatch();
  }

  private cancel(task: Task): void {
    task.reject(task.signal?.reason);
    this.waiting = this.waiting.filter((other) => other !== task);
    const lane = [...this.lanes].find((candidate) => candidate.task === task);
    if (!lane) return;
    setTimeout(() => {
      if (lane.task === task) this.replace(lane, "cancelled");
    }, GRACE_MILLISECONDS);
  }
}
