import type { Page } from '../../site/model.js';
import { escapeHtml, Markup, toText } from '../../vtl/host.js';
import type { Scene } from '../scene.js';

const ATTRIBUTE_NAME = /^[a-z][\w:-]*$/i;

/** `$page.image(path, attributes)`, where `attributes` is a map, or just the alternative text. */
export function imageMarkup(path: unknown, given: unknown, page: Page, scene: Scene): Markup | null {
  if (path === null || path === undefined) return null;
  const attributes = { alt: '', ...attributesOf(given) };
  const { url, file } = scene.links.resolve(String(path), page.language, page);
  const responsive = file && scene.pictures?.html(file, url, attributes, scene.report);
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
