import { Parser } from 'htmlparser2';
import { splitUrls, urlKind } from '../../html/urls.js';
import { linksOfInlineCss } from './scan-css.js';

/** One URL in a page or a style sheet, with its entities or escapes decoded. */
export interface Link {
  readonly url: string;
  /** What to call it in a message, such as "link" or "style sheet". */
  readonly noun: string;
  /** Where it starts, if it has a `length`. Else where its tag starts. */
  readonly offset: number;
  readonly length?: number;
}

/** What a page or a style sheet offers to links, and what it asks of other files. */
export interface ScannedPage {
  readonly links: readonly Link[];
  /** Undefined where it is not HTML. */
  readonly anchors: ReadonlySet<string> | undefined;
  /** The `href` of its `<base>`. */
  readonly base: string | undefined;
}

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
/** These name a host or a service rather than a file. */
const NOT_A_FILE = /\b(?:preconnect|dns-prefetch|pingback|webmention)\b/i;

export function scanHtml(html: string): ScannedPage {
  const links: Link[] = [];
  const anchors = new Set<string>();
  let base: string | undefined;
  // What a <template> holds is not part of the page until a script has filled it in.
  let templateDepth = 0;
  let styleStart: number | undefined;
  const parser: Parser = new Parser({
    onopentag(element, attributes) {
      if (templateDepth === 0) {
        if (attributes.id) anchors.add(attributes.id);
        if (element === 'a' && attributes.name) anchors.add(attributes.name);
        if (element === 'base') base ??= attributes.href;
        else
          for (const url of urlsOf(element, attributes))
            links.push({ url, noun: nounOf(element, attributes), offset: parser.startIndex });
        // The value's entities are decoded, so a place in it is not a place in the page.
        for (const { url, noun } of attributes.style ? linksOfInlineCss(attributes.style, 0) : [])
          links.push({ url, noun, offset: parser.startIndex });
        if (element === 'style' && CSS_TYPE.test(attributes.type ?? '')) styleStart = parser.endIndex + 1;
      }
      if (element === 'template' && (templateDepth > 0 || !('shadowrootmode' in attributes))) templateDepth++;
    },
    onclosetag(element) {
      if (element === 'style' && styleStart !== undefined) {
        for (const link of linksOfInlineCss(html.slice(styleStart, parser.startIndex), styleStart)) links.push(link);
        styleStart = undefined;
      }
      if (element === 'template' && templateDepth > 0) templateDepth--;
    },
  });
  parser.end(html);
  return { links, anchors, base };
}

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
