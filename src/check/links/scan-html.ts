import { attributesOf } from '../../base/html/attributes.js';
import { COMMENT, type Tag, tagFinder } from '../../base/html/tags.js';
import { splitUrls, urlKind } from '../../base/html/urls.js';
import { memoizeGlobally } from '../../base/lazy.js';
import type { Task } from '../../base/worker-pool.js';
import type { Link, ScannedPage } from './link.js';
import { linksOfInlineCss } from './scan-css.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const NOUNS = new Map([
  ['img', 'image'],
  ['image', 'image'],
  ['script', 'script'],
  ['iframe', 'frame'],
  ['meta', 'address'],
]);
const REFRESH = /^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|(.*))/is;
const CSS_TYPE = /^(?:text\/css)?$/i;
const SOCIAL_URL = /^(?:og:(?:url|image|video|audio)|twitter:image)$/;
/** Links with these `rel` values name a host or a service rather than a file. */
const NOT_A_FILE = /\b(?:preconnect|dns-prefetch|pingback|webmention)\b/i;

const TEXT_ONLY = 'script|style|textarea|title|xmp|iframe|noembed|noframes';
const HOLDS_TEXT_ONLY = new RegExp(`^(?:${TEXT_ONLY})$`);
const CHANGES_CONTEXT = 'template|svg|math';
const READ_ATTRIBUTES = 'id|name|style|href|xlink:href|action|formaction|data|src|srcset|imagesrcset|poster|content';
/** Most tags hold no URL and no anchor, and the pattern passes over those much faster than a loop would. */
const nextReadTag = tagFinder(
  String.raw`/(?!${CHANGES_CONTEXT})[a-z\d]+>|(?!${TEXT_ONLY}|${CHANGES_CONTEXT})[a-z][a-z\d]*(?: (?!(?:${READ_ATTRIBUTES})=)[a-z-]+="[^"<]*")*>`,
);

/** What one start tag says. */
interface TagFacts {
  readonly attributes: Attributes;
  readonly anchors: readonly string[];
  readonly links: readonly Omit<Link, 'offset'>[];
}

export const SCAN_TASK: Task<string, ScannedPage[]> = { name: 'scan', run: (pages) => pages.map(scanHtml) };

export function scanHtml(html: string): ScannedPage {
  const links: Link[] = [];
  const anchors = new Set<string>();
  let base: string | undefined;
  // What a <template> holds is not part of the page until a script has filled it in.
  let templateDepth = 0;
  // In SVG and MathML, `<style/>` has no content.
  let foreignDepth = 0;
  for (let tag = nextReadTag(html, 0), from; tag !== undefined; tag = nextReadTag(html, from)) {
    const { name, start, end, isClosing } = tag;
    from = end;
    if (name === COMMENT || html[end - 1] !== '>') continue;
    const isEmpty = html[end - 2] === '/' && (foreignDepth > 0 || name === 'svg' || name === 'math');
    if ((name === 'svg' || name === 'math') && !isEmpty)
      foreignDepth = Math.max(0, foreignDepth + (isClosing ? -1 : 1));
    if (isClosing) {
      if (name === 'template' && templateDepth > 0) templateDepth--;
      continue;
    }
    if (!isEmpty && HOLDS_TEXT_ONLY.test(name)) from = endOfText(html, tag);

    const facts = factsOf(html.slice(start, end));
    if (templateDepth === 0) {
      for (const anchor of facts.anchors) anchors.add(anchor);
      for (const { url, noun } of facts.links) links.push({ url, noun, offset: start });
      if (name === 'base') base ??= facts.attributes.href;
      if (name === 'style' && CSS_TYPE.test(facts.attributes.type ?? ''))
        for (const link of linksOfInlineCss(html.slice(end, from), end)) links.push(link);
    }
    if (name === 'template' && (templateDepth > 0 || !('shadowrootmode' in facts.attributes))) templateDepth++;
  }
  return { links, anchors, base };
}

function endOfText(html: string, { name, end }: Tag): number {
  const endTag = endTagPattern(name);
  endTag.lastIndex = end;
  return endTag.exec(html)!.index;
}

const endTagPattern = memoizeGlobally((name: string) => new RegExp(String.raw`</${name}[\s/>]|$`, 'gi'));

/** The tags of a layout, and the links to a page, are the same on many pages. */
const factsOf = memoizeGlobally((written: string): TagFacts => {
  // A slice of a string keeps all of it alive, and here that would be the HTML of every page. This makes a copy.
  const tag = nextReadTag(` ${written}`, 0)!;
  const { name: element } = tag;
  const attributes: Record<string, string> = {};
  // Of two attributes with one name, a browser takes the first.
  for (const { name, value } of attributesOf(tag)) attributes[name] ??= value;
  const anchors = [attributes.id, element === 'a' ? attributes.name : undefined].filter(Boolean) as string[];
  const links =
    element === 'base' ? [] : urlsOf(element, attributes).map((url) => ({ url, noun: nounOf(element, attributes) }));
  // The value's entities are decoded, so a place in it is not a place in the page.
  for (const { url, noun } of attributes.style ? linksOfInlineCss(attributes.style, 0) : []) links.push({ url, noun });
  return { attributes, anchors, links };
}, 2000);

function urlsOf(element: string, attributes: Attributes): string[] {
  if (element === 'meta') return urlsOfMeta(attributes);
  if (element === 'link' && NOT_A_FILE.test(attributes.rel ?? '')) return [];
  // What is posted goes to a service of the host's, not to a file.
  if ((attributes.method ?? attributes.formmethod)?.toLowerCase() === 'post') return [];
  const urls: string[] = [];
  for (const name in attributes) {
    if (name === 'cite' || name === 'style' || urlKind(element, name) === undefined) continue;
    const pieces = splitUrls({ name, value: attributes[name]!, start: 0, end: 0 });
    for (let index = 1; index < pieces.length; index += 2) urls.push(pieces[index]!);
  }
  return urls;
}

function urlsOfMeta({ content = '', property, name, 'http-equiv': header }: Attributes): string[] {
  if (SOCIAL_URL.test(property ?? name ?? '')) return [content.trim()];
  const found = header?.toLowerCase() === 'refresh' ? REFRESH.exec(content) : null;
  return found ? [(found[1] ?? found[2] ?? found[3]!).trim()] : [];
}

function nounOf(element: string, attributes: Attributes): string {
  if (element === 'a' || element === 'area') return 'link';
  if (element === 'link') return /\bstylesheet\b/i.test(attributes.rel ?? '') ? 'style sheet' : 'link';
  if ('http-equiv' in attributes) return 'redirect';
  return 'srcset' in attributes ? 'image' : (NOUNS.get(element) ?? 'address');
}
