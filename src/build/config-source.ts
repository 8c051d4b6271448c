import type { Config, Overrides } from '../config/config.js';
import { configPaths, loadConfig } from '../config/load-config.js';
import { ModuleLoader } from '../config/module-loader.js';
import { readText } from '../content/text.js';
import type { Report } from '../diagnostics/diagnostic.js';
import { attempt, Fault } from '../diagnostics/fault.js';
import { isFile, isFolder } from '../util/file-stats.js';

/** Gives the config as it now is. It runs the user's code again only when one of its files has changed. */
export class ConfigSource {
  readonly #dir: string;
  readonly #overrides: Overrides;
  #modules: ModuleLoader | undefined;
  #loaded: { config: Config; texts: string } | undefined;

  constructor(dir: string, overrides: Overrides) {
    this.#dir = dir;
    this.#overrides = overrides;
  }

  /** The files whose change, coming or going changes the config. */
  get paths(): string[] {
    return [
      ...new Set([
        ...configPaths(this.#dir),
        ...(this.#modules?.sources.keys() ?? []),
        ...(this.#modules?.missing ?? []),
      ]),
    ];
  }

  async load(report: Report): Promise<Config | undefined> {
    if (!isFolder(this.#dir)) {
      throw new Fault('no-site', 'There is no such folder.', {
        at: this.#dir,
        hint: 'To start a site, run: vsite new my-site',
      });
    }
    const onDisk = (path: string): string | undefined =>
      isFile(path) ? attempt(report, () => readText(path, report).text) : undefined;
    if (this.#loaded && this.#loaded.texts === this.#texts(onDisk)) return this.#loaded.config;

    this.#loaded = undefined;
    const modules = (this.#modules = new ModuleLoader((path) => readText(path, report)));
    const config = await loadConfig(this.#dir, this.#overrides, modules, report);
    this.#loaded = config && { config, texts: this.#texts((path) => modules.sources.get(path)?.text) };
    return config;
  }

  #texts(textOf: (path: string) => string | undefined): string {
    return JSON.stringify(this.paths.map(textOf));
  }
}
