import { posix } from 'node:path';
import { withEmoji } from '../../markdown/emoji.js';
import { convertMath } from '../../markdown/math.js';
import type { Conversion, FeedFormat, ImportedPage, ImportedSite, LanguageSettings, Settings } from '../../model.js';
import { addressOf, basePathOf, languageTag } from '../../source/addresses.js';
import { timeZoneOf, zoneKeepingDays } from '../../source/dates.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { countOf, dig, getKey, isYes, textOf, textsOf } from '../../source/values.js';
import { dataFiles, staticFiles } from '../common.js';
import { urlize } from './addresses.js';
import { findConfig, type HugoLanguage, languagesOf, mountsOf, readConfig, taxonomiesOf } from './config.js';
import { type ContentPage, readContent } from './content.js';
import { dialectOf, hasMath } from './markup.js';
import { menuOf } from './menus.js';
import { describePage } from './pages.js';
import { aliasRedirects, listRedirects } from './redirects.js';
import { findByReference, resourceOf } from './references.js';
import { convertShortcodes } from './shortcodes.js';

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
    redirects: [...aliasRedirects(pages, languages), ...listRedirects(pages, settings, languages)],
    hasFirstPages: !isYes(dig(config.pagination, 'disablealiases')),
    contentFolder: mountsOf(config, 'content', languages)[0]?.folder ?? 'content',
  };
}

/** Some themes show a flag for an emoji's name. A label in words is more useful, and vsite has one for each language. */
function nameOf({ config }: HugoLanguage): string | undefined {
  const name = textOf(config.languagename ?? config.label);
  return name !== undefined && withEmoji(name) !== name ? undefined : name;
}

function feedsOf({ config, prefix }: HugoLanguage): Record<string, FeedFormat> {
  // In vsite all lists have feeds or none has, so those of the sections count too.
  const outputs = [dig(config, 'outputs', 'home') ?? 'rss', dig(config, 'outputs', 'section')]
    .flatMap((names) => textsOf(names))
    .map((name) => name.toLowerCase());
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
