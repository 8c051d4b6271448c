// Chooses the bundled theme, and writes the old navigation as its params.
import { groupBy } from '../../base/collections.js';
import { isExternal } from '../../site/paths.js';
import type { LinkRewriter } from '../links.js';
import type { ImportedPage, ImportedSite, NavItem } from '../model.js';
import { contentName, isPublished, keyOf, titleOfPage, valueOf } from '../pages.js';
import { stemOf } from '../source/addresses.js';
import type { Table } from '../source/values.js';

const FEWEST_PAGES_IN_MANUAL = 6;

export interface ThemeChoice {
  readonly theme: 'docs' | undefined;
  readonly manuals?: string[];
}

/** A section of many pages with no date, or with weights, is a manual. A site with few dated pages is one as a whole. */
export function chooseTheme({ pages, settings }: ImportedSite): ThemeChoice {
  const published = pages.filter((page) => isPublished(page, settings) && page.language === undefined);
  const isPost = (page: ImportedPage): boolean => page.date !== undefined && valueOf(page, 'weight') === undefined;
  const isManual = (members: readonly ImportedPage[]): boolean =>
    members.length >= FEWEST_PAGES_IN_MANUAL && members.filter(isPost).length * 2 < members.length;
  if (settings.isManual || (isManual(published) && !published.some(isPost))) return { theme: 'docs' };
  const inSections = published.filter((page) => keyOf(page).includes('/'));
  const sections = [...groupBy(inSections, (page) => keyOf(page).split('/')[0]!)];
  const manuals = sections
    .filter(([key, members]) => isManual(members) && !settings.taxonomies.includes(key))
    .map(([key]) => key);
  return manuals.length === 0 ? { theme: undefined } : { theme: 'docs', manuals };
}

export class NavWriter {
  readonly #site: ImportedSite;
  readonly #links: LinkRewriter;
  readonly #byName: ReadonlyMap<string | undefined, ImportedPage>;

  constructor(site: ImportedSite, links: LinkRewriter) {
    this.#site = site;
    this.#links = links;
    this.#byName = new Map(site.pages.map((page) => [page.name, page]));
  }

  /** `keys` are the keys of an item that hold a page's name and any other URL. Undefined where there is no item. */
  write(items: readonly NavItem[] | undefined, keys: { page: string; url: string }): (string | Table)[] | undefined {
    const written = (items ?? []).flatMap((item): (string | Table)[] => {
      const children = this.write(item.children, keys);
      const target = this.#resolve(item.target);
      if (typeof target !== 'object') {
        if (target === undefined && item.title === undefined) return children ?? [];
        return [{ title: item.title ?? target, [keys.url]: target, children }];
      }
      if (!isPublished(target, this.#site.settings))
        return children ? [{ title: item.title ?? titleOfPage(target), children }] : [];
      const title = item.title === titleOfPage(target) ? undefined : item.title;
      // Without its language, a name means the page in the reader's language.
      const name = target.language === undefined ? target.name : this.#withoutLanguage(target);
      return title === undefined && children === undefined ? [name] : [{ title, [keys.page]: name, children }];
    });
    return written.length === 0 ? undefined : written;
  }

  #resolve(target: NavItem['target']): NavItem['target'] {
    if (typeof target !== 'string' || isExternal(target)) return target;
    return this.#byName.get(this.#links.at(target)?.name) ?? target;
  }

  #withoutLanguage({ name }: ImportedPage): string {
    const main = contentName(stemOf(stemOf(name)), name.slice(stemOf(name).length));
    return this.#byName.has(main) ? main : name;
  }
}
