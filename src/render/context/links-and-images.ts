import { escapeHtml } from '../../base/html/escape.js';
import type { Language } from '../../config/config.js';
import { ADD_URL } from '../../config/url-rules.js';
import type { Page } from '../../site/model.js';
import { decodePath } from '../../site/paths.js';
import { Markup, toText, warnCaller } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';

const ATTRIBUTE_NAME = /^[a-z][\w:-]*$/i;

/** `$site.link` and `$page.link`. Null stays null, so that a missing value is reported where it is printed. */
export function linkFromTemplate(path: unknown, ctx: RenderContext, language: Language, from?: Page): string | null {
  if (path === null || path === undefined) return null;
  const written = String(path);
  const { url, page, file, problem } = ctx.links.resolve(written, language, from);
  const own = page || file ? undefined : ownUrl(written, ctx, language);
  if (own !== undefined) return own;
  if (problem) warnCaller(problem);
  return url.includes(' ') ? url.replaceAll(' ', '%20') : url;
}

/** Puts the site's origin before a URL from the host's root. Without one, the template that asks has a fault. */
export function absoluteUrl(url: string, { config }: RenderContext): string {
  if (config.origin === '') {
    const message = 'An absolute URL needs the address of the site, and the config has no "url".';
    warnCaller({ code: 'missing-url', message, hint: ADD_URL, isSilentInTest: true });
  }
  return config.origin + url;
}

/** A theme's menu may hold both paths and values such as `$page.url`, which must not get the base path twice. */
function ownUrl(
  written: string,
  { config: { basePath }, links }: RenderContext,
  language: Language,
): string | undefined {
  if (basePath === '/' || !written.startsWith(basePath)) return undefined;
  const { url, page, file } = links.resolve(written.slice(basePath.length - 1), language);
  return (page ?? file) !== undefined && decodePath(url) === decodePath(written) ? url : undefined;
}

/** `$page.image(path, attributes)`, where `attributes` is a map, or just the alternative text. */
export function imageMarkup(path: unknown, given: unknown, page: Page, ctx: RenderContext): Markup | null {
  if (path === null || path === undefined) return null;
  const attributes = { alt: '', ...attributesOf(given) };
  const target = ctx.links.resolve(String(path), page.language, page);
  // A hook has the picture's URL, which must not get the base path twice.
  const { url, file } = target.file ? target : (ctx.links.resolveOwn(String(path)) ?? target);
  const responsive = file && ctx.pictures?.html(file, url, attributes, ctx.report);
  const written = Object.entries({ src: url, ...attributes }).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  return new Markup(responsive ?? `<img${written.join('')}>`);
}

function attributesOf(given: unknown): Record<string, string> {
  if (given === null || given === undefined) return {};
  if (typeof given !== 'object') return { alt: String(given) };
  const attributes: Record<string, string> = {};
  for (const [key, value] of given instanceof Map ? given : Object.entries(given)) {
    const name = String(key);
    if (!ATTRIBUTE_NAME.test(name)) throw new Error(`"${name}" cannot be the name of an attribute.`);
    if (value !== null && value !== undefined) attributes[name] = toText(value);
  }
  return attributes;
}
