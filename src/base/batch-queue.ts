import type { Job, Task, WorkerPool } from './worker-pool.js';

export interface BatchOptions<Item, Output, Settings> {
  readonly task: Task<Item, Output, Settings>;
  readonly settings: Settings;
  readonly pool: WorkerPool | undefined;
  /** Called in the main thread once for each batch, in no fixed order. `index` counts the batches from 0. */
  readonly onDone: (output: Output, items: readonly Item[], index: number) => void;
  /** A batch is full with this many items, or with this size in bytes or characters. */
  readonly maxItems?: number;
  readonly maxSize?: number;
  /** For work that may never be needed. The main thread then does a batch only in `take`. */
  readonly isLazy?: boolean;
}

/** Bounds the memory of the items that wait for a thread. Beyond it, the main thread does the work too. */
const MAX_WAITING_BATCHES = 8;

/** Gathers items into batches as they are made, and shares those between a pool's threads and the main one. */
export class BatchQueue<Item, Output, Settings = undefined> {
  readonly #options: BatchOptions<Item, Output, Settings>;
  /** The batches that are not done, by their index. The last one is still being filled. */
  readonly #batches = new Map<number, { readonly items: Item[]; job?: Job<Output> }>([[0, { items: [] }]]);
  #openIndex = 0;
  #openSize = 0;

  constructor(options: BatchOptions<Item, Output, Settings>) {
    this.#options = options;
  }

  /** Gives the index of the item's batch. */
  add(item: Item, size = 0): number {
    const { task, settings, pool, maxItems = 32, maxSize = 1024 * 1024, isLazy } = this.#options;
    const [index, batch] = [this.#openIndex, this.#batches.get(this.#openIndex)!];
    this.#openSize += size;
    if (batch.items.push(item) < maxItems && this.#openSize < maxSize) return index;
    this.#openNext();
    if (isLazy) pool?.grow(1);
    batch.job = pool?.submit(task, batch.items, settings, isLazy ? Infinity : MAX_WAITING_BATCHES);
    if (isLazy) return index;
    for (const [waiting, { job }] of this.#batches)
      if (waiting < this.#openIndex && (!job || job.poll() !== undefined)) this.take(waiting);
    return index;
  }

  /** Finishes a batch now. If a thread is in the middle of it, the work is done twice, so the task must have no effects. */
  take(index: number): void {
    const batch = this.#batches.get(index);
    if (!batch) return;
    if (index === this.#openIndex) this.#openNext();
    const { task, settings, onDone } = this.#options;
    const ofThread = batch.job?.cancel() ? undefined : batch.job?.poll();
    this.#batches.delete(index);
    onDone(ofThread ?? task.run(batch.items, settings), batch.items, index);
  }

  /** The main thread starts from the last batch, and the others from the first, so all are busy until the end. */
  async finish(): Promise<void> {
    for (const [index, batch] of [...this.#batches].reverse()) {
      if (batch.job?.cancel()) batch.job = undefined;
      await batch.job?.wait();
      this.take(index);
    }
  }

  /** Once this resolves, no thread works on a batch any more. */
  async stop(): Promise<void> {
    const begun = [...this.#batches.values()].filter(({ job }) => job && !job.cancel());
    await Promise.allSettled(begun.map(({ job }) => job!.wait()));
  }

  #openNext(): void {
    this.#batches.set(++this.#openIndex, { items: [] });
    this.#openSize = 0;
  }
}
