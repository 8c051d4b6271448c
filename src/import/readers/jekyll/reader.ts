import { posix } from 'node:path';
import { lazy } from '../../../base/lazy.js';
import { isExternal } from '../../../site/paths.js';
import { convertKramdownMath, convertMath } from '../../markdown/math.js';
import type { Conversion, FeedFormat, ImportedFile, ImportedPage, ImportedSite, Redirect } from '../../model.js';
import { quote } from '../../notes.js';
import { rename } from '../../pages.js';
import { addressOf, languageTag, stemOf } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { countOf, dig, isYes, textOf } from '../../source/values.js';
import { dataFiles } from '../common.js';
import { dialectOf, openSite, pluginsOf, urlOf } from './config.js';
import { type Document, type JekyllSite, readDocuments, templateOf } from './documents.js';
import { fallbackRedirects, languagesOf, splitLanguage } from './languages.js';
import { type FindTarget, LiquidConverter } from './liquid.js';
import {
  feedFormatOf,
  isBlank,
  listRedirects,
  listsAllPosts,
  NEW_FEED_IDS,
  pluginFeeds,
  termListedBy,
  themeFeeds,
} from './lists.js';
import { navigationOf, takeOrderedPages } from './navigation.js';
import { frontMatterOf, nameOf, redirectOf } from './pages.js';
import { noteServices } from './services.js';
import { isHidden, siteVariable } from './variables.js';

/** The plugins whose work vsite or the import does, and those that publish nothing. */
const KNOWN_PLUGINS =
  /^(?:jemoji|github-pages|jekyll-(?:feed|sitemap|seo-tag|paginate|polyglot|redirect-from|gist|archives|include-cache|remote-theme|relative-links|readme-index|optional-front-matter|titles-from-headings|default-layout|gfm-admonitions|commonmark(?:-ghpages)?|compose|admin|watch))$/;
const CATEGORIES_IN_ADDRESSES =
  "The posts' addresses hold their categories. The old posts keep them, but a new one gets the pattern of `permalinks` in site.config.ts, whatever its categories. Check that, or give each new post a `permalink`.";
const LISTS_OF_VSITE = ['/', '/tags/', '/categories/'];

export function read(source: SourceFolder): ImportedSite {
  const configFile = source.find('_config.yml', '_config.yaml', '_config.toml') ?? '_config.yml';
  const site = openSite(source, configFile);
  const { config, root, timeZone } = site;
  const { documents, files } = readDocuments(site);
  const data = dataFiles(source, posix.join(root, textOf(config.data_dir) ?? '_data'));
  const url = urlOf(site);
  const variable = Object.assign(siteVariable(site, documents, files, data), {
    github: { url: url?.replace(/\/$/, '') },
  });
  const pageOf = new Map<Document, ImportedPage>();
  const liquid = lazy(() => new LiquidConverter(site, variable, targetFinder(site, documents, files, pageOf)));

  const languages = languagesOf(site);
  const posts = documents.filter((it) => it.type === 'posts' && !isHidden(it, config));
  const postLists = documents.filter(
    (it) =>
      it.isHtml &&
      !isHidden(it, config) &&
      posts.length > 0 &&
      !LISTS_OF_VSITE.includes(it.address) &&
      listsAllPosts(it),
  );
  const postIndex =
    postLists.find(({ address }) => address === '/posts/') ??
    postLists.find(({ address }) => address.endsWith('/') && !address.includes('archive'));
  const feeds: Record<string, FeedFormat> = pluginFeeds(site, configFile);
  const redirects: Redirect[] = [];

  // Jekyll writes the pages first, so a post or another document takes an address that both want.
  for (const document of documents.toSorted((a, b) => Number(b.type === 'pages') - Number(a.type === 'pages'))) {
    const { file, address, date, type } = document;
    const feed = feedFormatOf(document);
    const leadsTo = redirectOf(document, site) ?? termListedBy(document, posts);
    const isShown = !isHidden(document, config);
    if (!document.isOutput)
      source.notes.changed(
        `_${type}`,
        'Not carried over: this collection has no pages. Lists of it were replaced by their text.',
      );
    else if (!document.isHtml) {
      if (isShown && feed) {
        feeds[address.slice(1)] = feed;
        if (/\{\{-?\s*\w+\.id\b/.test(file.body)) source.notes.changed(file.source, NEW_FEED_IDS);
      } else if (isShown) files.push(...templateFile(document, liquid(), source));
    } else if (leadsTo !== undefined && isShown)
      redirects.push([address, isExternal(leadsTo) ? leadsTo : addressOf(leadsTo)]);
    else {
      const isList = LISTS_OF_VSITE.includes(address) || postLists.includes(document);
      const convert = (conversion: Conversion): string =>
        convertBody(document, liquid().convert(document, conversion, isList), isList, site, conversion);
      const { code, address: plain } = splitLanguage(document, config, languages);
      const language = code && languageTag(code);
      const page = {
        file,
        name: nameOf({ ...document, address: plain }, language),
        address: type === 'drafts' ? undefined : addressOf(code ?? '', plain),
        language,
        date,
        ...frontMatterOf(document, site),
        convert,
      };
      if (postLists.includes(document) && address === postIndex?.address) rename(page, 'posts/_index');
      else if (postLists.includes(document)) page.data.layout = 'archive';
      // A title like "Home" was for the menu. The home page shows the site's own.
      if (address === '/' && /^(?:home|index)$/i.test(textOf(page.data.title) ?? '')) delete page.data.title;
      pageOf.set(document, page);
    }
  }

  const hasOwnFeed = Object.keys(feeds).length > 0 || files.some(({ address }) => address === '/feed.xml');
  if (!hasOwnFeed && posts.length > 0) Object.assign(feeds, themeFeeds(site, configFile));

  const pages = [...pageOf.values()];
  source.noteLeftBehind(
    ['_layouts', '_includes', '_sass'].map((name) => posix.join(root, name)),
    'the bundled theme takes the place of the templates and styles.',
  );
  noteServices(site, configFile);
  if (
    /:(?:slugified_)?categories/.test(templateOf(config, 'posts')) &&
    posts.some((post) => post.categories.length > 0)
  )
    source.notes.todo(configFile, CATEGORIES_IN_ADDRESSES);
  source.noteUnknownPlugins(
    configFile,
    [...pluginsOf(config), ...source.list(posix.join(root, '_plugins'))],
    KNOWN_PLUGINS,
  );
  const { nav, sidebar } = navigationOf(config, variable.data, (path) =>
    pages.find(({ file }) => file.source === posix.join(root, path)),
  );
  const ordered = posts.length > 0 ? takeOrderedPages(pages) : undefined;
  const settings = {
    title: textOf(config.title ?? config.name),
    description: textOf(config.description),
    url,
    language: languageTag(languages?.main ?? textOf(config.lang ?? config.locale ?? config.language)),
    languages: Object.fromEntries((languages?.others ?? []).map((code) => [languageTag(code), {}])),
    timeZone,
    pageSize: countOf(config.paginate),
    taxonomies: ['tags', 'categories'],
    feeds,
    hidesFuture: !isYes(config.future),
    params: { author: textOf(dig(config.author, 'name') ?? config.author) },
    nav: nav ?? ordered,
    sidebar,
  };
  redirects.push(...listRedirects(site, pages, posts, postIndex?.address ?? '/'));
  redirects.push(...fallbackRedirects(pages, config, languages));
  return { settings, dialect: dialectOf(site), pages, files, data, redirects, contentFolder: root };
}

function targetFinder(
  { root }: JekyllSite,
  documents: readonly Document[],
  files: readonly ImportedFile[],
  pageOf: ReadonlyMap<Document, ImportedPage>,
): FindTarget {
  return (tag, written) => {
    const name = written.replace(/^\//, '');
    const isPost = ({ type, innerPath }: Document): boolean =>
      type === 'posts' && posix.basename(stemOf(innerPath)) === posix.basename(name);
    const document = documents.find(
      tag === 'post_url' ? isPost : ({ path }) => path === name || (path.endsWith(`/${name}`) && name.startsWith('_')),
    );
    if (document) return { url: encodeURI(document.url), page: pageOf.get(document) };
    const file = files.find(({ source }) => source === posix.join(root, name));
    return file && { url: encodeURI(file.address) };
  };
}

/** A file with front matter that is no page. vsite makes the sitemap itself, and compiles no Sass here. */
function templateFile(document: Document, liquid: LiquidConverter, source: SourceFolder): ImportedFile[] {
  const { file, address, path } = document;
  if (address === '/sitemap.xml') return [];
  if (/\.(?:s[ac]ss|coffee)$/.test(path)) {
    source.notes.changed(file.source, `Not carried over: it was compiled to ${quote(address)} for the old templates.`);
    return [];
  }
  if (/\{[{%]/.test(file.body))
    source.notes.changed(file.source, `${quote(`static${address}`)} holds what this template gave at the import.`);
  return [{ source: file.source, address, text: liquid.convert(document, undefined) }];
}

function convertBody(
  { data, isMarkdown }: Document,
  body: string,
  isList: boolean,
  site: JekyllSite,
  conversion: Conversion,
): string {
  const { config } = site;
  if (isList && isBlank(body)) return '';
  if (!isMarkdown) return body;
  const separator = textOf(data.excerpt_separator ?? config.excerpt_separator);
  const withMore =
    separator === undefined || /^<!--\s*more\s*-->$/.test(separator) ? body : body.replace(separator, '<!--more-->');
  const hasMath =
    site.loadsMath() ||
    [data, config].some((table) =>
      ['math', 'mathjax', 'katex', 'use_math', 'usemathjax'].some((key) => isYes(table[key])),
    );
  const converted = convertKramdownMath(withMore, conversion);
  return hasMath ? convertMath(converted, conversion) : converted;
}
