import type { Report } from '../diagnostics/diagnostic.js';
import { isList, type Page } from '../site/model.js';
import { ASSETS_PATH } from './copied-files.js';
import { feedRenderer, feedsOf } from './feeds.js';
import { notFoundRoutes } from './not-found.js';
import { pageRoutes } from './page-routes.js';
import { addAliases, addRedirects, warnOfDeadEnds } from './redirects.js';
import type { Renderer } from './renderer.js';
import { type RenderedRoute, RESIZED_PATH } from './route.js';
import { RouteTable } from './route-table.js';
import { SEARCH_PATH } from './search-routes.js';
import { sitemapRoutes } from './sitemap.js';

/** Lays out every address of the site. The order of the steps is the order of precedence. */
export function planRoutes(renderer: Renderer, report: Report): RouteTable {
  const { config, model, copied, bundles } = renderer.ctx;
  const table = new RouteTable(config.root, report);
  const pages = model.localizedSites.flatMap(({ all }) => all);

  const generated: RenderedRoute[] = [];
  for (const page of pages) {
    for (const route of pageRoutes(page, renderer)) {
      // A hand-made static/index.html replaces a list that has no file of its own.
      if (page.entry) table.add(route);
      else generated.push(route);
    }
  }
  for (const route of copied) if (!route.fromTheme) table.add(route);
  for (const route of generated) if (table.get(route.path)?.type !== 'copy') table.add(route);
  addFeeds(pages.filter(isList), table, renderer);
  for (const route of sitemapRoutes(renderer)) table.addIfFree(route);
  const redirects = addRedirects(table, renderer, report);
  for (const page of pages) addAliases(page, table, renderer, report);
  for (const { name, ...file } of bundles?.files ?? [])
    table.addIfFree({ type: 'bundle', path: ASSETS_PATH + name, ...file });
  for (const route of copied) if (route.fromTheme) table.addIfFree(route);
  for (const route of notFoundRoutes(renderer)) table.addIfFree(route);
  warnOfDeadEnds(redirects, table, report);
  if (config.images) table.addFolder(RESIZED_PATH, 'the resized pictures');
  if (config.search) table.addFolder(SEARCH_PATH, 'the search index');
  return table;
}

function addFeeds(lists: readonly Page[], table: RouteTable, { ctx, within }: Renderer): void {
  const renderFeed = feedRenderer(ctx);
  for (const feed of lists.flatMap((list) => feedsOf(list, ctx.config))) {
    const { path, list: page } = feed;
    table.addIfFree({ type: 'feed', path, page, render: (report) => within(path, report, () => renderFeed(feed)) });
  }
}
