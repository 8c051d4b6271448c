// What Liquid sees of a Jekyll site.
import { posix } from 'node:path';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { groupBy } from '../../../base/collections.js';
import { ignore } from '../../../base/diagnostics/diagnostic.js';
import { attempt } from '../../../base/diagnostics/fault.js';
import { lazy } from '../../../base/lazy.js';
import { readDataFile } from '../../../content/data.js';
import { now } from '../../../site/visibility.js';
import { capitalize } from '../../markdown/forms.js';
import type { ImportedFile } from '../../model.js';
import { stemOf } from '../../source/addresses.js';
import { parseFormat } from '../../source/formats.js';
import { isNo, isYes, merge, type Table, textOf } from '../../source/values.js';
import { collectionsOf, type Document, type JekyllSite } from './documents.js';

const toHtml = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeStringify, { allowDangerousHtml: true })
  .freeze();

export function markdownify(text: string): string {
  return `${String(toHtml.processSync(text))}\n`;
}

/** A post or another collection's document takes a missing title from its file's name. */
export function titleOfDocument({ data, type, slug }: Document): string | undefined {
  return textOf(data.title) ?? (type === 'pages' ? undefined : slug.split('-').map(capitalize).join(' '));
}

export function isHidden({ data, type }: Document, config: Table): boolean {
  return (type === 'drafts' && !isYes(config.show_drafts)) || (isNo(data.published) && !isYes(config.unpublished));
}

export function pageVariable(document: Document): Table {
  const { data, url, date, path, type, slug, categories, tags, file, isMarkdown } = document;
  // Another page's own Liquid is left out, as it could ask for this page in turn.
  const text = lazy(() => file.body.replace(/\{%[^]*?%\}|\{\{[^]*?\}\}|\{:[^}\n]*\}/g, '').trim());
  const render = (markdown: string): string => (isMarkdown ? markdownify(markdown) : markdown);
  const content = lazy(() => render(text()));
  const ofCollection =
    type === 'pages'
      ? { name: posix.basename(path), dir: url.replace(/[^/]*$/, '') }
      : { collection: type, slug, categories, tags, id: url.replace(/\/$|\.html$/, '') };
  return {
    ...data,
    ...ofCollection,
    title: titleOfDocument(document),
    url: encodeURI(url),
    path,
    relative_path: path,
    date: date && new Date(date.time),
    get content() {
      return content();
    },
    get excerpt() {
      return data.excerpt ?? render(text().split('\n\n')[0]!);
    },
  };
}

export function siteVariable(
  site: JekyllSite,
  documents: readonly Document[],
  files: readonly ImportedFile[],
  data: ReadonlyMap<string, string>,
): Table {
  const { config } = site;
  const visible = documents.filter(
    (it) => !isHidden(it, config) && (isYes(config.future) || (it.date?.time ?? 0) <= now()),
  );
  const oldestFirst = visible.toSorted((a, b) => (a.date && b.date ? a.date.time - b.date.time : 0));
  const variables = new Map(visible.map((document) => [document, pageVariable(document)]));
  const of = (list: readonly Document[]): Table[] => list.map((document) => variables.get(document)!);
  const ofType = (wanted: string): Document[] => oldestFirst.filter(({ type }) => type === wanted);
  const posts = ofType('posts').toReversed();
  const byTerm = (key: 'tags' | 'categories'): Table =>
    Object.fromEntries(
      [...new Set(posts.flatMap((post) => post[key]))].map((term) => [
        term,
        of(posts.filter((post) => post[key].includes(term))),
      ]),
    );
  const labels = Object.keys({ ...collectionsOf(config), posts: {} });
  const dataTree = lazy(() =>
    treeOf(Array.from(data, ([name, old]) => [stemOf(name).split('/'), readData(site, old)])),
  );
  return {
    ...config,
    ...Object.fromEntries(labels.map((label) => [label, of(ofType(label))])),
    posts: of(posts),
    pages: of(ofType('pages')),
    html_pages: of(ofType('pages').filter(({ isHtml }) => isHtml)),
    documents: of(visible.filter(({ type }) => type !== 'pages')),
    collections: labels.map((label) => ({ label, docs: of(ofType(label)) })),
    tags: byTerm('tags'),
    categories: byTerm('categories'),
    static_files: files.map(({ address }) => ({
      path: address,
      name: posix.basename(address),
      basename: stemOf(posix.basename(address)),
      extname: posix.extname(address),
    })),
    time: new Date(now()),
    get data() {
      return dataTree();
    },
  };
}

/** Each folder is made once, since merging file by file would copy a large one for each of its files. */
function treeOf(files: readonly (readonly [path: readonly string[], value: unknown])[]): Table {
  const tables = Array.from(
    groupBy(files, ([path]) => path[0]!),
    ([key, own]) => {
      const within = own.flatMap(([path, value]) => (path.length > 1 ? [[path.slice(1), value] as const] : []));
      const values = own.flatMap(([path, value]) => (path.length === 1 ? [value] : []));
      if (within.length > 0) values.push(treeOf(within));
      return [key, merge(...values.map((value) => ({ value }))).value] as const;
    },
  );
  return Object.fromEntries(tables);
}

/** The writer reports a file that cannot be read. */
function readData({ source, timeZone }: JekyllSite, name: string): unknown {
  const format = posix.extname(name).slice(1);
  if (/^[ct]sv$/.test(format))
    return JSON.parse(
      JSON.stringify(
        attempt(ignore, () => readDataFile(source.pathOf(name), { timeZone, language: 'en' }, ignore)) ?? null,
      ),
    );
  return attempt(ignore, () =>
    /^(?:ya?ml|json|toml)$/.test(format) ? parseFormat(source.text(name) ?? '', format) : undefined,
  );
}
