import { areEqual } from '../base/collections.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import type { Config } from '../config/config.js';
import { isList, type Page } from '../site/model.js';
import { indexOf } from '../site/page-index.js';
import { feedsOf, renderFeed } from './feeds.js';
import { ASSETS_PATH, type CopiedRoute, RESIZED_PATH } from './file-route.js';
import { hasNotFoundLayout, notFoundRoutes } from './not-found.js';
import { isPaged, pageRoutes } from './page-routes.js';
import { addAliases, addRedirects, warnOfDeadEnds } from './redirects.js';
import type { RenderContext } from './render-context.js';
import type { Renderer } from './renderer.js';
import { renderAt, type RenderedRoute } from './route.js';
import { RouteTable } from './route-table.js';
import { SEARCH_PATH } from './search-routes.js';
import { sitemapRoutes } from './sitemap.js';

export interface RoutePlan {
  readonly table: RouteTable;
  /** Whether planning would give the same table for a later state of the site. */
  holdsFor(renderer: Renderer): boolean;
}

/** Lays out every address of the site. The order of the steps is the order of precedence. */
export function planRoutes(renderer: Renderer, report: Report): RoutePlan {
  const { ctx } = renderer;
  const { config, model, copied, bundles } = ctx;
  const table = new RouteTable(config, report);
  const pages = indexOf(model).all;

  const generated: RenderedRoute[] = [];
  const pagedLists = new Map<Page, boolean>();
  for (const page of pages) {
    for (const route of pageRoutes(page, renderer, pagedLists)) {
      // A hand-made static/index.html replaces a list that has no file of its own.
      if (page.entry) table.add(route);
      else generated.push(route);
    }
  }
  for (const route of copied) if (!route.fromTheme) table.add(route);
  for (const route of generated) if (table.get(route.path)?.type !== 'copy') table.add(route);
  addFeeds(pages.filter(isList), table, config);
  for (const route of sitemapRoutes(ctx)) table.addIfFree(route);
  const redirects = addRedirects(table, ctx, report);
  for (const page of pages) addAliases(page, table, report);
  for (const { name, ...file } of bundles?.files ?? [])
    table.addIfFree({ type: 'bundle', path: ASSETS_PATH + name, ...file });
  for (const route of copied) if (route.fromTheme) table.addIfFree(route);
  for (const route of notFoundRoutes(ctx)) table.addIfFree(route);
  warnOfDeadEnds(redirects, table, report);
  if (config.images) table.addFolder(RESIZED_PATH, 'the resized pictures');
  if (config.search) table.addFolder(SEARCH_PATH, 'the search index');
  return { table, holdsFor: samePlanTest(ctx, pagedLists) };
}

function addFeeds(lists: readonly Page[], table: RouteTable, config: Config): void {
  for (const feed of lists.flatMap((list) => feedsOf(list, config))) {
    const { path, list: page } = feed;
    table.addIfFree({ type: 'feed', path, page, render: renderAt(path, (ctx) => renderFeed(feed, ctx)) });
  }
}

/** Compares all that `planRoutes` reads. The same model means the same config, and pages that differ only in their text. */
function samePlanTest(planned: RenderContext, pagedLists: ReadonlyMap<Page, boolean>): RoutePlan['holdsFor'] {
  const { model, copied, bundles, config } = planned;
  const hadNotFound = hasNotFoundLayout(planned);
  // The fragment of such a redirect is spelt as the heading that it leads to.
  const readsBodies = Object.values(config.redirects).some((target) => target.includes('#'));
  return (renderer) => {
    const { ctx } = renderer;
    if (readsBodies || ctx.model !== model || hasNotFoundLayout(ctx) !== hadNotFound) return false;
    return (
      areEqual(copied, ctx.copied, isSameCopy) &&
      areEqual(
        bundles?.files ?? [],
        ctx.bundles?.files ?? [],
        (a, b) => a.name === b.name && a.content === b.content,
      ) &&
      Array.from(pagedLists).every(([list, wasPaged]) => isPaged(list, renderer) === wasPaged)
    );
  };
}

function isSameCopy(a: CopiedRoute, b: CopiedRoute): boolean {
  return a.path === b.path && a.source === b.source && a.fromTheme === b.fromTheme;
}
