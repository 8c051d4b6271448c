import type { Config, Overrides } from '../config/config.js';
import { configPaths, loadConfig, warnOfMisnamedConfig } from '../config/load-config.js';
import { InputFiles } from '../config/modules/input-files.js';
import { ModuleLoader } from '../config/modules/module-loader.js';
import { readText } from '../content/text.js';
import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import { isFolder } from '../util/file-stats.js';

/** Gives the config as it now is. It runs the user's code again only when one of its files has changed. */
export class ConfigSource {
  readonly #dir: string;
  readonly #overrides: Overrides;
  #files: InputFiles | undefined;
  #config: Config | undefined;
  /** What reading the files has warned of. Every load reports it, whether or not it runs the config. */
  #warnings: Diagnostic[] = [];
  /** That of the latest load, since `pages()` may read a module after the load has ended. */
  #report: Report | undefined;

  constructor(dir: string, overrides: Overrides) {
    this.#dir = dir;
    this.#overrides = overrides;
  }

  /** The files whose change, coming or going changes the config. */
  get paths(): string[] {
    return this.#files?.paths ?? configPaths(this.#dir);
  }

  async load(report: Report): Promise<Config | undefined> {
    if (!isFolder(this.#dir)) {
      throw new Fault('no-site', 'There is no such folder.', {
        at: this.#dir,
        hint: 'To start a site, run: vsite new my-site',
      });
    }
    this.#report = report;
    warnOfMisnamedConfig(this.#dir, report);
    if (this.#config && !this.#files?.hasChanged()) {
      for (const warning of this.#warnings) report(warning);
      return this.#config;
    }

    this.#config = undefined;
    const warnings: Diagnostic[] = (this.#warnings = []);
    const warn: Report = (warning) => {
      warnings.push(warning);
      this.#report?.(warning);
    };
    const files = (this.#files = new InputFiles((path) => readText(path, warn)));
    for (const path of configPaths(this.#dir)) files.add(path);
    return (this.#config = await loadConfig(this.#dir, this.#overrides, new ModuleLoader(files), report));
  }
}
