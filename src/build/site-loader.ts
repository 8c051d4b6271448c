import { join, resolve } from 'node:path';
import type { Config, Overrides } from '../config/config.js';
import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { Fault, KnownFault, reportFault } from '../diagnostics/fault.js';
import type { WarningLevels } from '../diagnostics/warning-levels.js';
import type { ImageProcessor } from '../images/processor.js';
import { createMarkdown } from '../markdown/processor.js';
import { copiedRoutes } from '../render/copied-files.js';
import type { LimitErrors } from '../render/limit-errors.js';
import type { Pictures } from '../render/pictures.js';
import { keysReadBy } from '../render/read-keys.js';
import type { RenderContext } from '../render/render-context.js';
import { createRenderer } from '../render/renderer.js';
import type { CopiedRoute } from '../render/route.js';
import type { RouteTable } from '../render/route-table.js';
import { planRoutes } from '../render/routes.js';
import { buildModel } from '../site/build-model.js';
import { warnOfForeignKeys } from '../site/foreign-keys.js';
import { loadTheme, type Theme } from '../theme/theme.js';
import { isFile, isFolder } from '../util/file-stats.js';
import { ConfigSource } from './config-source.js';
import { ContentSource } from './content-source.js';
import type { OnProgress } from './progress.js';

/** The folders of a site that vsite reads. */
export const SOURCE_FOLDERS = ['content', 'data', 'static', 'theme', 'themes'];
const CACHE_FOLDER = '.vsite-cache';

export interface LoaderOptions extends Overrides {
  /** The folder of the config. Default: the current one. */
  readonly dir?: string;
  readonly drafts?: boolean;
  /** Keeps what was made of unchanged files, for a loader that loads more than once. */
  readonly incremental?: boolean;
}

/** One state of a site. Nothing has been rendered yet. */
export interface LoadedSite {
  readonly ctx: RenderContext;
  readonly routes: RouteTable;
  /** Says when to stop rendering further routes. */
  readonly limitErrors: LimitErrors;
  /** False after an error in the macro library or the data, when most warnings from rendering would follow from it. */
  readonly hasValidThemeAndData: boolean;
}

/** Reads a site from disk as it now is: files, then content, then the model, then the routes. */
export class SiteLoader {
  readonly #options: LoaderOptions;
  readonly #config: ConfigSource;
  #content: { source: ContentSource; macros: string } | undefined;
  #images: { processor: ImageProcessor; root: string } | undefined;
  #inputs = new Set<string>();
  #warningLevels: WarningLevels = {};

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#config = new ConfigSource(resolve(options.dir ?? '.'), options);
  }

  /** The files and folders that the last load read or looked for. Not all of them exist. */
  get inputs(): string[] {
    return [...this.#config.paths, ...this.#inputs];
  }

  /** Those of the last valid config. What the loader reports is not yet at these levels: see `DiagnosticList`. */
  get warningLevels(): WarningLevels {
    return this.#warningLevels;
  }

  /** The config alone. Undefined after an error. */
  async loadConfig(report: Report): Promise<Config | undefined> {
    const config = await this.#config.load(report).catch((thrown: unknown) => void reportFault(thrown, report));
    if (config) this.#warningLevels = config.warnings;
    return config;
  }

  /**
   * Reports every fault that it meets. Undefined where the config or the choice of theme is broken, or a part of the theme
   * cannot be read; faults in pages, data and macros still give a site. One load must end before the next starts.
   */
  async load(report: Report, onProgress?: OnProgress): Promise<LoadedSite | undefined> {
    const config = await this.loadConfig(report);
    return (
      config && this.#loadWith(config, report, onProgress).catch((thrown: unknown) => void reportFault(thrown, report))
    );
  }

  async #loadWith(config: Config, report: Report, onProgress?: OnProgress): Promise<LoadedSite> {
    this.#inputs = new Set(SOURCE_FOLDERS.map((folder) => join(config.root, folder)));
    this.#refuseEmptyFolder(config);
    let hasValidThemeAndData = true;
    const reportThemeOrData: Report = (diagnostic) => {
      hasValidThemeAndData &&= diagnostic.severity !== 'error';
      report(diagnostic);
    };
    const unreadable: Diagnostic[] = [];
    const noteUnreadable: Report = (diagnostic) => {
      if (diagnostic.code === 'file-access' || diagnostic.code === 'broken-symlink') unreadable.push(diagnostic);
      reportThemeOrData(diagnostic);
    };
    const theme = loadTheme(config, (path) => this.#inputs.add(path), noteUnreadable);
    const source = await this.#contentSource(config, theme);
    const data = await source.readData(reportThemeOrData);
    const { entries, files } = await source.readFiles(report, onProgress);
    const fromData = hasValidThemeAndData ? await source.readDataPages(data, report) : [];

    const model = buildModel({ entries: [...entries, ...fromData], files }, config, source.settings, report);
    warnOfForeignKeys(model, config, keysReadBy({ config, theme, model }), report);
    const copied = copiedRoutes(config.root, model, theme, report);
    // Rendering would only add an error for each layout and asset that the theme then seems to lack.
    if (unreadable[0]) throw new KnownFault(unreadable[0]);
    const pictures = config.images ? await this.#inspectPictures(config, copied) : undefined;
    const renderer = createRenderer({
      config,
      theme,
      model,
      data,
      markdown: source.settings.markdown,
      copied,
      pictures,
    });
    return {
      ctx: renderer.ctx,
      routes: planRoutes(renderer, report),
      limitErrors: renderer.limitErrors,
      hasValidThemeAndData,
    };
  }

  #refuseEmptyFolder({ root, file }: Config): void {
    if (!isFolder(root))
      throw new Fault('no-site', `The site's root, ${root}, is not a folder.`, { at: file.placeOf('root') });
    if (isFolder(join(root, 'content')) || this.#config.paths.some(isFile)) return;
    throw new Fault('no-site', 'There is no site here: this folder has neither content/ nor site.config.ts.', {
      at: root,
      hint: 'Name the folder of your site, as in "vsite build my-site", or start one: vsite new my-site',
    });
  }

  /** Compiled Markdown depends on the config and on which names are macros, and on nothing else. */
  async #contentSource(config: Config, theme: Theme): Promise<ContentSource> {
    const names = theme.runtime.macros().map(({ name }) => name);
    const macros = names.sort().join(' ');
    if (this.#content?.source.settings.config !== config || this.#content.macros !== macros) {
      const { drafts = false, incremental = false } = this.#options;
      const markdown = await createMarkdown({ ...config.markdown, macros: new Set(names) });
      this.#content = { source: new ContentSource({ config, markdown, drafts }, { incremental }), macros };
    }
    return this.#content.source;
  }

  async #inspectPictures({ root, basePath }: Config, copied: readonly CopiedRoute[]): Promise<Pictures> {
    const { Pictures } = await import('../render/pictures.js');
    if (this.#images?.root !== root) {
      const { createImages } = await import('../images/processor.js');
      this.#images = { processor: await createImages({ root, cacheDir: join(root, CACHE_FOLDER, 'images') }), root };
    }
    return Pictures.inspect(this.#images.processor, copied, basePath);
  }
}

/** Where the warnings from rendering a site go. */
export function renderReport({ hasValidThemeAndData }: LoadedSite, report: Report): Report {
  return hasValidThemeAndData ? report : (diagnostic) => diagnostic.severity === 'error' && report(diagnostic);
}
