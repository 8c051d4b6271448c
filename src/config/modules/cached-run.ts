import type { Diagnostic, Report } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { InputFiles } from './input-files.js';
import { ModuleLoader } from './module-loader.js';

export type ReadText = (path: string, report: Report) => SourceText;

/** Keeps what was made by running the user's modules, until one of their files changes. */
export class CachedRun<Value> {
  readonly #readText: ReadText;
  #files: InputFiles | undefined;
  #value: Value | undefined;
  /** What reading the files has warned of. Every call reports it, whether or not it runs the modules. */
  #warnings: Diagnostic[] = [];
  /** That of the latest call, since `pages()` may read a module after the call has ended. */
  #report: Report | undefined;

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
    report: Report,
  ): Promise<Value | undefined> {
    this.#report = report;
    if (this.#value !== undefined && !this.#files?.hasChanged()) {
      for (const warning of this.#warnings) report(warning);
      return this.#value;
    }

    this.#value = undefined;
    const warnings: Diagnostic[] = (this.#warnings = []);
    const warn: Report = (warning) => {
      warnings.push(warning);
      this.#report?.(warning);
    };
    const files = (this.#files = new InputFiles((path) => this.#readText(path, warn)));
    for (const path of entries) files.add(path);
    return (this.#value = await run(new ModuleLoader(files)));
  }
}
