import { join, resolve, sep } from 'node:path';
import type { Bundler, Bundles } from '../bundle/bundler.js';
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
import type { RenderContext, SiteInputs } from '../render/render-context.js';
import { createRenderer, type MakeView } from '../render/renderer.js';
import type { CopiedRoute } from '../render/route.js';
import type { RouteTable } from '../render/route-table.js';
import { planRoutes } from '../render/routes.js';
import { buildModel } from '../site/build-model.js';
import { warnOfForeignKeys } from '../site/foreign-keys.js';
import type { Entry, SiteModel } from '../site/model.js';
import { withScheduledAsDrafts } from '../site/schedule.js';
import { kindOfHook } from '../theme/hook-names.js';
import { findLayers } from '../theme/layers.js';
import { loadTheme, type Theme } from '../theme/theme.js';
import { isFile, isFolder } from '../util/file-stats.js';
import { lazy, memoize } from '../util/lazy.js';
import { ConfigSource } from './config-source.js';
import { ContentSource } from './content-source.js';
import type { DataPages } from './data-pages.js';
import { SectionDefaults } from './defaults.js';
import type { EntrySettings } from './entry.js';
import type { GitDates } from './git-dates.js';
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
  /** Default: `build`. */
  readonly mode?: SiteInputs['mode'];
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
  #content: { source: ContentSource; fromTheme: string } | undefined;
  #images: { processor: ImageProcessor; root: string } | undefined;
  #bundler: Bundler | undefined;
  #dataPages: DataPages | undefined;
  #gitDates: GitDates | undefined;
  #inputs = new Set<string>();
  #warningLevels: WarningLevels = {};

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#config = new ConfigSource(resolve(options.dir ?? '.'), options);
  }

  /** The files and folders that the last load read or looked for. Not all of them exist. */
  get inputs(): string[] {
    const others = [...this.#config.themePaths, ...(this.#bundler?.inputs ?? [])];
    return [...this.#config.paths, ...this.#inputs, ...new Set(others.filter((path) => !this.#isWatched(path)))];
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

  async #loadWith(own: Config, report: Report, onProgress?: OnProgress): Promise<LoadedSite | undefined> {
    this.#inputs = new Set(SOURCE_FOLDERS.map((folder) => join(own.root, folder)));
    this.#refuseEmptyFolder(own);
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
    const watch = (path: string): void => void this.#inputs.add(path);
    const layers = findLayers(own, watch, noteUnreadable);
    const config = await this.#config.withThemes(own, layers, report);
    if (!config) return undefined;
    const theme = loadTheme(config, watch, noteUnreadable, layers);
    const bundles = theme.bundle.length > 0 ? await this.#bundle(config, theme, report) : (this.#bundler = undefined);
    const source = await this.#contentSource(config, theme);
    const data = await source.readData(reportThemeOrData);
    const { markdown } = source.settings;
    const inputs = { config, theme, data, markdown, bundles, mode: this.#options.mode ?? 'build' } as const;
    const { entries: read, files } = await source.readFiles(report, onProgress);
    const entries = config.gitDates ? await this.#withGitDates(read, config, report) : read;
    const modelOf = (all: readonly Entry[], toModel: Report): SiteModel =>
      buildModel(
        { entries: config.future ? all : withScheduledAsDrafts(all), files },
        config,
        source.settings,
        toModel,
      );
    const contentModel = (): SiteModel => modelOf(entries, () => undefined);
    const fromData =
      config.pages && hasValidThemeAndData
        ? await this.#readDataPages(entries, inputs, contentModel, source.settings, report)
        : [];

    const model = modelOf([...entries, ...fromData], report);
    const inSchemas = await judgeBySchemas(model, config, report);
    warnOfForeignKeys(model, config, keysReadBy({ config, theme, model }, inSchemas), report);
    const copied = copiedRoutes({ ...inputs, model }, report);
    // Rendering would only add an error for each layout and asset that the theme then seems to lack.
    if (unreadable[0]) throw new KnownFault(unreadable[0]);
    const pictures = config.images ? await this.#inspectPictures(config, copied) : undefined;
    const renderer = createRenderer({ ...inputs, model, copied, pictures });
    return {
      ctx: renderer.ctx,
      routes: planRoutes(renderer, report),
      limitErrors: renderer.limitErrors,
      hasValidThemeAndData,
    };
  }

  /** Whether a file is within a folder that is an input, where the watcher does not skip it. */
  #isWatched(path: string): boolean {
    const within = [...this.#inputs].filter((input) => (path + sep).startsWith(input + sep));
    return within.some((input) => !/[\\/](?:\.|node_modules[\\/])/.test(path.slice(input.length)));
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

  /** Compiled Markdown depends on the config and on which names are macros, on which elements have hooks, and on nothing else. */
  async #contentSource(config: Config, theme: Theme): Promise<ContentSource> {
    const names = theme.runtime.macros().map(({ name }) => name);
    const hooks = new Set([...theme.hooks].map(kindOfHook).sort());
    const fromTheme = JSON.stringify([names.sort(), [...hooks]]);
    if (this.#content?.source.settings.config !== config || this.#content.fromTheme !== fromTheme) {
      const { drafts = false, incremental = false } = this.#options;
      const markdown = await createMarkdown({ ...config.markdown, macros: new Set(names), hooks });
      const defaults = new SectionDefaults(config);
      this.#content = { source: new ContentSource({ config, markdown, defaults, drafts }, { incremental }), fromTheme };
    }
    return this.#content.source;
  }

  async #bundle(config: Config, theme: Theme, report: Report): Promise<Bundles> {
    const { Bundler } = await import('../bundle/bundler.js');
    this.#bundler ??= new Bundler({ sourceMaps: this.#options.mode === 'serve' });
    return this.#bundler.bundle(config, theme, report);
  }

  async #withGitDates(entries: readonly Entry[], config: Config, report: Report): Promise<readonly Entry[]> {
    const { GitDates } = await import('./git-dates.js');
    this.#gitDates ??= new GitDates({ incremental: this.#options.incremental ?? false });
    return this.#gitDates.apply(entries, config, report);
  }

  /** `contentModel` makes the model of `content/` alone. Its faults are found again in the whole site. */
  async #readDataPages(
    content: readonly Entry[],
    inputs: Omit<SiteInputs, 'model' | 'copied' | 'pictures'>,
    contentModel: () => SiteModel,
    settings: EntrySettings,
    report: Report,
  ): Promise<Entry[]> {
    const { DataPages } = await import('./data-pages.js');
    this.#dataPages ??= new DataPages({ incremental: this.#options.incremental ?? false });
    const contentInputs = lazy((): SiteInputs => {
      const model = contentModel();
      const copied = copiedRoutes({ ...inputs, model }, () => undefined);
      return { ...inputs, model, copied, pictures: undefined };
    });
    const site = memoize((makeView?: MakeView) => createRenderer(contentInputs(), makeView).ctx);
    return this.#dataPages.read(content, { data: inputs.data, site }, settings, report);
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

/** Gives the front matter keys that the schemas name. */
async function judgeBySchemas(model: SiteModel, config: Config, report: Report): Promise<string[]> {
  if (Object.keys(config.schemas).length === 0) return [];
  const { checkSchemas, keysInSchemas } = await import('./schemas.js');
  await checkSchemas(model, config, report);
  return keysInSchemas(config);
}

/** Where the warnings from rendering a site go. */
export function renderReport({ hasValidThemeAndData }: LoadedSite, report: Report): Report {
  return hasValidThemeAndData ? report : (diagnostic) => diagnostic.severity === 'error' && report(diagnostic);
}
