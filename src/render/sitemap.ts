import type { Page } from '../site/model.js';
import { indexOf } from '../site/page-index.js';
import { asBoolean } from '../vtl/host.js';
import { createObject, type Properties, property } from './context/object-type.js';
import { lastChangeOf } from './feeds.js';
import { renderLayout } from './layouts.js';
import type { RenderContext, TemplateValues } from './render-context.js';
import { renderAt, type RenderedRoute } from './route.js';
import { wellFormed } from './xml.js';

// The protocol's limits for one file.
const MAX_URLS = 50_000;
const MAX_BYTES = 50 * 1024 * 1024;
/** An upper bound on the tags around one URL, and on how many bytes one character of a path takes, encoded. */
const BYTES_AROUND_URL = 150;
const BYTES_PER_CHARACTER = 9;

/** `$sitemap` in `sitemap.xml.vm`. */
export const SITEMAP: Properties<readonly Page[]> = {
  entries: property('List<SitemapEntry>', 'The listed pages.', (pages, ctx) =>
    Object.freeze(pages.map((page) => createObject(SITEMAP_ENTRY, page, ctx))),
  ),
};

export const SITEMAP_ENTRY: Properties<Page> = {
  page: property('Page', 'The page.', (page, ctx) => ctx.viewOf(page)),
  updated: property('Date?', 'Its last change, else its date.', (page) => lastChangeOf(page) ?? null),
};

/** `$sitemap` in `sitemap-index.xml.vm`. */
export const SITEMAP_INDEX: Properties<readonly string[]> = {
  urls: property('List<Url>', 'The absolute URL of each part.', (urls) => urls),
};

/** `/sitemap.xml`. For a large site that is an index of `/sitemap-1.xml`, `/sitemap-2.xml` and so on. */
export function sitemapRoutes({ config, model, links }: RenderContext): RenderedRoute[] {
  if (!config.sitemap || config.origin === '') return [];
  const route = (path: string, layout: string, sitemap: (ctx: RenderContext) => TemplateValues): RenderedRoute => ({
    type: 'sitemap',
    path,
    render: renderAt(path, (ctx) => {
      const context = { ...ctx.contextFor(config.languages[0]), sitemap: sitemap(ctx) };
      return wellFormed(renderLayout(layout, context, ctx));
    }),
  });
  const listOf = (path: string, pages: readonly Page[]): RenderedRoute =>
    route(path, 'sitemap.xml', (ctx) => createObject(SITEMAP, pages, ctx));

  const pages = indexOf(model).all.filter(isInSitemap);
  const parts = splitAtLimits(pages, links.absoluteUrlOf('/').length);
  if (parts.length === 1) return [listOf('/sitemap.xml', pages)];
  const routes = parts.map((part, index) => listOf(`/sitemap-${index + 1}.xml`, part));
  const urls = Object.freeze(routes.map(({ path }) => links.absoluteUrlOf(path)));
  return [route('/sitemap.xml', 'sitemap-index.xml', (ctx) => createObject(SITEMAP_INDEX, urls, ctx)), ...routes];
}

function isInSitemap({ listed, entry }: Page): boolean {
  return listed && asBoolean(entry?.source.meta.sitemap) !== false;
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
