import { posix } from 'node:path';
import { nameToEmoji } from 'gemoji';
import { slug } from 'github-slugger';
import type { Conversion } from '../../conversion.js';
import { convertMath } from '../../markdown/math.js';
import type {
  Dialect,
  FeedFormat,
  ImportedFile,
  ImportedPage,
  ImportedSite,
  LanguageSettings,
  Redirect,
  Settings,
} from '../../model.js';
import { homeOf, termListsOf } from '../../pages.js';
import { addressOf, basePathOf, folderOfName, languageTag, stemOf } from '../../source/addresses.js';
import { timeZoneOf, zoneKeepingDays } from '../../source/dates.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { countOf, dig, getKey, isNo, isYes, type Table, textOf, textsOf } from '../../source/values.js';
import { dataFiles, staticFiles } from '../common.js';
import { hugoAddress, urlize } from './addresses.js';
import { findConfig, type HugoLanguage, languagesOf, mountsOf, readConfig, taxonomiesOf } from './config.js';
import { type ContentFile, type ContentPage, readContent } from './content.js';
import { menuOf } from './menus.js';
import { describePage, valuesOf } from './pages.js';
import { convertShortcodes } from './shortcodes.js';

type Pages = ReadonlyMap<ContentPage, ImportedPage>;

export function read(source: SourceFolder): ImportedSite {
  const config = readConfig(source);
  const languages = languagesOf(config);
  const [main, ...others] = languages;
  const taxonomies = taxonomiesOf(main.config);
  const content = readContent(source, config, languages, taxonomies);
  const timeZone =
    config.timezone === undefined
      ? zoneKeepingDays(content.pages.map(({ file }) => getKey(file.data, 'date')))
      : timeZoneOf(config.timezone);
  const url = textOf(main.config.baseurl)?.replace(/^\/\//, 'https://');

  const pageOf = new Map<ContentPage, ImportedPage>();
  for (const page of content.pages) {
    const findPage = (path: string): { page?: ImportedPage; url: string } | undefined => {
      const found = findByReference(path, page.language, page.name, pageOf);
      const key = path.replace(/^\/|\/$/g, '');
      // A section needs no file of its own.
      const isList =
        content.pages.some((it) => it.key.startsWith(`${key}/`)) || taxonomies.includes(key.split('/')[0]!);
      const address =
        found?.address ?? (isList ? addressOf(page.language.prefix, urlize(key, config), '/') : undefined);
      return address === undefined ? undefined : { page: found, url: encodeURI(posix.join(basePathOf(url), address)) };
    };
    const convert = (conversion: Conversion): string => {
      const body = convertShortcodes(page.file.body, { source, config: page.language.config, findPage }, conversion);
      return hasMath(page) && !conversion.isHtml ? convertMath(body, conversion) : body;
    };
    pageOf.set(page, { ...describePage(page, taxonomies, timeZone), convert });
  }
  const pages = [...pageOf.values()];

  const describe = (language: HugoLanguage): LanguageSettings => ({
    title: textOf(language.config.title),
    description: textOf(dig(language.config.params, 'description') ?? language.config.description),
    nav: menuOf(
      language,
      pages.filter((page) => page.language === language.code),
      (path) => findByReference(path, language, '', pageOf),
    ),
  });
  const settings: Settings = {
    ...describe(main),
    url,
    language: languageTag(
      others.length > 0 ? main.key : (textOf(main.config.languagecode ?? main.config.locale) ?? main.key),
    ),
    languages: Object.fromEntries(others.map((it) => [it.code!, { name: nameOf(it), ...describe(it) }])),
    timeZone,
    pageSize: countOf(dig(config.pagination, 'pagersize') ?? config.paginate),
    taxonomies,
    feeds: feedsOf(main),
    hidesFuture: !isYes(config.buildfuture),
    params: {
      author: textOf([dig(config, 'params', 'author'), config.author].map((it) => dig(it, 'name') ?? it).find(textOf)),
    },
  };

  source.noteLeftBehind(
    ['layouts', 'themes', 'assets', 'i18n', 'archetypes'],
    'the bundled theme takes the place of the templates and their assets.',
  );
  const formats = textsOf(dig(config, 'outputs', 'home')).filter((name) => !/^(?:html|rss|atom)$/i.test(name));
  source.noteUnknownPlugins(
    findConfig(source) ?? 'config',
    formats.map((name) => `output format ${name}`),
    /^$/,
  );
  const copied = mountsOf(config, 'static', [main]).flatMap(({ folder, under }) => staticFiles(source, folder, under));
  return {
    settings,
    dialect: dialectOf(config),
    pages,
    files: [...copied, ...content.resources.flatMap((file) => resourceOf(file, pageOf))],
    data: new Map(mountsOf(config, 'data', [main]).flatMap(({ folder }) => [...dataFiles(source, folder)])),
    redirects: listRedirects(pages, settings, languages),
    contentFolder: mountsOf(config, 'content', languages)[0]?.folder ?? 'content',
  };
}

/** Some themes show a flag for an emoji's name. A label in words is more useful, and vsite has one for each language. */
function nameOf({ config }: HugoLanguage): string | undefined {
  const name = textOf(config.languagename ?? config.label);
  return name !== undefined && Object.hasOwn(nameToEmoji, name.slice(1, -1)) ? undefined : name;
}

function hasMath(page: ContentPage): boolean {
  const { config } = page.language;
  const values = valuesOf(page);
  const isOn = (table: unknown): boolean =>
    ['math', 'katex', 'mathjax'].some((key) => isYes(dig(table, key)) || isYes(dig(table, key, 'enable')));
  return (
    [values, values.params, config.params].some(isOn) ||
    isYes(dig(config, 'markup', 'goldmark', 'extensions', 'passthrough', 'enable'))
  );
}

function dialectOf(config: Table): Dialect {
  const goldmark = dig(config, 'markup', 'goldmark');
  const style = textOf(dig(goldmark, 'parser', 'autoheadingidtype') ?? dig(goldmark, 'parser', 'autoidtype'));
  const ascii = (text: string): string => slug(text.normalize('NFD').replace(/[^ -~]/g, ''));
  const blackfriday = (text: string): string =>
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? '';
  const idOf = style === 'blackfriday' ? blackfriday : style === 'github-ascii' ? ascii : slug;
  return {
    headingId: (text) => idOf(text) || 'heading',
    emoji: isYes(config.enableemoji),
    definitionLists: !isNo(dig(goldmark, 'extensions', 'definitionlist')),
    attributeLists: isYes(dig(goldmark, 'parser', 'attribute', 'block')) ? 'braces' : 'headings',
  };
}

function feedsOf({ config, prefix }: HugoLanguage): Record<string, FeedFormat> {
  const outputs = textsOf(dig(config, 'outputs', 'home') ?? 'rss').map((name) => name.toLowerCase());
  const isOff = textsOf(config.disablekinds).some((kind) => kind.toLowerCase() === 'rss');
  const formats = (['rss', 'atom'] as const).filter((name) => outputs.includes(name) && !(isOff && name === 'rss'));
  return Object.fromEntries(
    formats.flatMap((format) => {
      const name = `${textOf(dig(config, 'outputformats', format, 'basename')) ?? 'index'}.xml`;
      // vsite's main language has no folder, so the old address of its feed needs a name with one.
      return [...new Set([name, posix.join('.', prefix, name)])].map((it) => [it, format]);
    }),
  );
}

/** As `ref` finds a page: from the page's folder, then from the top, then by the file's name alone. */
function findByReference(
  written: string,
  language: HugoLanguage,
  from: string,
  pages: Pages,
): ImportedPage | undefined {
  const suffix = new RegExp(`(?:\\.${language.key})?\\.(?:md|markdown|html)$`);
  const path = written
    .toLowerCase()
    .replace(suffix, '')
    .replace(/(?:^|\/)_?index$|\/$/, (end) => (end.startsWith('/') && written.length === end.length ? '/' : ''));
  const folder = folderOfName(from).toLowerCase();
  const keys = (
    written.startsWith('/') ? [path] : [posix.join('/', folder, path), posix.join('/', folder, '..', path), path]
  ).map((it) => posix.join('/', it).replace(/^\/|\/$/g, ''));
  const all = [...pages.keys()].sort((a, b) => Number(b.language === language) - Number(a.language === language));
  const found = [
    ...keys.map((key) => all.find((it) => it.key.toLowerCase() === key)),
    all.find(({ key }) => `/${key.toLowerCase()}`.endsWith(`/${path}`)),
  ].find(Boolean);
  return found && pages.get(found);
}

/** A bundle's files are published beside each of its translations, and other files at their own paths. */
function resourceOf({ source, name, language }: ContentFile, pages: Pages): ImportedFile[] {
  const owns = (page: ContentPage): boolean =>
    page.isBundle &&
    page.language === language &&
    (page.kind === 'page' ? name.startsWith(`${page.key}/`) : page.key === folderOfName(name));
  const owner = [...pages.keys()].find(owns);
  if (owner === undefined) return [{ source, name, address: addressOf(language.prefix, name) }];
  const folder = pages.get(owner)!.address!;
  return [
    { source, name, address: addressOf(folder.endsWith('/') ? folder : stemOf(folder), name.slice(owner.key.length)) },
  ];
}

/** Where Hugo's list of a term, or the top of a language, is not where vsite's is. */
function listRedirects(
  pages: readonly ImportedPage[],
  settings: Settings,
  languages: readonly [HugoLanguage, ...HugoLanguage[]],
): Redirect[] {
  const [main] = languages;
  const ofTerms = termListsOf(pages, settings).map(({ language, taxonomy, term, address }): Redirect => {
    const facts = {
      key: posix.join(taxonomy, term ?? ''),
      sections: [taxonomy],
      title: term,
      slug: undefined,
      url: undefined,
      date: undefined,
    };
    return [
      hugoAddress(
        { ...facts, kind: term === undefined ? 'taxonomy' : 'term' },
        languages.find(({ code }) => code === language)!,
      ),
      address,
    ];
  });
  return languages.length > 1 || main.prefix !== '' ? [[`/${main.key}/`, homeOf(undefined)], ...ofTerms] : ofTerms;
}
