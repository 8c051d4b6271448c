import { access, constants, readFile } from 'node:fs/promises';
import { readWithoutLocation } from '../assets/images/location/remove-location.js';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { errorCode, fileFault } from '../base/file-errors.js';
import { percentDecode } from '../base/percent-decode.js';
import { reservedPart } from '../build/output/output-path.js';
import type { LoadedSite } from '../build/site-loader.js';
import type { Route } from '../render/route.js';
import { urlOf } from '../site/paths.js';
import { contentTypeOf, HTML, PLAIN_TEXT } from './http/content-type.js';
import type { Answer } from './http/send.js';
import { livePage } from './live-page.js';
import type { SiteState } from './live-site.js';
import { errorPage, notFoundPage } from './own-pages.js';
import { diagnosticOf } from './uncaught-errors.js';

/** The file was deleted, and the watcher will report that soon. */
const GONE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR']);

/** Answers from one state of the site as a static host would from its build. Nothing but a route is ever served. */
export class StaticHost {
  readonly #state: SiteState;

  constructor(state: SiteState) {
    this.#state = state;
  }

  /** `target` is the request's path and query, as they were sent. */
  async answer(target: string): Promise<Answer> {
    const { site, diagnostics } = this.#state.snapshot;
    if (!site) return this.#failure(diagnostics.errors);
    try {
      return await this.#answerFrom(site, target);
    } catch (thrown) {
      const diagnostic = diagnosticOf(thrown);
      diagnostics.report(diagnostic);
      return this.#failure([diagnostic]);
    }
  }

  async #answerFrom(site: LoadedSite, target: string): Promise<Answer> {
    const { basePath } = site.ctx.config;
    const [, pathname = '', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(target)!;
    const [wanted, base] = [percentDecode(pathname), percentDecode(basePath)];
    if (!wanted.startsWith(base)) {
      const leadsHome = wanted === '/' || `${wanted}/` === base;
      return leadsHome ? redirect(basePath + query) : this.#ownNotFound(wanted, basePath);
    }

    const path = wanted.slice(base.length - 1);
    const route = await this.#state.snapshot.find(path);
    if (!route && site.routes.get(`${path}/`)) return redirect(urlOf(basePath, `${path}/`) + query);
    const setAside = route ? undefined : site.ctx.model.hiddenPages().get(path)?.entry;
    if (setAside) return this.#page(Buffer.from(notFoundPage(wanted, basePath)), 404, [], setAside.hiddenBy);
    return (
      (await this.#serve(route, 200)) ??
      (await this.#serve(notFoundRoute(site, path), 404)) ??
      this.#ownNotFound(wanted, basePath)
    );
  }

  async #serve(route: Route | undefined, status: number): Promise<Answer | undefined> {
    if (!route || reservedPart(route.path.slice(1)) !== undefined) return undefined;
    const type = contentTypeOf(route.path);
    if (route.type === 'search' || route.type === 'bundle') return { status, type, body: route.content };
    if (route.type === 'image') return this.#file(await route.encode(), status, type);
    if (route.type === 'copy') return this.#file(route.source, status, type);
    const { text, errors } = this.#state.snapshot.render(route);
    if (text === undefined) return this.#failure(errors);
    const hiddenBy = route.type === 'page' ? route.page?.entry?.hiddenBy : undefined;
    return type === HTML ? this.#page(Buffer.from(text), status, errors, hiddenBy) : { status, type, body: text };
  }

  async #file(path: string, status: number, type: string): Promise<Answer | undefined> {
    try {
      if (type === HTML) return this.#page(await readFile(path), status);
      await access(path, constants.R_OK);
      const photo = this.#state.snapshot.site?.ctx.config.photoLocations ? undefined : readWithoutLocation(path);
      return { status, type, body: photo ?? { path } };
    } catch (thrown) {
      if (GONE.has(errorCode(thrown) ?? '')) return undefined;
      throw fileFault(thrown, path, 'read this file');
    }
  }

  #page(html: Buffer, status: number, own: readonly Diagnostic[] = [], hiddenBy?: string): Answer {
    const { snapshot } = this.#state;
    // A page whose front matter is broken has lost its permalink, so any error may be why an address is not found.
    const errors = status === 404 ? snapshot.diagnostics.errors : snapshot.siteWideErrors;
    return livePage(html, status, this.#state, [...own, ...errors], hiddenBy);
  }

  #ownNotFound(path: string, basePath: string): Answer {
    return this.#page(Buffer.from(notFoundPage(path, basePath)), 404);
  }

  #failure(errors: readonly Diagnostic[]): Answer {
    const { snapshot } = this.#state;
    const html = errorPage([...new Set([...snapshot.siteWideErrors, ...errors])]);
    return livePage(Buffer.from(html), 500, this.#state, []);
  }
}

/** A temporary one, because browsers remember a permanent one when the next site is served on this port. */
function redirect(location: string): Answer {
  return { status: 302, type: PLAIN_TEXT, body: `See ${location}\n`, headers: { Location: location } };
}

/** The 404 page of the language that `path` is under, or else the site's. */
function notFoundRoute({ ctx, routes }: LoadedSite, path: string): Route | undefined {
  const home = ctx.config.languages.findLast(({ homePath }) => path.startsWith(homePath))?.homePath;
  return routes.get(`${home}404.html`) ?? routes.get('/404.html');
}
