import { isExternal } from '../../../site/paths.js';
import type { ImportedPage, NavItem } from '../../model.js';
import { addressOf } from '../../source/addresses.js';
import { isTable, listOf, lowerKeys, type Table, tableOf, textOf, textsOf } from '../../source/values.js';
import type { HugoLanguage } from './config.js';

interface Entry {
  readonly menu: string;
  readonly settings: Table;
  readonly target: NavItem['target'];
}

/** The menu `main`, or else the first one, from the config and from the front matter of the language's pages. */
export function menuOf(
  { config, prefix }: HugoLanguage,
  pages: readonly ImportedPage[],
  findPage: (path: string) => ImportedPage | undefined,
): NavItem[] {
  const inConfig = Object.entries(tableOf(config.menus ?? config.menu)).flatMap(([menu, items]) =>
    listOf(items)
      .filter(isTable)
      .map((settings): Entry => {
        const reference = textOf(settings.pageref);
        const url = reference ?? textOf(settings.url);
        const address =
          url === undefined || isExternal(url) ? url : addressOf(url.startsWith(`${prefix}/`) ? '' : prefix, url);
        return { menu, settings, target: (reference && findPage(reference)) || address };
      }),
  );
  const inPages = pages.flatMap((page) => {
    const { menu, menus = menu, title, linktitle, weight } = lowerKeys(page.file.data);
    const byMenu = isTable(menus) ? Object.entries(menus) : textsOf(menus).map((name) => [name, {}] as const);
    return byMenu.map(([name, own]): Entry => ({
      menu: name,
      settings: { name: linktitle ?? title, weight, ...tableOf(own) },
      target: page,
    }));
  });
  const all = [...inConfig, ...inPages];
  const chosen = all.find(({ menu }) => menu === 'main')?.menu ?? all[0]?.menu;
  const weightOf = ({ settings }: Entry): number => Number(settings.weight) || Number.MAX_SAFE_INTEGER;
  const titleOf = ({ settings }: Entry): string | undefined => textOf(settings.name ?? settings.title);
  const waiting = new Set(
    all
      .filter(({ menu }) => menu === chosen)
      .sort((a, b) => weightOf(a) - weightOf(b) || (titleOf(a) ?? '').localeCompare(titleOf(b) ?? '', 'en')),
  );

  const under = (parent: string | undefined): NavItem[] => {
    const own = [...waiting].filter(({ settings }) => textOf(settings.parent) === parent);
    for (const entry of own) waiting.delete(entry);
    return own.map((entry) => ({
      title: titleOf(entry),
      target: entry.target,
      children: under(textOf(entry.settings.identifier) ?? titleOf(entry) ?? ''),
    }));
  };
  const top = under(undefined);
  // Hugo makes an item for a parent that no entry defines.
  const parents = new Set(Array.from(waiting, ({ settings }) => textOf(settings.parent)));
  return [
    ...top,
    ...Array.from(parents, (title) => ({ title, children: under(title) })).filter(
      ({ children }) => children.length > 0,
    ),
  ];
}
