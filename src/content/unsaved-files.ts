import { join, sep } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { isOptionalFile } from '../base/file-stats.js';
import { readText } from '../base/text-files.js';
import { isListedName, listFiles, type ListOptions, type SourceFile } from './files.js';

/** The disk as an editor sees it: its open buffers take the place of files, also of files that do not exist yet. */
export class UnsavedFiles {
  readonly #sources: ReadonlyMap<string, SourceText>;

  /** The texts have Unix line ends and no byte-order mark, as those of `readText` do. */
  constructor(sources: Iterable<SourceText> = []) {
    this.#sources = new Map(Array.from(sources, (source) => [source.path, source]));
  }

  get paths(): string[] {
    return [...this.#sources.keys()];
  }

  /** A buffer's text, which is one object for as long as the buffer is unchanged. */
  get(path: string): SourceText | undefined {
    return this.#sources.get(path);
  }

  read(path: string): SourceText {
    return this.get(path) ?? readText(path);
  }

  isFile(path: string): boolean {
    return this.#sources.has(path) || isOptionalFile(path);
  }

  list(dir: string, options: ListOptions, report: Report): SourceFile[] {
    return this.addTo(listFiles(dir, options, report), dir, options);
  }

  /** A listing of `dir` with the new files in their places. It is the same array where there are none. */
  addTo(listed: SourceFile[], dir: string, options: ListOptions): SourceFile[] {
    const inside = join(dir, sep);
    const added = this.paths
      .filter((path) => path.startsWith(inside) && !listed.some((file) => file.path === path))
      .map((path) => ({ path, name: path.slice(inside.length).replaceAll(sep, '/') }))
      .filter(
        (file) => file.name.split('/').every((part) => isListedName(part, options)) && !options.isSkipped?.(file),
      );
    if (added.length === 0) return listed;
    return [...listed, ...added].sort((a, b) => (a.name.normalize() < b.name.normalize() ? -1 : 1));
  }
}

export const NO_UNSAVED_FILES = new UnsavedFiles();
