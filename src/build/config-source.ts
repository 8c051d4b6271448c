import type { Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { isFolder, isOptionalFile } from '../base/file-stats.js';
import { type Config, type Overrides, withThemeConfigs } from '../config/config.js';
import {
  type ConfigFile,
  configPaths,
  loadConfig,
  readConfigFile,
  warnOfMisnamedConfig,
} from '../config/load-config.js';
import { CachedRun } from '../config/modules/user-modules.js';
import type { Layer } from '../theme/theme-json.js';

/** Gives the config as it now is. It runs the user's code again only when one of its files has changed. */
export class ConfigSource {
  readonly #dir: string;
  readonly #overrides: Overrides;
  readonly #site = new CachedRun<Config>();
  /** By the layer's folder. */
  #themes = new Map<string, CachedRun<ConfigFile>>();
  /** The joined config stays one object until a part of it changes, since compiled pages are kept for as long as the config is. */
  #joined: { readonly parts: readonly object[]; readonly config: Config } | undefined;

  constructor(dir: string, overrides: Overrides) {
    this.#dir = dir;
    this.#overrides = overrides;
  }

  /** The files whose change, coming or going changes the site's own config. */
  get paths(): string[] {
    return this.#site.modules?.paths ?? configPaths(this.#dir);
  }

  /** The files that the themes' configs are read from. */
  get themePaths(): string[] {
    return [...this.#themes.values()].flatMap(({ modules }) => modules?.paths ?? []);
  }

  async load(report: Report): Promise<Config | undefined> {
    if (!isFolder(this.#dir)) {
      throw new Fault('no-site', 'There is no such folder.', {
        at: this.#dir,
        hint: 'To start a site, run: vsite new my-site',
      });
    }
    warnOfMisnamedConfig(this.#dir, report);
    return this.#site.get(configPaths(this.#dir), (modules) => loadConfig(this.#dir, this.#overrides, modules, report));
  }

  /** Adds the `theme.config.ts` of each layer that has one. Undefined after problems in one have been reported. */
  async withThemes(config: Config, layers: readonly Layer[], report: Report): Promise<Config | undefined> {
    const dirs = layers.map(({ dir }) => dir).filter((dir) => configPaths(dir, 'theme').some(isOptionalFile));
    this.#themes = new Map(dirs.reverse().map((dir) => [dir, this.#themes.get(dir) ?? new CachedRun()]));
    if (dirs.length === 0) return config;

    const themes: ConfigFile[] = [];
    for (const [dir, run] of this.#themes) {
      const theme = await run.get(configPaths(dir, 'theme'), (modules) =>
        readConfigFile(dir, 'theme', modules, report),
      );
      if (!theme) return undefined;
      themes.push(theme);
    }
    const parts = [config, ...themes];
    const known = this.#joined?.parts;
    if (known?.length !== parts.length || parts.some((part, index) => part !== known[index]))
      this.#joined = { parts, config: withThemeConfigs(config, themes) };
    return this.#joined!.config;
  }
}
