import { groupBy } from '../../base/collections.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { memoize } from '../../base/lazy.js';
import { TextSearch } from '../../base/text-search.js';

const STARTS_A_VALUE = /(?:^|[\s"'(<=,;|[])$/;
const ENDS_A_VALUE = /^(?:$|[\s"')>,;|\]}]|&quot;)/;
/** Markdown's, HTML's and CSS's ways to start a URL, which set it apart from a mention in prose. */
const STARTS_A_LINK = /(?:\]\(\s*<?|\]:\s*<?|(?:=|url\(|@import|image-set\()\s*(?:["']|&quot;)?)$/i;
const LOOK_BACK = 16;
const LOOK_AHEAD = 6;

/** Finds where some files hold a URL as a whole value. */
export class SourceSearch {
  readonly #sources: readonly SourceText[];
  readonly #search: TextSearch;
  readonly #placesOf = memoize((spelling: string) => this.#findOne(spelling));
  readonly #results = new Map<string, readonly Place[]>();

  constructor(sources: readonly SourceText[]) {
    this.#sources = sources;
    this.#search = new TextSearch(sources.map(({ text }) => text));
  }

  /** Searches that find the same spellings give the same array, so callers can do their work once for each array. */
  find(spellings: readonly string[]): readonly Place[] {
    const present = spellings.filter((spelling) => this.#placesOf(spelling).length > 0);
    const key = present.join('\0');
    if (!this.#results.has(key)) {
      const bySource = groupBy(present.flatMap(this.#placesOf), ({ source }) => source);
      this.#results.set(key, [...bySource.values()].flatMap(withoutMentions));
    }
    return this.#results.get(key)!;
  }

  #findOne(spelling: string): Place[] {
    return this.#search
      .find(spelling)
      .map(({ index, offset }) => this.#sources[index]!.at(offset, spelling.length))
      .filter((place) => STARTS_A_VALUE.test(textBefore(place)) && ENDS_A_VALUE.test(textAfter(place)));
  }
}

/** Where a file has a URL as a link, its other places there are only mentions. */
function withoutMentions(places: Place[]): Place[] {
  const inLinks = places.filter((place) => STARTS_A_LINK.test(textBefore(place)));
  return inLinks.length > 0 ? inLinks : places;
}

function textBefore({ source, offset }: Place): string {
  return source.text.slice(Math.max(0, offset - LOOK_BACK), offset);
}

function textAfter({ source, offset, length = 0 }: Place): string {
  return source.text.slice(offset + length, offset + length + LOOK_AHEAD);
}
