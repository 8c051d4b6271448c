// A Jekyll document's name and front matter in the new site.
import { posix } from 'node:path';
import { decodeEntities, plainText } from '../../../base/html/text.js';
import { decodePath } from '../../../site/paths.js';
import { titleOf } from '../../markdown/parsed.js';
import { contentName } from '../../pages.js';
import { stemOf } from '../../source/addresses.js';
import { dig, isTable, removeKeys, setKey, type Table, textOf, textsOf, withoutKeys } from '../../source/values.js';
import { inertFrontMatter } from '../common.js';
import { addressOfUrl } from './addresses.js';
import type { Document, JekyllSite } from './documents.js';
import { isHidden, titleOfDocument } from './variables.js';

/** Keys that only tell Jekyll what to do. */
const OWN_KEYS = ['published', 'redirect_from', 'render_with_liquid', 'excerpt_separator', 'pagination'];

/** A page is named after its address, so that it needs no permalink. Posts, and addresses with dates, get a pattern. */
export function nameOf({ type, innerPath, address, path, isMarkdown }: Document, language: string | undefined): string {
  const extension = isMarkdown ? posix.extname(path) : '.html';
  const stem = stemOf(innerPath);
  if (type === 'posts' || type === 'drafts') return contentName(`${type}/${posix.basename(stem)}`, extension, language);
  const byAddress = address.replace(/^\/|\/$|\.x?html?$/g, '');
  if (type !== 'pages' && /(?:^|\/)\d{4}\//.test(byAddress)) return contentName(`${type}/${stem}`, extension, language);
  const isIndex = address.endsWith('/') && (posix.basename(stem) === 'index' || byAddress === '');
  return contentName(isIndex ? posix.join(byAddress, 'index') : byAddress, extension, language);
}

export function frontMatterOf(document: Document, { config, source }: JekyllSite): { data: Table; inherited: Table } {
  const { file, type, defaults } = document;
  const data = inertFrontMatter(file, source);
  const inherited = withoutKeys(defaults, [...OWN_KEYS, 'layout', 'permalink', 'draft', 'date']);
  const isPost = type === 'posts' || type === 'drafts';
  removeKeys(data, ...OWN_KEYS);
  if (isHidden(document, config)) data.draft = true;
  if (!document.isMarkdown && /^\s*<html\b/i.test(file.body)) data.layout = 'none';

  const title = titleOfDocument(document);
  if (
    title !== undefined &&
    data.title === undefined &&
    defaults.title === undefined &&
    titleOf(file.body) === undefined &&
    isPost
  )
    data.title = title;
  // Layouts print a title as HTML, and vsite prints it as text.
  if (typeof data.title === 'string')
    data.title = /<\/\w+>|<br/.test(data.title)
      ? plainText(data.title)
      : data.title.replace(/&#?\w+;/g, decodeEntities);

  for (const [singular, plural] of [
    ['tag', 'tags'],
    ['category', 'categories'],
  ] as const) {
    if (!isPost && data[plural] === undefined) continue;
    const terms = [...document[plural]].map((term) => term.replace(/,$/, ''));
    for (const table of [data, inherited]) removeKeys(table, singular);
    removeKeys(inherited, plural);
    if (terms.join('\n') !== textsOf(data[plural]).join('\n')) setKey(data, plural, terms);
  }
  const aliases = textsOf(document.data.redirect_from).map((url) =>
    addressOfUrl(posix.join('/', decodePath(url)), /\.html?$/.exec(url)?.[0] ?? '.html'),
  );
  if (aliases.length > 0) data.aliases = [...textsOf(data.aliases), ...aliases];
  for (const table of [data, inherited]) {
    moveKey(table, 'last_modified_at', 'updated');
    if (textOf(table.excerpt) !== undefined) moveKey(table, 'excerpt', 'summary');
    // The bundled themes show the description where Jekyll's show the subtitle.
    if (textOf(table.subtitle) !== undefined) moveKey(table, 'subtitle', 'description');
    if (isTable(table.image)) setKey(table, 'image', dig(table.image, 'path'));
    if (!isPost)
      for (const key of ['nav_order', 'order', 'position'])
        if (typeof table[key] === 'number') moveKey(table, key, 'weight');
  }
  return { data, inherited };
}

/** Where a page leads: by jekyll-redirect-from, or by a layout that puts a key of the page into a refresh tag. */
export function redirectOf({ data }: Document, { config, source, root }: JekyllSite): string | undefined {
  const own = textsOf(data.redirect_to)[0];
  const layout = textOf(data.layout);
  if (own !== undefined || layout === undefined || !/redirect|forward/i.test(layout)) return own;
  const template = source.text(posix.join(root, textOf(config.layouts_dir) ?? '_layouts', `${layout}.html`)) ?? '';
  const tag = /<meta\b[^>]*http-equiv=["']?refresh[^>]*>/i.exec(template)?.[0] ?? '';
  const key = /url=(?:\{\{\s*site\.(?:base)?url\s*\}\})*\{\{-?\s*page\.([\w-]+)/i.exec(tag)?.[1];
  return key === undefined ? undefined : textOf(data[key]);
}

function moveKey(table: Table, from: string, to: string): void {
  if (table[from] == null || table[to] !== undefined) return;
  table[to] = table[from];
  delete table[from];
}
