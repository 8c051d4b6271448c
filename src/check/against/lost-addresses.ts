import { groupBy } from '../../base/collections.js';
import { type Diagnostic, error, ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { plainText } from '../../base/html/text.js';
import { lazy } from '../../base/lazy.js';
import { readText } from '../../base/text-files.js';
import type { LoadedSite } from '../../build/site-loader.js';
import { decodePath, isHtmlPath } from '../../site/paths.js';
import { namesPage, NearestPath } from '../links/nearest-path.js';
import type { OldAddress } from './old-site.js';

const PAGE_OF_LIST = /(?<=\/)page\/?\d+\/$/;

/** An error for each old address that the site no longer answers. */
export function findLostAddresses({ routes, ctx }: LoadedSite, old: readonly OldAddress[]): Diagnostic[] {
  const basePath = decodePath(ctx.config.basePath);
  const pages = lazy(() => routes.all.flatMap((route) => (route.type === 'page' && route.number === 1 ? route : [])));
  const files = lazy(() => routes.all.filter(({ path }) => !isHtmlPath(path)));
  const nearest = lazy(() => new NearestPath([...pages(), ...files()].map(({ path }) => path)));
  const byTitle = lazy(() => groupBy(pages(), ({ page }) => page?.title));

  /** By its place in a list, else by its title, else by its spelling. */
  function likeliest(path: string, { at }: OldAddress): string | undefined {
    const list = path.replace(PAGE_OF_LIST, '');
    if (routes.get(list)) return list;
    const file = at();
    const namesakes =
      typeof file === 'string' && isHtmlPath(path) ? titlesIn(file).map((title) => byTitle().get(title)) : [];
    return namesakes.find((found) => found?.length === 1)?.[0]!.path ?? nearest().find(path);
  }

  const seen = new Set<string>();
  return old.flatMap((address) => {
    const isOutside = address.isFromHostRoot && !`${address.path}/`.startsWith(basePath);
    const path = address.isFromHostRoot && !isOutside ? address.path.slice(basePath.length - 1) || '/' : address.path;
    // Hosts redirect /a to /a/, and a sitemap may leave out ".html" where the host adds it.
    const spellings = address.isFromHostRoot && !path.endsWith('/') ? [path, `${path}/`, `${path}.html`] : [path];
    if (seen.has(address.path) || (!isOutside && spellings.some((it) => routes.get(it)))) return [];
    seen.add(address.path);
    const target = likeliest(path, address);
    const hint = isOutside
      ? `It lies outside the base path, ${basePath}. Change "url" in the config, or redirect it on your host.`
      : hintFor(path, target);
    return error('lost-address', `The old address ${address.path} no longer answers.`, { at: address.at(), hint });
  });
}

function hintFor(path: string, target: string | undefined): string {
  const literal = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  if (!namesPage(path) || /\.(?:md|markdown|php)$/.test(path)) {
    const moved = target === undefined ? '' : `It may now be ${target}. `;
    return `${moved}Only a page can redirect, so publish this file again, or redirect it on your host.`;
  }
  const lead =
    target === undefined
      ? 'No page is like it. Bring it back, or choose a target'
      : `It may now be ${target}. If so, add this`;
  return `${lead} under "redirects" in the config:\n${literal(path)}: ${literal(target ?? '/')},`;
}

/** What a built page calls itself: its `<h1>`, and its `<title>` without the site's name. */
function titlesIn(file: string): string[] {
  const html = attempt(ignore, () => readText(file).text) ?? '';
  const [heading, title] = [/<h1\b[^>]*>([^]*?)<\/h1>/i, /<title\b[^>]*>([^]*?)<\/title>/i].map((pattern) =>
    plainText(pattern.exec(html)?.[1] ?? ''),
  );
  return [title!.split(/ [-|·–—] /)[0]!, heading!].filter((text) => text !== '');
}
