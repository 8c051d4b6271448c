import { dirname, normalize } from 'node:path';
import { watch } from 'chokidar';
import { statsOf } from '../../config/file-kinds.js';
import { errorCode } from '../../content/file-errors.js';
import { type Diagnostic, type Report, warning } from '../../diagnostics/diagnostic.js';
import { messageOf } from '../../diagnostics/fault.js';
import { isIgnored } from './ignored.js';

export type ChangeKind = 'added' | 'changed' | 'removed';

export interface WatchListener {
  changed(kind: ChangeKind, path: string): void;
  /** Changes may have been missed, and `follow` should be called again. */
  interrupted(): void;
  readonly report: Report;
}

interface Watch {
  readonly anchor: string;
  stop(): Promise<void>;
}

const KINDS: Readonly<Record<string, ChangeKind>> = {
  add: 'added',
  addDir: 'added',
  unlink: 'removed',
  unlinkDir: 'removed',
};

const LIMIT_HINTS: Readonly<Record<string, string>> = {
  ENOSPC: 'To raise the limit: sudo sysctl fs.inotify.max_user_watches=524288',
  EMFILE: 'Close other programs that watch files, or raise "ulimit -n" and, on Linux, fs.inotify.max_user_instances.',
};

/** The loader reports a file that it cannot reach, with better words. */
const LOADERS_CONCERN = new Set(['EACCES', 'EPERM', 'ELOOP', 'ENOENT', 'ENOTDIR']);

const POLLING_MS = 250;

/** Watches a changing set of files and folders, which need not exist. */
export class SourceWatcher {
  readonly #listener: WatchListener;
  /** One for each input, because chokidar's `unwatch` would also silence the inputs that lie within another. */
  readonly #watchers = new Map<string, Watch>();
  #outDir: string | undefined;
  #polls = false;
  #mustRestart = false;

  constructor(listener: WatchListener) {
    this.#listener = listener;
  }

  /** Resolves once exactly `inputs` are watched. True if some were not before, so that a change may have gone unseen. */
  async follow(inputs: readonly string[], outDir: string | undefined): Promise<boolean> {
    if (this.#mustRestart || (outDir !== undefined && outDir !== this.#outDir)) await this.close();
    this.#mustRestart = false;
    this.#outDir = outDir ?? this.#outDir;
    const outdated = [...this.#watchers].filter(
      ([input, { anchor }]) => !inputs.includes(input) || anchor !== anchorOf(input),
    );
    await this.#drop(outdated.map(([input]) => input));
    const fresh = [...new Set(inputs)].filter((input) => !this.#watchers.has(input));
    await Promise.all(fresh.map((input) => this.#start(input)));
    return fresh.length > 0;
  }

  close(): Promise<void> {
    return this.#drop([...this.#watchers.keys()]);
  }

  async #drop(inputs: readonly string[]): Promise<void> {
    const closing = inputs.map((input) => this.#watchers.get(input)!.stop());
    for (const input of inputs) this.#watchers.delete(input);
    await Promise.all(closing);
  }

  #start(input: string): Promise<void> {
    const anchor = anchorOf(input);
    const watcher = watch(input, {
      ignored: (path) => isIgnored(normalize(path), input, this.#outDir),
      ignoreInitial: true,
      // It would hold every removal back for 100 ms, during which a deleted page would still be served.
      atomic: false,
      ...(this.#polls && { backend: 'polling', pollingInterval: POLLING_MS }),
    });
    watcher.on('all', (event, path) => this.#listener.changed(KINDS[event] ?? 'changed', path));
    watcher.on('error', (error) => this.#failed(error, input));
    return new Promise((resolve) => {
      watcher.once('ready', resolve);
      // A watcher that is closed early never becomes ready.
      this.#watchers.set(input, { anchor, stop: () => watcher.close().then(resolve) });
    });
  }

  #failed(error: unknown, input: string): void {
    const code = errorCode(error) ?? '';
    const hint = LIMIT_HINTS[code];
    if (hint === undefined) {
      if (!LOADERS_CONCERN.has(code)) this.#listener.report(unwatchable(error, input));
    } else if (!this.#polls) {
      this.#polls = this.#mustRestart = true;
      const message =
        "The system's limit on watched files has been reached, so vsite polls for changes, which is slower.";
      this.#listener.report(warning(message, { hint }));
      this.#listener.interrupted();
    }
  }
}

/** Names the nearest folder at or above `path`. The system watches that very folder, not one that later takes its place. */
function anchorOf(path: string): string {
  const stats = statsOf(path);
  return stats?.isDirectory() || dirname(path) === path ? `${stats?.ino} ${path}` : anchorOf(dirname(path));
}

function unwatchable(error: unknown, input: string): Diagnostic {
  return warning(`Changes here may go unnoticed: ${messageOf(error)}`, {
    at: input,
    hint: 'To poll for changes instead, set the environment variable CHOKIDAR_USEPOLLING=1.',
  });
}
