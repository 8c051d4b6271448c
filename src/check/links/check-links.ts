import { groupBy } from '../../base/collections.js';
import { warning } from '../../base/diagnostics/diagnostic.js';
import { countOf } from '../../base/diagnostics/format.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { lazy } from '../../base/lazy.js';
import type { LoadedSite } from '../../build/site-loader.js';
import type { PlannedRoute } from '../../render/route.js';
import type { Page } from '../../site/model.js';
import type { Finding } from '../finding.js';
import type { Template } from '../templates/template-index.js';
import { Explainer } from './explain.js';
import type { Link, ScannedPage } from './link.js';
import { Origins, type Places, type UrlOnPage } from './origins.js';
import type { ScannedSite } from './scan-site.js';
import { type Target, Targets } from './targets.js';

export interface LinkOptions {
  /** The templates that may have printed a part of a page, its layout first. */
  templatesBehind(page: Page): readonly Template[];
  /** Whether rendering warned. If so, a URL that holds a `$reference` is one that it warned of. */
  readonly hasWarned: boolean;
}

interface BrokenLink extends UrlOnPage {
  readonly target: Target;
}

/** One thing to fix, and how many pages show it. */
interface Cause {
  readonly at: Place | string;
  readonly first: BrokenLink;
  readonly pageCount: number;
}

const UNRESOLVED_REFERENCE = /(?:\$|%24)!?(?:\{|%7B)?[a-z_]/i;

/** Follows every URL of every page and style sheet that leads into the site. */
export async function checkLinks(site: LoadedSite, scanned: ScannedSite, options: LinkOptions): Promise<Finding[]> {
  const targets = new Targets(site, scanned);
  const broken = [...scanned]
    .flatMap(([route, page]) => brokenLinksOf(route, page, targets))
    .filter(({ links }) => !(options.hasWarned && UNRESOLVED_REFERENCE.test(links[0].url)));
  if (broken.length === 0) return [];

  const explainer = new Explainer(site, targets);
  const causes = groupByOrigin(broken, new Origins(site.ctx, options.templatesBehind)).filter(
    ({ at, first }) => typeof at !== 'string' || !site.ctx.links.reportedUrls.has(first.links[0].url),
  );
  return causes.map(({ at, first, pageCount }) => {
    const typed = typeof at === 'string' ? undefined : at.source.text.slice(at.offset, at.offset + (at.length ?? 0));
    const { message, hint } = explainer.explain(first.links[0], first.target, first.route, typed);
    const spread = pageCount > 1 ? ` This affects ${countOf(pageCount, 'page')}.` : '';
    const diagnostic = {
      ...warning('broken-link', message + spread, { at, hint, isSuspicion: true }),
      page: site.ctx.links.urlOf(first.route.path),
    };
    return { diagnostic };
  });
}

function brokenLinksOf(route: PlannedRoute, page: ScannedPage, targets: Targets): BrokenLink[] {
  const base = targets.baseOf(route, page.base);
  const neighbours = lazy(() => {
    const paths = new Set(page.links.flatMap(({ url }) => targets.resolve(url, base)?.path ?? []));
    const pages = [...paths].flatMap((path) => {
      const other = targets.routeAt(path);
      return (other?.type === 'page' && other.page) || [];
    });
    return new Map(Array.from(new Set(pages), (other, index) => [other, index]));
  });
  const byUrl = new Map<string, BrokenLink & { links: Link[] }>();
  for (const link of page.links) {
    const target = targets.brokenTarget(link.url, base);
    if (target === undefined) continue;
    if (byUrl.has(link.url)) byUrl.get(link.url)!.links.push(link);
    else byUrl.set(link.url, { route, links: [link], target, neighbours });
  }
  return [...byUrl.values()];
}

/** A URL that cannot be traced is one fault, however many pages hold it, and is placed at the first of them. */
function groupByOrigin(broken: readonly BrokenLink[], origins: Origins): Cause[] {
  const traced = broken.map((link) => ({ link, found: origins.placesOf(link) }));
  const untraced = groupBy(
    traced.filter(({ found }) => found.length === 0).map(({ link }) => link),
    ({ links }) => links[0].url,
  );
  // Many pages may share many places, as in a data file. Grouping by the array first avoids a step for each pair.
  const usesByPlaces = new Map<Places, { first: BrokenLink; routes: Set<PlannedRoute> }>();
  for (const { link, found } of traced) {
    for (const places of found) {
      if (!usesByPlaces.has(places)) usesByPlaces.set(places, { first: link, routes: new Set() });
      usesByPlaces.get(places)!.routes.add(link.route);
    }
  }
  const byPlace = groupBy(
    [...usesByPlaces].flatMap(([places, uses]) => places.map((at) => ({ at, ...uses }))),
    ({ at }) => `${at.source.path}:${at.offset}`,
  );
  return [
    ...Array.from(byPlace.values(), (uses) => {
      const { at, first, routes } = uses[0]!;
      const all = uses.length === 1 ? routes : new Set(uses.flatMap((use) => [...use.routes]));
      return { at, first, pageCount: all.size };
    }),
    ...Array.from(untraced.values(), (links) => ({
      at: origins.fileOf(links[0]!.route),
      first: links[0]!,
      pageCount: links.length,
    })),
  ];
}
