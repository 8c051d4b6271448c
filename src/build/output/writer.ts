import { resolve } from 'node:path';
import { BatchQueue } from '../../base/batch-queue.js';
import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { fileFault } from '../../base/file-errors.js';
import type { WorkerPool } from '../../base/worker-pool.js';
import type { ForeignOptions } from './foreign-files.js';
import { install } from './install.js';
import { type Manifest, readManifest } from './manifest.js';
import { pathProblem, reservedPart, SitePaths } from './output-path.js';
import {
  type Content,
  type Failure,
  isCopy,
  type OutputFile,
  STAGE_TASK,
  type Staged,
  type StagingFolders,
  StagingWriter,
} from './staging-writer.js';
import { WorkFolder } from './work-folder.js';

const LONGEST_SHOWN = 120;

/** Numbers of files. */
export interface OutputCounts {
  readonly written: number;
  readonly unchanged: number;
  readonly removed: number;
}

/** One build's changes to the output folder. It must end in `commit` or `abort`: other builds wait until it does. */
export interface OutputWriter {
  /** `path` is relative, with forward slashes; a bad or repeated one throws a Fault. Faults of the disk wait for `commit`. */
  add(path: string, content: Content): void;
  /** Makes the output equal to what was added, or throws a Fault and leaves it as it was. */
  commit(options: ForeignOptions): Promise<OutputCounts>;
  /** Leaves the output as it was. It does nothing after `commit`, so it suits a `finally`. */
  abort(): Promise<void>;
}

/** The threads of `pool` share the writing. */
export async function openOutput(outDir: string, report: Report, pool?: WorkerPool): Promise<OutputWriter> {
  const folder = resolve(outDir);
  const work = await WorkFolder.claim(folder);
  try {
    return new StagedWriter(folder, work, readManifest(folder, report), report, pool);
  } catch (thrown) {
    work.release();
    throw thrown;
  }
}

class StagedWriter implements OutputWriter {
  readonly #folders: StagingFolders;
  readonly #work: WorkFolder;
  readonly #earlier: Manifest;
  readonly #report: Report;
  readonly #queue: BatchQueue<OutputFile, Staged, StagingFolders>;
  readonly #staged: Staged[] = [];
  readonly #site = new SitePaths();
  #ended: Promise<void> | undefined;

  constructor(outDir: string, work: WorkFolder, earlier: Manifest, report: Report, pool: WorkerPool | undefined) {
    this.#folders = { outDir, workDir: work.path };
    this.#work = work;
    this.#earlier = earlier;
    this.#report = report;
    // Several builds may share the main thread, so each has a StagingWriter of its own there.
    const stagingWriter = new StagingWriter(this.#folders);
    const task = { ...STAGE_TASK, run: (files: readonly OutputFile[]) => stagingWriter.stage(files) };
    this.#queue = new BatchQueue({
      task,
      settings: this.#folders,
      pool,
      onDone: (staged, _, index) => (this.#staged[index] = staged),
    });
  }

  add(path: string, content: Content): void {
    this.#assertOpen();
    const problem = pathProblem(path);
    if (problem !== undefined) {
      const shown = path.length > LONGEST_SHOWN ? `${path.slice(0, LONGEST_SHOWN)}…` : path;
      throw new Fault('invalid-address', `"${shown}" ${problem}.`, {
        hint: 'Change the file name, permalink, slug, alias or term that gives it.',
      });
    }
    const reserved = reservedPart(path);
    if (reserved !== undefined) {
      const hint = 'Remove it from the sources of the site.';
      return this.#report(
        warning('reserved-name', `"${reserved}" is left out of the output, where that name is reserved.`, { hint }),
      );
    }
    this.#site.add(path);
    this.#work.showLife();
    this.#queue.add({ path, content }, isCopy(content) ? 0 : content.length);
  }

  async commit(options: ForeignOptions): Promise<OutputCounts> {
    this.#assertOpen();
    try {
      await this.#queue.finish();
      const { entries, failures, writeFailure, unchanged } = joined(this.#staged);
      this.#work.assertHeld();
      this.#throwFailures(writeFailure ? [...failures, writeFailure] : failures);
      const installation = { ...this.#folders, ...options, earlier: this.#earlier, site: this.#site, entries };
      const removed = install(installation, this.#report);
      this.#work.remove();
      return { written: this.#site.files.size - unchanged, unchanged, removed };
    } finally {
      await this.abort();
    }
  }

  abort(): Promise<void> {
    return (this.#ended ??= this.#queue.stop().then(() => this.#work.release()));
  }

  /** Reports all but the last, which is thrown. */
  #throwFailures(failures: readonly Failure[]): void {
    const faults = failures.map(({ code, message, file, doing }) =>
      fileFault(Object.assign(new Error(message), code === undefined ? {} : { code }), file, doing),
    );
    const last = faults.pop();
    for (const { diagnostic } of faults) this.#report(diagnostic);
    if (last !== undefined) throw last;
  }

  #assertOpen(): void {
    if (this.#ended !== undefined) throw new Error('The output writer is used after commit or abort.');
  }
}

function joined(batches: readonly Staged[]): Staged {
  const entries = new Map(batches.flatMap(({ entries }) => entries).map((entry) => [entry.path, entry]));
  return {
    entries: [...entries.values()],
    failures: batches.flatMap(({ failures }) => failures),
    writeFailure: batches.find(({ writeFailure }) => writeFailure)?.writeFailure,
    unchanged: batches.reduce((sum, { unchanged }) => sum + unchanged, 0),
  };
}
