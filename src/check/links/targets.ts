import { percentDecode } from '../../base/percent-decode.js';
import type { LoadedSite } from '../../build/site-loader.js';
import type { PlannedRoute } from '../../render/route.js';
import { SEARCH_PATH } from '../../render/search-routes.js';
import type { ScannedSite } from './scan-site.js';

/** Where a URL leads within the site's host. */
export interface Target {
  /** Decoded, with accents in the form that the URL has. A site path, unless `isOutside`: then it starts at the host's root. */
  readonly path: string;
  /** The URL lacks the base path. */
  readonly isOutside: boolean;
  /** As written, without `#`. */
  readonly fragment: string;
}

/** Used where the config has no `url`. The name is reserved, so no real link has it. */
const NO_ORIGIN = 'https://site.invalid';
const NAMES_A_HOST = /^(?:https?:|[/\\]{2})/i;
/** The top of the page, or a route for the page's own script. */
const NEEDS_NO_ANCHOR = /^(?:$|top$|[!/])/i;

/** Follows URLs as a browser and a static host would. */
export class Targets {
  readonly #site: LoadedSite;
  readonly #scanned: ScannedSite;
  readonly #root: URL;
  readonly #basePath: string;
  readonly #fromRoot = new Map<string, Target | undefined>();
  /** The URLs that work from any page. */
  readonly #working = new Set<string>();

  constructor(site: LoadedSite, scanned: ScannedSite) {
    const { origin, basePath } = site.ctx.config;
    this.#site = site;
    this.#scanned = scanned;
    this.#root = new URL(basePath, origin || NO_ORIGIN);
    this.#basePath = percentDecode(basePath);
  }

  /** What the relative URLs of a page start from. Undefined where its `<base>` is another site. */
  baseOf(route: PlannedRoute, base: string | undefined): string | undefined {
    const own = this.#root.origin + this.#site.ctx.links.urlOf(route.path);
    if (base === undefined || !URL.canParse(base, own)) return own;
    const url = new URL(base, own);
    return url.host === this.#root.host ? url.href : undefined;
  }

  /** Undefined where the URL leads to another site. */
  resolve(url: string, base: string | undefined): Target | undefined {
    const isAbsolute = NAMES_A_HOST.test(url);
    if (base === undefined && !isAbsolute) return undefined;
    if (!isAbsolute && !url.startsWith('/')) return this.#parse(url, base!, false);
    // Most links are in the layout, and the same on every page.
    if (!this.#fromRoot.has(url)) this.#fromRoot.set(url, this.#parse(url, this.#root.href, isAbsolute));
    return this.#fromRoot.get(url);
  }

  /** Undefined where the URL leads to another site, or to something that this one has. */
  brokenTarget(url: string, base: string | undefined): Target | undefined {
    if (this.#working.has(url)) return undefined;
    const target = this.resolve(url, base);
    if (target && (!this.exists(target) || this.lacksAnchor(target))) return target;
    // Under a <base> on another site, even a path from the root leads there.
    if (base !== undefined && this.#fromRoot.has(url)) this.#working.add(url);
    return undefined;
  }

  /** Hosts redirect `/a` to `/a/`. */
  routeAt(path: string): PlannedRoute | undefined {
    const { routes } = this.#site;
    return routes.get(path) ?? (path.endsWith('/') ? undefined : routes.get(`${path}/`));
  }

  exists({ path, isOutside }: Target): boolean {
    if (isOutside) return false;
    const { pictures, config } = this.#site.ctx;
    if (this.routeAt(path) !== undefined || pictures?.used.has(path)) return true;
    return config.search && path.startsWith(SEARCH_PATH);
  }

  /** The anchors of the page that a reader ends on. Undefined where they are not known. */
  anchorsAt(path: string): ReadonlySet<string> | undefined {
    const route = this.routeAt(path);
    const final =
      route?.type === 'alias' ? (route.leadsTo === undefined ? undefined : this.routeAt(route.leadsTo)) : route;
    return final && this.#scanned.get(final)?.anchors;
  }

  lacksAnchor({ path, fragment }: Target): boolean {
    if (NEEDS_NO_ANCHOR.test(fragment)) return false;
    const anchors = this.anchorsAt(path);
    return anchors !== undefined && !anchors.has(fragment) && !anchors.has(percentDecode(fragment));
  }

  #parse(written: string, base: string, isAbsolute: boolean): Target | undefined {
    if (!URL.canParse(written, base)) return undefined;
    const { protocol, host, pathname, hash } = new URL(written, base);
    if (host !== this.#root.host || !protocol.startsWith('http')) return undefined;
    const path = percentDecode(pathname);
    // What follows ":~:" is text for the browser to find.
    const fragment = hash.slice(1).split(':~:', 1)[0]!;
    if (`${path}/`.startsWith(this.#basePath))
      return { path: path.slice(this.#basePath.length - 1) || '/', isOutside: false, fragment };
    // One host may serve many sites, and a full URL is the way to link to a neighbour.
    return isAbsolute ? undefined : { path, isOutside: true, fragment };
  }
}
