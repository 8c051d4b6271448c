// Hints for the keys of other generators' configs. Names are in lower case, without underscores.
import { didYouMean } from '../diagnostics/nearest-name.js';

/** Our keys, and what Hugo, Jekyll, Eleventy, Zola, MkDocs and Astro call them. */
const OTHER_NAMES = byName({
  title: 'name sitename',
  description: 'sitedescription tagline',
  url: 'baseurl siteurl site',
  language: 'lang locale languagecode defaultlanguage defaultcontentlanguage',
  languages: 'locales i18n',
  exclude: 'ignore ignorefiles ignoredcontent excludedocs srcexclude',
  outDir: 'output outputdir publishdir destination sitedir',
  root: 'source input',
  contentDir: 'content docsdir srcdir',
  pageSize: 'paginate paginateby pagination pagersize',
  defaults: 'cascade',
  redirects: 'redirect redirectmaps aliases',
  future: 'buildfuture',
  gitDates: 'enablegitinfo',
  params: 'extra themeconfig',
  feeds: 'rss generatefeed generatefeeds',
  search: 'buildsearchindex',
  remarkPlugins: 'plugins extensions',
});

/** For keys of a site's config that have no counterpart of another name. */
const ADVICE = byName({
  'The base path is the path of "url", as in url: \'https://example.org/blog/\'.': 'base basepath pathprefix',
  "A theme reads this from the params, as in params: { nav: ['posts', 'about'] }.": 'nav navbar menu menus',
  "The docs theme reads this from the params, as in params: { sidebar: ['install', 'usage'] }.": 'sidebar',
  'Put it under "params". Templates read it from $site.params.': 'author email copyright logo social',
  'Markdown plugins go in markdown: { remarkPlugins, rehypePlugins }. Feeds, the sitemap and redirects need none.':
    'plugins integrations markdownextensions',
  'Put functions in an object under "context", as in context: { text: { shout } }, and call $text.shout(…).':
    'filters helpers globals',
  'Write each as a macro, in theme/macros/. Markdown can call those.': 'shortcodes components',
  'Each folder of pages is a section, with no setting. See "permalinks", "defaults" and "schemas".': 'collections',
  'The folders are set by "root", "contentDir" and "outDir".': 'dir',
});

function byName(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([value, names]) => names.split(' ').map((name) => [name, value])));
}

export function hintForKey(key: string, known: readonly string[]): string {
  const ours = OTHER_NAMES.get(plain(key)) ?? '';
  if (known.includes(ours)) return `Did you mean "${ours}"?`;
  return didYouMean(key, known) ?? `The keys here are ${known.join(', ')}.`;
}

export function hintForSiteKey(key: string, known: readonly string[]): string {
  return ADVICE.get(plain(key)) ?? hintForKey(key, known);
}

function plain(key: string): string {
  return key.toLowerCase().replaceAll('_', '');
}
