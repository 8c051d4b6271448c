import { groupBy } from '../../base/collections.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { memoize } from '../../base/lazy.js';
import type { Page, SiteModel } from '../../site/model.js';
import { indexOf } from '../../site/page-index.js';
import { SourceSearch } from './source-search.js';

/** The pages that a page links to, each with its number in the order of the links. */
export type Neighbours = ReadonlyMap<Page, number>;

/** Finds the page whose file holds a URL. It searches all files at once, since a list may link to thousands of pages. */
export class ContentSearch {
  readonly #search: SourceSearch;
  readonly #bySource: ReadonlyMap<SourceText, readonly Page[]>;
  readonly #byLink = new Map<string, Set<Page>>();
  readonly #pagesAt = memoize(
    (places: readonly Place[]) => new Set(places.flatMap(({ source }) => this.#bySource.get(source)!)),
  );
  readonly #firstOf = memoize((neighbours: Neighbours) => memoize((pages: Set<Page>) => firstOf(neighbours, pages)));

  /** `linksOf` gives the URLs that the links in a page's body resolve to. */
  constructor(model: SiteModel, linksOf: (page: Page) => Iterable<string>) {
    const pages = indexOf(model).all.filter(({ entry }) => entry);
    this.#bySource = groupBy(pages, ({ entry }) => entry!.source.source);
    this.#search = new SourceSearch([...this.#bySource.keys()]);
    for (const page of pages) {
      for (const url of linksOf(page)) this.#byLink.set(url, (this.#byLink.get(url) ?? new Set<Page>()).add(page));
    }
  }

  /** The first of the neighbours that has one of the spellings in its file, or a link that resolves to `url`. */
  firstWith(neighbours: Neighbours, spellings: readonly string[], url?: string): Page | undefined {
    return [this.#pagesAt(this.#search.find(spellings)), url === undefined ? undefined : this.#byLink.get(url)]
      .flatMap((pages) => (pages?.size ? (this.#firstOf(neighbours)(pages) ?? []) : []))
      .sort((a, b) => neighbours.get(a)! - neighbours.get(b)!)[0];
  }
}

/** The search loops over the smaller of the two. Null, unlike undefined, is kept by `memoize`. */
function firstOf(neighbours: Neighbours, pages: ReadonlySet<Page>): Page | null {
  if (neighbours.size <= pages.size) return [...neighbours.keys()].find((page) => pages.has(page)) ?? null;
  const shared = [...pages].filter((page) => neighbours.has(page));
  return shared.sort((a, b) => neighbours.get(a)! - neighbours.get(b)!)[0] ?? null;
}
