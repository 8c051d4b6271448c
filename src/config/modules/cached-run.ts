import type { SourceText } from '../../diagnostics/source-text.js';
import { InputFiles } from './input-files.js';
import { ModuleLoader } from './module-loader.js';

export type ReadText = (path: string) => SourceText;

/** Keeps what was made by running the user's modules, until one of their files changes. */
export class CachedRun<Value> {
  readonly #readText: ReadText;
  #files: InputFiles | undefined;
  #value: Value | undefined;

  constructor(readText: ReadText) {
    this.#readText = readText;
  }

  /** The files whose change, coming or going changes the value. Undefined before the first run. */
  get paths(): string[] | undefined {
    return this.#files?.paths;
  }

  /** `entries` are the files that `run` looks for. A run that throws or gives undefined is not kept. */
  async get(
    entries: readonly string[],
    run: (modules: ModuleLoader) => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    if (this.#value !== undefined && !this.#files?.hasChanged()) return this.#value;

    this.#value = undefined;
    const files = (this.#files = new InputFiles(this.#readText));
    for (const path of entries) files.add(path);
    return (this.#value = await run(new ModuleLoader(files)));
  }
}
