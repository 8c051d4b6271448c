import type { Report } from '../base/diagnostics/diagnostic.js';
import type { Place } from '../base/diagnostics/source-text.js';
import type { Page } from '../site/model.js';
import type { BundleRoute, CopiedRoute, ImageRoute, Located, SearchRoute } from './file-route.js';
import type { RenderContext } from './render-context.js';

/** What a route needs to render itself. */
export interface RouteRenderer {
  readonly ctx: RenderContext;
  /** Runs the rendering of one route, so that its warnings and its Fault say which page they came from. */
  within(path: string, report: Report, render: () => string): string;
}

/** Text made from templates, when it is asked for. */
export interface RenderedRoute extends Located {
  /** `file` is what a template such as `robots.txt.vm` makes, and `not-found` is the theme's 404 page. */
  readonly type: 'page' | 'file' | 'alias' | 'feed' | 'sitemap' | 'not-found';
  /** The page that it shows, leads to or is the feed of. */
  readonly page?: Page;
  /** For an alias or a redirect within the site, the site path that it sends the reader to. */
  readonly leadsTo?: string;
  /** For one of the config's redirects, where that is written. It has the type `alias`, and no page. */
  readonly at?: Place | string;
  /** Which page of a list it is, from 1. */
  readonly number?: number;
  /** Reports warnings and throws a Fault. A route outlasts a renderer, since the dev server keeps the table. */
  render(renderer: RouteRenderer, report: Report): string;
}

/** The routes that are known before any page has been rendered. */
export type PlannedRoute = RenderedRoute | CopiedRoute | BundleRoute;

export type Route = PlannedRoute | ImageRoute | SearchRoute;

/** The usual `render` of a route. */
export function renderAt(path: string, render: (ctx: RenderContext) => string): RenderedRoute['render'] {
  return ({ ctx, within }, report) => within(path, report, () => render(ctx));
}

export function isRendered(route: Route): route is RenderedRoute {
  return 'render' in route;
}

/** The file that gives rise to a route, at the line that decides its address. Generated routes have none. */
export function originOf(route: PlannedRoute): Place | string | undefined {
  if (!isRendered(route)) return route.source;
  if (route.at !== undefined) return route.at;
  const source = route.page?.entry?.source;
  if (!source || route.type === 'feed' || (route.number ?? 1) > 1) return undefined;
  if (route.type === 'alias') return source.placeOf('aliases');
  return source.placeOf(source.fields.permalink === undefined ? 'slug' : 'permalink');
}
