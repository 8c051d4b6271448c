import type { Page, SiteModel } from '../site/model.js';
import { compareInList } from '../site/order.js';
import type { Links } from './links.js';

/** For each page, the listed pages whose text links to it, in list order. Links made by templates do not count. */
export function findBacklinks(model: SiteModel, links: Links): Map<Page, Page[]> {
  const backlinks = new Map<Page, Page[]>();
  const authors = model.editions
    .flatMap(({ all }) => all)
    .filter((page) => page.listed && page.entry?.format !== 'vtl');
  for (const page of authors) {
    const holes = page.entry?.document.links.filter(({ kind }) => kind === 'link') ?? [];
    for (const target of new Set(holes.map(({ url }) => links.resolve(url, page.language, page).page))) {
      if (!target || target === page) continue;
      const list = backlinks.get(target);
      if (list) list.push(page);
      else backlinks.set(target, [page]);
    }
  }
  for (const list of backlinks.values()) list.sort(compareInList);
  return backlinks;
}
