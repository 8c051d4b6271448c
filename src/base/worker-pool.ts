import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

/** Work that a thread can do on a batch of items. All that it takes and gives is plain data. `worker.ts` lists every task. */
export interface Task<Item, Output, Settings = undefined> {
  readonly name: string;
  run(items: readonly Item[], settings: Settings): Output;
}

/** One run of a task, which has been handed to a thread. */
export interface Job<Output> {
  /** Undefined until the thread has answered. It never waits. */
  poll(): Output | undefined;
  /** Takes the job back. False if the thread has already begun it. */
  cancel(): boolean;
  /** For a job that could not be cancelled. It rejects if the thread has crashed. */
  wait(): Promise<Output>;
}

export interface JobMessage {
  readonly id: number;
  readonly task: string;
  readonly input: readonly [items: readonly unknown[], settings: unknown];
  /** Shared by both threads. The first to `claim` it decides whether the job runs or is cancelled. */
  readonly flag: Int32Array;
}

export interface Reply {
  readonly id: number;
  readonly output: unknown;
}

/** With fewer pages than this, a thread saves less than it takes to start. */
export const PAGES_PER_THREAD = 300;
/** With more, the main thread cannot use the answers as fast as they come. */
const MAX_THREADS = 7;
/** A process that stays, such as the dev server, gets the threads' memory back after this long without work. */
const IDLE_MS = 1000;

export function claim(flag: Int32Array): boolean {
  return Atomics.compareExchange(flag, 0, 0, 1) === 0;
}

/**
 * Threads that work ahead of the main one. A caller takes back what they have not begun, and does it itself. So a thread
 * may be slow or missing, and the result is the same. The threads never keep the process alive, except during `wait`.
 */
export class WorkerPool {
  #threads: Thread[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  /** Starts threads until there are `wanted`, as far as there are cores beside the main thread's. */
  grow(wanted: number): void {
    const count = Math.min(Math.floor(wanted), MAX_THREADS);
    if (count <= this.#threads.length) return;
    const script = new URL('../worker.js', import.meta.url);
    // The script is missing where another program has bundled vsite, or runs its TypeScript source.
    const possible = existsSync(script) ? availableParallelism() - 1 : 0;
    while (this.#threads.length < Math.min(count, possible)) this.#threads.push(new Thread(script));
    this.#idleTimer ??= setTimeout(() => this.#stopIfIdle(), IDLE_MS).unref();
  }

  /** Undefined where there is no thread, or each already has `maxBacklog` jobs. */
  submit<Item, Output, Settings>(
    task: Task<Item, Output, Settings>,
    items: readonly Item[],
    settings: Settings,
    maxBacklog: number,
  ): Job<Output> | undefined {
    const backlogs = this.#threads.map((thread) => thread.backlog());
    const least = Math.min(...backlogs);
    if (least >= maxBacklog) return undefined;
    this.#idleTimer?.refresh();
    return this.#threads[backlogs.indexOf(least)]!.submit(task.name, [items, settings]) as Job<Output>;
  }

  #stopIfIdle(): void {
    if (this.#threads.some((thread) => thread.isBusy())) return void this.#idleTimer?.refresh();
    for (const thread of this.#threads.splice(0)) thread.stop();
    this.#idleTimer = undefined;
  }
}

interface OpenJob {
  output?: unknown;
  onEnd?: () => void;
}

class Thread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #open = new Map<number, OpenJob>();
  #lastId = 0;
  #waiting = 0;
  #crash: Error | undefined;

  constructor(script: URL) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1.on('message', (reply: Reply) => this.#take(reply));
    // Some flags of the process, such as --input-type, would stop a worker from starting.
    this.#worker = new Worker(script, { workerData: port2, transferList: [port2], execArgv: [] });
    this.#worker.on('error', (crash: Error) => {
      this.#crash = crash;
      for (const { onEnd } of this.#open.values()) onEnd?.();
    });
    this.#port.unref();
    this.#worker.unref();
  }

  backlog(): number {
    this.#receive();
    return this.#crash ? Infinity : this.#open.size;
  }

  isBusy(): boolean {
    return this.backlog() > 0 && !this.#crash;
  }

  submit(task: string, input: JobMessage['input']): Job<unknown> {
    const [id, flag] = [++this.#lastId, new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))];
    const job: OpenJob = {};
    this.#open.set(id, job);
    this.#port.postMessage({ id, task, input, flag } satisfies JobMessage);
    return {
      poll: () => {
        this.#receive(id);
        return job.output;
      },
      cancel: () => claim(flag) && this.#open.delete(id),
      wait: () => this.#wait(id, job),
    };
  }

  stop(): void {
    void this.#worker.terminate();
  }

  /** Reads the answers that have come, up to that of one job. This works in the middle of synchronous code. */
  #receive(upTo?: number): void {
    while (upTo === undefined || this.#open.has(upTo)) {
      const received = receiveMessageOnPort(this.#port);
      if (!received) return;
      this.#take(received.message as Reply);
    }
  }

  #take({ id, output }: Reply): void {
    const job = this.#open.get(id)!;
    this.#open.delete(id);
    job.output = output;
    job.onEnd?.();
  }

  async #wait(id: number, job: OpenJob): Promise<unknown> {
    if (this.#open.has(id) && !this.#crash) {
      if (this.#waiting++ === 0) this.#worker.ref();
      await new Promise<void>((resolve) => (job.onEnd = resolve));
      if (--this.#waiting === 0) this.#worker.unref();
    }
    if (this.#open.has(id)) throw this.#crash;
    return job.output;
  }
}
