import type { Place, SourceText } from '../../diagnostics/source-text.js';
import type { Span } from '../../util/spans.js';
import type { UrlSlot } from '../document.js';
import { Markers } from '../markers.js';

/** Where a body came from, and how it becomes HTML. */
export interface Origin {
  readonly source: SourceText;
  readonly bodyOffset: number;
  readonly render: (text: string) => string;
}

/** A document's URL slots. HTML carries no positions, so a slot looks for its place only when a message needs it. */
export class Links {
  readonly all: UrlSlot[] = [];
  readonly #origin: Origin;
  #spansByUrl: Map<string, Span[]> | undefined;

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  add(url: string, kind: UrlSlot['kind']): UrlSlot {
    const find = (): Place => this.#placeOf(slot);
    const slot: UrlSlot = {
      url,
      kind,
      get place() {
        return find();
      },
    };
    this.all.push(slot);
    return slot;
  }

  #placeOf(slot: UrlSlot): Place {
    const { source, bodyOffset } = this.#origin;
    const twins = this.all.filter(({ url }) => url === slot.url);
    this.#spansByUrl ??= new Map();
    const spans = this.#spansByUrl.get(slot.url) ?? this.#search(slot.url, twins.length);
    this.#spansByUrl.set(slot.url, spans);
    // Links that share one definition outnumber its places.
    const span = spans[twins.indexOf(slot)] ?? spans.at(-1);
    return span === undefined ? source.at(bodyOffset) : source.at(bodyOffset + span.start, span.end - span.start);
  }

  #search(url: string, expected: number): Span[] {
    const { source, bodyOffset, render } = this.#origin;
    const body = source.text.slice(bodyOffset);
    const spans = occurrences(body, url);
    if (spans.length <= expected) return spans;
    // Some are in prose or code: the parser shows which.
    const markers = new Markers(body);
    const starts = spans.map(({ start }) => start);
    const contexts = markers.contexts(render(markers.insert(body, starts)));
    return spans.filter((_, id) => contexts.get(id) === 'attribute');
  }
}

/** Where a URL is written, in any of the spellings that give it. */
function occurrences(body: string, url: string): Span[] {
  const spellings = new Set(
    [url, unescaped(url)].flatMap((text) => [text, text.replaceAll('&', '&amp;'), text.replace(/[()_*]/g, '\\$&')]),
  );
  const spans: Span[] = [];
  for (const spelling of spellings) {
    for (let start = body.indexOf(spelling); start !== -1; start = body.indexOf(spelling, start + 1)) {
      const end = start + spelling.length;
      const isWhole = /[\s(<"'=,:]/.test(body.charAt(start - 1)) && /^[\s)>"',]?$/.test(body.charAt(end));
      if (isWhole) spans.push({ start, end });
    }
  }
  return spans.sort((a, b) => a.start - b.start);
}

function unescaped(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
