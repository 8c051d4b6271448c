// An index of the objects in a site's templates. Their members are declared beside their code.
import { lazy } from '../../base/lazy.js';
import { declaredMembers, type Member } from '../../vtl/host.js';
import { FEED, FEED_ENTRY, FEED_LINK } from '../feeds.js';
import { REDIRECT } from '../redirects.js';
import { SITEMAP, SITEMAP_ENTRY, SITEMAP_INDEX } from '../sitemap.js';
import { HOOK_VALUES } from './hook-values.js';
import { MENU_ITEM } from './menus.js';
import { membersOf } from './object-type.js';
import { DEFAULT_PAGE_PROPERTIES, FIXED_PAGE_PROPERTIES, PAGE_FILE, PageView } from './page-view.js';
import { PAGINATION_PROPERTIES } from './pagination-view.js';
import { LANGUAGE, SITE_PROPERTIES, SiteView } from './site-view.js';
import { TOC_ENTRY } from './toc.js';

/** The members of each type, by the name that declarations use for it. */
export const contextTypes = lazy(
  (): ReadonlyMap<string, readonly Member[]> =>
    new Map(
      Object.entries({
        Site: [...membersOf(SITE_PROPERTIES), ...declaredMembers(SiteView.prototype)],
        Page: [
          ...membersOf({ ...FIXED_PAGE_PROPERTIES, ...DEFAULT_PAGE_PROPERTIES }),
          ...declaredMembers(PageView.prototype),
        ],
        Pagination: membersOf(PAGINATION_PROPERTIES),
        Language: membersOf(LANGUAGE),
        TocEntry: membersOf(TOC_ENTRY),
        ...Object.fromEntries(Object.values(HOOK_VALUES).map(({ type, properties }) => [type, membersOf(properties)])),
        PageFile: membersOf(PAGE_FILE),
        MenuItem: membersOf(MENU_ITEM),
        FeedLink: membersOf(FEED_LINK),
        Redirect: membersOf(REDIRECT),
        Feed: membersOf(FEED),
        FeedEntry: membersOf(FEED_ENTRY),
        Sitemap: membersOf(SITEMAP),
        SitemapEntry: membersOf(SITEMAP_ENTRY),
        SitemapIndex: membersOf(SITEMAP_INDEX),
      }),
    ),
);

/** The layouts that vsite renders by name, with the types of the variables that each has beyond the shared ones. */
export const BUILT_IN_LAYOUTS: ReadonlyMap<string, Readonly<Record<string, string>>> = new Map(
  Object.entries<Record<string, string>>({
    'redirect.html': { redirect: 'Redirect' },
    'rss.xml': { page: 'Page', feed: 'Feed' },
    'feed.json': { page: 'Page', feed: 'Feed' },
    'feed.xml': { page: 'Page', feed: 'Feed' },
    'sitemap.xml': { sitemap: 'Sitemap' },
    'sitemap-index.xml': { sitemap: 'SitemapIndex' },
  }),
);
