import { escapeHtml } from '../base/html/escape.js';
import { plainText } from '../base/html/text.js';
import { withAbsoluteUrls } from '../base/html/urls.js';
import { memoize, memoizeWeakly } from '../base/lazy.js';
import type { Config } from '../config/config.js';
import type { FeedFormat } from '../config/user-config.js';
import { authorsOf } from '../content/page-fields.js';
import { SiteDate } from '../content/site-date.js';
import { type Page, pagesUnder, updatedOf } from '../site/model.js';
import { compareNewestFirst } from '../site/order.js';
import { folderOf } from '../site/paths.js';
import type { MapView, Markup } from '../vtl/host.js';
import { createObject, type Properties, property } from './context/object-type.js';
import { renderLayout } from './layouts.js';
import type { Feed, RenderContext, TemplateValues } from './render-context.js';
import { wellFormed } from './xml.js';

const ENTRIES_IN_FEED = 20;

/** Atom requires a date even in an empty feed, and the clock must not supply it. */
const NEVER_UPDATED = new SiteDate(0, { timeZone: 'UTC', language: 'en' });

const FORMATS = {
  atom: { layout: 'feed.xml', mediaType: 'application/atom+xml' },
  rss: { layout: 'rss.xml', mediaType: 'application/rss+xml' },
  json: { layout: 'feed.json', mediaType: 'application/feed+json' },
} satisfies Record<FeedFormat, unknown>;

interface FilledFeed extends Feed {
  readonly pages: readonly Page[];
  readonly entryOf: (page: Page) => TemplateValues;
}

/** One item of `$site.feedsOf(page)`. */
export const FEED_LINK: Properties<Feed> = {
  url: property('Url', "The URL from the host's root.", ({ path }, { links }) => links.urlOf(path)),
  type: property('SafeText', 'The media type, such as application/rss+xml.', ({ format }) => FORMATS[format].mediaType),
};

/** `$feed`. */
export const FEED: Properties<FilledFeed> = {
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
  tags: property('List<String>', 'The titles of its terms, in every taxonomy but authors.', ({ terms }) =>
    Object.freeze(
      Object.entries(terms).flatMap(([taxonomy, list]) =>
        taxonomy === 'authors' ? [] : list.map(({ title }) => title),
      ),
    ),
  ),
  content: property('String', 'Its HTML as text, with absolute URLs.', (page, ctx) =>
    embeddedHtml(ctx.contentOf(page), page, ctx),
  ),
  summary: property('String', 'The same for its summary.', (page, ctx) => embeddedHtml(ctx.summaryOf(page), page, ctx)),
  summaryText: property('String', 'Its summary as plain text.', (page, ctx) => {
    const summary = ctx.summaryOf(page);
    return typeof summary === 'string' ? summary : plainText(summary.html);
  }),
};

/** The home page and each term always have a feed, so that a subscription outlasts their last dated page. */
export function feedsOf(list: Page, { feeds, origin }: Config): Feed[] {
  if (feeds.length === 0 || origin === '' || list.isUnlisted) return [];
  const hasFeeds = list.kind === 'home' || list.kind === 'term' || hasDatedPages(list);
  return hasFeeds ? feeds.map(({ name, format }) => ({ list, path: folderOf(list.path) + name, format })) : [];
}

/** An empty feed is not worth a link. */
export function advertisedFeedsOf(list: Page, config: Config): Feed[] {
  return hasDatedPages(list) ? feedsOf(list, config) : [];
}

function hasDatedPages({ kind, pages, sections }: Page): boolean {
  return kind !== 'taxonomy' && (pages.some(({ date }) => date) || sections.some(hasDatedPages));
}

export function lastChangeOf(page: Page): SiteDate | undefined {
  return updatedOf(page) ?? page.date;
}

/** A page is in the feeds of all its lists, so its entry is made once. */
const entriesOf = memoizeWeakly((ctx: RenderContext) => memoize((page: Page) => createObject(FEED_ENTRY, page, ctx)));

export function renderFeed({ list, path, format }: Feed, ctx: RenderContext): string {
  const pages = pagesUnder(list)
    .filter(({ date }) => date)
    .sort(compareNewestFirst)
    .slice(0, ENTRIES_IN_FEED);
  const feed = createObject(FEED, { list, path, format, pages, entryOf: entriesOf(ctx) }, ctx);
  const context = { ...ctx.contextOf(list), feed };
  const { layout } = FORMATS[format];
  return format === 'json'
    ? renderLayout(layout, context, ctx, 'json')
    : wellFormed(renderLayout(layout, context, ctx));
}

function newestChangeOf({ pages }: FilledFeed): SiteDate {
  const changes = pages.map((page) => lastChangeOf(page)!);
  return changes.reduce((a, b) => (a.time >= b.time ? a : b), changes[0] ?? NEVER_UPDATED);
}

/** Atom requires an author of every entry, and the feed's counts for all. */
function siteAuthorOf({ list }: Feed, ctx: RenderContext): unknown {
  const site = ctx.contextFor(list.language).site as MapView;
  return authorsOf(site.get('params') as TemplateValues)[0] ?? site.get('title');
}

/** HTML held as text, so that the template's escaping gives what Atom's `type="html"` wants. */
function embeddedHtml(value: Markup | string, page: Page, { links }: RenderContext): string {
  return typeof value === 'string' ? escapeHtml(value) : withAbsoluteUrls(value.html, links.absoluteUrlOf(page.path));
}
