import type { Diagnostic, Report } from '../../../base/diagnostics/diagnostic.js';
import type { DiagnosticList } from '../../../base/diagnostics/diagnostic-list.js';
import { memoize } from '../../../base/lazy.js';
import { repeatInSlices } from '../../../base/promises.js';
import { type LoadedSite, renderReport } from '../../../build/site-loader.js';
import { findFaults } from '../../../check/find-faults.js';
import type { ScannedPage } from '../../../check/links/link.js';
import { scanRoute } from '../../../check/links/scan-site.js';
import { isRendered, type PlannedRoute } from '../../../render/route.js';
import { decodePath } from '../../../site/paths.js';
import type { Analysis } from './analysis.js';

/** A site with up to this many routes is rendered in full after each keystroke. */
const SMALL_SITE = 60;
/** A larger one never is: following its links could hold up requests for seconds, after every pause in typing. */
const MEDIUM_SITE = 500;
const MAX_FAULTY_ROUTES = 60;
const ROUTES_PER_TEMPLATE = 5;

/** The routes that have been rendered. Any other is rendered when a link asks for its anchors. */
class Scanned extends Map<PlannedRoute, ScannedPage> {
  readonly #onDemand: (route: PlannedRoute) => ScannedPage | undefined;

  /** A body is rendered only once, so its warnings are reported now or never. */
  constructor({ renderer }: LoadedSite, report: Report) {
    super();
    this.#onDemand = memoize((route: PlannedRoute) => scanRoute(route, renderer, report));
  }

  override get(route: PlannedRoute): ScannedPage | undefined {
    return super.get(route) ?? this.#onDemand(route);
  }
}

/** Renders a site and follows its links, as `check` does: first the routes that show the open files, then the rest. */
export class Rendering {
  readonly #analysis: Analysis;
  readonly #found: DiagnosticList;
  readonly #report: Report;
  readonly #scanned: Scanned;
  readonly #remaining: Set<PlannedRoute>;

  /** `found` has what loading the site has reported. */
  constructor(analysis: Analysis, found: DiagnosticList) {
    this.#analysis = analysis;
    this.#found = found;
    this.#report = renderReport(analysis.site, found.report);
    this.#scanned = new Scanned(analysis.site, this.#report);
    this.#remaining = new Set(analysis.site.routes.all);
  }

  /** Whether `rest` has work to do that is worth doing. */
  get hasRest(): boolean {
    return this.#remaining.size > 0 && this.#remaining.size <= MEDIUM_SITE;
  }

  /**
   * Both steps give all diagnostics so far, or undefined once `isCancelled`. The pages that had `earlier` diagnostics are
   * rendered in the first step too, so that those neither flicker nor outlive their cause.
   */
  first(
    openPaths: readonly string[],
    earlier: readonly Diagnostic[],
    isCancelled: () => boolean,
  ): Promise<Diagnostic[] | undefined> {
    if (this.#remaining.size <= SMALL_SITE) return this.rest(isCancelled);
    const { site, ctx } = this.#analysis;
    const urls = [...new Set(earlier.flatMap(({ page }) => page ?? []))].slice(0, MAX_FAULTY_ROUTES);
    const faulty = urls.flatMap((url) => site.routes.get(decodePath(url.slice(ctx.config.basePath.length - 1))) ?? []);
    return this.#render(new Set([...openPaths.flatMap((path) => this.#routesShowing(path)), ...faulty]), isCancelled);
  }

  rest(isCancelled: () => boolean): Promise<Diagnostic[] | undefined> {
    return this.#render([...this.#remaining], isCancelled);
  }

  async #render(routes: Iterable<PlannedRoute>, isCancelled: () => boolean): Promise<Diagnostic[] | undefined> {
    const { site, templates } = this.#analysis;
    const unrendered = routes[Symbol.iterator]();
    let wasCancelled = false;
    await repeatInSlices(() => {
      const { done, value: route } = unrendered.next() as IteratorResult<PlannedRoute, undefined>;
      wasCancelled = !done && isCancelled();
      if (done || wasCancelled) return false;
      const page = site.limitErrors.hasRepeated ? undefined : scanRoute(route, site.renderer, this.#report);
      if (page) this.#scanned.set(route, page);
      this.#remaining.delete(route);
      return true;
    });
    if (wasCancelled) return undefined;
    return findFaults(site, this.#found, { scanned: this.#scanned, templates });
  }

  #routesShowing(path: string): PlannedRoute[] {
    const { site, templates, pages } = this.#analysis;
    const own = this.#analysis.pagesByFile().get(path);
    if (own) return [site.routes.get(own.path) ?? []].flat();
    const routes: PlannedRoute[] = [];
    for (const page of templates.rootsByPath.has(path) ? pages : []) {
      const route =
        templates.templatesBehind(page).some(({ source }) => source.path === path) && site.routes.get(page.path);
      if (route && isRendered(route) && routes.push(route) === ROUTES_PER_TEMPLATE) break;
    }
    return routes;
  }
}
