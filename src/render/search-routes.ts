import type { Config } from '../config/config.js';
import { urlOf } from '../site/paths.js';
import type { RenderedRoute, SearchRoute } from './route.js';

export const SEARCH_PATH = '/pagefind/';

/** Pages with text of their own. Lists would only repeat what they list. */
export function isSearchable({ type, page, number }: RenderedRoute): boolean {
  if (type !== 'page' || number !== 1 || !page?.listed || !page.entry) return false;
  return page.entry.source.meta.search !== false;
}

/** `pages` hold the HTML of the searchable routes, by site path. */
export async function searchRoutes(pages: ReadonlyMap<string, string>, config: Config): Promise<SearchRoute[]> {
  const { buildSearchIndex } = await import('../search/search-index.js');
  const input = Array.from(pages, ([path, html]) => ({ url: urlOf('/', path), html }));
  const files = await buildSearchIndex(input, { root: config.root });
  return files.map(({ path, content }) => ({ type: 'search', path: `/${path}`, content }));
}
