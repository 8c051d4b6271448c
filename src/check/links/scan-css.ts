import { type CssUrl, findCssUrls } from '../../base/html/css-urls.js';
import { type Span, spanAt } from '../../base/spans.js';
import type { Link, ScannedPage } from './link.js';

const NOUNS: readonly (readonly [RegExp, string])[] = [
  [/\.css$/i, 'style sheet'],
  [/\.(?:woff2?|[ot]tf|eot)$/i, 'font'],
  [/\.(?:a?png|jpe?g|gif|svg|webp|avif|ico)$/i, 'image'],
];
const CUSTOM_PROPERTY = /--(?<=(?:^|[;{])\s*--)[^;{]*/g;

export function isCssPath(path: string): boolean {
  return /\.css$/i.test(path);
}

export function scanCss(css: string): ScannedPage {
  return { links: fileUrlsOf(css).map((found) => linkOf(found, 0)), anchors: undefined, base: undefined };
}

/** The links of a `<style>` element or a `style` attribute whose CSS starts at `start`. */
export function linksOfInlineCss(css: string, start: number): Link[] {
  const customProperties = customPropertiesOf(css);
  // In a custom property, a relative URL starts from the style sheet that uses the property, which is not known here.
  return fileUrlsOf(css)
    .filter((found) => /^\/|^https?:/i.test(found.url) || !spanAt(customProperties, found.start))
    .map((found) => linkOf(found, start));
}

/** `url(#a)` names an element of whichever page uses the style, and an empty `url()` loads nothing. */
function fileUrlsOf(css: string): CssUrl[] {
  return findCssUrls(css).filter(({ url }) => !/^(?:$|#|data:)/i.test(url));
}

function customPropertiesOf(css: string): Span[] {
  return Array.from(css.matchAll(CUSTOM_PROPERTY), ({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
  }));
}

function linkOf({ url, start, end }: CssUrl, shift: number): Link {
  const path = url.replace(/[?#].*/s, '');
  const noun = NOUNS.find(([pattern]) => pattern.test(path))?.[1] ?? 'address';
  return { url, noun, offset: shift + start, length: end - start };
}
