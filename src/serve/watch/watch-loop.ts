import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import { atLevel } from '../../base/diagnostics/diagnostic-list.js';
import { KnownFault } from '../../base/diagnostics/fault.js';
import { isFolder, statsOf } from '../../base/file-stats.js';
import type { OnProgress } from '../../build/progress.js';
import { SiteLoader } from '../../build/site-loader.js';
import { type ChangeKind, SourceWatcher } from './source-watcher.js';

export interface WatchJob {
  /**
   * Reads the site with the loader, and never rejects. `changed` holds the files that have changed since the last run.
   * `isComplete` is false where there is reason to think that others have too.
   */
  run(changed: readonly string[], isComplete: boolean): Promise<void>;
  /** The last run has ended, and nothing has changed since it began. */
  caughtUp?(): void;
  /** Takes problems of the watcher itself. */
  readonly report: Report;
}

/** Long enough to collect the events of one save, and too short to notice. */
const DEBOUNCE_MS = 4;
/** Some editors save by moving the file away and writing it again. */
const REWRITE_MS = 30;

/** A template may call a function that loads a module, at any time after a run has ended. */
const LATE_INPUTS_MS = 250;

const ignore = (): undefined => undefined;

/** Runs a job once, and again after every change to what the loader reads. Runs never overlap. */
export class WatchLoop {
  readonly #loader: SiteLoader;
  readonly #job: WatchJob;
  readonly #watcher: SourceWatcher;
  /** What first happened to each path since the last run began. */
  #changes = new Map<string, ChangeKind>();
  #followed: ReadonlySet<string> | undefined;
  readonly #lateInputCheck = setInterval(() => this.#findLateInputs(), LATE_INPUTS_MS).unref();
  #last: Promise<void> = Promise.resolve();
  #isQueued = false;
  #needsRescan = false;
  #isClosed = false;

  constructor(loader: SiteLoader, job: WatchJob) {
    this.#loader = loader;
    this.#job = job;
    this.#watcher = new SourceWatcher({
      changed: (kind, path) => {
        if (!this.#changes.has(path)) this.#changes.set(path, kind);
        this.#queue();
      },
      needsRescan: () => this.runAgain(),
      report: (problem) => {
        const diagnostic = atLevel(problem, loader.warningLevels);
        if (diagnostic) job.report(diagnostic);
      },
    });
  }

  /** Whether a change has been seen that no run has begun to read. */
  get isBehind(): boolean {
    return this.#isQueued;
  }

  /**
   * Only a load can tell what to watch, and a file may change between that load and the watching. So the first load
   * merely finds the inputs and fills the caches, and the first run reads again once the watcher has started.
   */
  start(onProgress?: OnProgress): Promise<void> {
    this.#last = this.#loader
      .load(ignore, { onProgress })
      .catch(ignore)
      .then(async () => void (await this.#followInputs()));
    this.runAgain();
    return this.#last;
  }

  /** Resolves once every change seen so far has been through a run. Later changes do not hold it up. */
  settled(): Promise<void> {
    return this.#last;
  }

  /** Asks for a run that looks at every file, although no change has been seen. */
  runAgain(): void {
    this.#needsRescan = true;
    this.#queue();
  }

  /** A run that is under way goes on to its end, for which `settled` waits. */
  close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#lateInputCheck);
    return this.#watcher.close();
  }

  #queue(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.#last = this.#last.then(() => this.#runOnce());
  }

  async #runOnce(): Promise<void> {
    await sleep(DEBOUNCE_MS);
    if ([...this.#changes].some(([path, kind]) => kind === 'removed' && !statsOf(path))) await sleep(REWRITE_MS);
    if (this.#isClosed) return;
    // An editor's temporary file has come and gone by now.
    const changed = [...this.#changes].filter(([path, kind]) => kind !== 'added' || statsOf(path));
    const isComplete = !this.#needsRescan;
    this.#changes = new Map();
    this.#isQueued = this.#needsRescan = false;
    this.#followed = undefined;
    await this.#job.run(
      changed.map(([path]) => path),
      isComplete,
    );
    if (await this.#followInputs()) this.runAgain();
    // Outside the chain of runs, which an error in a listener would otherwise break for good.
    if (!this.#isQueued && !this.#isClosed) queueMicrotask(() => this.#job.caughtUp?.());
  }

  async #followInputs(): Promise<boolean> {
    const config = await this.#loader.loadConfig(ignore).catch(ignore);
    const { inputs } = this.#loader;
    this.#followed = new Set(inputs);
    // Installing a package changes package.json, and may fix a config or a theme that needs it.
    const manifest = join(dirname(inputs[0]!), 'package.json');
    return this.#watcher.follow([...inputs, manifest], config?.outDir);
  }

  #findLateInputs(): void {
    const followed = this.#followed;
    if (followed && this.#loader.inputs.some((input) => !followed.has(input))) this.#queue();
  }
}

/** A broken site can be fixed while it is watched, but a missing folder is a typo on the command line. */
export async function refuseMissingFolder(dir: string): Promise<void> {
  if (isFolder(dir)) return;
  await new SiteLoader({ dir }).loadConfig((diagnostic) => {
    throw new KnownFault(diagnostic);
  });
}
