import type { Place, SourceText } from '../../diagnostics/source-text.js';
import { groupBy } from '../../util/group-by.js';
import { lazy, memoize } from '../../util/lazy.js';
import type { Span } from '../../util/spans.js';
import { TextSearch } from '../../util/text-search.js';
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
  #places: LinkPlaces | undefined;

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  add(url: string, kind: UrlSlot['kind']): UrlSlot {
    const find = (): Place => (this.#places ??= new LinkPlaces(this.#origin, this.all)).of(slot);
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
}

/** Finds slots in the source. The nth slot with a URL is at the nth place where that URL is written as a link. */
class LinkPlaces {
  readonly #origin: Origin;
  readonly #body: string;
  readonly #search: TextSearch;
  readonly #slotsByUrl: ReadonlyMap<string, readonly UrlSlot[]>;
  readonly #occurrences = memoize((url: string) => this.#findOccurrences(url));
  readonly #spansBySlot = memoize((url: string) => this.#assignSpans(url));
  readonly #attributeStarts = lazy(() => this.#findAttributeStarts());

  constructor(origin: Origin, slots: readonly UrlSlot[]) {
    this.#origin = origin;
    this.#body = origin.source.text.slice(origin.bodyOffset);
    this.#search = new TextSearch([this.#body]);
    this.#slotsByUrl = groupBy(slots, ({ url }) => url);
  }

  of(slot: UrlSlot): Place {
    const { source, bodyOffset } = this.#origin;
    const span = this.#spansBySlot(slot.url).get(slot);
    return span === undefined ? source.at(bodyOffset) : source.at(bodyOffset + span.start, span.end - span.start);
  }

  #assignSpans(url: string): Map<UrlSlot, Span | undefined> {
    const all = this.#occurrences(url);
    const inAttributes = this.#isAmbiguous(url) ? all.filter(({ start }) => this.#attributeStarts().has(start)) : [];
    const spans = inAttributes.length > 0 ? inAttributes : all;
    // Links that share one definition outnumber its places.
    return new Map(this.#slotsByUrl.get(url)!.map((slot, index) => [slot, spans[index] ?? spans.at(-1)]));
  }

  /** Whether a URL is also written in prose or code. */
  #isAmbiguous(url: string): boolean {
    return this.#occurrences(url).length > this.#slotsByUrl.get(url)!.length;
  }

  /** The parser shows which occurrences are links. One render serves all the URLs of the page. */
  #findAttributeStarts(): Set<number> {
    const spans = [...this.#slotsByUrl.keys()].filter((url) => this.#isAmbiguous(url)).flatMap(this.#occurrences);
    const starts = [...new Set(spans.map(({ start }) => start))].sort((a, b) => a - b);
    const markers = new Markers(this.#body);
    const contexts = markers.contexts(this.#origin.render(markers.insert(this.#body, starts)));
    return new Set(starts.filter((_, id) => contexts.get(id) === 'attribute'));
  }

  /** Where a URL is written, in any of the spellings that give it. */
  #findOccurrences(url: string): Span[] {
    const body = this.#body;
    const spellings = new Set(
      [url, unescaped(url)].flatMap((text) => [text, text.replaceAll('&', '&amp;'), text.replace(/[()_*]/g, '\\$&')]),
    );
    return [...spellings]
      .flatMap((text) => this.#search.find(text).map(({ offset }) => ({ start: offset, end: offset + text.length })))
      .filter(({ start, end }) => /[\s(<"'=,:]/.test(body.charAt(start - 1)) && /^[\s)>"',]?$/.test(body.charAt(end)))
      .sort((a, b) => a.start - b.start);
  }
}

function unescaped(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
