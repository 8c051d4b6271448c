import { decodePath } from '../site/paths.js';
import type { Rebase } from '../theme/escaping/typed-paths.js';
import type { RenderContext } from './render-context.js';

/** Adds the base path to a path that a template has typed without it. Undefined where the site has no base path. */
export function rebaseFor({ config: { basePath }, links }: RenderContext): Rebase | undefined {
  if (basePath === '/') return undefined;
  return (path) => {
    const url = basePath + path.slice(1);
    const folder = path.replace(/\/?(?:[?#].*|$)/s, '/');
    if (!decodePath(folder).startsWith(decodePath(basePath))) return url;
    // Under the base path /blog/, the path /blog/a/ may also name a page of the site's own section "blog".
    return links.resolveOwn(url) && !links.resolveOwn(path) && !links.resolveOwn(folder) ? url : path;
  };
}
