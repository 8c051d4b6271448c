import { readFileSync } from 'node:fs';
import { fileFault } from '../base/file-errors.js';
import type { Config } from '../config/config.js';
import { urlOf } from '../site/paths.js';
import { asBoolean } from '../vtl/host.js';
import type { BundleRoute, CopiedRoute, SearchRoute } from './file-route.js';
import type { RenderedRoute } from './route.js';

export const SEARCH_PATH = '/pagefind/';

const MAY_LOAD_FILES = /\.(?:x?html?|php|[cm]?js|css|json|importmap)$/i;

/** Pages with text of their own. Lists would only repeat what they list. */
export function isSearchable({ type, page, number }: RenderedRoute): boolean {
  if (type !== 'page' || number !== 1 || !page?.listed || !page.entry) return false;
  return asBoolean(page.entry.source.meta.search) !== false;
}

/** The text of a copied page, script or style sheet, to look for file names in. Other files have none. */
export function codeOf(route: CopiedRoute | BundleRoute): string {
  if (route.type === 'bundle')
    return MAY_LOAD_FILES.test(route.path) ? Buffer.from(route.content).toString('latin1') : '';
  const { source } = route;
  try {
    return MAY_LOAD_FILES.test(source) ? readFileSync(source, 'latin1') : '';
  } catch (thrown) {
    throw fileFault(thrown, source, 'read this file');
  }
}

/** `pages` hold the HTML of the searchable routes, by site path. */
export async function searchRoutes(pages: ReadonlyMap<string, string>, config: Config): Promise<SearchRoute[]> {
  const { buildSearchIndex } = await import('../assets/search/search-index.js');
  const input = Array.from(pages, ([path, html]) => ({ url: urlOf('/', path), html }));
  const files = await buildSearchIndex(input, { root: config.root });
  return files.map(({ path, content }) => ({ type: 'search', path: `/${path}`, content }));
}
