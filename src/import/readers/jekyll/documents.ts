// Sorts Jekyll's files into documents, which it renders, and static files, which it copies.
import { posix } from 'node:path';
import type { SiteDate } from '../../../content/site-date.js';
import type { ImportedFile, PageFile } from '../../model.js';
import { addressOf, folderOfName, stemOf } from '../../source/addresses.js';
import { readDate } from '../../source/dates.js';
import { readPageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, isTable, isYes, merge, type Table, tableOf, textOf, textsOf } from '../../source/values.js';
import { addressOfUrl, documentUrl, expandUrl, styleOf, suffixOf } from './addresses.js';
import { defaultsFor, listEntries } from './entries.js';

export interface JekyllSite {
  readonly source: SourceFolder;
  readonly config: Table;
  /** The folder that the config's `source` names. */
  readonly root: string;
  readonly timeZone: string;
  readonly hasPlugin: (name: string) => boolean;
  /** Whether its templates have MathJax or KaTeX typeset every page. */
  readonly loadsMath: () => boolean;
}

export interface Document {
  readonly file: PageFile;
  /** From the root. */
  readonly path: string;
  /** `pages`, `posts`, `drafts`, or another collection's label. */
  readonly type: string;
  /** Within its collection's folder. */
  readonly innerPath: string;
  readonly defaults: Table;
  /** The front matter over the defaults. */
  readonly data: Table;
  readonly url: string;
  readonly address: string;
  readonly isMarkdown: boolean;
  readonly isHtml: boolean;
  /** False in a collection without `output`. */
  readonly isOutput: boolean;
  readonly slug: string;
  readonly date: SiteDate | undefined;
  readonly categories: readonly string[];
  readonly tags: readonly string[];
}

interface Place {
  readonly type: string;
  readonly innerPath: string;
  /** The folders above `_posts`, which are categories. */
  readonly above: readonly string[];
}

const DATED_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)$/;
/** GitHub Pages makes no page of these where they lack front matter. */
const ABOUT_REPOSITORY =
  /^(?:readme|licen[cs]e|copying|code_of_conduct|contributing|issue_template|pull_request_template)\.\w+$/i;

export function collectionsOf({ collections }: Table): Table {
  return isTable(collections) ? collections : Object.fromEntries(textsOf(collections).map((label) => [label, {}]));
}

export function readDocuments(site: JekyllSite): { documents: Document[]; files: ImportedFile[] } {
  const { source, config, root } = site;
  const labels = Object.keys(collectionsOf(config));
  const collectionsDir = textOf(config.collections_dir)?.replace(/^\.?\/|\/$/g, '');
  const names = listEntries(source, root, config, [
    '_posts',
    '_drafts',
    ...labels.map((label) => `_${label}`),
    ...textsOf(collectionsDir),
  ]);
  const indexed = new Set(names.filter((name) => /(?:^|\/)index\.\w+$/.test(name)).map(folderOfName));
  const documents: Document[] = [];
  const files: ImportedFile[] = [];
  for (const path of names) {
    const name = posix.join(root, path);
    const inCollections =
      collectionsDir && path.startsWith(`${collectionsDir}/`) ? path.slice(collectionsDir.length + 1) : path;
    const place = placeOf(inCollections, labels) ?? { type: 'pages', innerPath: path, above: [] };
    const { type, innerPath } = place;
    const isMarkdown = isMarkdownName(path, config);
    const isPost = type === 'posts' || type === 'drafts';
    if (
      isPost &&
      (!(isMarkdown || /\.html?$/.test(path)) || (type === 'posts' && !DATED_NAME.test(posix.basename(path))))
    ) {
      source.notes.changed(name, 'Not carried over: Jekyll did not publish it, as it is not named like a post.');
      continue;
    }
    const isReadmeIndex =
      type === 'pages' &&
      site.hasPlugin('jekyll-readme-index') &&
      /(?:^|\/)readme\.md$/i.test(path) &&
      !indexed.has(folderOfName(path));
    const needsNoFrontMatter =
      isPost ||
      isReadmeIndex ||
      (isMarkdown &&
        type === 'pages' &&
        site.hasPlugin('jekyll-optional-front-matter') &&
        !ABOUT_REPOSITORY.test(path));
    const file =
      needsNoFrontMatter || startsWithFrontMatter(source, name) ? readPageFile(source, name, ['yaml']) : undefined;
    if (file && (file.hasFrontMatter || needsNoFrontMatter)) {
      const own = isReadmeIndex ? { ...place, innerPath: posix.join(folderOfName(path), 'index.md') } : place;
      documents.push(
        documentOf(site, file, path, own, defaultsFor(config, inCollections, type === 'drafts' ? 'posts' : type)),
      );
    } else if (type === 'pages') files.push({ source: name, address: addressOf(path), name: path });
    else if (isYes(dig(collectionsOf(config), type, 'output'))) {
      const facts = {
        collection: type,
        path: stemOf(innerPath),
        slug: '',
        date: undefined,
        categories: [],
        extension: '',
      };
      const url = documentUrl(templateOf(config, type).replace(/:(?:name|title|slug)\b/, ':path'), facts);
      files.push({
        source: name,
        address: addressOf(url.replace(/\/$/, '') + posix.extname(path)),
        name: `${type}/${innerPath}`,
      });
    }
  }
  return { documents, files };
}

function isMarkdownName(path: string, config: Table): boolean {
  const extensions = (textOf(config.markdown_ext) ?? 'markdown,mkdown,mkdn,mkd,md').split(/\s*,\s*/);
  return extensions.includes(posix.extname(path).slice(1).toLowerCase());
}

/** A byte order mark, and the zero bytes of UTF-16, do not count. */
function startsWithFrontMatter(source: SourceFolder, name: string): boolean {
  const start = source.bytes(name)?.toString('latin1', 0, 80) ?? '';
  return /^---[ \t]*[\r\n]/.test(start.replace(/^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)+|\0/g, ''));
}

function placeOf(path: string, labels: readonly string[]): Place | undefined {
  const [, above, type, innerPath] = /^((?:[^/]+\/)*?)_(posts|drafts)\/(.+)$/.exec(path) ?? [];
  if (type !== undefined) return { type, innerPath: innerPath!, above: above!.split('/').filter(Boolean) };
  const label = labels.find((it) => path.startsWith(`_${it}/`));
  return label === undefined ? undefined : { type: label, innerPath: path.slice(label.length + 2), above: [] };
}

export function templateOf(config: Table, type: string): string {
  const own = textOf(tableOf(collectionsOf(config)[type === 'drafts' ? 'posts' : type]).permalink);
  return (
    own ?? (type === 'posts' || type === 'drafts' ? styleOf(config.permalink) : `/:collection/:path${suffixOf(config)}`)
  );
}

/** The singular key holds one name. The plural holds a list, or names with spaces between them. */
function termsIn(data: Table, singular: string, plural: string): string[] {
  const many = data[plural];
  return [
    ...(typeof many === 'string' ? many.split(/\s+/).filter(Boolean) : textsOf(many)),
    ...textsOf(data[singular]),
  ];
}

function documentOf(
  { config, timeZone }: JekyllSite,
  file: PageFile,
  path: string,
  place: Place,
  defaults: Table,
): Document {
  const { type, innerPath, above } = place;
  const data = merge(defaults, file.data);
  const isMarkdown = isMarkdownName(path, config);
  const extension = isMarkdown
    ? '.html'
    : posix
        .extname(path)
        .replace(/^\.s[ac]ss$/, '.css')
        .replace('.coffee', '.js');
  const isHtml = /^\.x?html?$/.test(extension);
  const basename = posix.basename(stemOf(innerPath));
  const [, day, rest] = type === 'pages' ? [] : (DATED_NAME.exec(basename) ?? []);
  const slug = textOf(data.slug) ?? (rest ?? basename).replace(/\.+$/, '');
  const date = readDate(data.date, timeZone) ?? readDate(day?.replace(/^\d\d-/, '20$&'), timeZone);
  const categories = [
    ...new Set([
      ...above,
      ...termsIn({ categories: defaults.categories }, '', 'categories'),
      ...termsIn(data, 'category', 'categories'),
    ]),
  ];

  const ofPage = !isHtml
    ? '/:path/:basename:output_ext'
    : basename === 'index'
      ? '/:path/'
      : `/:path/:basename${suffixOf(config)}`;
  const permalink = textOf(data.permalink);
  const url =
    type === 'pages'
      ? expandUrl(permalink ?? ofPage, { path: folderOfName(innerPath), basename, output_ext: extension })
      : documentUrl(permalink ?? templateOf(config, type), {
          collection: type,
          path: stemOf(innerPath),
          slug,
          date,
          categories,
          extension,
        });
  const isOutput = ['pages', 'posts', 'drafts'].includes(type) || isYes(dig(collectionsOf(config), type, 'output'));
  const tags = [...new Set(termsIn(data, 'tag', 'tags'))];
  const address = addressOfUrl(url, extension);
  return {
    file,
    path,
    type,
    innerPath,
    defaults,
    data,
    url,
    address,
    isMarkdown,
    isHtml,
    isOutput,
    slug,
    date,
    categories,
    tags,
  };
}
