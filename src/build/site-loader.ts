import { join, resolve } from 'node:path';
import type { Bundler } from '../assets/bundle/bundler.js';
import type { Bundles } from '../assets/bundle/bundles.js';
import type { ImageProcessor } from '../assets/images/processor.js';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { Recorded, type WarningLevels } from '../base/diagnostics/diagnostic-list.js';
import { Fault, KnownFault, reportFault } from '../base/diagnostics/fault.js';
import { isFile, isFolder } from '../base/file-stats.js';
import { isWithin } from '../base/paths.js';
import { WorkerPool } from '../base/worker-pool.js';
import type { Config, Overrides } from '../config/config.js';
import { sourcePaths } from '../config/content-paths.js';
import { createMarkdown } from '../content/markdown/processor.js';
import { NO_UNSAVED_FILES, type UnsavedFiles } from '../content/unsaved-files.js';
import { copiedFiles } from '../render/copied-files.js';
import type { CopiedRoute } from '../render/file-route.js';
import type { LimitErrors } from '../render/limit-errors.js';
import type { Pictures } from '../render/pictures.js';
import type { RenderContext, SiteInputs } from '../render/render-context.js';
import { createRenderer, type Renderer } from '../render/renderer.js';
import type { RouteTable } from '../render/route-table.js';
import { planRoutes, type RoutePlan } from '../render/routes.js';
import { kindOfHook } from '../theme/hook-names.js';
import { findLayers } from '../theme/layers.js';
import { loadTheme, type Theme } from '../theme/theme.js';
import { ConfigSource } from './config-source.js';
import { ContentSource } from './content-source.js';
import { SectionDefaults } from './defaults.js';
import { importAdvice } from './foreign-site.js';
import { ModelSource } from './model-source.js';
import type { OnProgress } from './progress.js';

const CACHE_FOLDER = '.vsite-cache';

export interface LoaderOptions extends Overrides {
  /** The folder of the config. Default: the current one. */
  readonly dir?: string;
  readonly drafts?: boolean;
  /** Keeps what was made of unchanged files, for a loader that loads more than once. */
  readonly incremental?: boolean;
  /** Default: `build`. */
  readonly mode?: SiteInputs['mode'];
  /** A worker pool that is already running. */
  readonly pool?: WorkerPool;
}

export interface LoadOptions {
  /**
   * All the paths that a watcher has reported since the last load. With them, the other files of the content are taken to
   * be unchanged: see `hasMissedChanges`. Without them, every file is looked at.
   */
  readonly changed?: readonly string[];
  readonly onProgress?: OnProgress;
}

/** One state of a site. Nothing has been rendered yet. */
export interface LoadedSite {
  readonly ctx: RenderContext;
  readonly routes: RouteTable;
  /** What the routes render with. */
  readonly renderer: Renderer;
  readonly pool: WorkerPool;
  /** Says when to stop rendering further routes. */
  readonly limitErrors: LimitErrors;
  /** False after an error in the macro library or the data, when most warnings from rendering would follow from it. */
  readonly hasValidThemeAndData: boolean;
}

/** Reads a site from disk as it now is: files, then content, then the model, then the routes. */
export class SiteLoader {
  readonly #options: LoaderOptions;
  readonly #config: ConfigSource;
  readonly #model: ModelSource;
  readonly #pool: WorkerPool;
  #content: { source: ContentSource; macros: string; hooks: string } | undefined;
  /** The paths that have changed since the content was last read. Undefined where any may have. */
  #changed: Set<string> | undefined;
  #routes: Recorded<RoutePlan> | undefined;
  #images: { processor: ImageProcessor; root: string } | undefined;
  #bundler: Bundler | undefined;
  #inputs = new Set<string>();
  #warningLevels: WarningLevels = {};

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#pool = options.pool ?? new WorkerPool();
    this.#config = new ConfigSource(resolve(options.dir ?? '.'), options);
    this.#model = new ModelSource({ incremental: options.incremental ?? false });
  }

  /** The files and folders that the last load read or looked for. Not all of them exist. */
  get inputs(): string[] {
    const others = [...this.#config.themePaths, ...(this.#bundler?.inputs ?? [])];
    return [...this.#config.paths, ...this.#inputs, ...new Set(others.filter((path) => !this.#isWatched(path)))];
  }

  /** The warning levels of the last valid config. What the loader reports is not yet at these levels: see `DiagnosticList`. */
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
  async load(report: Report, options: LoadOptions = {}): Promise<LoadedSite | undefined> {
    this.#noteChanges(options);
    const config = await this.loadConfig(report);
    return config && this.loadWith(config, NO_UNSAVED_FILES, report, options);
  }

  /** Loads the site for an editor, which goes on with an earlier config while the present one is broken. */
  loadWith(
    config: Config,
    unsaved: UnsavedFiles,
    report: Report,
    options: LoadOptions = {},
  ): Promise<LoadedSite | undefined> {
    this.#noteChanges(options);
    return this.#load(config, unsaved, report, options).catch((thrown: unknown) => void reportFault(thrown, report));
  }

  /** Whether the content on disk differs from what the last load took it to be. It is slow, and meant for idle time. */
  async hasMissedChanges(isCancelled: () => boolean): Promise<boolean> {
    // After a load that did not reach the content, the next one reads what has changed.
    if (this.#changed?.size !== 0) return false;
    return (await this.#content?.source.hasMissedChanges(isCancelled)) ?? false;
  }

  #noteChanges({ changed }: LoadOptions): void {
    this.#changed = changed && this.#changed && new Set([...this.#changed, ...changed]);
  }

  async #load(
    own: Config,
    unsaved: UnsavedFiles,
    report: Report,
    { onProgress }: LoadOptions,
  ): Promise<LoadedSite | undefined> {
    this.#inputs = new Set(sourcePaths(own));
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
    const layers = findLayers(own, watch, noteUnreadable, unsaved);
    const config = await this.#config.withThemes(own, layers, report);
    if (!config) return undefined;
    const theme = loadTheme(config, watch, noteUnreadable, layers, unsaved);
    const bundles = theme.bundle.length > 0 ? await this.#bundle(config, theme, report) : (this.#bundler = undefined);
    const source = await this.#contentSource(config, theme);
    const data = source.readData(unsaved, reportThemeOrData);
    const { markdown } = source.settings;
    const renderHook = theme.hooks.size > 0 ? (await import('../render/hooks.js')).renderHook : undefined;
    const configFiles = [...this.#config.paths, ...this.#config.themePaths];
    const inputs = {
      config,
      configFiles,
      theme,
      data,
      markdown,
      bundles,
      renderHook,
      mode: this.#options.mode ?? 'build',
    } as const;
    const content = await source.readFiles(unsaved, this.#changed, report, onProgress);
    this.#changed = new Set();
    // The route table is out of date as soon as the model has been updated, so it must not outlast a load that then fails.
    const earlier = this.#routes;
    this.#routes = undefined;
    const { model, edited } = await this.#model.load(
      content,
      inputs,
      source.settings,
      { runsPages: hasValidThemeAndData },
      report,
    );
    const { copied, withheld } = copiedFiles({ ...inputs, model }, report);
    // Rendering would only add an error for each layout and asset that the theme then seems to lack.
    if (unreadable[0]) throw new KnownFault(unreadable[0]);
    const pictures = config.images ? await this.#inspectPictures(config, copied) : undefined;
    const renderer = createRenderer({ ...inputs, model, copied, withheld, pictures });
    const isKept = earlier && !earlier.quotesAny(edited) && earlier.value.holdsFor(renderer);
    this.#routes = isKept ? earlier : new Recorded((toPlan) => planRoutes(renderer, toPlan));
    const plan = this.#routes.replay(report);
    const { ctx, limitErrors } = renderer;
    return { ctx, routes: plan.table, renderer, pool: this.#pool, limitErrors, hasValidThemeAndData };
  }

  /** Whether a file is within a folder that is an input, where the watcher does not skip it. */
  #isWatched(path: string): boolean {
    const within = [...this.#inputs].filter((input) => isWithin(input, path));
    return within.some((input) => !/[\\/](?:\.|node_modules[\\/])/.test(path.slice(input.length)));
  }

  #refuseEmptyFolder({ root, contentDir, file }: Config): void {
    if (!isFolder(root))
      throw new Fault('no-site', `The site's root, ${root}, is not a folder.`, { at: file.placeOf('root') });
    if (isFolder(contentDir) || this.#config.paths.some(isFile)) return;
    throw new Fault('no-site', 'There is no site here: this folder has neither content/ nor site.config.ts.', {
      at: root,
      hint:
        importAdvice(root) ??
        'Name the folder of your site, as in "vsite build my-site", or start one: vsite new my-site',
    });
  }

  /** Compiled Markdown depends on the config and on which names are macros, on which elements have hooks, and on nothing else. */
  async #contentSource(config: Config, theme: Theme): Promise<ContentSource> {
    const names = theme.runtime.macros().map(({ name }) => name);
    const hooks = new Set([...theme.hooks].map(kindOfHook).sort());
    const key = { macros: String(names.sort()), hooks: String([...hooks]) };
    const kept =
      this.#content?.source.settings.config === config && this.#content.hooks === key.hooks ? this.#content : undefined;
    if (kept?.macros === key.macros) return kept.source;

    const { drafts = false, incremental = false } = this.#options;
    const markdown = await createMarkdown({ ...config.markdown, macros: new Set(names), hooks }, this.#pool);
    kept?.source.changeMacros(markdown);
    const settings = { config, markdown, defaults: new SectionDefaults(config), drafts };
    this.#content = { ...key, source: kept?.source ?? new ContentSource(settings, { incremental, pool: this.#pool }) };
    return this.#content.source;
  }

  async #bundle(config: Config, theme: Theme, report: Report): Promise<Bundles> {
    const { Bundler } = await import('../assets/bundle/bundler.js');
    this.#bundler ??= new Bundler({ sourceMaps: this.#options.mode === 'serve' });
    return this.#bundler.bundle(config, theme, report);
  }

  async #inspectPictures({ root, basePath }: Config, copied: readonly CopiedRoute[]): Promise<Pictures> {
    const { Pictures } = await import('../render/pictures.js');
    if (this.#images?.root !== root) {
      const { createImages } = await import('../assets/images/processor.js');
      this.#images = { processor: await createImages({ root, cacheDir: join(root, CACHE_FOLDER, 'images') }), root };
    }
    return Pictures.inspect(this.#images.processor, copied, basePath);
  }
}

/** Where the warnings from rendering a site go. */
export function renderReport({ hasValidThemeAndData }: LoadedSite, report: Report): Report {
  return hasValidThemeAndData ? report : (diagnostic) => diagnostic.severity === 'error' && report(diagnostic);
}
