import { posix } from 'node:path';
import type { LoadedSite } from '../../build/site-loader.js';
import { didYouMean } from '../../diagnostics/nearest-name.js';
import { lazy, memoize } from '../../render/lazy.js';
import type { RouteTable } from '../../render/route-table.js';
import { SEARCH_PATH } from '../../render/search-routes.js';
import { decodePath } from '../../site/paths.js';
import { NearestPath } from './nearest-path.js';
import type { Link } from './scan-html.js';
import { decodeFragment, type Target, type Targets } from './targets.js';

export interface Explanation {
  readonly message: string;
  readonly hint: string;
}

const ANCHORS_SHOWN = 6;
const BARE_DOMAIN = /(?:^|\/)((?:www\.[\w.-]+|[\w-]+(?:\.[\w-]+)*\.(?:com|org|net|io|dev|edu|gov))(?:\/.*)?)$/i;
const BARE_EMAIL = /(?:^|\/)([\w.+-]+@[a-z][\w-]*(?:\.[a-z]+)+)$/i;

/** Says why a link is broken, and how to mend it. */
export class Explainer {
  readonly #site: LoadedSite;
  readonly #targets: Targets;
  readonly #withDrafts: RouteTable | undefined;
  readonly #paths = lazy(() => {
    const routes = this.#site.routes.all.filter(({ type }) => type !== 'alias');
    return new NearestPath(routes.map(({ path }) => path));
  });
  /** Empty where nothing is near. */
  readonly #nearest = memoize((path: string) => this.#paths().find(path) ?? '');

  /** `withDrafts` holds the routes that the site would have if its drafts were published. */
  constructor(site: LoadedSite, targets: Targets, withDrafts: RouteTable | undefined) {
    this.#site = site;
    this.#targets = targets;
    this.#withDrafts = withDrafts;
  }

  explain({ url, noun }: Link, target: Target): Explanation {
    const { message, hint } = this.#cause(url, target);
    return { message: `The ${noun} "${decodePath(url)}" ${message}.`, hint };
  }

  #cause(url: string, target: Target): Explanation {
    const { path } = target;
    if (target.isOutside) return this.#outside(url, path);
    if (this.#targets.exists(target)) return this.#missingAnchor(url, target);
    if (this.#withDrafts?.get(path) ?? this.#withDrafts?.get(`${path}/`))
      return { message: 'leads to a draft', hint: 'Publish the draft, or remove the link.' };

    const nearest = this.#nearest(path);
    if (nearest !== path && nearest.toLowerCase().replace(/\/$/, '') === path.toLowerCase().replace(/\/$/, '')) {
      const hint = `Write "${nearest}".`;
      if (nearest.toLowerCase().startsWith(path.toLowerCase()))
        return { message: 'differs in case from its target, and most hosts tell the two apart', hint };
    }
    const where = decodePath(url) === path ? '' : `: the site has no ${path}`;
    return { message: `leads nowhere${where}`, hint: this.#hintForMissing(path, nearest) };
  }

  #hintForMissing(path: string, nearest: string): string {
    const basePath = decodePath(this.#site.scene.config.basePath);
    if (basePath !== '/' && path.startsWith(basePath) && this.#targets.routeAt(path.slice(basePath.length - 1)))
      return `It has the base path twice. vsite adds ${basePath} by itself, so write "${path.slice(basePath.length - 1)}".`;
    if (path.startsWith(SEARCH_PATH)) return 'The search index exists only with "search: true" in the config.';
    if (nearest !== '') return `Did you mean "${nearest}"?`;
    const [, email] = BARE_EMAIL.exec(path) ?? [];
    if (email !== undefined && !/\.(?:png|jpe?g|webp|gif|svg)$/i.test(email)) return `Did you mean "mailto:${email}"?`;
    const [, domain] = BARE_DOMAIN.exec(path) ?? [];
    if (domain !== undefined) return `Did you mean "https://${domain}"?`;
    return path.endsWith('/') || /^(?:\.html?|\.md)?$/.test(posix.extname(path))
      ? 'Correct the address or remove it. If the page has moved, give it this address under "aliases".'
      : `Correct the address, or put the file at static${path}.`;
  }

  #outside(url: string, path: string): Explanation {
    const basePath = decodePath(this.#site.scene.config.basePath);
    const meant = this.#targets.routeAt(path) ? path : this.#nearest(path);
    const message = url.startsWith('/')
      ? `lacks the site's base path, ${basePath}`
      : `climbs out of the site's base path, ${basePath}`;
    const hint =
      meant === ''
        ? 'The site has nothing at that path either. For another site on this host, write the full URL.'
        : `The address is ${basePath}${meant.slice(1)}. In a template, write $site.link("${meant}").`;
    return { message, hint };
  }

  #missingAnchor(url: string, { path, fragment }: Target): Explanation {
    const id = decodeFragment(fragment);
    const anchors = [...this.#targets.anchorsAt(path)!];
    const partial = anchors.find((other) => other.startsWith(`${id}-`) || other.endsWith(`-${id}`));
    const shown = anchors.slice(0, ANCHORS_SHOWN).map((other) => `#${other}`);
    if (anchors.length > ANCHORS_SHOWN) shown.push('…');
    const hint =
      didYouMean(id, anchors, (other) => `"#${other}"`) ??
      (partial && `Did you mean "#${partial}"?`) ??
      `Give a heading or an element that id${shown.length > 0 ? `, or use one of: ${shown.join(', ')}` : '.'}`;
    return { message: `leads nowhere: ${url.startsWith('#') ? 'the page' : path} has no id "${id}"`, hint };
  }
}
