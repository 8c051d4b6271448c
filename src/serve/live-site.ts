import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import type { OnProgress } from '../build/progress.js';
import type { SiteLoader } from '../build/site-loader.js';
import { ReportedDiagnostics } from './reported-diagnostics.js';
import { Snapshot } from './snapshot.js';
import { WatchLoop } from './watch/watch-loop.js';

/** A snapshot, with the versions from which a browser decides whether to reload or to swap style sheets. */
export interface SiteState {
  readonly snapshot: Snapshot;
  /** Differs after a file other than a style sheet has changed, and after a restart. */
  readonly pageVersion: string;
  /** Differs for every snapshot. A browser then swaps its style sheets, and reloads only if its HTML has changed. */
  readonly styleVersion: string;
}

export interface LiveSiteListener {
  /** Called when there is a new state, or more errors of the current one are known. */
  publish(state: SiteState): void;
  readonly report: Report;
  changed(files: readonly string[], milliseconds: number): void;
  fixed(): void;
}

/** Style sheets, with the sources and maps of preprocessors. */
const STYLE_FILE = /\.(p?css|css\.map|s[ac]ss|less)$/i;
/** The background check waits this long, so that the browser reloads first and a half-written file is not reported. */
const QUIET_MS = 100;
/** A browser's reload so soon after a load is the one that the load has caused. */
const FRESH_MS = 1000;

/** The site as it is on disk, kept up to date. */
export class LiveSite {
  readonly #loader: SiteLoader;
  readonly #listener: LiveSiteListener;
  readonly #loop: WatchLoop;
  readonly #reported = new ReportedDiagnostics();
  #state: SiteState = {
    snapshot: new Snapshot(undefined, new DiagnosticList()),
    pageVersion: randomUUID(),
    styleVersion: '',
  };
  #loadedAt = 0;
  /** False where the last load took the watcher's word for what had changed. */
  #isVerified = true;
  #pendingChange = { files: new Set<string>(), milliseconds: 0 };
  /** Aborted when a newer snapshot replaces this one. */
  #checking = new AbortController();

  constructor(loader: SiteLoader, listener: LiveSiteListener) {
    this.#loader = loader;
    this.#listener = listener;
    this.#loop = new WatchLoop(loader, {
      run: (changed, isComplete) => this.#reload(changed, isComplete),
      caughtUp: () => this.#announce(),
      report: listener.report,
    });
  }

  start(onProgress?: OnProgress): Promise<void> {
    return this.#loop.start(onProgress);
  }

  /** Waits for the changes that have been seen, so that a request after a save gets what was saved. */
  async current(): Promise<SiteState> {
    await this.#loop.settled();
    return this.#state;
  }

  /** Reads the disk again, because some shared folders send no change events. */
  refresh(): void {
    if (performance.now() - this.#loadedAt > FRESH_MS) this.#loop.runAgain();
  }

  /** Reports a snapshot's new diagnostics now, without waiting for the background check. */
  reportNew(snapshot: Snapshot): void {
    if (snapshot !== this.#state.snapshot || this.#loop.isBehind) return;
    for (const diagnostic of this.#reported.takeNew(errorsLast(snapshot.diagnostics.all)))
      this.#listener.report(diagnostic);
  }

  close(): Promise<void> {
    this.#checking.abort();
    return this.#loop.close();
  }

  async #reload(changed: readonly string[], isComplete: boolean): Promise<void> {
    this.#checking.abort();
    const start = performance.now();
    const snapshot = await Snapshot.load(this.#loader, isComplete ? changed : undefined);
    this.#isVerified = !isComplete;
    const styleVersion = randomUUID();
    const onlyStyles = changed.every((path) => STYLE_FILE.test(path));
    this.#state = { snapshot, styleVersion, pageVersion: onlyStyles ? this.#state.pageVersion : styleVersion };
    for (const path of changed) this.#pendingChange.files.add(path);
    this.#loadedAt = performance.now();
    this.#pendingChange.milliseconds += this.#loadedAt - start;
  }

  #announce(): void {
    const { files, milliseconds } = this.#pendingChange;
    this.#pendingChange = { files: new Set(), milliseconds: 0 };
    this.#listener.publish(this.#state);
    if (files.size > 0) this.#listener.changed([...files], milliseconds);
    this.#checking = new AbortController();
    void this.#check(this.#state, this.#checking.signal);
  }

  async #check(state: SiteState, signal: AbortSignal): Promise<void> {
    const { snapshot } = state;
    const isCancelled = (): boolean => signal.aborted || this.#loop.isBehind;
    await sleep(QUIET_MS, undefined, { ref: false });
    if (isCancelled()) return;
    this.reportNew(snapshot);
    if (!this.#isVerified && (await this.#loader.hasMissedChanges(isCancelled))) return this.#loop.runAgain();
    await snapshot.check(isCancelled);
    if (isCancelled()) return;
    this.reportNew(snapshot);
    this.#listener.publish(state);
    if (this.#reported.keepOnly(snapshot.diagnostics.all)) this.#listener.fixed();
  }
}

function errorsLast(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => Number(a.severity === 'error') - Number(b.severity === 'error'));
}
