import { join } from 'node:path';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { Recorded } from '../base/diagnostics/diagnostic-list.js';
import { attempt } from '../base/diagnostics/fault.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { hasStamp, isFile, settledStamp, type Stamp } from '../base/file-stats.js';
import { repeatInSlices } from '../base/promises.js';
import type { WorkerPool } from '../base/worker-pool.js';
import { contentNameOf } from '../config/content-paths.js';
import { dataTree, isDataFile, readDataFile } from '../content/data.js';
import { mayHoldCalls } from '../content/markdown/calls/candidates.js';
import { NO_UNSAVED_FILES, type UnsavedFiles } from '../content/unsaved-files.js';
import type { Content } from '../site/build-model.js';
import type { EntrySettings } from './entry.js';
import { Listing } from './listing.js';
import { differsOnDisk, type PageFile, readPageFiles } from './page-files.js';
import type { OnProgress } from './progress.js';

interface ContentOptions {
  readonly incremental: boolean;
  readonly pool: WorkerPool;
}

export interface ReadContent extends Pick<Content, 'entries' | 'files'> {
  /** The page's diagnostics. They are not reported yet, since the faults of a page that is left out do not count. */
  readonly diagnostics: readonly Diagnostic[];
}

interface KeptData {
  /** The editor's buffer that it was read from, or else the stamp of the file. */
  readonly buffer: SourceText | undefined;
  readonly stamp: Stamp | undefined;
  readonly read: Recorded<unknown>;
}

/** More at once come from a checkout or a script, where the watcher may have dropped events too. */
const MAX_EDITS = 50;

/** Reads `content/` and `data/`, and keeps what was made of unchanged files. A change of the config calls for a new one. */
export class ContentSource {
  readonly #options: ContentOptions;
  /** By path. A file's stamp is compared with the disk, so a watcher's lost event cannot hide a change. */
  #data = new Map<string, KeptData>();
  #settings: EntrySettings;
  #listing: Listing | undefined;
  #unsaved = NO_UNSAVED_FILES;
  /** The pages of the listing that must be read, whether or not their files have changed. */
  #unread: readonly PageFile[] = [];

  constructor(settings: EntrySettings, options: ContentOptions) {
    this.#settings = settings;
    this.#options = options;
  }

  get settings(): EntrySettings {
    return this.#settings;
  }

  /** For a processor that knows other macros, and is otherwise the same. */
  changeMacros(markdown: EntrySettings['markdown']): void {
    this.#settings = { ...this.#settings, markdown };
    const withCalls = this.#listing?.pages.filter(
      ({ reading }) => !reading || mayHoldCalls(reading.source?.text ?? ''),
    );
    this.#forget(withCalls ?? []);
  }

  readData(unsaved: UnsavedFiles, report: Report): Readonly<Record<string, unknown>> {
    const { config } = this.settings;
    const settings = { timeZone: config.timeZone, language: config.language };
    const earlier = this.#data;
    this.#data = new Map();
    const files = unsaved.list(join(config.root, 'data'), { dotfiles: false }, report);
    const values = files
      .filter(({ name }) => isDataFile(name))
      .map((file) => {
        const { path } = file;
        const buffer = unsaved.get(path);
        let kept = earlier.get(path);
        if (!kept || kept.buffer !== buffer || !(buffer ?? (kept.stamp && hasStamp(path, kept.stamp)))) {
          const stamp = this.#options.incremental ? settledStamp(path) : undefined;
          kept = {
            buffer,
            stamp,
            read: new Recorded((toFile) => attempt(toFile, () => readDataFile(path, settings, toFile, buffer))),
          };
        }
        this.#data.set(path, kept);
        return { file, value: kept.read.replay(report) ?? null };
      });
    return dataTree(values, report);
  }

  /**
   * `changed` are the only paths that may have changed on disk since the last call. If they are all edits, nothing is
   * listed and no other file is looked at, and the result has the same `files` array as the last.
   */
  async readFiles(
    unsaved: UnsavedFiles,
    changed: ReadonlySet<string> | undefined,
    report: Report,
    onProgress?: OnProgress,
  ): Promise<ReadContent> {
    const { settings } = this;
    settings.defaults.check(report);
    const isEdit = changed !== undefined && this.#areOnlyEdits(changed, unsaved);
    const listing = isEdit ? this.#listing! : this.#listAgain(unsaved);
    this.#unsaved = unsaved;
    const isOutdated = ({ path, reading }: PageFile): boolean => {
      if (!reading) return true;
      if (unsaved.get(path) || reading.isUnsaved) return unsaved.get(path) !== reading.source || !reading.source;
      return isEdit || !reading.stamp || !hasStamp(path, reading.stamp);
    };
    const suspects = isEdit ? [...changed, ...unsaved.paths].flatMap((path) => listing.pagesAt(path)) : listing.pages;
    this.#forget([...new Set([...this.#unread, ...suspects.filter(isOutdated)])]);

    await readPageFiles(this.#unread, { ...this.#options, settings, unsaved, onProgress });
    listing.update(isEdit ? this.#unread : listing.pages);
    this.#listing = listing;
    this.#unread = [];
    return { entries: listing.entries, files: listing.files, diagnostics: listing.diagnostics };
  }

  #listAgain(unsaved: UnsavedFiles): Listing {
    const listing = new Listing(this.settings.config, unsaved);
    if (this.#listing) listing.takeReadingsOf(this.#listing);
    this.#listing = undefined;
    this.#unread = [];
    return listing;
  }

  #forget(pages: readonly PageFile[]): void {
    this.#unread = pages;
    for (const page of pages) page.reading = undefined;
  }

  /** Compares the disk with what was last read, in slices. False too once `isCancelled`. */
  async hasMissedChanges(isCancelled: () => boolean): Promise<boolean> {
    const known = this.#listing;
    if (!known) return false;
    const unchecked = known.pages.values();
    let hasChanged = false;
    await repeatInSlices(() => {
      const { value: page } = unchecked.next();
      hasChanged = page !== undefined && differsOnDisk(page);
      return page !== undefined && !hasChanged && !isCancelled();
    });
    return !isCancelled() && (hasChanged || !known.hasSameFilesAs(new Listing(this.settings.config, this.#unsaved)));
  }

  #areOnlyEdits(changed: ReadonlySet<string>, unsaved: UnsavedFiles): boolean {
    const listing = this.#listing;
    // A link that is broken, or a folder that is closed, can be mended from outside the content.
    if (!listing || listing.problems.length > 0 || String(unsaved.paths) !== String(this.#unsaved.paths)) return false;
    const inContent = [...changed].filter((path) => contentNameOf(path, this.settings.config) !== undefined);
    return inContent.length <= MAX_EDITS && inContent.every((path) => isFile(path) && listing.has(path));
  }
}
