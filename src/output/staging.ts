import { isCopy, type OutputFile, type Staged, Stager, type StagingFolders } from './stager.js';
import { StagingThread } from './staging-thread.js';

/** Below this, starting a thread takes longer than writing the files. */
const FILES_WORTH_A_THREAD = 512;
const BATCH_FILES = 64;
const BATCH_BYTES = 1024 * 1024;

/** Gathers files into batches for a Stager, which for a large site has a thread of its own. */
export class Staging {
  readonly #stager: Stager | StagingThread;
  #batch: OutputFile[] = [];
  #batchBytes = 0;

  constructor(folders: StagingFolders, expectedFiles: number) {
    const thread = expectedFiles >= FILES_WORTH_A_THREAD ? StagingThread.start(folders) : undefined;
    this.#stager = thread ?? new Stager(folders);
  }

  add(file: OutputFile): void | Promise<void> {
    this.#batch.push(file);
    if (!isCopy(file.content)) this.#batchBytes += file.content.length;
    if (this.#batch.length < BATCH_FILES && this.#batchBytes < BATCH_BYTES) return;
    return this.#stager.stage(this.#takeBatch());
  }

  async finish(): Promise<Staged> {
    const stager = this.#stager;
    await stager.stage(this.#takeBatch());
    return stager instanceof Stager ? stager.staged : stager.finish();
  }

  /** Once this resolves, nothing more is written. */
  async stop(): Promise<void> {
    if (this.#stager instanceof StagingThread) await this.#stager.stop();
  }

  #takeBatch(): OutputFile[] {
    this.#batchBytes = 0;
    return this.#batch.splice(0);
  }
}
