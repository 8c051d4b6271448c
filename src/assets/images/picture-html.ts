import { escapeHtml } from '../../base/html/escape.js';
import type { Picture, Variant } from './picture.js';

export interface PictureUrls {
  readonly original: string;
  /** Called for exactly the copies that the markup uses. */
  variant(variant: Variant): string;
}

type Attributes = Readonly<Record<string, string | undefined>>;

const ATTRIBUTE_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;
const LOADING_DEFAULTS = { loading: 'lazy', decoding: 'async' };

/** The markup of a picture. `attributes` are the author's, as plain text, and all but `src` win over ours. */
export function pictureHtml(picture: Picture, urls: PictureUrls, attributes: Record<string, string>): string {
  const given = authorAttributes(attributes);
  const size = shownSize(picture, given);
  const image = (src: string, responsive?: Attributes): string =>
    tag('img', { src, ...responsive, ...size, ...LOADING_DEFAULTS, ...given });
  // Style sheets select on a fragment, such as `#only-dark`.
  const fragment = /#.*/s.exec(urls.original)?.[0] ?? '';

  const widest = picture.variants.at(-1);
  if (widest === undefined) return image(urls.original);
  if (given.srcset !== undefined) return image(urls.variant(widest) + fragment);

  const fallbacks = picture.variants.filter(({ type }) => type === widest.type);
  const slot = pixels(size.width);
  const sizes = given.sizes ?? (slot === undefined ? '100vw' : `(max-width: ${slot}px) 100vw, ${slot}px`);
  const img = image(urls.variant(widest) + fragment, { srcset: srcset(fallbacks, urls), sizes });
  const modern = picture.variants.filter(({ type }) => type !== widest.type);
  if (modern[0] === undefined) return img;
  return `<picture>${tag('source', { type: modern[0].type, srcset: srcset(modern, urls), sizes })}${img}</picture>`;
}

function authorAttributes(attributes: Record<string, string>): Attributes {
  const entries = Object.entries(attributes).map(([name, value]) => [name.toLowerCase(), value] as const);
  return Object.fromEntries(entries.filter(([name]) => name !== 'src' && ATTRIBUTE_NAME.test(name)));
}

/** A side that the author leaves out follows from the other, if that is in pixels. */
function shownSize({ width, height }: Picture, given: Attributes): Attributes {
  if (width === undefined || height === undefined) return {};
  if (given.width === undefined && given.height === undefined) return { width: `${width}`, height: `${height}` };
  return {
    width: given.width ?? scale(given.height, width / height),
    height: given.height ?? scale(given.width, height / width),
  };
}

function scale(length: string | undefined, factor: number): string | undefined {
  const known = pixels(length);
  return known === undefined ? undefined : `${Math.max(1, Math.round(known * factor))}`;
}

function pixels(length = ''): number | undefined {
  return /^\s*\d+(?:\.\d+)?(?:px)?\s*$/.test(length) ? parseFloat(length) : undefined;
}

/** White space would end a URL here. */
function srcset(variants: readonly Variant[], urls: PictureUrls): string {
  return variants.map((variant) => `${urls.variant(variant).replace(/\s/g, encodeURI)} ${variant.width}w`).join(', ');
}

function tag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeHtml(value)}"`,
  );
  return `<${name}${written.join('')}>`;
}
