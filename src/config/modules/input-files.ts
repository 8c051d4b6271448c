import { readFileSync, realpathSync } from 'node:fs';
import type { SourceText } from '../../diagnostics/source-text.js';
import { errorCode } from '../../util/file-errors.js';

/** The files that modules were made from or looked for in, each as it was at its first use. */
export class InputFiles {
  readonly #states = new Map<string, string | undefined>();
  readonly #sources = new Map<string, SourceText>();
  readonly #read: (path: string) => SourceText;

  constructor(read: (path: string) => SourceText) {
    this.#read = read;
  }

  /** Not all of them exist. The list grows when a module is imported late. */
  get paths(): string[] {
    return [...this.#states.keys()];
  }

  hasChanged(): boolean {
    return [...this.#states].some(([path, state]) => stateOf(path) !== state);
  }

  add(path: string): void {
    if (!this.#states.has(path)) this.#states.set(path, stateOf(path));
  }

  read(path: string): SourceText {
    let source = this.#sources.get(path);
    if (source === undefined) {
      // The state is taken first, so that a save between the two counts as a change.
      this.add(path);
      this.#sources.set(path, (source = this.#read(path)));
      this.add(realpathSync(path));
    }
    return source;
  }
}

/** Contents rather than times, since two saves may fall within one tick of the file system's clock. */
function stateOf(path: string): string | undefined {
  try {
    return `${realpathSync(path)}\0${readFileSync(path, 'latin1')}`;
  } catch (thrown) {
    return errorCode(thrown);
  }
}
