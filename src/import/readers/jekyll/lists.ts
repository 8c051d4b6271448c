// Jekyll's lists and feeds are pages with loops. vsite makes its own, so each old one must be matched with a new one.
import { posix } from 'node:path';
import { plainText } from '../../../base/html/text.js';
import type { FeedFormat, ImportedPage, Redirect } from '../../model.js';
import { quote } from '../../notes.js';
import { termListAddress, termListsOf } from '../../pages.js';
import { addressOf, typedAddress } from '../../source/addresses.js';
import { countOf, dig, isYes, textOf, textsOf } from '../../source/values.js';
import { expandUrl, jekyllSlug } from './addresses.js';
import type { Document, JekyllSite } from './documents.js';

const LOOP = /\{%-?\s*for\s+\w+\s+in\s+([^\s%]+)([^%]*)%\}/g;
const CHOOSES_POSTS = /\{%-?\s*(?:if|unless|assign)\b[^%]*(?:contains|where|\.(?:categor|tag|lang|type)\w*\s*==)/;
/** A page with more words than this is more than a list. */
const MOST_WORDS = 12;

/** Jekyll's `post.id` lacks the closing slash or `.html` of the address, which is what vsite's feeds use. */
export const NEW_FEED_IDS =
  "The feed's entries have new ids, so feed readers may show the newest posts as unread, once.";

function wordsOf(html: string): number {
  return plainText(html.replace(/\{%-?\s*for\b[^]*endfor\s*-?%\}|\{%[^]*?%\}|\{\{[^]*?\}\}/g, ''))
    .split(' ')
    .filter(Boolean).length;
}

/** Whether HTML shows neither words nor pictures. */
export function isBlank(html: string): boolean {
  return wordsOf(html) === 0 && !/<(?:img|svg|iframe|video)\b|!\[/.test(html);
}

function loopsOf({ file }: Document): { list: string; options: string }[] {
  const outsideRaw = file.body.replace(/\{%-?\s*raw\b[^]*?endraw\s*-?%\}/g, '');
  return Array.from(outsideRaw.matchAll(LOOP), ([, list, options]) => ({ list: list!, options: options! }));
}

/** Whether a page lists all posts, by a loop of its own or by a layout with a usual name. */
export function listsAllPosts(document: Document): boolean {
  if (document.type === 'posts' || document.type === 'drafts') return false;
  if (
    /^(?:home|blog|posts|archives?)$/.test(textOf(document.data.layout) ?? '') &&
    wordsOf(document.file.body) <= MOST_WORDS
  )
    return true;
  const loops = loopsOf(document).filter(
    ({ list, options }) => /^(?:site|paginator)\.posts$/.test(list) && !options.includes('limit'),
  );
  return loops.length > 0 && !CHOOSES_POSTS.test(document.file.body);
}

/** The new address of the term whose posts are all that a page shows. */
export function termListedBy(document: Document, posts: readonly Document[]): string | undefined {
  const { data, file, type } = document;
  if (type === 'posts' || type === 'drafts' || document.address === '/' || wordsOf(file.body) > MOST_WORDS)
    return undefined;
  const loops = loopsOf(document);
  const [, looped, name] = /^site\.(tags|categories)(?:\.|\[["'])([^"'\]]+)/.exec(loops[0]?.list ?? '') ?? [];
  const byLayout = /tag|categor/.exec(textOf(data.layout) ?? '')?.[0];
  const taxonomy = (looped ?? byLayout)?.startsWith('tag') ? 'tags' : 'categories';
  const wanted =
    loops.length === 1
      ? name
      : byLayout && textOf(data.tag ?? data.category ?? data.taxonomy ?? data.slug ?? data.title);
  const term = posts.flatMap((post) => post[taxonomy]).find((it) => it.toLowerCase() === wanted?.toLowerCase());
  return term && termListAddress(undefined, taxonomy, term);
}

/** The format of a file that is a feed of all posts. */
export function feedFormatOf(document: Document): FeedFormat | undefined {
  const { body } = document.file;
  if (document.isHtml || !/\bsite\.posts\b/.test(body)) return undefined;
  return /<feed\b/.test(body) ? 'atom' : /<rss\b/.test(body) ? 'rss' : /jsonfeed\.org/.test(body) ? 'json' : undefined;
}

export function pluginFeeds({ config, source, hasPlugin }: JekyllSite, configFile: string): Record<string, FeedFormat> {
  if (!hasPlugin('jekyll-feed')) return {};
  source.notes.changed(configFile, NEW_FEED_IDS);
  for (const category of textsOf(dig(config, 'feed', 'categories'))) {
    const moved = `${termListAddress(undefined, 'categories', category)}feed.xml`;
    source.notes.todo(
      configFile,
      `The feed ${quote(`/feed/${category}.xml`)} is now ${quote(moved)}. Redirect it on your host.`,
    );
  }
  return { [addressOf(textOf(dig(config, 'feed', 'path')) ?? 'feed.xml').slice(1)]: 'atom' };
}

/** A theme that is not in the folder may bring a feed, as a file or by a plugin that it depends on. */
export function themeFeeds({ config, source }: JekyllSite, configFile: string): Record<string, FeedFormat> {
  if (textOf(config.remote_theme ?? config.theme) === undefined) return {};
  source.notes.changed(configFile, 'The theme may have had a feed, so there is one at the usual address, `/feed.xml`.');
  return { 'feed.xml': 'atom' };
}

/** The further pages of jekyll-paginate, and the lists of jekyll-archives. */
export function listRedirects(
  { config }: JekyllSite,
  pages: readonly ImportedPage[],
  posts: readonly Document[],
  postList: string,
): Redirect[] {
  const redirects: Redirect[] = [];
  const size = countOf(config.paginate) ?? Infinity;
  const pattern = textOf(config.paginate_path) ?? '/page:num';
  const paged = pattern.replace(/^\/?/, '/').startsWith(postList) ? postList : '/';
  for (let number = 2; number <= Math.ceil(posts.length / size); number++)
    redirects.push([
      typedAddress(pattern.replace(':num', String(number))),
      paged.endsWith('/') ? posix.join(paged, `page/${number}/`) : paged,
    ]);

  const archives = config['jekyll-archives'];
  const enabled = textsOf(dig(archives, 'enabled'));
  const has = (kind: string): boolean =>
    isYes(dig(archives, 'enabled')) || enabled.includes('all') || enabled.includes(kind);
  const patternOf = (kind: string, usual: string): string => textOf(dig(archives, 'permalinks', kind)) ?? usual;
  for (const { taxonomy, term, address } of termListsOf(pages, {
    taxonomies: ['tags', 'categories'].filter(has),
    hidesFuture: !isYes(config.future),
  })) {
    const kind = taxonomy === 'tags' ? 'tag' : 'category';
    if (term !== undefined)
      redirects.push([
        typedAddress(expandUrl(patternOf(kind, `/${kind}/:name/`), { name: jekyllSlug(term) })),
        address,
      ]);
  }
  for (const [kind, usual] of [
    ['year', '/:year/'],
    ['month', '/:year/:month/'],
    ['day', '/:year/:month/:day/'],
  ] as const) {
    for (const { date } of has(kind) ? posts : []) {
      const [year = '', month = '', day = ''] = date?.iso.slice(0, 10).split('-') ?? [];
      redirects.push([typedAddress(expandUrl(patternOf(kind, usual), { year, month, day })), postList]);
    }
  }
  return redirects;
}
