import type { Language } from '../../config/config.js';
import type { Page } from '../../site/model.js';
import type { Scene } from '../scene.js';

/** `$site.link` and `$page.link`. Null stays null, so that a missing value is reported where it is printed. */
export function linkFromTemplate(path: unknown, scene: Scene, language: Language, from?: Page): string | null {
  if (path === null || path === undefined) return null;
  const written = String(path);
  const { url, page, file, problem } = scene.links.resolve(written, language, from);
  if (!page && !file && isOwnUrl(written, scene, language)) return written;
  if (problem) scene.warnCaller(problem);
  return url.includes(' ') ? url.replaceAll(' ', '%20') : url;
}

/** A theme's menu may hold both paths and values such as `$page.url`, which must not get the base path twice. */
function isOwnUrl(written: string, { config: { basePath }, links }: Scene, language: Language): boolean {
  if (basePath === '/' || !written.startsWith(basePath)) return false;
  const { url, page, file } = links.resolve(written.slice(basePath.length - 1), language);
  return url === written && (page ?? file) !== undefined;
}
