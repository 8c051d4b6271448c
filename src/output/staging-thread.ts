import type { Worker } from 'node:worker_threads';
import { startWorker } from '../util/start-worker.js';
import type { OutputFile, Staged, StagingFolders } from './stager.js';

/** Bounds the memory taken by pages that wait for the disk. */
const MAX_WAITING_BATCHES = 32;

/** A Stager on a thread of its own, so that the disk works while the main thread renders. */
export class StagingThread {
  readonly #worker: Worker;
  /** One for each message that the worker has not answered, oldest first. */
  readonly #waiting: { answer: Promise<Staged | null>; settle: (answer: Staged | null) => void }[] = [];
  #crash: Error | undefined;

  static start(folders: StagingFolders): StagingThread | undefined {
    const worker = startWorker('output/staging-worker.js', { workerData: folders });
    return worker && new StagingThread(worker);
  }

  private constructor(worker: Worker) {
    this.#worker = worker;
    this.#worker.on('message', (answer: Staged | null) => this.#waiting.shift()?.settle(answer));
    this.#worker.on('error', (crash) => {
      this.#crash = crash;
      for (const { settle } of this.#waiting.splice(0)) settle(null);
    });
  }

  /** Returns a promise, which never rejects, when the caller should wait for the disk to catch up. */
  stage(batch: readonly OutputFile[]): void | Promise<void> {
    void this.#ask(batch);
    return this.#waiting.at(-MAX_WAITING_BATCHES)?.answer.then(() => undefined);
  }

  async finish(): Promise<Staged> {
    const staged = await this.#ask(null);
    if (staged === null) throw this.#crash;
    return staged;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  #ask(message: readonly OutputFile[] | null): Promise<Staged | null> {
    if (this.#crash !== undefined) return Promise.resolve(null);
    let settle!: (answer: Staged | null) => void;
    const answer = new Promise<Staged | null>((resolve) => (settle = resolve));
    this.#waiting.push({ answer, settle });
    this.#worker.postMessage(message);
    return answer;
  }
}
