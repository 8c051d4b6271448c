import type { Page } from '../site/model.js';
import { lastChangeOf } from './feeds.js';
import { renderLayout } from './layouts.js';
import type { Context } from './render-context.js';
import type { Renderer } from './renderer.js';
import type { RenderedRoute } from './route.js';
import { wellFormed } from './xml.js';

// The protocol's limits for one file.
const MAX_URLS = 50_000;
const MAX_BYTES = 50 * 1024 * 1024;
/** An upper bound on the tags around one URL, and on how many bytes one character of a path takes, encoded. */
const BYTES_AROUND_URL = 150;
const BYTES_PER_CHARACTER = 9;

/** `/sitemap.xml`. For a large site that is an index of `/sitemap-1.xml`, `/sitemap-2.xml` and so on. */
export function sitemapRoutes({ ctx, within }: Renderer): RenderedRoute[] {
  const { config, model, links } = ctx;
  if (!config.sitemap || config.origin === '') return [];
  const route = (path: string, layout: string, sitemap: () => Context): RenderedRoute => ({
    type: 'sitemap',
    path,
    render: (report) =>
      within(path, report, () => {
        const context = { ...ctx.contextFor(config.languages[0]), sitemap: Object.freeze(sitemap()) };
        return wellFormed(renderLayout(layout, context, ctx));
      }),
  });
  const entryOf = (page: Page): Context =>
    Object.freeze({ page: ctx.viewOf(page), updated: lastChangeOf(page) ?? null });
  const listOf = (path: string, pages: readonly Page[]): RenderedRoute =>
    route(path, 'sitemap.xml', () => ({ entries: Object.freeze(pages.map(entryOf)) }));

  const pages = model.localizedSites.flatMap(({ all }) => all).filter(isInSitemap);
  const parts = splitAtLimits(pages, links.absoluteUrlOf('/').length);
  if (parts.length === 1) return [listOf('/sitemap.xml', pages)];
  const routes = parts.map((part, index) => listOf(`/sitemap-${index + 1}.xml`, part));
  const urls = Object.freeze(routes.map(({ path }) => links.absoluteUrlOf(path)));
  return [route('/sitemap.xml', 'sitemap-index.xml', () => ({ urls })), ...routes];
}

function isInSitemap({ listed, entry }: Page): boolean {
  return listed && entry?.source.meta.sitemap !== false;
}

export function splitAtLimits<Item extends { path: string }>(items: readonly Item[], prefixLength: number): Item[][] {
  const parts: Item[][] = [[]];
  let bytes = 0;
  for (const item of items) {
    const size = BYTES_AROUND_URL + prefixLength + item.path.length * BYTES_PER_CHARACTER;
    if (parts.at(-1)!.length === MAX_URLS || bytes + size > MAX_BYTES) {
      parts.push([]);
      bytes = 0;
    }
    parts.at(-1)!.push(item);
    bytes += size;
  }
  return parts;
}
