// The keys of other generators' configs, as plain names.
import type { HintTable } from './table.js';

/** What Hugo, Jekyll, Eleventy, Zola, MkDocs and Astro call a key, and vsite's key. */
export const KEY_REPLACEMENTS: HintTable = [
  ['name sitename', 'title'],
  ['sitedescription tagline', 'description'],
  ['baseurl siteurl site', 'url'],
  ['lang locale languagecode defaultlanguage defaultcontentlanguage', 'language'],
  ['locales i18n', 'languages'],
  ['ignore ignorefiles ignoredcontent excludedocs srcexclude', 'exclude'],
  ['output outputdir publishdir destination sitedir', 'outDir'],
  ['source input', 'root'],
  ['content docsdir srcdir', 'contentDir'],
  ['paginate paginateby pagination pagersize', 'pageSize'],
  ['cascade', 'defaults'],
  ['redirect redirectmaps aliases', 'redirects'],
  ['buildfuture', 'future'],
  ['enablegitinfo', 'gitDates'],
  ['extra themeconfig', 'params'],
  ['rss generatefeed generatefeeds', 'feeds'],
  ['buildsearchindex', 'search'],
  ['plugins extensions', 'remarkPlugins'],
];

/** For keys of a site's config that have no counterpart of another name. */
export const KEY_ADVICE: HintTable = [
  ['base basepath pathprefix', 'The base path is the path of "url", as in url: \'https://example.org/blog/\'.'],
  ['nav navbar menu menus', "A theme reads this from the params, as in params: { nav: ['posts', 'about'] }."],
  ['sidebar', "The docs theme reads this from the params, as in params: { sidebar: ['install', 'usage'] }."],
  ['author email copyright logo social', 'Put it under "params". Templates read it from $site.params.'],
  [
    'plugins integrations markdownextensions',
    'Markdown plugins go in markdown: { remarkPlugins, rehypePlugins }. Feeds, the sitemap and redirects need none.',
  ],
  [
    'filters helpers globals',
    'Put functions in an object under "context", as in context: { text: { shout } }, and call $text.shout(…).',
  ],
  ['shortcodes components', 'Write each as a macro, in theme/macros/. Markdown can call those.'],
  ['collections', 'Each folder of pages is a section, with no setting. See "permalinks", "defaults" and "schemas".'],
  ['dir', 'The folders are set by "root", "contentDir" and "outDir".'],
];
