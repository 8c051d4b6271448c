import { posix } from 'node:path';
import { groupBy } from '../base/collections.js';
import { NameIndex } from '../base/diagnostics/name-index.js';
import { memoize } from '../base/lazy.js';
import { parentKey } from '../site/content-name.js';

export const MARKDOWN_FILE = /\.(md|markdown)$/i;

/** The names of the pages' files in `content/`, for finding the one that a broken link meant. */
export class PageNames {
  readonly #byFolder: ReadonlyMap<string, readonly string[]>;
  readonly #byBaseName: ReadonlyMap<string, readonly string[]>;
  readonly #byStem: ReadonlyMap<string, readonly string[]>;
  readonly #stemsIn = memoize((folder: string) => new NameIndex((this.#byFolder.get(folder) ?? []).map(baseStemOf)));

  constructor(names: readonly string[]) {
    this.#byFolder = groupBy(names, parentKey);
    this.#byBaseName = groupBy(names, (name) => posix.basename(name));
    this.#byStem = groupBy(names, (name) => name.replace(MARKDOWN_FILE, ''));
  }

  /** A file in the same folder with a similar name, else one of the same name in another folder. */
  nearest(name: string): string | undefined {
    const folder = parentKey(name);
    const stem = this.#stemsIn(folder).nearest(baseStemOf(name));
    const names =
      stem === undefined ? this.#byBaseName.get(posix.basename(name)) : this.#byStem.get(posix.join(folder, stem));
    return names?.[0];
  }
}

function baseStemOf(name: string): string {
  return posix.basename(name).replace(MARKDOWN_FILE, '');
}
