import { BatchQueue } from '../base/batch-queue.js';
import { type Diagnostic, ignore } from '../base/diagnostics/diagnostic.js';
import { Recorded } from '../base/diagnostics/diagnostic-list.js';
import { attempt } from '../base/diagnostics/fault.js';
import { SourceText } from '../base/diagnostics/source-text.js';
import { hasStamp, settledStamp, type Stamp } from '../base/file-stats.js';
import { readText } from '../base/text-files.js';
import { PAGES_PER_THREAD, type WorkerPool } from '../base/worker-pool.js';
import type { PageOptions } from '../content/page-fields.js';
import { type PageSource, parsePage } from '../content/page-source.js';
import type { UnsavedFiles } from '../content/unsaved-files.js';
import type { ContentName } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import { type EntrySettings, makeEntry } from './entry.js';
import type { OnProgress } from './progress.js';
import { loadReadTask, type ReadPage } from './read-task.js';

/** What was made of a page's file. */
interface Reading {
  readonly entry: Entry;
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined where the file could not be read. */
  readonly source: SourceText | undefined;
  readonly isUnsaved: boolean;
  /** Of the file before it was read. Undefined where its times could not yet tell a later change. */
  readonly stamp: Stamp | undefined;
}

export interface PageFile {
  readonly path: string;
  readonly name: ContentName;
  /** The file's place in the listing. */
  readonly index: number;
  reading?: Reading;
}

export interface ReadOptions {
  readonly settings: EntrySettings;
  readonly unsaved: UnsavedFiles;
  readonly pool: WorkerPool;
  /** A single build needs no stamps, which saves a `stat` for each file. */
  readonly incremental: boolean;
  readonly onProgress?: OnProgress;
}

const PAGES_PER_JOB = 16;

/** Gives each page its `reading`. The pool's threads read the Markdown files and make their HTML, as far as they get. */
export async function readPageFiles(pages: readonly PageFile[], options: ReadOptions): Promise<void> {
  const { settings, unsaved, pool, incremental, onProgress } = options;
  const stamps = new Map(incremental ? pages.map(({ path }) => [path, settledStamp(path)]) : []);
  let done = 0;
  const read = async (page: PageFile, ready?: ReadPage): Promise<void> => {
    page.reading = await readPageFile(page, ready, stamps.get(page.path), options);
    onProgress?.({ stage: 'reading', done: ++done, total: pages.length });
  };

  pool.grow(pages.length / PAGES_PER_THREAD);
  const { syntax } = settings.markdown;
  if (syntax !== undefined && pages.length >= PAGES_PER_THREAD) {
    const shared = pages.filter(({ name, path }) => name.format === 'markdown' && !unsaved.get(path));
    const results: [PageFile, ReadPage | undefined][] = [];
    const queue = new BatchQueue({
      task: await loadReadTask(),
      settings: syntax,
      pool,
      maxItems: PAGES_PER_JOB,
      onDone: (made, _, batch) =>
        made.forEach((ready, at) => results.push([shared[batch * PAGES_PER_JOB + at]!, ready])),
    });
    for (const { path } of shared) {
      queue.add(path);
      for (const result of results.splice(0)) await read(...result);
    }
    await queue.finish();
    for (const result of results) await read(...result);
  }
  for (const page of pages) if (!page.reading) await read(page);
}

async function readPageFile(
  { path, name }: PageFile,
  ready: ReadPage | undefined,
  stamp: Stamp | undefined,
  { settings, unsaved }: ReadOptions,
): Promise<Reading> {
  let source = ready && new SourceText(path, ready.text);
  const { value, diagnostics } = new Recorded((report) => {
    const read = (options: PageOptions): PageSource => parsePage((source ??= unsaved.read(path)), options, report);
    return makeEntry(name, path, read, settings, report, ready?.html);
  });
  const entry = await value;
  return { entry, diagnostics, source, isUnsaved: unsaved.get(path) !== undefined, stamp };
}

/** Whether the disk has something other than what was read. Where the file's times cannot tell, its text does. */
export function differsOnDisk({ path, reading }: PageFile): boolean {
  if (reading === undefined || reading.isUnsaved) return reading === undefined;
  if (reading.stamp) return !hasStamp(path, reading.stamp);
  return attempt(ignore, () => readText(path))?.text !== reading.source?.text;
}
