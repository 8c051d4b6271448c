import type { Definition, Image, Link } from 'mdast';
import { groupBy } from '../../base/collections.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { type Attribute, attributesOf } from '../../base/html/attributes.js';
import { findCssUrls } from '../../base/html/css-urls.js';
import { notableTags } from '../../base/html/tags.js';
import { splitUrls, urlKind } from '../../base/html/urls.js';
import { lazy, memoize } from '../../base/lazy.js';
import { percentDecode } from '../../base/percent-decode.js';
import type { Span } from '../../base/spans.js';
import { Body } from './body.js';
import type { ElementSlot, UrlSlot } from './document.js';
import { type Parse, spanOf } from './syntax-tree.js';

interface WrittenUrl extends Span {
  readonly url: string;
  /** Where the link stands. Its URL may be in a definition elsewhere. */
  readonly usedAt: number;
}

/** What leads up to the URL of a link, a picture or a definition. An autolink has only its `<`. */
const BEFORE_URL = /(?:\]\(|\]:)\s*<?|^<(?=\w+:)/;

/** Finds where the slots of a document are written. Only a message needs that, so the page is parsed again for it. */
export class SlotPlaces {
  readonly #source: SourceText;
  readonly #body: Body;
  readonly #urls = lazy(() => {
    const all = [...this.#urlsInMarkdown(), ...urlsInHtml(this.#body.rawHtml())].sort((a, b) => a.usedAt - b.usedAt);
    return groupBy(all, ({ url }) => percentDecode(url));
  });
  readonly #blocks = memoize((kind: 'heading' | 'code' | 'alert') => {
    if (kind !== 'alert') return this.#body.all(kind);
    return this.#body.all('blockquote').filter((quote) => /^>[\s>]*\[!/.test(this.#body.sourceOf(quote)));
  });

  constructor(source: SourceText, bodyOffset: number, parse: Parse) {
    this.#source = source;
    this.#body = Body.of(source, bodyOffset, parse);
  }

  ofUrl({ url, origin }: Pick<UrlSlot, 'url' | 'origin'>): Place {
    if (typeof origin === 'object') return this.#source.at(origin.offset, origin.length);
    const written = this.#urls().get(percentDecode(url));
    const span = written?.[origin] ?? written?.at(-1);
    // A plugin may have made the link, out of text that holds its URL.
    return span
      ? this.#body.placeOf(span.start, span.end - span.start)
      : this.#body.placeOf(Math.max(0, this.#body.text.indexOf(url)));
  }

  ofElement({ facts, url = '', earlier }: ElementSlot): Place {
    if (facts.kind === 'link' || facts.kind === 'image') return this.ofUrl({ url, origin: earlier });
    const nodes = this.#blocks(facts.kind);
    const node = nodes[earlier] ?? nodes.at(-1);
    return this.#body.placeOf(node ? spanOf(node).start : 0);
  }

  #urlsInMarkdown(): WrittenUrl[] {
    const definitions = new Map(
      this.#body
        .all('definition')
        .reverse()
        .map((node) => [node.identifier, node]),
    );
    return this.#body.all('link', 'image', 'linkReference', 'imageReference').flatMap((node) => {
      const holder = 'url' in node ? node : definitions.get(node.identifier);
      return holder ? { ...this.#spanOfUrl(holder), url: holder.url, usedAt: spanOf(node).start } : [];
    });
  }

  #spanOfUrl(node: Link | Image | Definition): Span {
    const label =
      node.type === 'link' && this.#body.text[spanOf(node).start] === '[' ? node.children.at(-1) : undefined;
    const from = label?.position ? spanOf(label).end : spanOf(node).start;
    const rest = this.#body.text.slice(from, spanOf(node).end);
    const { index = 0, 0: before = '' } = BEFORE_URL.exec(rest) ?? {};
    const written = rest.slice(index + before.length);
    // An escape or an entity makes the written URL longer than its value.
    const length = written.startsWith(node.url) ? node.url.length : written.search(/[\s>]|\)?$/);
    return { start: from + index + before.length, end: from + index + before.length + length };
  }
}

function urlsInHtml(html: string): WrittenUrl[] {
  const within = ({ start, end }: Span, url: string): WrittenUrl => {
    const at = html.slice(start, end).indexOf(url);
    return { url, usedAt: start, start: start + Math.max(at, 0), end: at === -1 ? end : start + at + url.length };
  };
  return notableTags(html).flatMap((tag) => {
    const style = { start: tag.end, end: tag.name === 'style' ? tag.next : tag.end };
    const ofAttributes = attributesOf(tag).flatMap((attribute) => {
      const value = valueSpanOf(attribute, html);
      if (attribute.name === 'style') return findCssUrls(attribute.value).map(({ url }) => within(value, url));
      const pieces = urlKind(tag.name, attribute.name) ? splitUrls(attribute) : [];
      return pieces.flatMap((url, index) => (index % 2 === 1 ? within(value, url) : []));
    });
    return [...ofAttributes, ...findCssUrls(html.slice(style.start, style.end)).map(({ url }) => within(style, url))];
  });
}

/** Where an attribute's value is written, without its quotes. */
function valueSpanOf({ name, start, end }: Attribute, html: string): Span {
  const [opening = '', quote = ''] = /^\s*=\s*(["']?)/.exec(html.slice(start + name.length, end)) ?? [];
  return { start: start + name.length + opening.length, end: end - quote.length };
}
