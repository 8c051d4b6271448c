import { SiteDate } from '../dates/site-date.js';
import { rewriteUrls } from '../html/urls.js';
import { type Page, pagesUnder } from '../site/model.js';
import { compareNewestFirst } from '../site/order.js';
import { folderOf } from '../site/paths.js';
import { memoize } from '../util/lazy.js';
import { escapeHtml, type MapView, type Markup } from '../vtl/host.js';
import { createObject, type Properties, property } from './context/object-type.js';
import { renderLayout } from './layouts.js';
import type { Context, RenderContext } from './render-context.js';
import { wellFormed } from './xml.js';

const ENTRIES_IN_FEED = 20;

/** Atom requires a date even in an empty feed, and the clock must not supply it. */
const NEVER_UPDATED = new SiteDate(0, { timeZone: 'UTC', language: 'en' });

interface Feed {
  readonly list: Page;
  readonly path: string;
  readonly pages: readonly Page[];
  readonly entryOf: (page: Page) => Context;
}

/** `$feed`. */
export const FEED: Properties<Feed> = {
  url: property('Url', "The feed's own absolute URL.", ({ path }, { links }) => links.absoluteUrlOf(path)),
  updated: property('Date', 'The newest change among the entries.', newestChangeOf),
  author: property('String', "The author in the site's params, else the site's title.", siteAuthorOf),
  entries: property('List<FeedEntry>', 'The newest dated pages.', ({ pages, entryOf }) =>
    Object.freeze(pages.map(entryOf)),
  ),
};

export const FEED_ENTRY: Properties<Page> = {
  page: property('Page', 'The page.', (page, ctx) => ctx.viewOf(page)),
  updated: property('Date', 'Its last change, else its date.', lastChangeOf),
  authors: property('List<String>', 'The names of its authors.', ({ entry }) => authorsOf(entry?.source.meta ?? {})),
  content: property('String', 'Its HTML as text, with absolute URLs.', (page, ctx) =>
    absoluteHtml(ctx.contentOf(page), page, ctx),
  ),
  summary: property('String', 'The same for its summary.', (page, ctx) => absoluteHtml(ctx.summaryOf(page), page, ctx)),
};

/** The home page and each term always have a feed, so that a subscription outlasts their last dated page. */
export function feedPathOf(list: Page, { config }: RenderContext): string | undefined {
  if (!config.feeds || config.origin === '') return undefined;
  const hasFeed = list.kind === 'home' || list.kind === 'term' || hasDatedPages(list);
  return hasFeed ? `${folderOf(list.path)}feed.xml` : undefined;
}

/** An empty feed is not worth a link. */
export function advertisedFeedOf(list: Page, ctx: RenderContext): string | undefined {
  return hasDatedPages(list) ? feedPathOf(list, ctx) : undefined;
}

function hasDatedPages({ kind, pages, sections }: Page): boolean {
  return kind !== 'taxonomy' && (pages.some(({ date }) => date) || sections.some(hasDatedPages));
}

export function lastChangeOf({ entry, date }: Page): SiteDate | undefined {
  return entry?.source.fields.updated ?? date;
}

/** Makes the function that renders a list's feed. A page is in the feeds of all its lists, so its entry is made once. */
export function feedRenderer(ctx: RenderContext): (list: Page, path: string) => string {
  const entryOf = memoize((page: Page) => createObject(FEED_ENTRY, page, ctx));
  return (list, path) => {
    const pages = pagesUnder(list)
      .filter(({ date }) => date)
      .sort(compareNewestFirst)
      .slice(0, ENTRIES_IN_FEED);
    const feed = createObject(FEED, { list, path, pages, entryOf }, ctx);
    return wellFormed(renderLayout('feed.xml', { ...ctx.contextOf(list), feed }, ctx));
  };
}

function newestChangeOf({ pages }: Feed): SiteDate {
  const changes = pages.map((page) => lastChangeOf(page)!);
  return changes.reduce((a, b) => (a.time >= b.time ? a : b), changes[0] ?? NEVER_UPDATED);
}

/** Atom requires an author of every entry, and the feed's counts for all. */
function siteAuthorOf({ list }: Feed, ctx: RenderContext): unknown {
  const site = ctx.contextFor(list.language).site as MapView;
  return authorsOf(site.get('params') as Context)[0] ?? site.get('title');
}

/** HTML held as text, so that the template's escaping gives what Atom's `type="html"` wants. */
function absoluteHtml(value: Markup | string, page: Page, { links }: RenderContext): string {
  if (typeof value === 'string') return escapeHtml(value);
  const base = links.absoluteUrlOf(page.path);
  return rewriteUrls(value.html, (url) =>
    URL.canParse(url) || !URL.canParse(url, base) ? url : new URL(url, base).href,
  );
}

function authorsOf({ author, authors }: Context): readonly string[] {
  const names = [authors ?? author].flat().map((one) => (one as { name?: unknown } | null | undefined)?.name ?? one);
  return Object.freeze(names.filter((name) => typeof name === 'string'));
}
