import { basename, dirname, join, normalize, sep } from 'node:path';
import { watch } from 'chokidar';
import { type Diagnostic, type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { messageOf } from '../../base/diagnostics/fault.js';
import { errorCode } from '../../base/file-errors.js';
import { statsOf } from '../../base/file-stats.js';
import { isWithin } from '../../base/paths.js';
import { HOST_DOT_NAME } from '../../content/file-templates.js';
import { isJunkName } from '../../content/files.js';
import { KnownPaths } from './known-paths.js';

export type ChangeKind = 'added' | 'changed' | 'removed';

export interface WatchListener {
  changed(kind: ChangeKind, path: string): void;
  /** No file is known to have changed, but the site should be read, and `follow` called, again. */
  needsRescan(): void;
  readonly report: Report;
}

interface Watch {
  readonly anchor: string;
  /** A folder in it is no longer the one that the system watches, so it must be restarted. */
  isStale: boolean;
  stop(): Promise<void>;
}

const KINDS: Readonly<Record<string, ChangeKind>> = {
  add: 'added',
  change: 'changed',
  unlink: 'removed',
};

const LIMIT_HINTS: Readonly<Record<string, string>> = {
  ENOSPC: 'To raise the limit: sudo sysctl fs.inotify.max_user_watches=524288',
  EMFILE: 'Close other programs that watch files, or raise "ulimit -n" and, on Linux, fs.inotify.max_user_instances.',
};

/** The loader reports a file that it cannot reach, with a clearer message. */
const REPORTED_BY_LOADER = new Set(['EACCES', 'EPERM', 'ELOOP', 'ENOENT', 'ENOTDIR']);

const POLLING_MS = 250;
/**
 * After very many events, as from a checkout, the system may silently drop some, and a new folder is then
 * not watched. A restart fixes that, and is quicker than letting chokidar process all the events.
 */
const FLOOD_EVENTS = 1000;

/** Watches a changing set of files and folders, which need not exist. */
export class SourceWatcher {
  readonly #listener: WatchListener;
  /** One watcher for each input, because chokidar's `unwatch` would also silence the inputs that are within another. */
  readonly #watchers = new Map<string, Watch>();
  readonly #staleCheck = setInterval(() => this.#findStale(), POLLING_MS).unref();
  #outDir: string | undefined;
  #polls = false;
  #isClosed = false;
  #mustRestart = false;
  #recentEvents = 0;

  constructor(listener: WatchListener) {
    this.#listener = listener;
  }

  /** Resolves once exactly `inputs` are watched. True if some were not before, so that a change may have gone unseen. */
  async follow(inputs: readonly string[], outDir: string | undefined): Promise<boolean> {
    const hasNewOutDir = outDir !== undefined && outDir !== this.#outDir;
    if (this.#mustRestart || hasNewOutDir || this.#recentEvents > FLOOD_EVENTS)
      await this.#drop([...this.#watchers.keys()]);
    this.#mustRestart = false;
    this.#recentEvents = 0;
    this.#outDir = outDir ?? this.#outDir;
    const outdated = [...this.#watchers].filter(
      ([input, { anchor, isStale }]) => !inputs.includes(input) || isStale || anchor !== anchorOf(input),
    );
    await this.#drop(outdated.map(([input]) => input));
    if (this.#isClosed) return false;
    const fresh = [...new Set(inputs)].filter((input) => !this.#watchers.has(input));
    await Promise.all(fresh.map((input) => this.#start(input)));
    return fresh.length > 0;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#staleCheck);
    return this.#drop([...this.#watchers.keys()]);
  }

  async #drop(inputs: readonly string[]): Promise<void> {
    const closing = inputs.map((input) => this.#watchers.get(input)!.stop());
    for (const input of inputs) this.#watchers.delete(input);
    await Promise.all(closing);
  }

  #start(input: string): Promise<void> {
    const anchor = anchorOf(input);
    const known = new KnownPaths(input);
    const watcher = watch(input, {
      ignored: (path, stats) =>
        isIgnored(normalize(path), input, this.#outDir) || known.hasComeAndGone(normalize(path), stats !== undefined),
      ignoreInitial: true,
      // With `atomic`, chokidar would hold every removal back for 100 ms, during which a deleted page would still be served.
      atomic: false,
      ...(this.#polls && { backend: 'polling', pollingInterval: POLLING_MS }),
    });
    watcher.on('all', (event, path) => {
      const kind = KINDS[event];
      if (kind === 'removed') known.forget(normalize(path));
      if (kind) this.#listener.changed(kind, path);
      else this.#listener.needsRescan();
    });
    watcher.on('raw', (event, name, details) => {
      this.#recentEvents++;
      const watched = this.#watchers.get(input);
      if (!watched || !wasMovedOrDeleted(event, name, details)) return;
      watched.isStale = true;
      this.#listener.needsRescan();
    });
    watcher.once('ready', () => known.markScanned());
    watcher.on('error', (error) => this.#failed(error, input));
    return new Promise((resolve) => {
      watcher.once('ready', resolve);
      // A watcher that is closed early never becomes ready.
      this.#watchers.set(input, { anchor, isStale: false, stop: () => watcher.close().then(resolve) });
    });
  }

  /** chokidar says nothing when another folder takes the place of a watched one, or of one above it. */
  #findStale(): void {
    for (const [input, watched] of this.#watchers) {
      if (watched.isStale || watched.anchor === anchorOf(input)) continue;
      watched.isStale = true;
      if (statsOf(input)) this.#listener.changed('changed', input);
      else this.#listener.needsRescan();
    }
  }

  #failed(error: unknown, input: string): void {
    const code = errorCode(error) ?? '';
    const hint = LIMIT_HINTS[code];
    if (hint === undefined) {
      if (!REPORTED_BY_LOADER.has(code)) this.#listener.report(unwatchable(error, input));
    } else if (!this.#polls) {
      this.#polls = this.#mustRestart = true;
      const message =
        "The system's limit on watched files has been reached, so vsite polls for changes, which is slower.";
      this.#listener.report(warning('watch-failed', message, { hint }));
      this.#listener.needsRescan();
    }
  }
}

/**
 * Whether an event means that a watched folder was itself deleted or moved. Where another is made in its place at once,
 * often with the same inode, chokidar can be left with no live watch on it.
 */
function wasMovedOrDeleted(event: string, name: string | null, details: unknown): boolean {
  const { watchedPath } = (details ?? {}) as { watchedPath?: string };
  return event === 'rename' && watchedPath !== undefined && name === basename(watchedPath);
}

/** Names the nearest folder at or above `path`. The system watches that very folder, not one that later takes its place. */
function anchorOf(path: string): string {
  const stats = statsOf(path);
  return stats?.isDirectory() || dirname(path) === path ? `${stats?.ino} ${path}` : anchorOf(dirname(path));
}

function unwatchable(error: unknown, input: string): Diagnostic {
  return warning('watch-failed', `Changes here may go unnoticed: ${messageOf(error)}`, {
    at: input,
    hint: 'To poll for changes instead, set the environment variable CHOKIDAR_USEPOLLING=1.',
  });
}

/**
 * Whether a change at `path` can make no difference to the site. Only the part of the path below the watched `input`
 * counts, since a site or a theme may itself be in a dot-folder or in `node_modules`.
 */
function isIgnored(path: string, input: string, outDir: string | undefined): boolean {
  const inside = join(input, sep);
  if (!path.startsWith(inside)) return false;
  if (outDir?.startsWith(inside) && isWithin(outDir, path)) return true;

  for (const name of path.slice(inside.length).split(sep)) {
    if (isJunkName(name)) return true;
    if (name.startsWith('.') && !HOST_DOT_NAME.test(name)) return true;
  }
  return false;
}
