import picomatch from 'picomatch';
import { isExternal } from '../../../site/paths.js';
import { convertMath } from '../../markdown/math.js';
import type {
  Conversion,
  FeedFormat,
  ImportedFile,
  ImportedPage,
  ImportedSite,
  NavItem,
  Redirect,
  Settings,
} from '../../model.js';
import { quote } from '../../notes.js';
import { contentName, termListsOf } from '../../pages.js';
import { addressOf, folderOfName, languageTag } from '../../source/addresses.js';
import { readDate, zoneKeepingDays } from '../../source/dates.js';
import type { SourceFolder } from '../../source/source-folder.js';
import {
  countOf,
  dig,
  isTable,
  isYes,
  listOf,
  type Table,
  tableOf,
  textOf,
  textsOf,
  withoutKeys,
} from '../../source/values.js';
import { staticFiles } from '../common.js';
import { readComponents } from './components.js';
import { contentMatcher, type ContentPage, readContent, zolaSlug } from './content.js';
import { convertShortcodes } from './shortcodes.js';

/** Keys that only tell Zola what to do. */
const OWN_KEYS =
  'path render template page_template layout sort_by paginate_by paginate_path paginate_reversed insert_anchor_links in_search_index transparent generate_feed generate_feeds redirect_to'.split(
    ' ',
  );

export function read(source: SourceFolder): ImportedSite {
  const configFile = source.find('zola.toml', 'config.toml') ?? 'config.toml';
  const config = source.settings(configFile);
  const main = textOf(config.default_language) ?? 'en';
  const others = Object.entries(tableOf(config.languages)).filter(([code]) => code !== main);
  const content = readContent(
    source,
    config,
    main,
    others.map(([code]) => code),
  );
  const timeZone = zoneKeepingDays(content.pages.map(({ file }) => file.data.date));
  const folders = ['templates', ...textsOf(config.theme).map((theme) => `themes/${theme}/templates`)];
  const templateOf = (name: string): string | undefined =>
    folders.map((folder) => source.text(`${folder}/${name}`)).find(Boolean);
  const templates = {
    shortcode: (name: string) => templateOf(`shortcodes/${name}`),
    components: readComponents(source, folders),
  };
  const isPlain = contentMatcher(config.skip_content_templating);

  const draftSections = content.pages.filter(({ isSection, file }) => isSection && file.data.draft === true);
  const pages = content.pages.map((page): ImportedPage => {
    const { file, stem, address } = page;
    const language = page.language && languageTag(page.language);
    const data = withoutKeys(file.data, OWN_KEYS);
    const isInDraft = draftSections.some((it) => it.language === page.language && stem.startsWith(`${it.folder}/`));
    if (isInDraft || (file.data.render === false && page.folder !== '')) data.draft = true;
    if (file.data.in_search_index === false) data.search = false;
    const convert = (conversion: Conversion): string => {
      const target = textOf(file.data.redirect_to);
      if (target !== undefined) conversion.changed(`This section led to ${quote(target)}. It now lists its pages.`);
      const body = isPlain(file.source.slice('content/'.length))
        ? file.body
        : convertShortcodes(file.body, templates, conversion);
      const hasMath = [file.data.extra, config.extra].some((extra) =>
        ['math', 'katex', 'mathjax', 'katex_enable'].some((key) => isYes(dig(extra, key))),
      );
      return hasMath ? convertMath(body, conversion) : body;
    };
    return {
      file,
      name: contentName(stem, '.md', language),
      address,
      language,
      data,
      date: readDate(file.data.date ?? page.dateInName, timeZone),
      convert,
    };
  });

  const taxonomies = [config, ...Object.values(tableOf(config.languages))]
    .flatMap((it) => listOf(dig(it, 'taxonomies')))
    .flatMap((it) => textsOf(dig(it, 'name')));
  const home = content.pages.find(({ stem, language }) => stem === '_index' && language === undefined)?.file.data;
  const top = { ...config, ...tableOf(dig(config, 'languages', main)) };
  const settings: Settings = {
    title: textOf(top.title ?? home?.title),
    description: textOf(top.description ?? home?.description),
    url: textOf(config.base_url),
    language: languageTag(main),
    languages: Object.fromEntries(
      others.map(([code, own]) => [
        languageTag(code),
        { title: textOf(dig(own, 'title')), description: textOf(dig(own, 'description')) },
      ]),
    ),
    timeZone,
    pageSize: content.pages.map(({ file }) => countOf(file.data.paginate_by)).find(Boolean),
    taxonomies: [...new Set(taxonomies)].filter((name) => /^\p{L}[\p{L}\p{N}_-]*$/u.test(name)),
    feeds: feedsOf(top, content.pages, templateOf, (message) => source.notes.todo(configFile, message)),
    hasSearch: isYes(config.build_search_index),
    nav: menuOf(tableOf(config.extra)),
    params: { author: textOf(config.author ?? dig(config.extra, 'author')) },
  };
  const redirects = termListsOf(pages, settings).map(({ language = '', taxonomy, term = '', address }): Redirect => {
    const slugs = [taxonomy, term].map((name) => zolaSlug(name, config, 'taxonomies'));
    return [addressOf(language, textOf(config.taxonomy_root) ?? '', ...slugs, '/'), address];
  });

  source.noteLeftBehind(
    ['templates', 'sass', 'themes'],
    'the bundled theme takes the place of the templates and styles.',
  );
  const ignored = textsOf(config.ignored_static).map((glob) => picomatch(glob, { bash: true, dot: true }));
  const copied = staticFiles(source, 'static').filter(
    (file) => !ignored.some((matches) => matches(file.source) || matches(file.address.slice(1))),
  );
  const dialect = {
    headingId: (text: string) => zolaSlug(text, config, 'anchors'),
    emoji: isYes(dig(config, 'markdown', 'render_emoji')),
    definitionLists: isYes(dig(config, 'markdown', 'definition_list')),
    fence: (info: string, code: string) => ({ info: info.replace(/,\s*name=([^,]+)/, ' title="$1"'), code }),
  };
  const files = [...copied, ...content.assets.flatMap((name) => assetOf(name, content.pages, source))];
  return { settings, dialect, pages, files, redirects, contentFolder: 'content' };
}

/** A page's folder is published with all that it holds. A section's files are, but not those of its plain subfolders. */
function assetOf(name: string, pages: readonly ContentPage[], source: SourceFolder): ImportedFile[] {
  const owners = pages.filter(({ folder, isSection }) =>
    isSection ? folder === folderOfName(name) : folder !== undefined && name.startsWith(`${folder}/`),
  );
  if (owners.length === 0)
    source.notes.changed(
      `content/${name}`,
      'Not carried over: it belongs to no page or section, so Zola did not publish it.',
    );
  const owner = owners.find(({ language }) => language === undefined) ?? owners[0];
  return owner
    ? [{ source: `content/${name}`, name, address: addressOf(owner.address, name.slice(owner.folder!.length)) }]
    : [];
}

/** Zola has templates for `atom.xml` and `rss.xml`. Any other name has one of the site's, which tells its format. */
function feedsOf(
  config: Table,
  pages: readonly ContentPage[],
  templateOf: (name: string) => string | undefined,
  todo: (message: string) => void,
): Record<string, FeedFormat> {
  const isOn = (table: unknown): boolean =>
    ['generate_feeds', 'generate_feed', 'feed'].some((key) => isYes(dig(table, key)));
  if (![config, ...listOf(config.taxonomies), ...pages.map(({ file }) => file.data)].some(isOn)) return {};
  return Object.fromEntries(
    textsOf(config.feed_filenames ?? config.feed_filename ?? 'atom.xml').flatMap((name) => {
      const template = templateOf(name) ?? (name.includes('rss') ? '<rss' : '<feed');
      const format = template.includes('<rss')
        ? 'rss'
        : template.includes('<feed')
          ? 'atom'
          : template.includes('jsonfeed.org')
            ? 'json'
            : undefined;
      if (format === undefined)
        todo(`${quote(name)} is no feed that vsite knows. Write its template as ${quote(`content/${name}.vm`)}.`);
      return format === undefined ? [] : [[name, format]];
    }),
  );
}

/** Themes keep their menu under `extra`, as a list of names and URLs. */
function menuOf(extra: Table): NavItem[] {
  const lists = [extra, ...Object.values(extra).filter(isTable)].flatMap((table) => Object.entries(table));
  const [, items] =
    lists.find(([key, value]) => /menu|nav/i.test(key) && Array.isArray(value) && value.some(isTable)) ?? [];
  return listOf(items)
    .filter(isTable)
    .flatMap((item) => {
      const url = textOf(item.url ?? item.path ?? item.link)
        ?.replace(/^\$BASE_URL|^@/, '')
        .replace(/_index\.md$|\.md$/, '');
      return url === undefined
        ? []
        : { title: textOf(item.name ?? item.title), target: isExternal(url) ? url : addressOf(url) };
    });
}
