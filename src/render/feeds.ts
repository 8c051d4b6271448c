import { SiteDate } from '../dates/site-date.js';
import { rewriteUrls } from '../html/urls.js';
import { type Page, pagesUnder } from '../site/model.js';
import { compareNewestFirst } from '../site/order.js';
import { folderOf } from '../site/paths.js';
import { memoize } from '../util/lazy.js';
import { escapeHtml, type MapView, type Markup } from '../vtl/host.js';
import { renderLayout } from './layouts.js';
import type { Context, RenderContext } from './render-context.js';
import { wellFormed } from './xml.js';

const ENTRIES_IN_FEED = 20;

/** Atom demands a date even of an empty feed, and the clock must not supply it. */
const NEVER_UPDATED = new SiteDate(0, { timeZone: 'UTC', language: 'en' });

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
  const entryOf = memoize((page: Page) => feedEntry(page, ctx));
  return (list, path) => renderFeed(list, path, entryOf, ctx);
}

function renderFeed(list: Page, path: string, entryOf: (page: Page) => Context, ctx: RenderContext): string {
  const pages = pagesUnder(list)
    .filter(({ date }) => date)
    .sort(compareNewestFirst)
    .slice(0, ENTRIES_IN_FEED);
  const site = ctx.contextFor(list.language).site as MapView;
  const changes = pages.map((page) => lastChangeOf(page)!);
  const feed = Object.freeze({
    url: ctx.links.absoluteUrlOf(path),
    updated: changes.reduce((a, b) => (a.time >= b.time ? a : b), changes[0] ?? NEVER_UPDATED),
    // Atom demands an author of every entry, and the feed's counts for all.
    author: authorsOf(site.get('params') as Context)[0] ?? site.get('title'),
    entries: Object.freeze(pages.map(entryOf)),
  });
  const context = { ...ctx.contextOf(list), feed };
  return wellFormed(renderLayout('feed.xml', context, ctx));
}

/** `content` and `summary` are HTML held as text, so the template's escaping gives what Atom's `type="html"` wants. */
function feedEntry(page: Page, ctx: RenderContext): Context {
  const base = ctx.links.absoluteUrlOf(page.path);
  const absolute = (url: string): string =>
    URL.canParse(url) || !URL.canParse(url, base) ? url : new URL(url, base).href;
  const asHtml = (value: Markup | string): string =>
    typeof value === 'string' ? escapeHtml(value) : rewriteUrls(value.html, absolute);
  return Object.freeze({
    page: ctx.viewOf(page),
    updated: lastChangeOf(page),
    authors: authorsOf(page.entry?.source.meta ?? {}),
    content: asHtml(ctx.contentOf(page)),
    summary: asHtml(ctx.summaryOf(page)),
  });
}

function authorsOf({ author, authors }: Context): readonly string[] {
  const names = [authors ?? author].flat().map((one) => (one as { name?: unknown } | null | undefined)?.name ?? one);
  return Object.freeze(names.filter((name) => typeof name === 'string'));
}
