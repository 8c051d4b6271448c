import type { Report } from '../diagnostics/diagnostic.js';
import { attempt } from '../diagnostics/fault.js';
import { isList, type Page } from '../site/model.js';
import { parseSitePath } from '../site/paths.js';
import { feedPathOf, feedRenderer } from './feeds.js';
import { renderLayout } from './layouts.js';
import { pageRoutes } from './page-routes.js';
import type { Renderer } from './renderer.js';
import type { RenderedRoute } from './route.js';
import { RouteTable } from './route-table.js';
import { sitemapRoutes } from './sitemap.js';

/** Lays out every address of the site. The order of the steps is the order of precedence. */
export function planRoutes(renderer: Renderer, report: Report): RouteTable {
  const { config, model, copied } = renderer.scene;
  const table = new RouteTable(config.root, report);
  const pages = model.editions.flatMap(({ all }) => all);

  const generated: RenderedRoute[] = [];
  for (const edition of model.editions) {
    for (const page of edition.all) {
      for (const route of pageRoutes(page, edition, renderer)) {
        // A hand-made static/index.html stands in for a list that has no file of its own.
        if (page.entry) table.add(route);
        else generated.push(route);
      }
    }
  }
  for (const route of copied) if (!route.fromTheme) table.add(route);
  for (const route of generated) if (table.get(route.path)?.type !== 'copy') table.add(route);
  addFeeds(pages.filter(isList), table, renderer);
  for (const route of sitemapRoutes(renderer)) table.addIfFree(route);
  for (const page of pages) addAliases(page, table, renderer, report);
  for (const route of copied) if (route.fromTheme) table.addIfFree(route);
  return table;
}

function addFeeds(lists: readonly Page[], table: RouteTable, { scene, within }: Renderer): void {
  const renderFeed = feedRenderer(scene);
  for (const page of lists) {
    const path = feedPathOf(page, scene);
    if (path === undefined) continue;
    table.addIfFree({
      type: 'feed',
      path,
      page,
      render: (report) => within(path, report, () => renderFeed(page, path)),
    });
  }
}

function addAliases(page: Page, table: RouteTable, { scene, within }: Renderer, report: Report): void {
  const source = page.entry?.source;
  for (const alias of source?.fields.aliases ?? []) {
    const path = attempt(report, () => parseSitePath(alias, 'alias', () => source!.placeOf('aliases')));
    if (path === undefined) continue;
    const render = (): string => renderLayout('alias.html', scene.contextOf(page), scene);
    table.addAlias({ type: 'alias', path, page, render: (toRoute) => within(path, toRoute, render) });
  }
}
