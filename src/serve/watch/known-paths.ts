import { join, sep } from 'node:path';
import { hasEntry } from '../../base/file-stats.js';

/**
 * The paths that chokidar has met below one input. Many editors save through a temporary file, which is gone before chokidar
 * looks. It would then read that whole folder again, and in a large one hold the save back for a second.
 */
export class KnownPaths {
  readonly #inside: string;
  readonly #paths = new Set<string>();
  #isScanned = false;

  constructor(input: string) {
    this.#inside = join(input, sep);
  }

  markScanned(): void {
    this.#isScanned = true;
  }

  /** To be asked of every path that chokidar considers. `exists` is false where chokidar has not looked yet. */
  hasComeAndGone(path: string, exists: boolean): boolean {
    if (exists) this.#paths.add(path);
    return this.#isScanned && path.startsWith(this.#inside) && !this.#paths.has(path) && !hasEntry(path);
  }

  forget(path: string): void {
    this.#paths.delete(path);
  }
}
