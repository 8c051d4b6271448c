import { isCopy, type OutputFile, type Staged, Stager, type StagingFolders } from './stager.js';
import { StagingThread } from './staging-thread.js';

/** Below this, starting a thread takes longer than writing the files. */
const FILES_WORTH_A_THREAD = 512;
const BATCH_FILES = 64;
const BATCH_BYTES = 4 * 1024 * 1024;

/** Gathers files into batches for a Stager. The first batch is large, and a small site never fills it. */
export class Staging {
  readonly #folders: StagingFolders;
  #stager: Stager | StagingThread | undefined;
  #batch: OutputFile[] = [];
  #batchBytes = 0;

  constructor(folders: StagingFolders) {
    this.#folders = folders;
  }

  add(file: OutputFile): void | Promise<void> {
    this.#batch.push(file);
    if (!isCopy(file.content)) this.#batchBytes += file.content.length;
    const limit = this.#stager === undefined ? FILES_WORTH_A_THREAD : BATCH_FILES;
    if (this.#batch.length < limit && this.#batchBytes < BATCH_BYTES) return;
    this.#stager ??= StagingThread.isAvailable ? new StagingThread(this.#folders) : new Stager(this.#folders);
    return this.#stager.stage(this.#takeBatch());
  }

  async finish(): Promise<Staged> {
    const stager = (this.#stager ??= new Stager(this.#folders));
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
