import type { Language } from '../../config/config.js';
import { warning } from '../../diagnostics/diagnostic.js';
import type { Page } from '../../site/model.js';
import type { Scene } from '../scene.js';

/** `$site.link` and `$page.link`. Null stays null, so that a missing value is reported where it is printed. */
export function linkFromTemplate(path: unknown, scene: Scene, language: Language, from?: Page): string | null {
  if (path === null || path === undefined) return null;
  const { url, problem } = scene.links.resolve(String(path), language, from);
  if (problem) scene.report(warning(problem.message, { at: from?.entry?.source.source.path, hint: problem.hint }));
  return url.includes(' ') ? url.replaceAll(' ', '%20') : url;
}
