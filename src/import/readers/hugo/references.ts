// What a name in Hugo's content folder leads to in the new site.
import { posix } from 'node:path';
import type { ImportedFile, ImportedPage } from '../../model.js';
import { addressOf, folderOfName, stemOf } from '../../source/addresses.js';
import { urlize } from './addresses.js';
import type { HugoLanguage } from './config.js';
import type { ContentFile, ContentPage } from './content.js';

export type Pages = ReadonlyMap<ContentPage, ImportedPage>;

/** As `ref` finds a page: from the page's folder, then from the top, then by the file's name alone. */
export function findByReference(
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
export function resourceOf({ source, name, language }: ContentFile, pages: Pages): ImportedFile[] {
  const owns = (page: ContentPage): boolean =>
    page.isBundle &&
    page.language === language &&
    (page.kind === 'page' ? name.startsWith(`${page.key}/`) : page.key === folderOfName(name));
  const owner = [...pages.keys()].find(owns);
  const folder = owner && pages.get(owner)!.address!;
  const address =
    folder === undefined
      ? addressOf(language.prefix, name)
      : addressOf(folder.endsWith('/') ? folder : stemOf(folder), name.slice(owner!.key.length));
  const file = { source, name, address };
  if (owner?.kind === 'page' || !name.endsWith('.html') || /(?:^|\/)_?index\.html$/.test(name)) return [file];
  // Older versions of Hugo copy an HTML file that has no front matter, and newer ones give it a page's address.
  return [file, { source, address: addressOf(language.prefix, urlize(stemOf(name), language.config), '/') }];
}
