// Jekyll has no menus of its own. Its themes keep them in the config or in a data file, in a few usual shapes.
import { isExternal } from '../../../site/paths.js';
import { slugify, titleFromName } from '../../../site/slug.js';
import type { ImportedPage, NavItem, Settings } from '../../model.js';
import { isDraft, keyOf } from '../../pages.js';
import { addressOf } from '../../source/addresses.js';
import { isTable, type Table, tableOf, textOf, textsOf } from '../../source/values.js';

const MENU_NAME = /nav|menu|sidebar|^toc$/i;
const MOST_ITEMS_IN_MENU = 9;
/** As in the themes' automatic menu. */
const MOST_SECTIONS_IN_MENU = 5;

function targetOf(url: string | undefined): string | undefined {
  return url === undefined || isExternal(url) ? url : addressOf(url);
}

function itemsOf(value: unknown): NavItem[] {
  if (isTable(value))
    return Object.entries(value).flatMap(([title, inner]) =>
      itemsOf([Array.isArray(inner) ? { title, inner } : { title, url: inner }]),
    );
  return (Array.isArray(value) ? value : []).filter(isTable).flatMap((item): NavItem[] => {
    const title = textOf(item.title ?? item.name ?? item.text ?? item.label ?? item.page);
    const target = targetOf(textOf(item.url ?? item.link ?? item.href ?? item.path));
    const children = Object.values(item).filter(Array.isArray).flatMap(itemsOf);
    if (title === undefined && target === undefined && children.length === 0)
      return Object.keys(item).length === 1 ? itemsOf(item) : [];
    return target === undefined && children.length === 0 ? [] : [{ title, target, children }];
  });
}

function sizeOf(items: readonly NavItem[]): number {
  return items.reduce((sum, { children = [] }) => sum + 1 + sizeOf(children), 0);
}

/** A short list is the main menu, and the longest other one is the sidebar. */
export function navigationOf(
  config: Table,
  data: unknown,
  pageAt: (path: string) => ImportedPage | undefined,
): Pick<Settings, 'nav' | 'sidebar'> {
  const menus = [...Object.entries(config), ...Object.entries(tableOf(data))]
    .filter(([name]) => MENU_NAME.test(name) && !/footer|social|external/i.test(name))
    // One file may hold several menus, such as `main` and `docs`.
    .flatMap(([, value]) =>
      isTable(value) && Object.values(value).every(Array.isArray) ? Object.values(value) : [value],
    )
    .map(itemsOf)
    .filter((items) => items.length > 0);
  const listed = textsOf(config.header_pages)
    .flatMap((path) => pageAt(path) ?? [])
    .map((target) => ({ target }));
  const nav =
    listed.length > 0
      ? listed
      : menus.find((items) => items.length <= MOST_ITEMS_IN_MENU && items.some(({ target }) => target));
  const others = menus.filter((items) => items !== nav && sizeOf(items) > MOST_ITEMS_IN_MENU);
  return { nav, sidebar: others.sort((a, b) => sizeOf(b) - sizeOf(a))[0] };
}

/**
 * A blog's top pages have an order only for the menu's sake. As a weight, it would also put them above the posts on the
 * home page, so they lose it. Gives a menu that has them in that order, after the sections.
 */
export function takeOrderedPages(pages: readonly ImportedPage[]): NavItem[] | undefined {
  const folders = new Set(pages.map(keyOf).flatMap((key) => (key.includes('/') ? key.split('/')[0]! : [])));
  const top = pages.filter((page) => /^[^/]+$/.test(keyOf(page)) && !folders.has(keyOf(page)) && !page.date);
  const ordered = top
    .filter(({ data, file }) => typeof data.weight === 'number' && file.data.weight === undefined)
    .sort((a, b) => Number(a.data.weight) - Number(b.data.weight));
  if (ordered.length === 0) return undefined;
  for (const { data } of ordered) delete data.weight;
  const shown = pages.filter((page) => page.language === undefined && !isDraft(page));
  // A folder such as `_pages` only holds files together.
  const sections = [...folders]
    .filter((name) => !name.startsWith('_'))
    .filter((name) => shown.some((page) => keyOf(page).startsWith(`${name}/`)));
  return [
    ...sections.slice(0, MOST_SECTIONS_IN_MENU).map((name) => ({
      title: titleFromName(name),
      target: shown.find((page) => keyOf(page) === name) ?? addressOf(slugify(name), '/'),
    })),
    ...ordered.filter((page) => shown.includes(page)).map((target) => ({ target })),
  ];
}
