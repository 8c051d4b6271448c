import { areEqual, groupBy } from '../base/collections.js';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { Recorded } from '../base/diagnostics/diagnostic-list.js';
import { lazy } from '../base/lazy.js';
import type { Config } from '../config/config.js';
import { listContent } from '../content/content-files.js';
import type { SourceFile } from '../content/files.js';
import type { UnsavedFiles } from '../content/unsaved-files.js';
import { type ContentName, parseContentName, readmesAsIndexes } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import type { PageFile } from './page-files.js';

/** The files of the content at one time, with what has been made of the pages. An edit costs the same at any size. */
export class Listing {
  readonly pages: readonly PageFile[];
  /** The files that are not pages. */
  readonly files: readonly SourceFile[];
  /** The faults that were found in listing the files. */
  readonly problems: readonly Diagnostic[];
  /** A file may be mounted under several names. */
  readonly #byPath = lazy(() => groupBy(this.pages, ({ path }) => path));
  readonly #entries: Entry[];
  readonly #withDiagnostics = new Set<PageFile>();

  constructor(config: Config, unsaved: UnsavedFiles) {
    const { value: listed, diagnostics: problems } = new Recorded((report) => listContent(config, unsaved, report));
    const found: [path: string, name: ContentName][] = [];
    const files: SourceFile[] = [];
    for (const file of listed) {
      const name = parseContentName(file.name, config.languages);
      if (name) found.push([file.path, name]);
      else files.push(file);
    }
    const readmes = readmesAsIndexes(config.readmeIsIndex ? found.map(([, name]) => name) : []);
    this.pages = found.map(([path, name], index) => ({ path, name: readmes.get(name) ?? name, index }));
    this.files = files;
    this.problems = problems;
    this.#entries = new Array<Entry>(found.length);
  }

  /** A new array each time. */
  get entries(): Entry[] {
    return this.#entries.slice();
  }

  get diagnostics(): Diagnostic[] {
    const pages = [...this.#withDiagnostics].sort((a, b) => a.index - b.index);
    return [...this.problems, ...pages.flatMap(({ reading }) => reading!.diagnostics)];
  }

  pagesAt(path: string): readonly PageFile[] {
    return this.#byPath().get(path) ?? [];
  }

  has(path: string): boolean {
    return this.#byPath().has(path) || this.files.some((file) => file.path === path);
  }

  /** Takes in the `reading` of these pages. */
  update(pages: readonly PageFile[]): void {
    for (const page of pages) {
      this.#entries[page.index] = page.reading!.entry;
      if (page.reading!.diagnostics.length > 0) this.#withDiagnostics.add(page);
      else this.#withDiagnostics.delete(page);
    }
  }

  /** A README has another key once its folder gets an index, and is then read again. */
  takeReadingsOf(earlier: Listing): void {
    for (const page of this.pages) {
      const { path, name } = page;
      page.reading = earlier
        .pagesAt(path)
        .find((old) => old.name.name === name.name && old.name.key === name.key)?.reading;
    }
  }

  hasSameFilesAs({ pages, files, problems }: Listing): boolean {
    const isSame = (a: { path: string }, b: { path: string }): boolean => a.path === b.path;
    return (
      areEqual(this.pages, pages, isSame) &&
      areEqual(this.files, files, isSame) &&
      this.problems.length === problems.length
    );
  }
}
