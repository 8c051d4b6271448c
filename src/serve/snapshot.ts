import { InterfaceMentions, isInterfaceFile } from '../assets/search/interface-files.js';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import { attempt } from '../base/diagnostics/fault.js';
import { lazy } from '../base/lazy.js';
import { repeatInSlices } from '../base/promises.js';
import { type LoadedSite, renderReport, type SiteLoader } from '../build/site-loader.js';
import { isContentFile } from '../config/content-paths.js';
import { RESIZED_PATH, type SearchRoute } from '../render/file-route.js';
import { isRendered, type RenderedRoute, type Route } from '../render/route.js';
import { codeOf, isSearchable, SEARCH_PATH, searchRoutes } from '../render/search-routes.js';
import { diagnosticOf } from './uncaught-errors.js';

export interface Rendered {
  /** Undefined where a fault has stopped the page. After other errors, this is the page as it came out. */
  readonly text: string | undefined;
  readonly errors: readonly Diagnostic[];
}

/** One state of the site, which renders on demand and gathers the diagnostics of all that it has rendered. */
export class Snapshot {
  /** Undefined where the config or the choice of theme is broken, or a part of the theme cannot be read. */
  readonly site: LoadedSite | undefined;
  readonly diagnostics: DiagnosticList;
  readonly #loadErrors: readonly Diagnostic[];
  /** Cached content warns only on its first render, so a failure is kept: a second render might not repeat it. */
  readonly #failures = new Map<RenderedRoute, Rendered>();
  readonly #renderable = lazy(() => this.site?.routes.all.filter(isRendered) ?? []);
  readonly #unchecked = lazy(() => this.#renderable().values());
  readonly #searchIndex = lazy(() => this.#buildSearchIndex());
  readonly #mentions = lazy(() => this.#findMentions());

  constructor(site: LoadedSite | undefined, diagnostics: DiagnosticList) {
    this.site = site;
    this.diagnostics = diagnostics;
    this.#loadErrors = diagnostics.errors;
  }

  static async load(loader: SiteLoader, changed: readonly string[] | undefined): Promise<Snapshot> {
    const diagnostics = new DiagnosticList();
    const site = await loader
      .load(diagnostics.report, { changed })
      .catch((thrown) => void diagnostics.report(diagnosticOf(thrown)));
    diagnostics.levels = loader.warningLevels;
    return new Snapshot(site, diagnostics);
  }

  /** The errors that may affect any page, such as those in the macro library or the data. */
  get siteWideErrors(): readonly Diagnostic[] {
    const config = this.site?.ctx.config;
    return this.#loadErrors.filter(({ file }) => !config || !file || !isContentFile(file, config));
  }

  /** What a build would publish at a site path. Throws a Fault where the search index cannot be made. */
  async find(path: string): Promise<Route | undefined> {
    const planned = this.site?.routes.get(path);
    if (planned || !this.site) return planned;
    const { config, pictures } = this.site.ctx;
    if (config.search && path.startsWith(SEARCH_PATH)) {
      const isPublished = !isInterfaceFile(path) || (await this.#mentions()).needs(path);
      return isPublished ? (await this.#searchIndex()).get(path) : undefined;
    }
    if (!pictures || !path.startsWith(RESIZED_PATH)) return undefined;
    // A size exists once a page has used it, and that page may have been served from an earlier snapshot.
    await this.#renderEach(this.#unchecked(), () => pictures.used.has(path));
    return pictures.used.get(path);
  }

  render(route: RenderedRoute): Rendered {
    const rendered = this.#failures.get(route) ?? this.#renderAnew(route);
    if (rendered.errors.length > 0) this.#failures.set(route, rendered);
    return rendered;
  }

  /** Renders everything, to find the faults of pages that nobody has asked for. It stops early once `isCancelled`. */
  async check(isCancelled: () => boolean): Promise<void> {
    await this.#renderEach(this.#unchecked(), isCancelled);
  }

  #renderAnew(route: RenderedRoute): Rendered {
    const source = route.type === 'page' || route.type === 'file' ? route.page?.entry?.source.source.path : undefined;
    const own = new DiagnosticList();
    own.levels = this.diagnostics.levels;
    for (const error of this.#loadErrors) if (source !== undefined && error.file === source) own.report(error);
    const report: Report = renderReport(this.site!, (diagnostic) => {
      own.report(diagnostic);
      this.diagnostics.report(diagnostic);
    });
    try {
      const text = route.render(this.site!.renderer, report);
      return { text, errors: own.errors };
    } catch (thrown) {
      report(diagnosticOf(thrown));
    }
    return { text: undefined, errors: own.errors };
  }

  async #buildSearchIndex(): Promise<Map<string, SearchRoute>> {
    const pages = new Map<string, string>();
    await this.#renderEach(
      this.#renderable().filter(isSearchable).values(),
      () => false,
      ({ path }, text) => pages.set(path, text),
    );
    const files = await searchRoutes(pages, this.site!.ctx.config);
    return new Map(files.map((file) => [file.path, file]));
  }

  async #findMentions(): Promise<InterfaceMentions> {
    const mentions = new InterfaceMentions();
    for (const route of this.site!.routes.all) {
      if (!isRendered(route)) attempt(this.diagnostics.report, () => mentions.scan(codeOf(route)));
    }
    await this.#renderEach(
      this.#renderable().values(),
      () => false,
      (_, text) => mentions.scan(text),
    );
    return mentions;
  }

  /** Works in slices. Callers may share `routes`, and each goes on where another has stopped. */
  async #renderEach(
    routes: Iterator<RenderedRoute>,
    shouldStop: () => boolean,
    take?: (route: RenderedRoute, text: string) => void,
  ): Promise<void> {
    await repeatInSlices(() => {
      if (shouldStop() || this.site?.limitErrors.hasRepeated) return false;
      const { done, value: route } = routes.next();
      if (done) return false;
      const rendered = this.render(route);
      if (rendered.text !== undefined) take?.(route, rendered.text);
      return true;
    });
  }
}
