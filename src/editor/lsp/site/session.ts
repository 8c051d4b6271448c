import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { diagnosticOf } from '../../../serve/uncaught-errors.js';
import { SourceWatcher } from '../../../serve/watch/source-watcher.js';
import type { OpenDocument } from '../messages.js';
import type { Analysis } from './analysis.js';
import { Buffers } from './buffers.js';
import { atWrittenPlace } from './call-places.js';
import { ParsingVersions } from './parsing-versions.js';
import { Rendering } from './rendering.js';
import { SitePaths } from './site-paths.js';
import { SiteState } from './site-state.js';

export interface SessionListener {
  /** Takes all the diagnostics of the site, which were found in the buffers as they now are. */
  diagnosed(diagnostics: readonly Diagnostic[]): void;
  /** Resolves once the message is on its way, since the config may then never give the thread back. */
  configRunning(isRunning: boolean): Promise<void>;
  problem(diagnostic: Diagnostic): void;
}

/** A load holds up requests, so it waits for the completion request that follows a keystroke. */
const DEBOUNCE_MS = 30;
/** The rest of a site is rendered only after typing has paused for this long. */
const IDLE_MS = 1000;
/** Stands for the disk among the changes. */
const DISK = '';

/** Keeps a site's analysis and diagnostics up to date with the editor's buffers and the disk. */
export class Session {
  readonly buffers = new Buffers();
  readonly #state: SiteState;
  readonly #listener: SessionListener;
  readonly #watcher: SourceWatcher;
  readonly #versions = new ParsingVersions();
  /** Counts the changes. */
  #clock = 0;
  /** When each URI last changed, for those that the analysis does not have yet. */
  readonly #changes = new Map<string, number>();
  #changedPaths: string[] | undefined;
  /** The last change that the diagnostics have. */
  #diagnosedAt = -1;
  #diagnostics: readonly Diagnostic[] = [];
  readonly #waiting: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #lastRun = Promise.resolve();

  constructor(dir: string, documents: readonly OpenDocument[], listener: SessionListener) {
    this.#state = new SiteState(dir);
    this.#listener = listener;
    this.#watcher = new SourceWatcher({
      changed: (_, path) => this.diskChanged(path),
      needsRescan: () => this.diskChanged(),
      report: listener.problem,
    });
    for (const document of documents) this.buffers.set(document);
    this.diskChanged();
  }

  edited(document: OpenDocument): void {
    const isNew = !this.buffers.get(document.uri);
    this.buffers.set(document);
    if (!this.buffers.get(document.uri)) return;
    this.#changed(document.uri);
    // The site may not have this file at all yet, so a request in it must wait too.
    if (isNew) this.#changed(`opened ${document.uri}`);
  }

  closed(uri: string): void {
    if (this.buffers.get(uri)) this.#changed(`closed ${uri}`);
    this.buffers.delete(uri);
  }

  /** Without a path, any file may have. */
  diskChanged(path?: string): void {
    if (path === undefined) this.#changedPaths = undefined;
    else this.#changedPaths?.push(path);
    this.#changed(DISK);
  }

  /** Waits for the changes so far, but for the edits of `typedIn`, whose newest text the caller reads by itself. */
  async analysis(typedIn?: string): Promise<Analysis | undefined> {
    const now = this.#clock;
    const awaited = [...this.#changes.keys()].filter((key) => key !== typedIn);
    await this.#until(() => awaited.every((key) => !this.#changes.has(key)) || this.#diagnosedAt >= now);
    return this.#state.analysis;
  }

  /** Waits for the changes so far. */
  async diagnostics(): Promise<readonly Diagnostic[]> {
    const now = this.#clock;
    await this.#until(() => this.#diagnosedAt >= now);
    return this.#diagnostics;
  }

  #changed(key: string): void {
    this.#changes.set(key, ++this.#clock);
    const clock = this.#clock;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#lastRun = this.#lastRun.then(() => this.#run(clock))), DEBOUNCE_MS);
  }

  async #run(clock: number): Promise<void> {
    if (clock !== this.#clock) return;
    await this.#update(clock).catch((thrown: unknown) => {
      this.#listener.problem(diagnosticOf(thrown));
      this.#caughtUp(clock);
      this.#diagnosedAt = clock;
    });
    this.#wake();
  }

  async #update(clock: number): Promise<void> {
    const isOutdated = (): boolean => clock !== this.#clock;
    const hasDiskChanged = this.#changes.has(DISK);
    const changed = this.#changedPaths;
    this.#changedPaths = [];
    if (hasDiskChanged) await this.#loadConfig();
    const buffers = this.buffers.all.map(({ source }) => source);
    const { sources, errors } = this.#versions.choose(buffers, this.#state.analysis);
    const { loaded, found } = await this.#state.load(sources, changed);
    await this.#followInputs(hasDiskChanged);
    this.#caughtUp(clock);
    await nextTurn();

    const publish = (diagnostics: readonly Diagnostic[] | undefined): void => {
      if (!diagnostics || isOutdated()) return;
      const isOfNewestText = ({ file }: Diagnostic): boolean => !errors.some((error) => error.file === file);
      const placed = diagnostics.filter(isOfNewestText).map((one) => (loaded ? atWrittenPlace(one, loaded) : one));
      this.#diagnostics = [...errors, ...placed];
      this.#diagnosedAt = clock;
      this.#listener.diagnosed(this.#diagnostics);
    };
    if (!loaded) return publish(found.all);
    const rendering = new Rendering(loaded, found);
    const open = buffers.map(({ path }) => path);
    publish(await rendering.first(open, this.#diagnostics, isOutdated));
    const whenIdle = async (): Promise<void> => {
      if (rendering.hasRest && !isOutdated()) publish(await rendering.rest(isOutdated));
      // Some shared folders send no change events.
      if (!isOutdated() && (await this.#state.hasMissedChanges(isOutdated))) this.diskChanged();
    };
    void sleep(IDLE_MS)
      .then(whenIdle)
      .catch((thrown: unknown) => this.#listener.problem(diagnosticOf(thrown)));
  }

  async #loadConfig(): Promise<void> {
    await this.#listener.configRunning(true);
    await this.#state.loadConfig().finally(() => this.#listener.configRunning(false));
  }

  /** Only a load tells which files are the site's. Where that brings in more, the site is loaded again. */
  async #followInputs(hasDiskChanged: boolean): Promise<void> {
    const { inputs, outDir } = this.#state;
    if (!hasDiskChanged && isDeepStrictEqual(inputs, this.buffers.paths.inputs)) return;
    this.buffers.paths = new SitePaths(inputs);
    if (await this.#watcher.follow(inputs, outDir)) this.diskChanged();
  }

  #caughtUp(clock: number): void {
    for (const [key, changedAt] of this.#changes) if (changedAt <= clock) this.#changes.delete(key);
    this.#wake();
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (!isDone()) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
