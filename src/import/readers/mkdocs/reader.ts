import { posix } from 'node:path';
import ignore from 'ignore';
import { isExternal } from '../../../site/paths.js';
import { titleOf } from '../../markdown/parsed.js';
import type { Conversion, ImportedFile, ImportedPage, ImportedSite, NavItem, Redirect } from '../../model.js';
import { contentName } from '../../pages.js';
import { addressOf, folderOfName, languageTag, stemOf } from '../../source/addresses.js';
import { readPageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, isNo, isYes, tableOf, textOf, textsOf, withoutKeys } from '../../source/values.js';
import { inertFrontMatter, repositoryItem, withMultiMarkdownMeta } from '../common.js';
import { placePosts, postsFolderOf } from './blog.js';
import { convertBody, dialectOf } from './bodies.js';
import { type MkDocsConfig, readConfig } from './config.js';
import { languagesOf, splitLanguage } from './languages.js';
import { Navigation } from './navigation.js';
import { paramsOf } from './params.js';

const MARKDOWN = /\.(?:md|markdown|mdown|mkdn?)$/;
const KNOWN_PLUGINS =
  /^(?:search|redirects|blog|rss|tags|i18n|macros|include-markdown|literate-nav|awesome-(?:pages|nav)|section-index|minify|exclude|mermaid2|git-revision-date(?:-localized)?)$/;
const KNOWN_EXTENSIONS =
  /^(?:abbr|admonition|attr_list|callouts|codehilite|def_list|extra|fenced_code|footnotes|md_in_html|meta|sane_lists|smarty|tables|toc|mdx_(?:math|include|truly_sane_lists)|markdown_include\.include|pymdownx\.(?:arithmatex|betterem|blocks\.\w+|caret|critic|details|emoji|extra|highlight|inlinehilite|keys|magiclink|mark|saneheaders|snippets|superfences|tabbed|tasklist|tilde))$/;

export function read(source: SourceFolder): ImportedSite {
  const config = readConfig(source);
  const { values, root, plugins } = config;
  const { main, others } = languagesOf(config);
  const addressFor = (stem: string): string => {
    const isIndex = /(?:^|\/)(?:index|README)$/.test(stem);
    return isIndex
      ? addressOf(folderOfName(stem), '/')
      : addressOf(stem + (isNo(values.use_directory_urls) ? '.html' : '/'));
  };
  const blog = plugins.get('blog');
  const isPost = (name: string): boolean => blog !== undefined && name.startsWith(`${postsFolderOf(blog)}/`);
  const isDraft = ignore().add(textOf(values.draft_docs) ?? '');

  const pages: ImportedPage[] = [];
  /** The main language's, by the name that `nav` uses. */
  const byName = new Map<string, ImportedPage>();
  const posts: ImportedPage[] = [];
  const files: ImportedFile[] = [];
  // Of README.md and index.md in one folder, the index comes later and wins.
  for (const written of publishedNames(source, config)) {
    const { name, language } = splitLanguage(written, config, main, [...others.keys()]);
    const found = MARKDOWN.test(name) ? readPageFile(source, `${root}/${written}`, ['yaml']) : undefined;
    if (!MARKDOWN.test(name))
      files.push({
        source: posix.join(root, written),
        address: addressOf(language ?? '', name),
        name: language ? undefined : name,
      });
    if (found === undefined) continue;
    const file = withMultiMarkdownMeta({ ...found, source: posix.join(root, written) });
    const data = withoutKeys(isPost(name) ? file.data : inertFrontMatter(file, source), ['template', 'hide']);
    if (textsOf(file.data.hide).includes('toc')) data.toc = false;
    if (isYes(dig(data.search, 'exclude'))) data.search = false;
    if (isDraft.ignores(written)) data.draft = true;
    const convert = (conversion: Conversion): string => convertBody(file.body, source, config, conversion);
    const stem = stemOf(name).replace(/(?<=^|\/)README$/, 'index');
    const code = language && languageTag(language);
    const page = {
      file,
      name: contentName(stem, posix.extname(name), code),
      address: addressFor(posix.join(language ?? '', stem)),
      language: code,
      data,
      convert,
    };
    pages.push(page);
    if (isPost(name)) posts.push(page);
    else if (language === undefined) byName.set(name, page);
  }

  const redirects = [
    ...pluginRedirects(config, byName, addressFor),
    ...(blog ? placePosts(posts, blog, addressFor) : []),
  ];
  // The plugin i18n shows a page that has no translation under each language too.
  for (const code of others.keys())
    for (const page of byName.values()) redirects.push([addressOf(code, page.address!), page]);
  const sidebar = new Navigation(source, config, byName).read();
  giveTitles(sidebar);

  source.noteLeftBehind(textsOf(dig(values.theme, 'custom_dir')), 'the bundled theme takes its place.');
  for (const name of [...textsOf(values.extra_css), ...textsOf(values.extra_javascript)].filter(
    (it) => !isExternal(it),
  ))
    source.notes.changed(
      posix.join(root, name),
      'It is still published, but no page loads it, as it was made for the old theme.',
    );
  if ([...plugins.keys()].some((name) => name.startsWith('git-revision-date')))
    source.notes.todo(
      config.file,
      'To show when each page last changed, commit the new site and add `gitDates: true`.',
    );
  source.noteUnknownPlugins(config.file, [...plugins.keys(), ...textsOf(values.hooks)], KNOWN_PLUGINS);
  source.noteUnknownPlugins(config.file, [...config.extensions.keys()], KNOWN_EXTENSIONS);
  return {
    settings: {
      title: textOf(values.site_name),
      description: textOf(values.site_description),
      url: textOf(values.site_url),
      language: languageTag(main),
      languages: Object.fromEntries(Array.from(others, ([code, name]) => [languageTag(code), { name }])),
      timeZone: 'UTC',
      taxonomies: ['tags', 'categories'],
      feeds: plugins.has('rss') ? { 'feed_rss_created.xml': 'rss', 'feed_rss_updated.xml': 'rss' } : {},
      hasSearch: plugins.has('search'),
      isManual: true,
      sidebar,
      nav: repositoryItem(textOf(values.repo_url)),
      params: paramsOf(config, files, source),
    },
    dialect: dialectOf(config),
    pages,
    files,
    redirects,
    contentFolder: root,
  };
}

function publishedNames(source: SourceFolder, { values, root, plugins }: MkDocsConfig): string[] {
  const excluded = ignore()
    .add(['.*', '/templates/'])
    .add(textOf(values.exclude_docs) ?? '')
    .add(textsOf(plugins.get('exclude')?.glob));
  // MkDocs copies these too where they lie among the pages, but they are its own files.
  const own = [
    ...textsOf(dig(values.theme, 'custom_dir')),
    ...textsOf(values.hooks),
    textOf(values.site_dir) ?? 'site',
    'mkdocs.yml',
  ].map((name) => posix.join(name, '.'));
  const navFile =
    plugins.has('literate-nav') && plugins.get('literate-nav')!.nav_file === undefined ? 'SUMMARY.md' : undefined;
  return source
    .list(root)
    .filter(
      (name) =>
        !excluded.ignores(name) &&
        posix.basename(name) !== navFile &&
        !own.some((it) => `${posix.join(root, name)}/`.startsWith(`${it}/`)),
    );
}

function pluginRedirects(
  { plugins }: MkDocsConfig,
  pages: ReadonlyMap<string, ImportedPage>,
  addressFor: (stem: string) => string,
): Redirect[] {
  return Object.entries(tableOf(plugins.get('redirects')?.redirect_maps)).map(([from, value]) => {
    const to = String(value);
    const [name = '', anchor] = to.split('#');
    const address = (pages.get(name)?.address ?? addressFor(stemOf(name))) + (anchor === undefined ? '' : `#${anchor}`);
    return [
      addressFor(stemOf(from)),
      isExternal(to) ? to : anchor === undefined ? (pages.get(name) ?? address) : address,
    ];
  });
}

/** A page with no heading of its own showed its title in `nav`. */
function giveTitles(items: readonly NavItem[]): void {
  for (const { title, target, children = [] } of items) {
    if (
      typeof target === 'object' &&
      title !== undefined &&
      titleOf(target.file.body) === undefined &&
      !/<h1\b|8<|\{[%!]/.test(target.file.body.slice(0, 300))
    )
      target.data.title ??= title;
    giveTitles(children);
  }
}
